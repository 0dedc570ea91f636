package proof

import (
	"slices"

	"github.com/nerds/nerds/verify/identity/internal/syntax"
)

// A Square is Coefficient·F'·Middle·F, for a positive coefficient and a
// semidefinite Middle, which is I if absent. With Rank it is Coefficient·rank F.
type Square struct {
	Coefficient string  `json:"coefficient"`
	F           Matrix  `json:"f"`
	Middle      *Matrix `json:"middle,omitempty"`
	Rank        bool    `json:"rank,omitempty"`
}

// IsSemidefinite reports whether m has been assumed or shown to be so.
func (t *Theory) IsSemidefinite(m Blocks) bool {
	key := m.Key()
	return slices.ContainsFunc(t.Semidefinite, func(known Blocks) bool { return known.Key() == key })
}

func (t *Theory) recordSemidefinite(m Blocks) {
	if !t.IsSemidefinite(m) {
		t.Semidefinite = append(t.Semidefinite, m)
		t.relate(t.Flip(m), m, "a semidefinite matrix is symmetric")
	}
}

// SumOf adds up the squares as a matrix with the given sizes, where a 1×1 sum
// takes the trace of each. It also returns each Middle·F.
func (t *Theory) SumOf(squares []Square, sizes []string) (sum Blocks, halves []Blocks) {
	sum = Zero(sizes, sizes)
	for _, s := range squares {
		weight, f := coefficient(s.Coefficient), t.read(s.F)
		half := f
		if weight.Sign() < 0 {
			failf("the coefficient of a square is negative")
		}
		if s.Middle != nil {
			middle := t.read(*s.Middle)
			if s.Rank || !t.IsSemidefinite(middle) {
				failf("the middle of a square is not assumed or shown to be semidefinite")
			}
			half = t.Times(middle, f)
		}
		var term Blocks
		switch {
		case s.Rank:
			term = scalar(t.rank(f))
		case sum.IsScalar():
			term = scalar(t.traceOf(t.Times(t.Flip(f), half)))
		default:
			term = t.Times(t.Flip(f), half)
		}
		sum, halves = t.Combine(sum, weight, term), append(halves, half)
	}
	return sum, halves
}

// squares: a sum of squares is semidefinite. Over the reals it is 0 only if each
// term is, and F'·H·F = 0 is |√H·F|² = 0, which gives H·F = 0.
func (a application) squares() Poly {
	m := a.operands[0]
	sum, halves := a.SumOf(a.Squares, m.Rows)
	a.needEqual(m, sum)
	a.recordSemidefinite(m)
	if m.IsZero() {
		for _, half := range halves {
			a.relate(half, Zero(half.Rows, half.Cols), "a term of a vanishing sum of squares")
		}
	}
	return Poly{}
}

// writeSquares writes what SumOf has added up.
func (t *Theory) writeSquares(squares []Square, scalars bool) syntax.Formula {
	var summands []summand
	for _, s := range squares {
		f := t.read(s.F)
		side := t.factor(f)
		factors := []syntax.Formula{{Text: side.Text + "'", LaTeX: side.LaTeX + `^{\top}`}, side}
		if s.Middle != nil {
			factors = slices.Insert(factors, 1, t.factor(t.read(*s.Middle)))
		}
		term := join(factors)
		if s.Rank {
			term = t.written(f).Apply(syntax.Rank)
		} else if scalars && !slices.Equal(f.Cols, []string{UnitSize}) {
			term = term.Apply(syntax.Trace)
		}
		summands = append(summands, summand{coefficient(s.Coefficient), []syntax.Formula{term}})
	}
	return writeSum(summands)
}
