package nerd

import (
	"fmt"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/internal/run"
)

// MaxSolveOrder is the largest order that [Solve] takes. It keeps the C of every
// level, which is n³/3 values.
const MaxSolveOrder = 512

// In floating point, an entry of D is small if another is this many times larger.
const smallPivotRatio = 4

// Solve returns the x with a·x = y by Hanson's recursive solver, or an error
// that matches [exact.ErrSingular]. It refuses an order above [MaxSolveOrder].
//
// Each level takes the [Bidiagonal] decomposition and passes to its reduced
// system, whose order is one less. A zero in a level's D is repaired by adding
// another equation to that one; in floating point, so is a small entry, unless
// the run is strict. As printed, one right-hand side takes
// (8n³ + 3n² + n − 12)/6 additions and (2n³ + n² − n)/2 multiplications and divisions.
// It is not stable in floating point: it loses digits at every level.
//
// At each level an observer sees the system [A y], then the diagonal of D beside
// C, and on the way back the level's solution.
func Solve[T any](a, y *exact.Matrix[T], opts ...exact.Option) (*exact.Matrix[T], error) {
	field, err := squareOverField("the NeRD solver", a)
	if err != nil {
		return nil, err
	}
	if err := needRows("a linear system", a.Ring(), a.Rows(), y); err != nil {
		return nil, err
	}
	if a.Rows() > MaxSolveOrder {
		return nil, fmt.Errorf("the recursive NeRD solver keeps n³/3 numbers, so its limit is order %d, got %d", MaxSolveOrder, a.Rows())
	}
	solver := &solver[T]{field: field, settings: run.Apply(opts), order: a.Rows(), sides: y.Cols()}
	x, err := solver.solve(0, rowsOf(a.Clone()), rowsOf(y.Clone()))
	if err != nil {
		return nil, err
	}
	return finite(fromRows(a.Ring(), x, y.Cols()))
}

type solver[T any] struct {
	field        exact.Field[T]
	settings     run.Settings
	order, sides int
}

// A level is a system a·x = y with its bidiagonal decomposition.
type level[T any] struct {
	depth   int
	a, y, c [][]T
	d       []T
}

func (s *solver[T]) solve(depth int, a, y [][]T) ([][]T, error) {
	if len(a) == 0 {
		return nil, nil
	}
	if err := progress.Report(s.settings.Context, "reducing", depth, s.order); err != nil {
		return nil, err
	}
	l := &level[T]{depth: depth, a: a, y: y, c: make([][]T, len(a)), d: make([]T, len(a))}
	for i := range a {
		l.d[i], l.c[i] = splitAlternating(s.field, a[i], i)
	}
	s.show(l)
	if err := s.repair(l); err != nil {
		return nil, err
	}
	l.a = nil // only C, D and y are needed on the way back
	n, rdy := s.reduce(l)
	reduced, err := s.solve(depth+1, n, rdy)
	if err != nil {
		return nil, err
	}
	return s.substitute(l, reduced), nil
}

// repair adds an equation whose dₖ is not zero to each one whose dᵢ is. Since
// dᵢ = ±(A·v)ᵢ, the new dᵢ is ±dₖ; and if there is no such k, then A·v = 0.
func (s *solver[T]) repair(l *level[T]) error {
	f := s.field
	if s.settings.Strict {
		if i := slices.IndexFunc(l.d, f.IsZero); i >= 0 {
			return zeroD(l.depth, i)
		}
		return nil
	}
	k := bestPivot(f, 0, len(l.d), func(k int) T { return l.d[k] })
	if k < 0 {
		return fmt.Errorf("%w: at level %d it sends (1, −1, 1, …) to zero", exact.ErrSingular, l.depth+1)
	}
	changed := false
	for i, d := range l.d {
		small := exact.Precision(f) > 0 && exceeds(f, l.d[k], f.Mul(d, f.FromInt(smallPivotRatio)))
		if !small && !f.IsZero(d) {
			continue
		}
		changed = true
		addTo(f, l.a[i], l.a[k])
		addTo(f, l.y[i], l.y[k])
		if l.d[i], l.c[i] = splitAlternating(f, l.a[i], i); f.IsZero(l.d[i]) {
			return zeroD(l.depth, i) // rounding swallowed dₖ
		}
		if f.IsZero(d) {
			s.settings.Repaired(zeroD(l.depth, i), fmt.Sprintf("added equation %d to equation %d", k+1, i+1))
		}
	}
	if changed {
		s.show(l)
	}
	return nil
}

// reduce returns the two sides of Equation 12, where row i of R adds rows i and i+1.
func (s *solver[T]) reduce(l *level[T]) (n, rdy [][]T) {
	f, m := s.field, len(l.d)-1
	zero, one := f.Zero(), f.One()
	n, rdy = make([][]T, m), make([][]T, m)
	for i := range m {
		n[i], rdy[i] = make([]T, m), make([]T, s.sides)
		for j := range m {
			identity := zero
			if i == j {
				identity = one
			}
			n[i][j] = f.Add(f.Add(identity, f.Div(l.c[i][j], l.d[i])), f.Div(l.c[i+1][j], l.d[i+1]))
		}
		for j := range s.sides {
			rdy[i][j] = f.Add(f.Div(l.y[i][j], l.d[i]), f.Div(l.y[i+1][j], l.d[i+1]))
		}
	}
	return n, rdy
}

// substitute turns y into x by Equation 11a.
func (s *solver[T]) substitute(l *level[T], reduced [][]T) [][]T {
	f := s.field
	for i, x := range l.y {
		for side := range x {
			for j, c := range l.c[i] {
				x[side] = f.Sub(x[side], f.Mul(c, reduced[j][side]))
			}
			x[side] = f.Div(x[side], l.d[i])
		}
	}
	run.Emit(s.settings, func() exact.Step[T] {
		title := fmt.Sprintf("the solution at level %d", l.depth+1)
		return exact.Step[T]{Title: title, Index: l.depth, Matrix: fromRows(f, l.y, s.sides)}
	})
	return l.y
}

func (s *solver[T]) show(l *level[T]) {
	n := len(l.d)
	run.Emit(s.settings, func() exact.Step[T] {
		rows := make([][]T, n)
		for i := range rows {
			rows[i] = slices.Concat(l.a[i], l.y[i])
		}
		title := fmt.Sprintf("the system [A y] at level %d", l.depth+1)
		return exact.Step[T]{Title: title, Index: l.depth, Matrix: fromRows(s.field, rows, n+s.sides)}
	})
	run.Emit(s.settings, func() exact.Step[T] {
		rows, pivots := make([][]T, n), make([]exact.Position, n)
		for i := range rows {
			rows[i], pivots[i] = slices.Concat(l.d[i:i+1], l.c[i]), exact.Position{Row: i}
		}
		title := fmt.Sprintf("the diagonal of D beside C at level %d", l.depth+1)
		return exact.Step[T]{Title: title, Index: l.depth, Matrix: fromRows(s.field, rows, n), Pivots: pivots}
	})
}
