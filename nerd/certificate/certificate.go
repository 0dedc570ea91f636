// Package certificate holds certificates of pseudo-rank and their JSON form.
//
// A [Certificate] bounds the pseudo-rank of a matrix A from above by a
// decomposition A = D + C·R, and from below by a [Proof]. Package search finds
// certificates and package verify checks them. This package does no
// arithmetic, so a certificate that reads without error may still be false.
//
// Indices start at 0 in Go and at 1 in JSON.
package certificate

import "math/big"

// The name and version of the format, which every certificate states.
const (
	Format  = "nerds/pseudo-rank"
	Version = 1
)

// A Certificate claims that the least rank of A − D over rational diagonal D
// is from Lower to Upper. It does not hold A.
type Certificate struct {
	// N is the order of A.
	N int
	// AllowZeroD says that D ranges over all diagonal matrices, not only the invertible ones.
	AllowZeroD   bool
	Lower, Upper int
	// Minimal says that the bounds meet.
	Minimal bool
	// D is the diagonal, and C and R hold the rows of an N×Upper and an Upper×N
	// matrix. Equal entries may be one value: replace them, never change them.
	D    []*big.Rat
	C, R [][]*big.Rat
	// LowerProof shows that no D gives a rank below Lower.
	LowerProof Proof
}

func (c *Certificate) fields() []field {
	return []field{
		constant("format", Format), constant("version", Version),
		plain("n", &c.N), plain("allow_zero_d", &c.AllowZeroD),
		plain("lower", &c.Lower), plain("upper", &c.Upper), plain("minimal", &c.Minimal),
		numbers("d", &c.D), matrix("c", &c.C), matrix("r", &c.R),
		proof("lower_proof", &c.LowerProof),
	}
}

// A Proof is an argument that A − D has at least some rank. It is a pointer to
// one of the types of this package, and later versions may add types.
type Proof interface {
	// Kind is the name of the argument in JSON.
	Kind() string
	// Rank is the lower bound that the proof gives if it holds.
	Rank() int
	// Scope says which D the bound covers.
	Scope() Scope
	// String gives the argument in a clause, for people.
	String() string

	// fields lists what JSON holds beside the kind.
	fields() []field
}

// kinds holds a constructor for each type of [Proof].
var kinds = []func() Proof{
	func() Proof { return new(Block) },
	func() Proof { return new(ForcedZeros) },
	func() Proof { return new(Triangular) },
	func() Proof { return new(Forcing) },
	func() Proof { return new(Inverse) },
	func() Proof { return new(Sum) },
	func() Proof { return new(Linearized) },
	func() Proof { return new(Combination) },
}

// A Scope is a set of diagonal matrices. The zero value is all complex ones.
type Scope struct {
	// Invertible leaves out those with a zero on the diagonal.
	Invertible bool
	// Rational leaves out those with an irrational or complex entry.
	Rational bool
}

// String describes the set, as in "every invertible complex D".
func (s Scope) String() string {
	words := "every "
	if s.Invertible {
		words += "invertible "
	}
	if s.Rational {
		return words + "rational D"
	}
	return words + "complex D"
}
