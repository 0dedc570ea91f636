// Package rational is the field Q over *big.Rat, with a fast exact engine.
//
// Build a matrix over [Q] and pass it to package exact: its Mul, Det, Inverse,
// Solve, Rank, RREF, Nullspace and CharPoly then clear denominators and work
// modulo primes, on all cores. Every answer is proved, by a bound on its size
// or by an exact check. An unlucky prime costs time and never correctness.
//
// Det, Solve, Inverse, Rank and CharPoly first look for a diagonal D that leaves
// A − D a low rank m. If they find one, they confirm it on every entry and then work
// on the factors of A = D + C·R, in O(n·m²) operations where the answer's size allows.
package rational

import (
	"math/big"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/long"
)

// A Matrix is a matrix over [Q].
type Matrix = exact.Matrix[*big.Rat]

// Field is the type of [Q].
type Field struct{}

// Q is the field of rational numbers.
var Q Field

// String returns "Q".
func (Field) String() string { return "Q" }

// Zero returns 0.
func (Field) Zero() *big.Rat { return new(big.Rat) }

// One returns 1.
func (q Field) One() *big.Rat { return q.FromInt(1) }

// FromInt returns n.
func (Field) FromInt(n int64) *big.Rat { return new(big.Rat).SetInt64(n) }

// Neg returns −x.
func (Field) Neg(x *big.Rat) *big.Rat { return new(big.Rat).Neg(x) }

// IsZero reports whether x = 0.
func (Field) IsZero(x *big.Rat) bool { return x.Sign() == 0 }

// Equal reports whether x = y.
func (Field) Equal(x, y *big.Rat) bool { return x.Cmp(y) == 0 }

// Format writes x in lowest terms, as "3" or "-7/2".
func (Field) Format(x *big.Rat) string {
	const longBits = 2_000_000 // from here on a Printer repays its tables with one number
	if max(x.Num().BitLen(), denominator(x).BitLen()) < longBits {
		return x.RatString()
	}
	var p long.Printer
	text := p.Append(nil, x.Num())
	if !x.IsInt() {
		text = p.Append(append(text, '/'), x.Denom())
	}
	return string(text)
}

// Copy returns a copy of x.
func (Field) Copy(x *big.Rat) *big.Rat { return new(big.Rat).Set(x) }

// FromRat returns a copy of x.
func (q Field) FromRat(x *big.Rat) (*big.Rat, error) { return q.Copy(x), nil }

// ToRat returns a copy of x.
func (q Field) ToRat(x *big.Rat) (*big.Rat, error) { return q.Copy(x), nil }

// BetterPivot prefers the shorter fraction, which slows the growth of entries.
func (Field) BetterPivot(x, y *big.Rat) bool {
	return x.Num().BitLen()+x.Denom().BitLen() < y.Num().BitLen()+y.Denom().BitLen()
}
