package refute

import (
	"context"
	"math/big"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/verify/identity/internal/evaluate"
	"github.com/nerds/nerds/verify/identity/internal/syntax"
)

const (
	attemptsPerVariable = 24
	maxUnknowns         = 64 // of a linear system for a variable's entries
)

var curved = []syntax.Op{syntax.Inv, syntax.Pinv, syntax.Det, syntax.Rank, syntax.Adj, syntax.SizePow}

// An assumption knows its variables, and whether it is affine in each.
type assumption struct {
	syntax.Equation
	affine map[*syntax.Var]bool
}

func newAssumption(ctx context.Context, eq syntax.Equation) assumption {
	const nonlinear = 2
	a := assumption{eq, map[*syntax.Var]bool{}}
	for _, v := range syntax.Vars(eq) {
		a.affine[v] = false
		if ctx.Err() != nil {
			continue
		}
		degrees := map[*syntax.Expr]int{}
		syntax.Walk([]syntax.Equation{eq}, func(e *syntax.Expr) {
			d := indicator(e.Var == v)
			for i, arg := range e.Args {
				switch {
				case e.Op == syntax.Mul, e.Op == syntax.Kron, e.Op == syntax.Entrywise:
					d += degrees[arg]
				case slices.Contains(curved, e.Op), e.Op == syntax.Pow && e.Exponent != 1, e.Op == syntax.Div && i == 1:
					d += nonlinear * degrees[arg]
				default:
					d = max(d, degrees[arg])
				}
			}
			degrees[e] = min(d, nonlinear)
		})
		a.affine[v] = max(degrees[eq.Left], degrees[eq.Right]) < nonlinear
	}
	return a
}

// A trial builds one value for each variable. The variables come in a random
// order, and each must meet the assumptions of which it is the last.
type trial struct {
	*Searcher
	values evaluate.Values[*big.Rat]
	theme  family // or nil, for a family at random each time
	tensor bool   // the variables are to be Kronecker products
	limit  int    // of the searcher's work, past which a variable gets one attempt
}

func (t *trial) build() bool {
	for _, i := range t.Perm(len(t.vars)) {
		v := t.vars[i]
		t.values[v] = t.draw(v, t.theme)
		var due, affine []syntax.Equation
		for _, a := range t.assumptions {
			if isAffine, uses := a.affine[v]; uses && t.hasValues(a) {
				due = append(due, a.Equation)
				if isAffine {
					affine = append(affine, a.Equation)
				}
			}
		}
		met := t.hold(due) || t.meet(v, due, affine)
		if t.ev.Context.Err() != nil || !met {
			return false
		}
	}
	return true
}

func (t *trial) hasValues(a assumption) bool {
	for v := range a.affine {
		if t.values[v] == nil {
			return false
		}
	}
	return true
}

func (t *trial) draw(v *syntax.Var, from family) Matrix {
	rows, cols := v.Rows.At(t.ev.Sizes), v.Cols.At(t.ev.Sizes)
	t.work += drawCost * max(rows, cols) * max(rows, cols)
	if other := t.values[t.vars[t.IntN(len(t.vars))]]; from == nil && other != nil && !v.Diagonal && t.IntN(4) == 0 {
		if m := t.related(other, rows, cols); m != nil {
			return m
		}
	}
	switch {
	case v.Diagonal:
		d := t.orRandom(from)(&t.sampler, rows, 1).Col(0)
		for i := 0; i < rows && t.ordered[v]; i++ {
			d[i] = field.Add(new(big.Rat).Abs(d[i]), field.FromInt(int64(indicator(from != nil))))
		}
		return exact.Diagonal(field, d)
	case slices.Equal(v.Rows, v.Cols):
		return t.drawSquare(v, from, rows)
	}
	return t.orRandom(from)(&t.sampler, rows, cols)
}

func (t *trial) hold(equations []syntax.Equation) bool {
	sides, err := t.ev.Sides(t.values, equations...)
	return err == nil && allHold(equations, sides)
}

// meet looks for a value of v at which the due equations hold.
func (t *trial) meet(v *syntax.Var, due, affine []syntax.Equation) bool {
	var solutions *flat
	zero := t.values[v].Scale(new(big.Rat))
	if places := entries(v, zero); len(affine) > 0 && len(places) <= maxUnknowns {
		solutions = t.solve(v, zero, places, affine, nil)
		if solutions == nil {
			return false
		}
		if solutions.Nullspace.Cols() == 0 {
			t.values[v] = solutions.at(solutions.X)
			return t.hold(due) || t.work < t.limit && t.slide(v, due, affine)
		}
	}
	for attempt := 0; attempt < attemptsPerVariable && (attempt == 0 || t.work < t.limit) && t.ev.Context.Err() == nil; attempt++ {
		switch {
		case solutions != nil && attempt%8 == 1 && slices.ContainsFunc(affine, isOrder):
			t.adjust(v, zero, solutions.places, affine, map[syntax.Pos]Matrix{})
		case solutions != nil && attempt%2 == 0:
			t.values[v] = solutions.pick(&t.sampler)
		case attempt%8 == 7:
			// What is not affine in a matrix may be so in one row, as det is.
			start := t.draw(v, nil)
			row := t.IntN(start.Rows())
			t.adjust(v, start, slices.DeleteFunc(entries(v, start), func(p exact.Position) bool { return p.Row != row }), due, nil)
		default:
			t.values[v] = t.draw(v, nil)
		}
		if t.hold(due) {
			return true
		}
	}
	return false
}

// adjust changes start in the given places, towards a value of v that meets the equations.
func (t *trial) adjust(v *syntax.Var, start Matrix, places []exact.Position, equations []syntax.Equation, aims map[syntax.Pos]Matrix) {
	t.values[v] = start
	if len(places) > maxUnknowns {
		return
	}
	if found := t.solve(v, start, places, equations, aims); found != nil {
		t.values[v] = found.at(found.X)
	}
}

// entries returns the places in m that v leaves free.
func entries(v *syntax.Var, m Matrix) []exact.Position {
	var places []exact.Position
	for i := range m.Rows() {
		for j := range m.Cols() {
			if i == j || !v.Diagonal {
				places = append(places, exact.Position{Row: i, Col: j})
			}
		}
	}
	return places
}

// A flat is the matrices that differ from start, in some places, by a solution of a linear system.
type flat struct {
	start  Matrix
	places []exact.Position
	*exact.Solution[*big.Rat]
}

func (f *flat) at(change Matrix) Matrix {
	m := f.start.Clone()
	for k, p := range f.places {
		m.Set(p.Row, p.Col, field.Add(m.At(p.Row, p.Col), change.At(k, 0)))
	}
	return m
}

// pick returns the basic solution, the shortest one or a random one.
func (f *flat) pick(s *sampler) Matrix {
	free := f.Nullspace.Cols()
	var weights Matrix
	switch kind := s.IntN(6); {
	case kind == 0 || free == 0:
		return f.at(f.X)
	case kind == 1:
		inverse, _ := exact.Pseudoinverse(f.Nullspace) // it exists over Q
		weights = product(inverse, f.X).Neg()
	case kind == 2:
		weights = s.sparse(free, 1)
	default:
		weights = dense(2)(s, free, 1)
	}
	change, _ := exact.Add(f.X, product(f.Nullspace, weights)) // both are one column
	return f.at(change)
}

// solve treats the equations as affine in the given entries of v. It returns
// nil if there is then no solution.
func (t *trial) solve(v *syntax.Var, start Matrix, places []exact.Position, equations []syntax.Equation, aims map[syntax.Pos]Matrix) *flat {
	residuals := make([][]*big.Rat, len(places)+1) // the last is at start
	for k := range residuals {
		t.values[v] = start.Clone()
		if k < len(places) {
			p := places[k]
			t.values[v].Set(p.Row, p.Col, field.Add(start.At(p.Row, p.Col), field.One()))
		}
		residuals[k] = t.residual(equations, aims)
		if residuals[k] == nil {
			return nil
		}
	}
	base := residuals[len(places)]
	slopes := exact.Build(field, len(base), len(places), func(i, k int) *big.Rat { return field.Sub(residuals[k][i], base[i]) })
	t.work += len(base) * len(places) * (2 + len(places)/4)
	solution, err := exact.Solve(slopes, exact.Column(field, base...).Neg(), exact.WithContext(t.ev.Context))
	if err != nil {
		return nil
	}
	return &flat{start, places, solution}
}
