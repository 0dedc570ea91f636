// Package certificate holds certificates of pseudo-rank and their JSON form.
//
// A [Certificate] bounds the pseudo-rank of a matrix A from above by a
// decomposition A = D + C·R, or a [Witness] that one exists, and from below by a
// [Proof]. Package search finds certificates and package verify checks them.
// A certificate that reads without error may still be false.
//
// Indices start at 0 in Go and at 1 in JSON.
package certificate

import "math/big"

// The name and first version of the format. A certificate is written in that
// version if it can be, and otherwise in version 2.
const (
	Format  = "nerds/pseudo-rank"
	Version = 1
)

// latestVersion is the highest version that is read.
const latestVersion = 2

// A Certificate claims that the least rank of A − D, for diagonal D with entries
// in the field Over, is from Lower to Upper. It does not hold A.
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

	// Over is the field of the entries of D.
	Over Field
	// Witness stands in for D, C and R, which are then nil, where D is not rational.
	Witness Witness
	// Decimals, unless Digits is 0, are the entries of D with each part rounded to
	// Digits significant digits. A part that is lost in the rounding of the other may be 0.
	Digits   int
	Decimals []Point
	// Proper says that A is symmetric, and that D ranges only over the proper ones:
	// those that are positive and leave A − D positive semidefinite.
	Proper bool
	// Solutions is nil unless the search was asked for all D.
	Solutions *Solutions
}

func (c *Certificate) fields() []field {
	rational, rounded := func() bool { return c.Witness == nil }, func() bool { return c.Digits != 0 }
	return []field{
		constant("format", Format), version(),
		plain("n", &c.N), added(optional(c.Over != Rational, over("over", &c.Over))), plain("allow_zero_d", &c.AllowZeroD),
		added(optional(c.Proper, plain("proper", &c.Proper))),
		plain("lower", &c.Lower), plain("upper", &c.Upper), plain("minimal", &c.Minimal),
		added(optional(rounded(), digits("digits", &c.Digits))), only(rounded, decimals("d_decimal", &c.Decimals, c.Digits)),
		added(optional(!rational(), witness("witness", &c.Witness))),
		only(rational, numbers("d", &c.D)), only(rational, matrix("c", &c.C)), only(rational, matrix("r", &c.R)),
		proof("lower_proof", &c.LowerProof), added(optional(c.Solutions != nil, c.solutions())),
	}
}

// A Proof is an argument that A − D has at least some rank. It is a pointer to
// one of the types of this package, and later versions may add types.
type Proof interface {
	// Kind is the name of the argument in JSON.
	Kind() string
	// Rank is the lower bound that the proof gives if it holds.
	Rank() int
	// Scope says which D the bound covers if it holds. Package verify reports those that it confirmed.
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
	func() Proof { return new(Plucker) },
	func() Proof { return new(Completion) },
	func() Proof { return new(Boxes) },
	func() Proof { return new(Perron) },
	func() Proof { return new(Heywood) },
}
