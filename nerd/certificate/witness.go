package certificate

import (
	"fmt"
	"math/big"
)

// A Witness names one diagonal D, and shows that A − D has at most some rank. It
// is a pointer to one of the types of this package, and later versions may add types.
type Witness interface {
	// Kind is the name of the witness in JSON.
	Kind() string
	// Rank is the upper bound that the witness gives if it holds.
	Rank() int
	// String says what D is in a clause, for people.
	String() string

	// fields lists what JSON holds beside the kind.
	fields() []field
}

// witnessKinds holds a constructor for each type of [Witness].
var witnessKinds = []func() Witness{
	func() Witness { return new(Factors) },
	func() Witness { return new(Algebraic) },
	func() Witness { return new(Enclosure) },
	func() Witness { return new(Direct) },
	func() Witness { return new(Symbolic) },
}

// Factors are a rational decomposition A = D + C·R, held as in a [Certificate].
type Factors struct {
	D    []*big.Rat
	C, R [][]*big.Rat
}

// Kind returns "factors".
func (*Factors) Kind() string { return "factors" }

// Rank returns the number of rows of R.
func (w *Factors) Rank() int { return len(w.R) }

func (*Factors) String() string { return "D is rational" }

func (w *Factors) fields() []field {
	return []field{numbers("d", &w.D), matrix("c", &w.C), matrix("r", &w.R)}
}

// Algebraic is a decomposition A = D + C·R over the number field Q(α).
//
// A polynomial is the list of its coefficients, the constant first. An entry of
// D, C or R is a polynomial in α with fewer coefficients than Polynomial has.
type Algebraic struct {
	// Polynomial is the minimal polynomial of α, or any multiple of it.
	Polynomial []*big.Rat
	// α is its only root within Radius of Centre, and so is real if Centre is.
	Centre Point
	Radius *big.Rat
	D      [][]*big.Rat
	C, R   [][][]*big.Rat
}

// Kind returns "algebraic".
func (*Algebraic) Kind() string { return "algebraic" }

// Rank returns the number of rows of R.
func (w *Algebraic) Rank() int { return len(w.R) }

func (w *Algebraic) String() string {
	return fmt.Sprintf("D lies in a number field of degree %d", len(w.Polynomial)-1)
}

func (w *Algebraic) fields() []field {
	entries := func(name string, row *[][]*big.Rat) field {
		return list(name, "entry", row, func(x *[]*big.Rat) field { return numbers("", x) })
	}
	row := func(row *[][]*big.Rat) field { return entries("", row) }
	return []field{
		numbers("polynomial", &w.Polynomial), point("centre", &w.Centre), number("radius", &w.Radius),
		entries("d", &w.D), list("c", "row", &w.C, row), list("r", "row", &w.R, row),
	}
}

// An Enclosure is a small box that holds exactly one D for which the block of
// A − D on Rows and Cols is invertible and has a zero Schur complement.
//
// The entries of D at Free are within Radius of Centre, and the others are those
// of Centre. D is real if Centre is. Free has as many indices as there are
// equations: k² for a complement of order k, or k(k+1)/2 if it is Symmetric.
type Enclosure struct {
	Rows, Cols, Free []int
	// Symmetric says that A is symmetric and that Rows equals Cols.
	Symmetric bool
	Centre    []Point
	Radius    *big.Rat
	// Precision is a number of bits after the binary point that is enough for the test.
	Precision int
}

// Kind returns "enclosure".
func (*Enclosure) Kind() string { return "enclosure" }

// Rank returns the order of the block.
func (w *Enclosure) Rank() int { return len(w.Rows) }

func (w *Enclosure) String() string {
	const text = "D is the one solution in a small box"
	if fixed := len(w.Centre) - len(w.Free); fixed > 0 {
		return fmt.Sprintf("%s, with %d of its %d entries fixed", text, fixed, len(w.Centre))
	}
	return text
}

func (w *Enclosure) fields() []field {
	return []field{
		indices("rows", &w.Rows), indices("cols", &w.Cols), indices("free", &w.Free), plain("symmetric", &w.Symmetric),
		list("centre", "entry", &w.Centre, func(z *Point) field { return point("", z) }),
		number("radius", &w.Radius), plain("precision", &w.Precision),
	}
}

// Direct joins witnesses for the blocks of a direct sum: each index of A is in
// one of the Summands, and A is zero between any two of them.
type Direct struct {
	Summands []Summand
}

// A Summand is the principal submatrix on Indices, in that order, with a witness for it.
type Summand struct {
	Indices []int
	// Witness numbers rows and columns by their places in Indices.
	Witness Witness
}

// Kind returns "direct".
func (*Direct) Kind() string { return "direct" }

// Rank returns the sum of the summands' bounds.
func (w *Direct) Rank() int {
	rank := 0
	for _, s := range w.Summands {
		rank += s.Witness.Rank()
	}
	return rank
}

func (w *Direct) String() string {
	return fmt.Sprintf("D is given for each of %d diagonal blocks", len(w.Summands))
}

func (w *Direct) fields() []field {
	return []field{objects("summands", &w.Summands, (*Summand).fields)}
}

func (s *Summand) fields() []field {
	return []field{indices("indices", &s.Indices), witness("witness", &s.Witness)}
}
