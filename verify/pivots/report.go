package pivots

import (
	"encoding/json"
	"fmt"
)

// An Algorithm is one of those whose pivots are checked.
type Algorithm string

// The algorithms on a matrix, and then that on a decomposition.
const (
	NerdInverse Algorithm = "nerd-inverse" // nerd.Invert and nerd.Det
	NerdSolve   Algorithm = "nerd-solve"   // nerd.Solve
	Dodgson     Algorithm = "dodgson"      // exact.DetDodgson
	Elimination Algorithm = "elimination"  // exact.InverseLU and exact.InverseBlock
	NerdUpdate  Algorithm = "nerd-update"  // dividing by D, then nerd.UpdateInverse
)

// Algorithms returns those that [Check] knows, in the order of its flags.
func Algorithms() []Algorithm { return []Algorithm{NerdInverse, NerdSolve, Dodgson, Elimination} }

// A Kind says what is wrong with a pivot.
type Kind string

// The kinds of exact zero, and then those that only floating point has.
const (
	ZeroGamma     Kind = "zero-gamma"     // the denominator of a rank-1 update
	ZeroD         Kind = "zero-d"         // an entry of D
	ZeroDivisor   Kind = "zero-divisor"   // an interior entry in Dodgson's condensation
	SingularBlock Kind = "singular-block" // a leading block of the matrix

	HiddenZero    Kind = "hidden-zero"     // zero over Q, but not after rounding
	RoundedToZero Kind = "rounded-to-zero" // zero after rounding, but not over Q
	Tiny          Kind = "tiny-pivot"      // so small beside its row that half the digits are at risk
	OutOfRange    Kind = "out-of-range"    // some number of the run overflows or underflows
)

// A Flag is one bad pivot. Its indices count from 0.
type Flag struct {
	Kind      Kind
	Algorithm Algorithm
	// Step is the step, or the level of recursion. For [Elimination] it is the
	// last row of the leading block, and for [Dodgson] it is one less than the
	// order of the minor.
	Step int
	// Row and Col place the pivot in the matrix of that step.
	Row, Col int
	// OfD tells an entry of D from a gamma, in an algorithm that divides by both.
	OfD bool
	// Value is the rounded pivot, for the kinds of floating point.
	Value string
	// Singular reports that the matrix is singular. Otherwise the algorithm is merely unlucky.
	Singular bool
	// Repair is what gets past this pivot. It is empty if nothing can, because the
	// matrix is singular. Flags of the NeRD algorithms assume the repairs before them.
	Repair string
}

func (f Flag) place() string {
	switch {
	case f.OfD:
		return fmt.Sprintf("entry %d of D at level %d", f.Row+1, f.Step+1)
	case f.Algorithm == Dodgson:
		return fmt.Sprintf("the divisor in row %d, column %d at step %d", f.Row+1, f.Col+1, f.Step+1)
	case f.Algorithm == Elimination:
		return fmt.Sprintf("the pivot at step %d", f.Step+1)
	default:
		return fmt.Sprintf("gamma at step %d", f.Step+1)
	}
}

// String says where the pivot is and what is wrong with it, counting from 1.
func (f Flag) String() string {
	switch f.Kind {
	case SingularBlock:
		return fmt.Sprintf("the leading block of order %d is singular", f.Step+1)
	case HiddenZero:
		return fmt.Sprintf("%s is zero, but rounding makes it %s", f.place(), f.Value)
	case RoundedToZero:
		return f.place() + " is not zero, but rounding makes it so"
	case Tiny:
		return fmt.Sprintf("%s is tiny: %s", f.place(), f.Value)
	case OutOfRange:
		return "the numbers leave the range of the number type"
	default:
		return f.place() + " is zero"
	}
}

// MarshalJSON writes the flag with indices from 1. An entry of D has "level" and
// "index". Other pivots have "step", with "row" and "col" for Dodgson's divisors
// and "order" for a leading block.
func (f Flag) MarshalJSON() ([]byte, error) { return json.Marshal(f.members()) }

type flagJSON struct {
	Kind      Kind      `json:"kind"`
	Algorithm Algorithm `json:"algorithm"`
	Step      int       `json:"step,omitempty"`
	Level     int       `json:"level,omitempty"`
	Index     int       `json:"index,omitempty"`
	Row       int       `json:"row,omitempty"`
	Col       int       `json:"col,omitempty"`
	Order     int       `json:"order,omitempty"`
	Value     string    `json:"value,omitempty"`
	Factor    string    `json:"factor,omitempty"`
	Singular  bool      `json:"singular"`
	Repair    string    `json:"repair,omitempty"`
	Message   string    `json:"message"`
}

func (f Flag) members() flagJSON {
	out := flagJSON{Kind: f.Kind, Algorithm: f.Algorithm, Step: f.Step + 1, Value: f.Value, Singular: f.Singular, Repair: f.Repair, Message: f.String()}
	switch {
	case f.Kind == OutOfRange:
		out.Step = 0
	case f.OfD:
		out.Step, out.Level, out.Index = 0, f.Step+1, f.Row+1
	case f.Algorithm == Dodgson:
		out.Row, out.Col = f.Row+1, f.Col+1
	case f.Kind == SingularBlock:
		out.Order = f.Step + 1
	}
	return out
}

// A Report lists the bad pivots of one matrix.
type Report struct {
	// Singular reports that the matrix is singular: modulo the prime in a prime
	// field, and otherwise over Q.
	Singular bool `json:"singular"`
	// Flags is empty, not nil, if every pivot is sound.
	Flags []Flag `json:"flags"`
	// Truncated lists the algorithms that have more flags than [Options.Limit].
	Truncated []Algorithm `json:"truncated,omitempty"`
	// Skipped lists the algorithms that do not take a matrix so large.
	Skipped []Algorithm `json:"skipped,omitempty"`
}

// add appends the flags of one algorithm, up to the limit.
func (r *Report) add(algorithm Algorithm, flags []Flag, limit int) {
	if len(flags) > limit {
		flags, r.Truncated = flags[:limit], append(r.Truncated, algorithm)
	}
	for _, f := range flags {
		f.Algorithm, f.Singular = algorithm, r.Singular
		r.Flags = append(r.Flags, f)
	}
}
