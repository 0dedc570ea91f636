package exact

import (
	"context"

	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/internal/run"
)

type charPolyFinder[T any] interface {
	CharPoly(ctx context.Context, a *Matrix[T]) ([]T, error)
}

// CharPoly returns the n+1 coefficients of det(xI − a), the constant first, by
// the best method that the ring offers. Any commutative ring will do.
func CharPoly[T any](a *Matrix[T], opts ...Option) ([]T, error) {
	if fast, ok := takeOver[charPolyFinder[T]](a); ok && a.rows == a.cols {
		return fast.CharPoly(run.Apply(opts).Context, a)
	}
	return CharPolyBerkowitz(a, opts...)
}

type charPolyFunc[T any] func(*Matrix[T], ...Option) ([]T, error)

// detByCharPoly uses det a = (−1)ⁿ·p(0).
func detByCharPoly[T any](a *Matrix[T], charPoly charPolyFunc[T], opts []Option) (T, error) {
	if err := needSquare("a determinant", a); err != nil {
		return a.ring.Zero(), err
	}
	p, err := charPoly(a, opts...)
	if err != nil {
		return a.ring.Zero(), err
	}
	return negateIf(a.ring, a.rows%2 == 1, p[0]), nil
}

// inverseByCharPoly uses the theorem of Cayley and Hamilton: p(a) = 0, so
// a⁻¹ = −(p₁I + p₂a + … + pₙaⁿ⁻¹)/p₀.
func inverseByCharPoly[T any](a *Matrix[T], charPoly charPolyFunc[T], opts []Option) (*Matrix[T], error) {
	if err := needSquare("an inverse", a); err != nil {
		return nil, err
	}
	p, err := charPoly(a, opts...)
	if err != nil {
		return nil, err
	}
	ctx, f, n := run.Apply(opts).Context, a.ring, a.rows
	if err := needUnitDet(ctx, a, negateIf(f, n%2 == 1, p[0])); err != nil {
		return nil, err
	}
	sum := Identity(f, n)
	for k := n - 1; k >= 1; k-- {
		if err := progress.Report(ctx, "evaluating the polynomial", n-1-k, n-1); err != nil {
			return nil, err
		}
		if sum, err = innerProduct(ctx, a, sum); err != nil {
			return nil, err
		}
		sum = sum.scratch()
		for i := range n {
			sum.rawRow(i)[i] = f.Add(sum.at(i, i), p[k])
		}
	}
	return divideEntries(sum, f.Neg(p[0]))
}

// innerProduct is [Mul] as a step of work that reports its own progress.
func innerProduct[T any](ctx context.Context, a, b *Matrix[T]) (*Matrix[T], error) {
	return Mul(a, b, WithContext(progress.Silence(ctx)))
}

func negateIf[T any](r Ring[T], negate bool, x T) T {
	if negate {
		return r.Neg(x)
	}
	return x
}
