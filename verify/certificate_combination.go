package verify

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"

	"github.com/nerds/nerds/nerd/certificate"
)

// Limits on a combination, which keep each product to a few thousand short monomials.
const (
	maxCombinationOrder = 6
	maxQuadratics       = 4
	maxFactors          = 64
)

// checkCombination multiplies out both sides of the identity and compares them.
func (s subject) checkCombination(p *certificate.Combination) error {
	if err := s.checkRightSide(p); err != nil {
		return err
	}
	difference := expansion{s, map[string]*big.Rat{}}
	for k, t := range p.Terms {
		if err := s.checkTerm(t, p.Rank()); err != nil {
			return fmt.Errorf("term %d: %w", k+1, err)
		}
		if err := difference.addMinor(t.Coefficient, t.Factors, t.Rows, t.Cols); err != nil {
			return err
		}
	}
	if err := difference.addProduct(big.NewRat(-1, 1), p.Zeros, p.Quadratics); err != nil {
		return err
	}
	for _, coefficient := range difference.coefficients {
		if coefficient.Sign() != 0 {
			return falsef("the combination of minors is not the polynomial that it is said to be")
		}
	}
	return nil
}

// checkRightSide checks that no D to be covered annuls the right side.
func (s subject) checkRightSide(p *certificate.Combination) error {
	if err := cmp.Or(s.needInvertibleD(len(p.Zeros) > 0), s.needFactors(p.Zeros)); err != nil {
		return err
	}
	if len(p.Quadratics) > maxQuadratics {
		return falsef("there are more than %d quadratics", maxQuadratics)
	}
	for k, q := range p.Quadratics {
		if q.B == nil || q.C == nil {
			return falsef("quadratic %d lacks a coefficient", k+1)
		}
		if err := cmp.Or(s.needDistinct([]int{q.Index}), s.spendOnFractions(q.B, q.B, q.C)); err != nil {
			return err
		}
		discriminant := new(big.Rat).Mul(q.B, q.B)
		discriminant.Sub(discriminant, new(big.Rat).Mul(big.NewRat(4, 1), q.C))
		if isSquare(discriminant.Num()) && isSquare(discriminant.Denom()) {
			return falsef("quadratic %d has a rational root", k+1)
		}
	}
	return nil
}

func isSquare(x *big.Int) bool {
	if x.Sign() < 0 {
		return false
	}
	root := new(big.Int).Sqrt(x)
	return root.Mul(root, root).Cmp(x) == 0
}

func (s subject) checkTerm(t certificate.Term, order int) error {
	switch {
	case t.Coefficient == nil:
		return falsef("there is no coefficient")
	case len(t.Rows) != order:
		return falsef("the minor has order %d, and the first has order %d", len(t.Rows), order)
	case order > maxCombinationOrder:
		return falsef("the minor has an order above %d", maxCombinationOrder)
	}
	return cmp.Or(needSquare(t.Rows, t.Cols), s.needDistinct(t.Rows), s.needDistinct(t.Cols), s.needFactors(t.Factors))
}

// needFactors checks a list of indices that may repeat.
func (s subject) needFactors(factors []int) error {
	if len(factors) > maxFactors {
		return falsef("a product has more than %d entries of D", maxFactors)
	}
	return s.needDistinct(slices.Compact(slices.Sorted(slices.Values(factors))))
}

// spendOnFractions pays for one operation on the numbers, with its greatest common divisor.
func (b *budget) spendOnFractions(numbers ...*big.Rat) error {
	const overhead = 1000 // of allocation, and of naming a monomial
	bits := 0
	for _, x := range numbers {
		bits += x.Num().BitLen() + x.Denom().BitLen()
	}
	words := wordsOf(float64(bits))
	return b.spend(overhead + words*words)
}

// An expansion is a polynomial in the entries of D. A monomial is named by its sorted factors.
type expansion struct {
	subject
	coefficients map[string]*big.Rat
}

func (e expansion) add(c *big.Rat, factors []int) error {
	name := fmt.Sprint(slices.Sorted(slices.Values(factors)))
	sum := cmp.Or(e.coefficients[name], new(big.Rat))
	if err := e.spendOnFractions(sum, c); err != nil {
		return err
	}
	e.coefficients[name] = sum.Add(sum, c)
	return nil
}

// addMinor adds c times the factors times a minor of A − D, expanded along its first row.
func (e expansion) addMinor(c *big.Rat, factors, rows, cols []int) error {
	if len(rows) == 0 {
		return e.add(c, factors)
	}
	for k, j := range cols {
		i, others := rows[0], slices.Concat(cols[:k], cols[k+1:])
		entry, negated := e.a.At(i, j), new(big.Rat).Neg(c)
		err := e.spendOnFractions(c, entry)
		if err == nil && entry.Sign() != 0 {
			err = e.addMinor(entry.Mul(entry, c), factors, rows[1:], others)
		}
		if err == nil && i == j {
			err = e.addMinor(negated, append(slices.Clip(factors), i), rows[1:], others)
		}
		if err != nil {
			return err
		}
		c = negated
	}
	return nil
}

// addProduct adds c times the factors times the quadratics.
func (e expansion) addProduct(c *big.Rat, factors []int, quadratics []certificate.Quadratic) error {
	if len(quadratics) == 0 {
		return e.add(c, factors)
	}
	q := quadratics[0]
	for _, coefficient := range []*big.Rat{q.C, q.B, big.NewRat(1, 1)} {
		if err := e.spendOnFractions(c, coefficient); err != nil {
			return err
		}
		if err := e.addProduct(new(big.Rat).Mul(c, coefficient), factors, quadratics[1:]); err != nil {
			return err
		}
		factors = append(slices.Clip(factors), q.Index)
	}
	return nil
}
