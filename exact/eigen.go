package exact

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/internal/run"
)

// An Eigenvalue is the complex number Re + Im·i.
type Eigenvalue[T any] struct{ Re, Im T }

// SchurFactors write a square matrix as Q·Form·Qᵀ.
type SchurFactors[T any] struct {
	// Q is orthogonal. For a symmetric matrix its columns are eigenvectors.
	Q *Matrix[T]
	// Form is upper triangular but for a 2×2 block on its diagonal for each
	// complex pair. For a symmetric matrix it is diagonal.
	Form *Matrix[T]
	// Values are the eigenvalues in the order of Form's diagonal.
	Values []Eigenvalue[T]
}

// Eigenvalues returns those of a floating-point matrix, by decreasing real
// part: by gonum for float64, and otherwise, or if [Strict], as [Schur] does.
//
// They are exact for a matrix within rounding of a. So a symmetric matrix gets
// real and accurate values, but a Jordan block of order k only 1/k of the digits.
func Eigenvalues[T any](a *Matrix[T], opts ...Option) ([]Eigenvalue[T], error) {
	f, err := needEigenproblem(a)
	if err != nil {
		return nil, err
	}
	var values []Eigenvalue[T]
	settings := run.Apply(opts)
	if fast, ok := any(gonumEigenvalues).(eigenvalueFunc[T]); ok && a.rows > 0 && !settings.Strict {
		work := a.scratch()
		if err := interruptible(settings.Context, func() { values = fast(work) }); err != nil {
			return nil, err
		}
	}
	if values == nil {
		s, err := f.schur(a, blank(a.ring, 0, a.rows), settings)
		if err != nil {
			return nil, err
		}
		values = s.Values
	}
	if err := f.scaleEigenvalues(values, 0); err != nil {
		return nil, err
	}
	slices.SortFunc(values, f.compareEigenvalues)
	return values, nil
}

func (f *reals[T]) compareEigenvalues(x, y Eigenvalue[T]) int {
	return cmp.Or(f.compare(y.Re, x.Re), f.compare(f.abs(y.Im), f.abs(x.Im)), f.compare(y.Im, x.Im))
}

// Schur returns the real Schur decomposition of a floating-point matrix, by
// the QR algorithm with Francis's double shifts.
//
// With [Strict] it runs the plain iteration, which factors A = Q·R and goes on
// with R·Q, and hands each step to an observer. That converges slowly, and as
// a rule not at all if different eigenvalues have the same magnitude; the
// error then matches [ErrNoConvergence].
func Schur[T any](a *Matrix[T], opts ...Option) (*SchurFactors[T], error) {
	f, err := needEigenproblem(a)
	if err != nil {
		return nil, err
	}
	s, err := f.schur(a, Identity(a.ring, a.rows), run.Apply(opts))
	if err != nil {
		return nil, err
	}
	if err := s.Form.CheckFinite(); err != nil {
		return nil, err
	}
	return s, nil
}

func needEigenproblem[T any](a *Matrix[T]) (*reals[T], error) {
	if err := needSquare("finding eigenvalues", a); err != nil {
		return nil, err
	}
	return needReals("the QR algorithm", a)
}

// A qrIteration keeps A = q·h·qᵀ while h tends to Schur form.
type qrIteration[T any] struct {
	*reals[T]
	settings run.Settings
	h        *Matrix[T]
	q        *Matrix[T] // has no rows if nobody wants it
	// h is the true matrix over 2^shrunk, and its largest entry began as size.
	shrunk    int
	size      T
	symmetric bool
	values    []Eigenvalue[T]
}

func (f *reals[T]) schur(a, q *Matrix[T], settings run.Settings) (*SchurFactors[T], error) {
	it := &qrIteration[T]{reals: f, settings: settings, q: q, symmetric: isSymmetric(a), values: make([]Eigenvalue[T], a.rows)}
	it.h, it.shrunk = f.moderated(a)
	it.size = f.largest(it.h.data...)
	iterate := it.shifted
	if settings.Strict {
		iterate = it.unshifted
	}
	if err := iterate(); err != nil {
		return nil, err
	}
	if it.symmetric { // the rest is rounding error
		it.h = Diagonal(a.ring, mapSlice(it.values, func(x Eigenvalue[T]) T { return x.Re })).scratch()
	}
	if err := f.scaleEigenvalues(it.values, it.shrunk); err != nil {
		return nil, err
	}
	return &SchurFactors[T]{Q: f.scaled(it.q, 0), Form: f.scaled(it.h, it.shrunk), Values: it.values}, nil
}

func (f *reals[T]) scaleEigenvalues(values []Eigenvalue[T], e int) error {
	for k, x := range values {
		values[k] = Eigenvalue[T]{Re: f.scale(x.Re, e), Im: f.scale(x.Im, e)}
		if err := Column(f.Field, values[k].Re, values[k].Im).CheckFinite(); err != nil {
			return err
		}
	}
	return nil
}

// unshiftedStepsPerBit lets the plain iteration tell apart eigenvalues whose
// magnitudes differ by 2%.
const unshiftedStepsPerBit = 40

func (it *qrIteration[T]) unshifted() error {
	limit, ctx := unshiftedStepsPerBit*it.bits, it.settings.Context
	quiet := progress.Silence(ctx)
	for step := 0; !it.h.everywhere(func(i, j int) bool { return i <= j || it.negligible(it.h.at(i, j), it.size) }); step++ {
		if step == limit {
			return fmt.Errorf("%w: without shifts the matrix is not triangular after %d steps, as happens when eigenvalues are equal or close in magnitude", ErrNoConvergence, limit)
		}
		if err := progress.Report(ctx, "iterating without shifts", step, limit); err != nil {
			return err
		}
		qr, err := it.householderQR(quiet, it.h, nil)
		if err != nil {
			return err
		}
		if it.h, err = MulNaive(qr.R, qr.Q, WithContext(quiet)); err != nil {
			return err
		}
		if it.q, err = MulNaive(it.q, qr.Q, WithContext(quiet)); err != nil {
			return err
		}
		run.Emit(it.settings, func() Step[T] {
			return Step[T]{Title: fmt.Sprintf("R·Q of step %d", step+1), Index: step, Matrix: it.scaled(it.h, it.shrunk)}
		})
	}
	for i := range it.h.rows {
		for j := range i {
			it.h.rawRow(i)[j] = it.Zero()
		}
		it.readRealValue(i)
	}
	return nil
}

func (it *qrIteration[T]) readRealValue(k int) {
	it.values[k] = Eigenvalue[T]{Re: it.h.at(k, k), Im: it.Zero()}
}

func isSymmetric[T any](a *Matrix[T]) bool {
	return a.everywhere(func(i, j int) bool { return i <= j || a.ring.Equal(a.at(i, j), a.at(j, i)) })
}
