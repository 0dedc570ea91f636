// Package proof turns a claim into equations between noncommutative
// polynomials, and checks proofs about them by multiplying out. A verdict of
// "proved" rests on this package, package syntax and math/big alone.
//
// Each letter stands for a real matrix or scalar whose value is fixed by the
// claim's variables, wherever the claim's inverses exist. Each polynomial here
// has one shape, and the empty word is the identity of that shape. Since no
// size is 0, a polynomial in scalars alone that vanishes at one size vanishes
// at all, so it needs no shape.
package proof

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strings"
)

// The limits on multiplying out a claim, or one step of a proof.
const (
	maxTerms        = 50_000
	maxLetters      = 2000      // of the claim
	maxAddedLetters = 20_000    // by all the steps; the sum stays below the surrogate runes
	maxWork         = 2_000_000 // operations on terms, more for long ones
)

// ErrTooLarge matches work that passes those limits.
var ErrTooLarge = errors.New("too large to multiply out")

// A Monomial holds letters as runes, which index [Theory].Letters.
type Monomial struct {
	Scalars string // in rising order
	Word    string
}

// A Poly has no zero coefficient. It never changes once it is made.
type Poly map[Monomial]*big.Rat

var ratOne, ratMinusOne = big.NewRat(1, 1), big.NewRat(-1, 1)

// Constant returns x ≠ 0 as a polynomial.
func Constant(x *big.Rat) Poly { return Poly{{}: x} }

// Monomials returns the monomials of p in a fixed order.
func (p Poly) Monomials() []Monomial {
	return slices.SortedFunc(maps.Keys(p), func(m, n Monomial) int {
		if m.Word != n.Word {
			return strings.Compare(m.Word, n.Word)
		}
		return strings.Compare(m.Scalars, n.Scalars)
	})
}

// IsScalar reports whether p is in scalars alone.
func (p Poly) IsScalar() bool {
	for m := range p {
		if m.Word != "" {
			return false
		}
	}
	return true
}

// Number returns the value of p if that is a nonzero number, and otherwise nil.
func (p Poly) Number() *big.Rat {
	if len(p) != 1 {
		return nil
	}
	return p[Monomial{}]
}

// Negated returns −p.
func (p Poly) Negated() Poly {
	negative := Poly{}
	for m, x := range p {
		negative[m] = new(big.Rat).Neg(x)
	}
	return negative
}

// Key returns a text that is the same for equal polynomials and no others.
func (p Poly) Key() string {
	var key strings.Builder
	for _, m := range p.Monomials() {
		fmt.Fprintf(&key, "%v%q%q", p[m], m.Scalars, m.Word)
	}
	return key.String()
}

// A failure unwinds the stack to catch.
type failure struct{ error }

func failf(format string, args ...any) { Fail(fmt.Errorf(format, args...)) }

func catch(err *error) {
	switch cause := recover().(type) {
	case nil:
	case failure:
		*err = cause.error
	default:
		panic(cause)
	}
}

// arithmetic works on polynomials within the limits.
type arithmetic struct {
	ctx  context.Context
	work int
}

// Try runs work, with the limits afresh. The methods that compute, other than
// [Theory.Apply], report their failures only through it.
func (a *arithmetic) Try(work func()) (err error) {
	defer catch(&err)
	a.work = 0
	work()
	return nil
}

// Fail ends the innermost call of Try with err.
func Fail(err error) { panic(failure{err}) }

// addTerm adds x·m to a polynomial under construction.
func (a *arithmetic) addTerm(p Poly, m Monomial, x *big.Rat) {
	if old := p[m]; old != nil {
		x = new(big.Rat).Add(old, x)
	}
	p[m] = x
	if x.Sign() == 0 {
		delete(p, m)
	}
	if len(p) > maxTerms {
		Fail(ErrTooLarge)
	}
	a.spend(1 + (len(m.Word)+len(m.Scalars))/16 + (x.Num().BitLen()+x.Denom().BitLen())/64)
}

func (a *arithmetic) spend(work int) {
	a.work += work
	if a.work > maxWork {
		Fail(ErrTooLarge)
	}
	if err := a.ctx.Err(); err != nil {
		Fail(err)
	}
}

// addProduct adds p·q to a polynomial under construction.
func (a *arithmetic) addProduct(sum, p, q Poly) {
	for m, x := range p {
		for n, y := range q {
			a.addTerm(sum, Monomial{sortedRunes(m.Scalars + n.Scalars), m.Word + n.Word}, new(big.Rat).Mul(x, y))
		}
	}
}

// Mul returns p·q.
func (a *arithmetic) Mul(p, q Poly) Poly {
	product := Poly{}
	a.addProduct(product, p, q)
	return product
}

// Plus returns p + x·q.
func (a *arithmetic) Plus(p Poly, x *big.Rat, q Poly) Poly {
	sum := Poly{}
	maps.Copy(sum, p)
	a.spend(len(p) / 16)
	a.addProduct(sum, Constant(x), q)
	return sum
}

// raise returns p^n for n ≥ 0.
func (a *arithmetic) raise(p Poly, n *big.Int) Poly {
	power := Constant(ratOne)
	for i := n.BitLen() - 1; i >= 0; i-- {
		power = a.Mul(power, power)
		if n.Bit(i) == 1 {
			power = a.Mul(power, p)
		}
	}
	return power
}

func sortedRunes(s string) string {
	runes := []rune(s)
	slices.Sort(runes)
	return string(runes)
}
