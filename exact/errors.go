package exact

import (
	"errors"
	"fmt"
	"strings"
)

var (
	// ErrSingular matches every error that proves a matrix singular.
	ErrSingular = errors.New("the matrix is singular")
	// ErrInconsistent matches every [InconsistentError].
	ErrInconsistent = errors.New("the system has no solution")
	// ErrNotField matches a request to divide in a ring that is not a [Field].
	ErrNotField = errors.New("not a field")
	// ErrRingMismatch matches an operation on matrices over different rings.
	ErrRingMismatch = errors.New("the matrices are over different rings")
)

func notField(ring string) error {
	return fmt.Errorf("this algorithm divides, and %s is %w", ring, ErrNotField)
}

// A Shape is the size of a matrix.
type Shape struct{ Rows, Cols int }

func (s Shape) String() string { return fmt.Sprintf("%d×%d", s.Rows, s.Cols) }

// A ShapeError reports matrices whose shapes do not suit an operation.
type ShapeError struct {
	Op     string  // the operation, such as "determinant"
	Need   string  // what it needs, such as "a square matrix"
	Shapes []Shape // what it was given
}

func (e *ShapeError) Error() string {
	shapes := make([]string, len(e.Shapes))
	for i, s := range e.Shapes {
		shapes[i] = s.String()
	}
	return fmt.Sprintf("%s needs %s, got %s", e.Op, e.Need, strings.Join(shapes, " and "))
}

// A SingularError reports a singular matrix. It matches [ErrSingular].
type SingularError struct {
	// Column is the first column that is a combination of those before it.
	Column int
}

func (e *SingularError) Error() string {
	if e.Column == 0 {
		return fmt.Sprintf("%v: column 1 is zero", ErrSingular)
	}
	return fmt.Sprintf("%v: column %d is a combination of the columns before it", ErrSingular, e.Column+1)
}

func (e *SingularError) Unwrap() error { return ErrSingular }

// An InconsistentError reports that A·X = Y has no solution, with the proof.
// It matches [ErrInconsistent].
type InconsistentError[T any] struct {
	// Column is the first column y of Y that A cannot reach.
	Column int
	// Witness is a row w with w·A = 0 and w·y = 1.
	Witness *Matrix[T]
}

func (e *InconsistentError[T]) Error() string {
	return fmt.Sprintf("%v: right-hand side %d is outside the column space", ErrInconsistent, e.Column+1)
}

func (e *InconsistentError[T]) Unwrap() error { return ErrInconsistent }

// A PivotKind names a way in which an algorithm, as printed, divides by zero.
type PivotKind string

// The kinds of zero pivot.
const (
	ZeroPivot     PivotKind = "zero-pivot"     // elimination or LU without row exchanges
	ZeroGamma     PivotKind = "zero-gamma"     // the denominator of a rank-1 update
	ZeroD         PivotKind = "zero-d"         // an entry of D in A = D + CR
	ZeroDivisor   PivotKind = "zero-divisor"   // an interior entry in Dodgson's condensation
	SingularBlock PivotKind = "singular-block" // the leading block in block inversion
)

// A PivotError reports a zero pivot. The matrix itself may well be invertible.
type PivotError struct {
	Kind PivotKind
	// Step counts steps, or levels of recursion, from 0.
	Step int
	// Row and Col place the zero in the matrix of that step.
	Row, Col int
}

func (e *PivotError) Error() string {
	switch e.Kind {
	case ZeroGamma:
		return fmt.Sprintf("gamma is zero at step %d", e.Step+1)
	case ZeroD:
		return fmt.Sprintf("entry %d of D is zero at level %d", e.Row+1, e.Step+1)
	case ZeroDivisor:
		return fmt.Sprintf("the divisor in row %d, column %d is zero at step %d", e.Row+1, e.Col+1, e.Step+1)
	case SingularBlock:
		return fmt.Sprintf("the leading block of order %d is singular", e.Row+1)
	default:
		return fmt.Sprintf("the pivot in row %d, column %d is zero at step %d", e.Row+1, e.Col+1, e.Step+1)
	}
}

func needSquare[T any](op string, a *Matrix[T]) error {
	if a.rows != a.cols {
		return &ShapeError{Op: op, Need: "a square matrix", Shapes: []Shape{a.Shape()}}
	}
	return nil
}

func needSquareOverField[T any](op string, a *Matrix[T]) (Field[T], error) {
	if err := needSquare(op, a); err != nil {
		return nil, err
	}
	return AsField(a.ring)
}

// needPair checks that a and b share a ring, and reports their shapes unless they fit.
func needPair[T any](op, need string, a, b *Matrix[T], fit bool) error {
	if !fit {
		return &ShapeError{Op: op, Need: need, Shapes: []Shape{a.Shape(), b.Shape()}}
	}
	if x, y := a.ring.String(), b.ring.String(); x != y {
		return fmt.Errorf("%s: %w, %s and %s", op, ErrRingMismatch, x, y)
	}
	return nil
}
