package modp

import (
	"context"

	"github.com/nerds/nerds/internal/kernel"
)

// An Elimination is an [Eliminator] on the kernel.
type Elimination struct {
	Eliminator[float64]
	// Det is the determinant of a square A.
	Det float64

	floats floatSteps
}

// NewElimination makes room for a rows×cols A and extra columns of B.
func NewElimination(rows, cols, extra int) *Elimination {
	return &Elimination{Eliminator: NewEliminator(kernel.NewBlock(rows, cols+extra), cols)}
}

// A returns the part of Work that holds A.
func (e *Elimination) A() kernel.Block { return e.Work.Window(0, e.Work.Rows, 0, len(e.Cols)) }

// B returns the part of Work that holds B.
func (e *Elimination) B() kernel.Block {
	return e.Work.Window(0, e.Work.Rows, len(e.Cols), e.Work.Cols)
}

// Run eliminates, on all cores if shared is true. Entries must be reduced.
func (e *Elimination) Run(ctx context.Context, m kernel.Modulus, shared bool) error {
	e.floats = floatSteps{Op: m.Subtraction().OnAllCores(shared), modulus: m, pivots: 1}
	e.Eliminate(ctx, &e.floats)
	switch {
	case e.Rank < len(e.Cols):
		e.Det = 0
	case e.Odd:
		e.Det = -e.floats.pivots
	default:
		e.Det = e.floats.pivots
	}
	return ctx.Err()
}

type floatSteps struct {
	kernel.Op
	modulus kernel.Modulus
	pivots  float64 // their product
}

func (s *floatSteps) Pivot(w *kernel.Block, i, col int) {
	pivot := w.Data[i*w.Stride+col]
	s.pivots = s.modulus.Reduce(s.pivots * pivot)
	if col+1 < w.Cols {
		s.modulus.Scale(w.Window(i, i+1, col+1, w.Cols), s.modulus.Invert(pivot))
	}
}

// PivotBlock never pays on the kernel, where a step with few rows is nearly as quick as any.
func (*floatSteps) PivotBlock(*kernel.Block, int, int, int) bool { return false }

// Solution writes A⁻¹·B row by row, after a run on an invertible A.
func (e *Elimination) Solution(to []float32) {
	b := e.B()
	for i, unknown := range e.Cols {
		Narrow(to[unknown*b.Cols:], b.Row(i))
	}
}

// Narrow copies residues into the form in which an [Expansion] keeps them.
func Narrow(to []float32, from []float64) {
	to = to[:len(from)]
	for j, x := range from {
		to[j] = float32(x)
	}
}
