package exact

import (
	"slices"

	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/internal/run"
)

// An Eigenvector is the complex vector Re + Im·i, with its eigenvalue.
type Eigenvector[T any] struct {
	Value  Eigenvalue[T]
	Re, Im []T
}

// Eigenvectors returns one for each of the [Eigenvalues] of a floating-point matrix, in
// the same order. Each has length 1, and its largest entry is real and positive.
//
// Those of a symmetric matrix are orthogonal. Where a Jordan block leaves too few
// eigenvectors, the ones returned are equal or nearly so.
func Eigenvectors[T any](a *Matrix[T], opts ...Option) ([]Eigenvector[T], error) {
	f, err := needEigenproblem(a)
	if err != nil {
		return nil, err
	}
	var vectors []Eigenvector[T]
	settings := run.Apply(opts)
	work, shrunk := f.moderated(a)
	if fast, ok := any(gonumEigenvectors).(func(*Matrix[T]) []Eigenvector[T]); ok && a.rows > 0 && !settings.Strict {
		if err := interruptible(settings.Context, func() { vectors = fast(work.scratch()) }); err != nil {
			return nil, err
		}
	}
	if vectors == nil {
		if vectors, err = f.schurVectors(work, settings); err != nil {
			return nil, err
		}
	}
	for k, v := range vectors {
		value := []Eigenvalue[T]{v.Value}
		if err := f.scaleEigenvalues(value, shrunk); err != nil {
			return nil, err
		}
		vectors[k] = f.normalized(value[0], v.Re, v.Im)
	}
	slices.SortStableFunc(vectors, func(x, y Eigenvector[T]) int { return f.compareEigenvalues(x.Value, y.Value) })
	return vectors, nil
}

func (f *reals[T]) normalized(value Eigenvalue[T], re, im []T) Eigenvector[T] {
	top, largest := 0, f.Zero()
	for i := range re {
		// The margin keeps rounding from choosing among entries of equal magnitude.
		if size := f.norm(re[i], im[i]); f.compare(size, f.Add(largest, f.ldexp(largest, -f.bits/2))) > 0 {
			top, largest = i, size
		}
	}
	length := f.norm(slices.Concat(re, im)...)
	phase := Eigenvalue[T]{f.Div(re[top], largest), f.Neg(f.Div(im[top], largest))}
	v := Eigenvector[T]{Value: value, Re: make([]T, len(re)), Im: make([]T, len(re))}
	for i := range re {
		z := f.times(Eigenvalue[T]{re[i], im[i]}, phase)
		v.Re[i], v.Im[i] = f.scale(f.Div(z.Re, length), 0), f.scale(f.Div(z.Im, length), 0)
	}
	v.Im[top] = f.Zero()
	return v
}

// schurVectors carries the eigenvectors of the Schur form back by Q.
func (f *reals[T]) schurVectors(a *Matrix[T], settings run.Settings) ([]Eigenvector[T], error) {
	s, err := f.schur(a, Identity(a.ring, a.rows), settings)
	if err != nil {
		return nil, err
	}
	vectors, size := make([]Eigenvector[T], a.rows), f.largest(s.Form.data...)
	if f.IsZero(size) {
		size = f.One()
	}
	for k, value := range s.Values {
		if err := progress.Report(settings.Context, "finding eigenvectors", k, a.rows); err != nil {
			return nil, err
		}
		re, im := f.backSubstitute(s, k, f.Mul(f.epsilon, size))
		vectors[k].Value = value
		for i := range a.rows {
			vectors[k].Re = append(vectors[k].Re, dot(f, re, s.Q.rawRow(i)[:len(re)]))
			vectors[k].Im = append(vectors[k].Im, dot(f, im, s.Q.rawRow(i)[:len(im)]))
		}
	}
	return vectors, nil
}

// backSubstitute solves (Form − λ)·x = 0 for eigenvalue k, up from its block, below which
// x is zero and left out. As in LAPACK, a divisor below the rounding error tiny is raised to it.
func (f *reals[T]) backSubstitute(s *SchurFactors[T], k int, tiny T) (re, im []T) {
	t, value := s.Form, s.Values[k]
	if f.negative(value.Im) {
		k--
	}
	fromReal := func(x T) Eigenvalue[T] { return Eigenvalue[T]{x, f.Zero()} }
	shifted := func(i int) Eigenvalue[T] { return f.minus(value, fromReal(t.at(i, i))) }
	re, im = Zeros(t.ring, 1, k+1).data, Zeros(t.ring, 1, k+1).data
	re[k] = f.One()
	if !f.IsZero(value.Im) {
		second := f.over(shifted(k), fromReal(t.at(k, k+1)), f.Zero())
		re, im = append(re, second.Re), append(im, second.Im)
	}
	known := func(i int) Eigenvalue[T] {
		row := t.rawRow(i)[:len(re)]
		return Eigenvalue[T]{dot(f, row, re), dot(f, row, im)}
	}
	for i := k - 1; i >= 0; i-- {
		lower, divisor, floor := known(i), shifted(i), tiny
		if !f.IsZero(s.Values[i].Im) { // a 2×2 block, by Cramer's rule
			upper, b, c := known(i-1), fromReal(t.at(i-1, i)), fromReal(t.at(i, i-1))
			divisor, floor = f.minus(f.times(shifted(i-1), shifted(i)), f.times(b, c)), f.Mul(tiny, f.norm(b.Re, c.Re))
			x := f.over(f.plus(f.times(upper, shifted(i)), f.times(b, lower)), divisor, floor)
			lower, re[i-1], im[i-1] = f.plus(f.times(lower, shifted(i-1)), f.times(c, upper)), x.Re, x.Im
		}
		x := f.over(lower, divisor, floor)
		re[i], im[i] = x.Re, x.Im
		if !f.IsZero(s.Values[i].Im) {
			i--
		}
		both, _ := f.moderate(slices.Concat(re, im)...)
		re, im = both[:len(re)], both[len(re):]
	}
	return re, im
}

func (f *reals[T]) plus(x, y Eigenvalue[T]) Eigenvalue[T] {
	return Eigenvalue[T]{f.Add(x.Re, y.Re), f.Add(x.Im, y.Im)}
}

func (f *reals[T]) minus(x, y Eigenvalue[T]) Eigenvalue[T] {
	return Eigenvalue[T]{f.Sub(x.Re, y.Re), f.Sub(x.Im, y.Im)}
}

func (f *reals[T]) times(x, y Eigenvalue[T]) Eigenvalue[T] {
	return Eigenvalue[T]{f.Sub(f.Mul(x.Re, y.Re), f.Mul(x.Im, y.Im)), f.Add(f.Mul(x.Re, y.Im), f.Mul(x.Im, y.Re))}
}

// over returns x/y, or x/floor if y is smaller than that.
func (f *reals[T]) over(x, y Eigenvalue[T], floor T) Eigenvalue[T] {
	size := f.norm(y.Re, y.Im)
	if f.compare(size, floor) < 0 {
		y, size = Eigenvalue[T]{floor, f.Zero()}, floor
	}
	z := f.times(x, Eigenvalue[T]{f.Div(y.Re, size), f.Neg(f.Div(y.Im, size))})
	return Eigenvalue[T]{f.Div(z.Re, size), f.Div(z.Im, size)}
}
