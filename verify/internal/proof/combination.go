package proof

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"

	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/verify/internal/plain"
)

// Limits on a combination, which keep each product to a few thousand short monomials.
const (
	maxCombinationOrder = 6
	maxQuadratics       = 4
	maxFactors          = 64
)

// Combination multiplies out both sides of the identity and compares them.
func Combination(s plain.Subject, p *certificate.Combination) error {
	if err := checkRightSide(s, p); err != nil {
		return err
	}
	difference := expansion{s, map[string]*big.Rat{}}
	for k, t := range p.Terms {
		if err := checkTerm(s, t, p.Rank()); err != nil {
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
			return plain.Falsef("the combination of minors is not the polynomial that it is said to be")
		}
	}
	return nil
}

// checkRightSide gives up the D that may annul the right side.
func checkRightSide(s plain.Subject, p *certificate.Combination) error {
	s.Restrict(certificate.Scope{Invertible: len(p.Zeros) > 0})
	if err := needFactors(s, p.Zeros); err != nil {
		return err
	}
	if len(p.Quadratics) > maxQuadratics {
		return plain.Falsef("there are more than %d quadratics", maxQuadratics)
	}
	for k, q := range p.Quadratics {
		if q.B == nil || q.C == nil {
			return plain.Falsef("quadratic %d lacks a coefficient", k+1)
		}
		if err := cmp.Or(s.NeedDistinct([]int{q.Index}), s.SpendOnFractions(1, q.B, q.B, q.C)); err != nil {
			return err
		}
		discriminant := new(big.Rat).Mul(q.B, q.B)
		discriminant.Sub(discriminant, new(big.Rat).Mul(big.NewRat(4, 1), q.C))
		if isSquare(discriminant.Num()) && isSquare(discriminant.Denom()) {
			return plain.Falsef("quadratic %d has a rational root", k+1)
		}
		s.Restrict(certificate.Scope{Rational: true, Real: discriminant.Sign() < 0})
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

func checkTerm(s plain.Subject, t certificate.Term, order int) error {
	switch {
	case t.Coefficient == nil:
		return plain.Falsef("there is no coefficient")
	case len(t.Rows) != order:
		return plain.Falsef("the minor has order %d, and the first has order %d", len(t.Rows), order)
	case order > maxCombinationOrder:
		return plain.Falsef("the minor has an order above %d", maxCombinationOrder)
	}
	return cmp.Or(plain.NeedSquare(t.Rows, t.Cols), s.NeedDistinct(t.Rows), s.NeedDistinct(t.Cols), needFactors(s, t.Factors))
}

// needFactors checks a list of indices that may repeat.
func needFactors(s plain.Subject, factors []int) error {
	if len(factors) > maxFactors {
		return plain.Falsef("a product has more than %d entries of D", maxFactors)
	}
	return s.NeedDistinct(slices.Compact(slices.Sorted(slices.Values(factors))))
}

// An expansion is a polynomial in the entries of D. A monomial is named by its sorted factors.
type expansion struct {
	plain.Subject
	coefficients map[string]*big.Rat
}

func (e expansion) add(c *big.Rat, factors []int) error {
	name := fmt.Sprint(slices.Sorted(slices.Values(factors)))
	sum := cmp.Or(e.coefficients[name], new(big.Rat))
	if err := e.SpendOnFractions(1, sum, c); err != nil {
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
		entry, negated := e.A.At(i, j), new(big.Rat).Neg(c)
		err := e.SpendOnFractions(1, c, entry)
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
		if err := e.SpendOnFractions(1, c, coefficient); err != nil {
			return err
		}
		if err := e.addProduct(new(big.Rat).Mul(c, coefficient), factors, quadratics[1:]); err != nil {
			return err
		}
		factors = append(slices.Clip(factors), q.Index)
	}
	return nil
}
