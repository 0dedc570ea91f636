package multi

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"

	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/wordfield"
)

// A radical is a variable whose square is −1 or a prime. Products of distinct
// radicals are linearly independent over Q (Besicovitch, 1940), so a polynomial in
// which none is squared has one form only, and a test for zero is exact.

// radicalMark begins a radical's name, and sorts after every text in UTF-8.
const radicalMark = "\xff"

func radicalName(square int64) string { return radicalMark + strconv.FormatInt(square, 10) }

// label returns the name of a variable as users see it.
func (l *layout) label(v int) string {
	switch {
	case v < l.symbols:
		return l.names[v]
	case l.squares[v-l.symbols] != -1:
		return "sqrt(" + l.names[v][len(radicalMark):] + ")"
	case slices.Contains(l.names, "i"):
		return "sqrt(-1)"
	default:
		return "i"
	}
}

// A number under a root is factored, which these limits keep quick.
const (
	maxRadicandDigits = 1000
	largestTrial      = 1 << 16
)

// ErrRadicand reports a number that [Sqrt] cannot factor.
var ErrRadicand = fmt.Errorf("under a square root, a number may have %d digits, and without its prime factors below 2^16 it must be a square or below 2^63", maxRadicandDigits)

var imaginaryUnit = Var(radicalName(-1))

// Sqrt returns the square root of x: the positive one, or i times that of −x.
func Sqrt(x *big.Rat) (*Poly, error) {
	switch {
	case x.Sign() == 0:
		return zeroPoly, nil
	case x.IsInt() && x.Num().IsInt64() && x.Num().Int64() == -1:
		return imaginaryUnit, nil
	}
	top, topPrimes, err := splitSquare(new(big.Int).Abs(x.Num()))
	if err != nil {
		return nil, err
	}
	bottom, bottomPrimes, err := splitSquare(x.Denom())
	if err != nil {
		return nil, err
	}
	for _, p := range bottomPrimes { // 1/√p = √p/p
		bottom.Mul(bottom, big.NewInt(p))
	}
	if x.Sign() < 0 {
		topPrimes = append(topPrimes, -1)
	}
	root := Const(new(big.Rat).SetFrac(top, bottom))
	for _, p := range slices.Concat(topPrimes, bottomPrimes) {
		root = Polynomials.Mul(root, Var(radicalName(p)))
	}
	return root, nil
}

// splitSquare writes n > 0 as root² times distinct primes.
func splitSquare(n *big.Int) (root *big.Int, primes []int64, err error) {
	if float64(n.BitLen()-1)*math.Log10(2) >= maxRadicandDigits {
		return nil, nil, ErrRadicand
	}
	n, root = new(big.Int).Set(n), big.NewInt(1)
	found := func(p int64) {
		if k := slices.Index(primes, p); k >= 0 {
			primes = slices.Delete(primes, k, k+1)
			root.Mul(root, big.NewInt(p))
		} else {
			primes = append(primes, p)
		}
	}
	for p := int64(2); p < largestTrial && (!n.IsInt64() || p*p <= n.Int64()); p++ {
		for intmat.AbsMod(n, uint64(p)) == 0 {
			n.Quo(n, big.NewInt(p))
			found(p)
		}
	}
	if rest := new(big.Int).Sqrt(n); new(big.Int).Mul(rest, rest).Cmp(n) == 0 {
		return root.Mul(root, rest), primes, nil
	}
	if !n.IsInt64() {
		return nil, nil, ErrRadicand
	}
	eachPrime(n.Uint64(), found)
	return root, primes, nil
}

// eachPrime factors n > 1, which is a prime or has no small factor, by Pollard's rho.
func eachPrime(n uint64, found func(int64)) {
	if wordfield.IsPrime(n) {
		found(int64(n))
		return
	}
	f, divisor := wordfield.Field(n), n // sums and products need no prime
	for c := uint64(1); divisor == n; c++ {
		step := func(x uint64) uint64 { return f.Add(f.Mul(x, x), c) }
		divisor = 1
		for slow, fast := step(0), step(step(0)); divisor == 1; slow, fast = step(slow), step(step(fast)) {
			divisor = intmat.GCD(f.Sub(slow, fast), n)
		}
	}
	eachPrime(divisor, found)
	eachPrime(n/divisor, found)
}

// firstRadical returns a radical that p holds, or −1.
func (p *Poly) firstRadical() int {
	for v := p.symbols; v < len(p.names); v++ {
		for i := range p.coefs {
			if p.exponent(p.monomial(i), v) > 0 {
				return v
			}
		}
	}
	return -1
}

func (p *Poly) hasRadicals() bool { return p.firstRadical() >= 0 }

// groupEnd returns the first term after i with another monomial in the symbols.
func (p *Poly) groupEnd(i int) int {
	word, shift := p.place(p.symbols - 1)
	first, end := p.monomial(i), i+1
	for end < p.Len() && slices.Equal(p.monomial(end)[:word], first[:word]) && p.monomial(end)[word]>>shift == first[word]>>shift {
		end++
	}
	return end
}

// lead returns the coefficient of the leading monomial in the symbols of p ≠ 0, as a constant.
func (p *Poly) lead() *Poly {
	lead := blank(p.layout, 1)
	for i := range p.groupEnd(0) {
		monomial := make([]uint64, p.words)
		for v := p.symbols; v < len(p.names); v++ {
			p.raise(monomial, v, p.exponent(p.monomial(i), v))
		}
		lead.push(monomial, p.coefs[i])
	}
	return lead.over(p.den)
}

// reduced replaces the squares of radicals in a product under construction.
func (p *Poly) reduced() *Poly {
	changed := false
	for k, square := range p.squares {
		for i, c := range p.coefs {
			if p.exponent(p.monomial(i), p.symbols+k) == 2 {
				p.raise(p.monomial(i), p.symbols+k, -2)
				p.coefs[i], changed = new(big.Int).Mul(c, big.NewInt(square)), true
			}
		}
	}
	if !changed {
		return p
	}
	order := intmat.UpTo(p.Len())
	slices.SortFunc(order, func(i, j int) int { return slices.Compare(p.monomial(j), p.monomial(i)) })
	sorted := blank(p.layout, p.Len())
	for k := 0; k < len(order); {
		monomial, c := p.monomial(order[k]), p.coefs[order[k]]
		for k++; k < len(order) && slices.Equal(p.monomial(order[k]), monomial); k++ {
			c = new(big.Int).Add(c, p.coefs[order[k]])
		}
		if c.Sign() != 0 {
			sorted.push(monomial, c)
		}
	}
	return sorted
}

// flipped returns p with radical v negated, which is an automorphism.
func (p *Poly) flipped(v int) *Poly {
	q := &Poly{layout: p.layout, monomials: p.monomials, coefs: slices.Clone(p.coefs), den: p.den}
	for i, c := range p.coefs {
		if p.exponent(p.monomial(i), v) > 0 {
			q.coefs[i] = new(big.Int).Neg(c)
		}
	}
	return q
}

func (p *Poly) conjugate() *Poly {
	if k := slices.Index(p.squares, -1); k >= 0 {
		return p.flipped(p.symbols + k)
	}
	return p
}

// reciprocal returns 1/c for a constant c ≠ 0. A number times its flip is free of
// that radical, so k radicals make up to 2ᵏ terms.
func (r Ring) reciprocal(c *Poly) *Poly {
	v := c.firstRadical()
	if v < 0 {
		return Const(new(big.Rat).SetFrac(c.den, c.coefs[0]))
	}
	flip := c.flipped(v)
	r.budget.check(c.Len() * c.Len())
	rest := r.reciprocal(r.Mul(c, flip))
	r.budget.check(rest.Len() * rest.Len())
	return r.Mul(flip, rest)
}

// Approx returns the real and imaginary parts of a constant, each with a relative
// error below 2⁻ᵇⁱᵗˢ. A rational part is exact. It is an error if x has a variable.
func (x *Fraction) Approx(bits uint) (re, im *big.Rat, err error) {
	if !x.IsConstant() {
		return nil, nil, errors.New("an expression with symbols has no numerical value")
	}
	return x.num.approxPart(false, bits), x.num.approxPart(true, bits), nil
}

// approxPart doubles the precision until cancellation has left enough of it.
// A part that has terms is not zero, so that ends.
func (p *Poly) approxPart(imaginary bool, bits uint) *big.Rat {
	for precision := 2 * (bits + 1); ; precision *= 2 {
		total, slack := new(big.Int), new(big.Int) // times 2^precision
		for i, c := range p.coefs {
			root, hasI := p.radicand(i)
			if hasI != imaginary {
				continue
			}
			if !isUnit(root) {
				slack.Add(slack, new(big.Int).Abs(c)) // the root is rounded by less than 1
			}
			total.Add(total, root.Mul(c, root.Sqrt(root.Lsh(root, 2*precision))))
		}
		if total.CmpAbs(slack.Lsh(slack, bits+1)) >= 0 {
			return new(big.Rat).SetFrac(total, new(big.Int).Lsh(p.den, precision))
		}
	}
}

// radicand returns the product of the primes whose roots are in term i, and whether i is.
func (p *Poly) radicand(i int) (product *big.Int, imaginary bool) {
	product = big.NewInt(1)
	for k, square := range p.squares {
		if p.exponent(p.monomial(i), p.symbols+k) > 0 {
			product.Mul(product, big.NewInt(square))
		}
	}
	imaginary = product.Sign() < 0
	return product.Abs(product), imaginary
}
