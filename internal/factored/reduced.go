package factored

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/run"
)

// A Scaled is the matrix M/Scale. Over Q its parts are integers, which spares the
// GCDs of long numbers. Over other rings the scale is one.
type Scaled[T any] struct {
	M     *exact.Matrix[T]
	Scale T
}

// through returns R·D⁻¹·b, for an invertible D.
func (s *Store[T]) through(ctx context.Context, b *exact.Matrix[T]) (Scaled[T], error) {
	if q, ok := s.overQ(); ok {
		product, err := throughQ(ctx, q, any(b).(*exact.Matrix[*big.Rat]))
		return any(product).(Scaled[T]), err
	}
	_, divide := division(s.ring())
	product, err := exact.Mul(s.R, CombineRows(b, s.D, divide), quietly(ctx))
	return Scaled[T]{product, s.ring().One()}, err
}

// Reduced returns N = I + R·D⁻¹·C, for an invertible D.
func (s *Store[T]) Reduced(ctx context.Context) (Scaled[T], error) {
	n, err := s.through(ctx, s.C)
	for i := 0; err == nil && i < s.rank(); i++ {
		n.M.Set(i, i, s.ring().Add(n.Scale, n.M.At(i, i)))
	}
	return n, err
}

// reduce returns the same matrix with an invertible D, and its N.
func (s *Store[T]) reduce(ctx context.Context) (*Store[T], Scaled[T], error) {
	s, err := s.invertible(ctx)
	if err != nil {
		return nil, Scaled[T]{}, err
	}
	n, err := s.Reduced(ctx)
	return s, n, err
}

// Det returns det D · det N.
func (s *Store[T]) Det(ctx context.Context, _ *exact.Matrix[T]) (T, error) {
	r := s.ring()
	if s.TooManyZeros() {
		return r.Zero(), nil
	}
	s, n, err := s.reduce(ctx)
	if err != nil {
		return r.Zero(), err
	}
	if q, ok := s.overQ(); ok {
		det, err := detQ(ctx, q, any(n).(Scaled[*big.Rat]))
		return any(det).(T), err
	}
	det, err := exact.Det(n.M, quietly(ctx))
	if err != nil {
		return r.Zero(), err
	}
	return exact.Det(exact.Diagonal(r, slices.Concat(s.D, []T{det})), quietly(ctx))
}

// Rank uses that A and N have the same nullity.
func (s *Store[T]) Rank(ctx context.Context, _ *exact.Matrix[T]) (int, error) {
	r := s.ring()
	if _, err := exact.AsField(r); err != nil {
		return 0, err
	}
	s, _, err := s.trimmed(ctx)
	if err != nil {
		return 0, err
	}
	s, n, err := s.reduce(ctx)
	if err != nil {
		return 0, err
	}
	core := n.M
	if m := s.rank(); exact.Precision(r) > 0 {
		// The identity beside N gives the size against which what is left of I + R·D⁻¹·C may be mere rounding.
		core = exact.Identity(r, 2*m)
		for k := range m * m {
			core.Set(k/m, k%m, n.M.At(k/m, k%m))
		}
	}
	rank, err := exact.Rank(core, quietly(ctx))
	return len(s.D) - (core.Rows() - rank), err
}

// Solve takes X = D⁻¹·(Y − C·S), where N·S = R·D⁻¹·Y. The nullspace of A is D⁻¹·C times
// that of N, and a witness w for N gives w·R·D⁻¹ for A, since R·D⁻¹·A = N·R.
func (s *Store[T]) Solve(ctx context.Context, _, y *exact.Matrix[T]) (*exact.Solution[T], error) {
	y, err := exact.Expand(y, quietly(ctx))
	if err != nil {
		return nil, err
	}
	if x, err := s.stream(ctx, y); !errors.Is(err, errors.ErrUnsupported) {
		return &exact.Solution[T]{X: x, Nullspace: exact.Zeros(s.ring(), len(s.D), 0)}, err
	}
	s, n, err := s.reduce(ctx)
	if err != nil {
		return nil, err
	}
	right, err := s.through(ctx, y)
	if err != nil {
		return nil, err
	}
	_, divide := division(s.ring())
	inner, err := exact.Solve(n.M, right.M, quietly(ctx))
	if proof, ok := errors.AsType[*exact.InconsistentError[T]](err); ok {
		w, err := exact.Mul(proof.Witness.Scale(right.Scale), s.R, quietly(ctx))
		if err != nil {
			return nil, err
		}
		return nil, &exact.InconsistentError[T]{Column: proof.Column, Witness: combineCols(w, s.D, divide)}
	}
	if err != nil {
		return nil, s.inTermsOfA(err)
	}
	if _, ok := s.overQ(); ok {
		inner.X = inner.X.Scale(divide(n.Scale, right.Scale))
	}
	cs, err := s.timesC(ctx, "the solution", inner.X)
	if err != nil {
		return nil, err
	}
	null, err := s.timesC(ctx, "the nullspace", inner.Nullspace)
	if err != nil {
		return nil, err
	}
	rest, err := exact.Sub(y, cs)
	if err != nil {
		return nil, err
	}
	x := CombineRows(rest, s.D, divide)
	return &exact.Solution[T]{X: x, Nullspace: CombineRows(null, s.D, divide)}, x.CheckFinite()
}

// timesC returns C·x, if there is room for n rows as long as those of x.
func (s *Store[T]) timesC(ctx context.Context, what string, x *exact.Matrix[T]) (*exact.Matrix[T], error) {
	if q, ok := any(x).(*exact.Matrix[*big.Rat]); ok {
		words := 0
		for _, entry := range q.RawEntries() {
			words = max(words, wordsOf(entry))
		}
		if err := run.Reserve(ctx, what, float64(len(s.D))*float64(x.Cols())*float64(words)); err != nil {
			return nil, err
		}
	}
	return exact.Mul(s.C, x, quietly(ctx))
}

// inTermsOfA rewords a failure on N, in a ring that is no field, which would name N's determinant.
func (s *Store[T]) inTermsOfA(err error) error {
	if errors.Is(err, exact.ErrNotField) {
		return fmt.Errorf("%w: its determinant is not a unit of %v, which is %w", exact.ErrSingular, s.ring(), exact.ErrNotField)
	}
	return err
}

// Inverse returns D⁻¹ + (−D⁻¹·C·N⁻¹)·(R·D⁻¹), as its parts. Each zero of D costs one more rank.
func (s *Store[T]) Inverse(ctx context.Context, _ *exact.Matrix[T]) (*exact.Matrix[T], error) {
	if s.TooManyZeros() {
		return nil, s.singular(ctx)
	}
	whole, n, err := s.reduce(ctx)
	if err != nil {
		return nil, err
	}
	inverse, err := exact.Inverse(n.M, quietly(ctx))
	if errors.Is(err, exact.ErrSingular) {
		return nil, s.singular(ctx)
	}
	if err != nil {
		return nil, err
	}
	r := s.ring()
	c, err := whole.timesC(ctx, "the inverse's C", inverse.Scale(r.Neg(n.Scale)))
	if err != nil {
		return nil, err
	}
	_, divide := division(r)
	z := &Store[T]{D: make([]T, len(s.D)), C: CombineRows(c, whole.D, divide), R: combineCols(whole.R, whole.D, divide)}
	for i, d := range whole.D {
		z.D[i] = divide(r.One(), d)
	}
	if exact.Precision(r) > 0 {
		err = errors.Join(exact.Column(r, z.D...).CheckFinite(), z.C.CheckFinite(), z.R.CheckFinite())
	}
	return z.Matrix(), err
}

// singular returns the error for a singular A. Its first dependent column is where the first null vector ends.
func (s *Store[T]) singular(ctx context.Context) error {
	r := s.ring()
	if _, err := exact.AsField(r); err != nil {
		return s.inTermsOfA(err)
	}
	part, indices, err := s.trimmed(ctx)
	if err != nil {
		return err
	}
	solution, err := exact.Solve(part.Matrix(), exact.Zeros(r, len(indices), 0), quietly(ctx))
	if err != nil {
		return err
	}
	for i := len(indices) - 1; i >= 0 && solution.Nullspace.Cols() > 0; i-- {
		if !r.IsZero(solution.Nullspace.At(i, 0)) {
			return &exact.SingularError{Column: indices[i]}
		}
	}
	return exact.ErrSingular // rounding has hidden the null vector
}
