package small

import (
	"cmp"
	"math/big"
	"slices"
)

// A monomial lists the exponents of d₁ … d₄, and last that of an unknown that
// stands for the reciprocal of their product.
type monomial [MaxOrder + 1]uint8

const reciprocal = MaxOrder

func unknown(i int) (m monomial) {
	m[i] = 1
	return m
}

// productOfAll returns d₁ ⋯ dₙ.
func productOfAll(n int) (m monomial) {
	for i := range n {
		m[i] = 1
	}
	return m
}

func (m monomial) times(other monomial) monomial {
	for i := range m {
		m[i] += other[i]
	}
	return m
}

// over returns m/other, and whether that is a monomial.
func (m monomial) over(other monomial) (monomial, bool) {
	for i := range m {
		if m[i] < other[i] {
			return m, false
		}
		m[i] -= other[i]
	}
	return m, true
}

func (m monomial) lcm(other monomial) monomial {
	for i := range m {
		m[i] = max(m[i], other[i])
	}
	return m
}

func (m monomial) degree() (sum int) {
	for _, exponent := range m {
		sum += int(exponent)
	}
	return sum
}

// compare orders monomials by degree, then reverse lexicographically.
func (m monomial) compare(other monomial) int {
	if c := cmp.Compare(m.degree(), other.degree()); c != 0 {
		return c
	}
	for i := len(m) - 1; i >= 0; i-- {
		if m[i] != other[i] {
			return cmp.Compare(other[i], m[i])
		}
	}
	return 0
}

// A polynomial lists its nonzero terms, greatest first. It never changes.
type polynomial []term

type term struct {
	monomial
	coefficient *big.Rat
}

var one, minusOne = big.NewRat(1, 1), big.NewRat(-1, 1)

func constant(c *big.Rat) polynomial {
	if c.Sign() == 0 {
		return nil
	}
	return polynomial{{coefficient: c}}
}

// plus returns p + factor·q, for a nonzero factor.
func (p polynomial) plus(factor term, q polynomial) polynomial {
	sum := make(polynomial, 0, len(p)+len(q))
	for _, t := range q {
		t = term{t.times(factor.monomial), new(big.Rat).Mul(t.coefficient, factor.coefficient)}
		for len(p) > 0 && p[0].compare(t.monomial) > 0 {
			sum, p = append(sum, p[0]), p[1:]
		}
		if len(p) > 0 && p[0].monomial == t.monomial {
			t.coefficient.Add(t.coefficient, p[0].coefficient)
			p = p[1:]
		}
		if t.coefficient.Sign() != 0 {
			sum = append(sum, t)
		}
	}
	return append(sum, p...)
}

// scaled returns factor·p, for a nonzero factor.
func (p polynomial) scaled(factor term) polynomial { return polynomial(nil).plus(factor, p) }

func (p polynomial) coefficientOf(m monomial) *big.Rat {
	if k := slices.IndexFunc(p, func(t term) bool { return t.monomial == m }); k >= 0 {
		return p[k].coefficient
	}
	return new(big.Rat)
}
