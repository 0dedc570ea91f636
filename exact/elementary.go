package exact

import (
	"fmt"
	"slices"

	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/internal/run"
)

// An ElementaryKind is one of the three row operations, numbered as Soltys
// numbers them. Tᵢⱼ is the matrix whose only nonzero entry is a one at (i, j).
type ElementaryKind int

// The row operations, with i an [Elementary]'s Row, j its Other and c its Factor.
const (
	AddRow       ElementaryKind = iota + 1 // I + c·Tᵢⱼ
	ExchangeRows                           // I + Tᵢⱼ + Tⱼᵢ − Tᵢᵢ − Tⱼⱼ
	ScaleRow                               // I + (c − 1)·Tᵢᵢ
)

// An Elementary is a row operation. A scaling has Other equal to Row, and an
// exchange has the Factor one.
type Elementary[T any] struct {
	Kind       ElementaryKind
	Row, Other int
	Factor     T
}

// Matrix returns the elementary matrix of order n, which does the operation
// when it multiplies from the left.
func (e Elementary[T]) Matrix(r Ring[T], n int) *Matrix[T] {
	m := Identity(r, n)
	m.checkIndex(e.Row, e.Other)
	e.apply(m)
	return m
}

func (e Elementary[T]) apply(m *Matrix[T]) {
	r, target := m.ring, m.rawRow(e.Row)
	if e.Kind == ExchangeRows {
		m.swapRows(e.Row, e.Other)
		return
	}
	for j, x := range m.rawRow(e.Other) {
		switch {
		case r.IsZero(x):
		case e.Kind == ScaleRow:
			target[j] = r.Mul(e.Factor, x)
		default:
			target[j] = r.Add(target[j], r.Mul(e.Factor, x))
		}
	}
}

func (e Elementary[T]) describe(r Ring[T]) string {
	switch e.Kind {
	case ExchangeRows:
		return exchangedRows(e.Row, e.Other)
	case ScaleRow:
		return fmt.Sprintf("multiplied row %d by %s", e.Row+1, r.Format(e.Factor))
	default:
		return fmt.Sprintf("added %s times row %d to row %d", r.Format(e.Factor), e.Other+1, e.Row+1)
	}
}

// A RowReduction is Transform·A = Echelon, with the steps that lead there.
type RowReduction[T any] struct {
	// Steps are E₁, …, Eₖ in the order in which they are applied.
	Steps []Elementary[T]
	// Transform is Eₖ⋯E₁, which Soltys calls GE(A).
	Transform *Matrix[T]
	// Echelon is in row echelon form with leading ones. It is not reduced.
	Echelon *Matrix[T]
	// Pivots lists the column of each leading one.
	Pivots []int
}

// EliminateSoltys brings a matrix of any shape to row echelon form and returns
// the elementary matrices that do it. Row exchanges are part of the algorithm
// as printed, so it never stops: the pivot is the first nonzero entry, or over
// floats the largest unless the run is [Strict]. An observer sees the matrix
// after each operation.
func EliminateSoltys[T any](a *Matrix[T], opts ...Option) (*RowReduction[T], error) {
	f, err := AsField(a.ring)
	if err != nil {
		return nil, err
	}
	settings := run.Apply(opts)
	e := &RowReduction[T]{Transform: Identity(f, a.rows), Echelon: a.scratch()}
	for col := 0; col < a.cols && len(e.Pivots) < a.rows; col++ {
		if err := progress.Report(settings.Context, "eliminating", col, a.cols); err != nil {
			return nil, err
		}
		e.eliminateColumn(f, col, settings)
	}
	for _, m := range []*Matrix[T]{e.Echelon, e.Transform} {
		if err := m.CheckFinite(); err != nil {
			return nil, err
		}
	}
	return e, nil
}

func (e *RowReduction[T]) eliminateColumn(f Field[T], col int, settings run.Settings) {
	work, row := e.Echelon, len(e.Pivots)
	offset := slices.IndexFunc(work.Col(col)[row:], func(x T) bool { return !f.IsZero(x) })
	if offset < 0 {
		return
	}
	best := row + offset
	if Precision(f) > 0 && !settings.Strict {
		best = choosePivot(work, row, col)
	}
	// do also sets the entry that the step aims at, which rounding might miss.
	do := func(step Elementary[T], aim T) {
		step.apply(work)
		step.apply(e.Transform)
		work.rawRow(step.Row)[col] = aim
		run.Emit(settings, func() Step[T] {
			return Step[T]{Title: step.describe(f), Index: len(e.Steps), Matrix: work.Clone(), Pivots: []Position{{row, col}}}
		})
		e.Steps = append(e.Steps, step)
	}
	if best != row {
		do(Elementary[T]{Kind: ExchangeRows, Row: row, Other: best, Factor: f.One()}, work.at(best, col))
	}
	if pivot := work.at(row, col); !f.Equal(pivot, f.One()) {
		do(Elementary[T]{Kind: ScaleRow, Row: row, Other: row, Factor: f.Div(f.One(), pivot)}, f.One())
	}
	for i := row + 1; i < work.rows; i++ {
		if x := work.at(i, col); !f.IsZero(x) {
			do(Elementary[T]{Kind: AddRow, Row: i, Other: row, Factor: f.Neg(x)}, f.Zero())
		}
	}
	e.Pivots = append(e.Pivots, col)
}
