package exact

import (
	"errors"
	"fmt"
	"slices"

	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/internal/run"
)

// maxDodgsonShifts bounds the work spent on shifting rows, which seldom helps
// a large matrix with many zeros.
const maxDodgsonShifts = 7

// DetDodgson returns det a by Dodgson's condensation. The matrix of step s holds
// the minors of a on s+1 adjacent rows and columns. Each is a 2×2 minor of the
// matrix of step s−1, divided by an interior entry of the matrix of step s−2.
//
// With [Strict], a zero divisor is a [PivotError] that places the zero in the
// matrix that holds it. Otherwise the rows are shifted cyclically, as Dodgson
// advises. If no shift helps, each minor that cannot be condensed is computed by
// elimination, so the repaired form succeeds on every matrix over every field.
//
// An observer sees the matrix of each step, with its interior as the pivots.
// After a repair it sees the steps again from 0.
func DetDodgson[T any](a *Matrix[T], opts ...Option) (T, error) {
	f, err := needSquareOverField("a determinant", a)
	if err != nil {
		return a.ring.Zero(), err
	}
	settings, n := run.Apply(opts), a.rows
	a = a.scratch()
	det, err := condensation[T]{field: f, settings: settings, a: a}.det()
	zero, stopped := errors.AsType[*PivotError](err)
	if !stopped || settings.Strict {
		return det, err
	}
	for shift := 1; shift < n && shift <= maxDodgsonShifts; shift++ {
		order := slices.Concat(intmat.UpTo(n)[shift:], intmat.UpTo(shift))
		trial := condensation[T]{field: f, settings: run.Settings{Context: settings.Context}, a: a.Select(order, intmat.UpTo(n))}
		det, err := trial.det()
		if _, stopped := errors.AsType[*PivotError](err); stopped {
			continue
		}
		if err != nil {
			return det, err
		}
		settings.Repaired(zero, fmt.Sprintf("shifted the rows cyclically, so that row %d comes first", shift+1))
		if settings.Observer != nil {
			trial.settings = settings
			det, err = trial.det()
		}
		return negateIf(f, shift*(n-1)%2 == 1, det), err
	}
	return condensation[T]{field: f, settings: settings, a: a, bypass: true}.det()
}

// A condensation is one attempt at Dodgson's algorithm.
type condensation[T any] struct {
	field    Field[T]
	settings run.Settings
	a        *Matrix[T]
	// bypass computes a minor by elimination where its divisor is zero.
	bypass bool
}

func (c condensation[T]) det() (T, error) {
	if c.a.rows == 0 {
		return c.field.One(), nil
	}
	var divisors *Matrix[T]
	current := c.a
	for step := 0; ; step++ {
		if err := current.CheckFinite(); err != nil {
			return c.field.Zero(), err
		}
		c.emit(step, current)
		if current.rows == 1 {
			return c.a.own(current.at(0, 0)), nil
		}
		if zero := firstInteriorZero(current, step); zero != nil && !c.bypass {
			return c.field.Zero(), zero
		}
		if c.bypass && current.rows > 2 && current.IsZero() {
			// So will every later divisor be, and no smaller minor would be used.
			c.settings.Repaired(firstInteriorZero(current, step), "so are all the others, so computed the determinant by elimination")
			return c.minor(0, 0, c.a.rows)
		}
		next, err := c.condense(step+1, current, divisors)
		if err != nil {
			return c.field.Zero(), err
		}
		divisors, current = current, next
	}
}

// condense returns the matrix of a step from those of the two steps before it.
func (c condensation[T]) condense(step int, m, divisors *Matrix[T]) (*Matrix[T], error) {
	f := c.field
	next := blank(f, m.rows-1, m.rows-1)
	for i := range next.rows {
		if err := progress.Report(c.settings.Context, "condensing", step-1, c.a.rows-1); err != nil {
			return nil, err
		}
		for j := range next.cols {
			entry := crossDifference(f, m.at(i, j), m.at(i, j+1), m.at(i+1, j), m.at(i+1, j+1))
			switch {
			case divisors == nil:
			case !f.IsZero(divisors.at(i+1, j+1)):
				entry = f.Div(entry, divisors.at(i+1, j+1))
			default:
				var err error
				if entry, err = c.minor(i, j, step+1); err != nil {
					return nil, err
				}
				zero := &PivotError{Kind: ZeroDivisor, Step: step - 2, Row: i + 1, Col: j + 1}
				c.settings.Repaired(zero, fmt.Sprintf("computed the minor of order %d around it by elimination", step+1))
			}
			next.rawRow(i)[j] = entry
		}
	}
	return next, nil
}

// minor returns the determinant of the block of a whose first entry is (i, j).
func (c condensation[T]) minor(i, j, order int) (T, error) {
	// In a sparse matrix most blocks have a zero row, which is cheap to find.
	nonzero := func(x T) bool { return !c.field.IsZero(x) }
	for row := range order {
		if !slices.ContainsFunc(c.a.rawRow(i + row)[j:j+order], nonzero) {
			return c.field.Zero(), nil
		}
	}
	return Det(c.a.Slice(i, i+order, j, j+order), WithContext(progress.Silence(c.settings.Context)))
}

func (c condensation[T]) emit(step int, m *Matrix[T]) {
	if c.settings.Observer == nil {
		return
	}
	var interior []Position
	for i := 1; i < m.rows-1; i++ {
		for j := 1; j < m.cols-1; j++ {
			interior = append(interior, Position{i, j})
		}
	}
	emitStep(c.settings, step, m, fmt.Sprintf("adjacent minors of order %d", step+1), interior...)
}

func firstInteriorZero[T any](m *Matrix[T], step int) *PivotError {
	for i := 1; i < m.rows-1; i++ {
		if j := slices.IndexFunc(m.rawRow(i)[1:m.cols-1], m.ring.IsZero); j >= 0 {
			return &PivotError{Kind: ZeroDivisor, Step: step, Row: i, Col: j + 1}
		}
	}
	return nil
}
