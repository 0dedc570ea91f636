package exact

import (
	"context"
	"errors"
	"fmt"
	"math/big"
)

// Modulo returns the integers modulo any n ≥ 2, whose values are the residues
// from 0 to n−1. They are a [Euclidean] ring, over which [Det], [Inverse], [Mul],
// [CharPoly] and [Solve] with an invertible matrix work. If n is prime they are
// a [NumberField], though below 2⁶⁴ a [PrimeField] is far faster.
func Modulo(n *big.Int) (NumberRing[*big.Int], error) {
	if n.Cmp(big.NewInt(2)) < 0 {
		return nil, fmt.Errorf("a modulus must be at least 2, got %v", n)
	}
	ring := residues{n: Z.Copy(n), name: "mod:" + n.String()}
	// No composite is known to pass this test, and no answer rests on it:
	// each division finds an inverse, which proves that step.
	if n.ProbablyPrime(0) {
		return residueField{ring}, nil
	}
	return ring, nil
}

type residues struct {
	n    *big.Int
	name string
}

func (r residues) String() string                   { return r.name }
func (r residues) reduce(x *big.Int) *big.Int       { return x.Mod(x, r.n) }
func (residues) Zero() *big.Int                     { return Z.Zero() }
func (residues) One() *big.Int                      { return Z.One() }
func (r residues) FromInt(n int64) *big.Int         { return r.reduce(big.NewInt(n)) }
func (r residues) Copy(x *big.Int) *big.Int         { return r.reduce(Z.Copy(x)) }
func (r residues) Add(x, y *big.Int) *big.Int       { return r.reduce(Z.Add(x, y)) }
func (r residues) Sub(x, y *big.Int) *big.Int       { return r.reduce(Z.Sub(x, y)) }
func (r residues) Mul(x, y *big.Int) *big.Int       { return r.reduce(Z.Mul(x, y)) }
func (r residues) Neg(x *big.Int) *big.Int          { return r.reduce(Z.Neg(x)) }
func (residues) IsZero(x *big.Int) bool             { return Z.IsZero(x) }
func (residues) Equal(x, y *big.Int) bool           { return Z.Equal(x, y) }
func (residues) Format(x *big.Int) string           { return Z.Format(x) }
func (residues) ToRat(x *big.Int) (*big.Rat, error) { return Z.ToRat(x) }

func (r residues) FromRat(x *big.Rat) (*big.Int, error) {
	inverse := new(big.Int).ModInverse(x.Denom(), r.n)
	if inverse == nil {
		return nil, errors.New("a fraction whose denominator shares a factor with the modulus has no value in " + r.name)
	}
	return r.Mul(x.Num(), inverse), nil
}

// QuoRem leaves no remainder after a unit, and otherwise divides the residues as integers.
func (r residues) QuoRem(x, y *big.Int) (q, rem *big.Int, err error) {
	if inverse := new(big.Int).ModInverse(y, r.n); inverse != nil {
		return r.Mul(x, inverse), r.Zero(), nil
	}
	return Z.QuoRem(x, y)
}

// dot reduces once.
func (r residues) dot(x, y []*big.Int) *big.Int {
	var sum, product big.Int
	for k, entry := range x {
		sum.Add(&sum, product.Mul(entry, y[k]))
	}
	return r.reduce(&sum)
}

func (r residues) subtractScaled(y []*big.Int, c *big.Int, x []*big.Int) {
	var sum, quotient big.Int
	c = r.Neg(c)
	for j, entry := range x {
		sum.Add(sum.Mul(c, entry), y[j])
		quotient.QuoRem(&sum, r.n, &sum)
		y[j] = Z.Copy(&sum)
	}
}

func (r residues) Det(ctx context.Context, a *Matrix[*big.Int]) (*big.Int, error) {
	return euclidTriangle(ctx, r, a.scratch())
}

func (r residues) Inverse(ctx context.Context, a *Matrix[*big.Int]) (*Matrix[*big.Int], error) {
	return euclidSolve(ctx, r, a, Identity(a.ring, a.rows))
}

func (r residues) SolveSquare(ctx context.Context, a, y *Matrix[*big.Int]) (*Matrix[*big.Int], error) {
	return euclidSolve(ctx, r, a, y)
}

type residueField struct{ residues }

func (f residueField) Div(x, y *big.Int) *big.Int { return f.Mul(x, new(big.Int).ModInverse(y, f.n)) }

func (f residueField) CharPoly(ctx context.Context, a *Matrix[*big.Int]) ([]*big.Int, error) {
	return charPolyByHessenberg(ctx, f, a)
}
