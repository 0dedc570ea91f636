package exact

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/internal/run"
)

// ErrSmallCharacteristic matches Csanky's algorithm on a matrix of order n over
// a field in which one of 1, …, n is zero.
var ErrSmallCharacteristic = errors.New("the characteristic is too small")

// CharPolyCsanky is [CharPoly] from the traces of the powers of a, in O(n⁴)
// operations. The polynomial is s₀xⁿ − s₁xⁿ⁻¹ + s₂xⁿ⁻² − …, where s₀ = 1 and,
// by Newton's identities,
//
//	sₖ = (1/k)·Σᵢ (−1)ⁱ⁻¹·sₖ₋ᵢ·tr(aⁱ), over 1 ≤ i ≤ k.
//
// Modulo p ≤ n the error matches [ErrSmallCharacteristic].
func CharPolyCsanky[T any](a *Matrix[T], opts ...Option) ([]T, error) {
	f, traces, err := signedTraces(run.Apply(opts).Context, a)
	if err != nil {
		return nil, err
	}
	s := []T{f.One()} // the latest first
	for k := 1; k <= a.rows; k++ {
		s = slices.Insert(s, 0, f.Div(dot(f, s, traces), f.FromInt(int64(k))))
	}
	return fromSymmetricSums(f, s)
}

// CsankySystem returns the recurrence of [CharPolyCsanky] as s = t·s + b, with
// s the column s₁, …, sₙ and t strictly lower triangular. Counting from 1,
//
//	t[k,j] = (−1)ᵏ⁻ʲ⁻¹·tr(aᵏ⁻ʲ)/k,   b[k] = (−1)ᵏ⁻¹·tr(aᵏ)/k.
//
// Soltys prints this system without the signs, and then its solution is wrong.
func CsankySystem[T any](a *Matrix[T], opts ...Option) (t, b *Matrix[T], err error) {
	f, traces, err := signedTraces(run.Apply(opts).Context, a)
	if err != nil {
		return nil, nil, err
	}
	n := a.rows
	both := gather(f, n, n+1, func(i, j int) T { // [b t]
		if j > i {
			return f.Zero()
		}
		return f.Div(traces[i-j], f.FromInt(int64(i+1)))
	})
	return both.Slice(0, n, 1, n+1), both.Slice(0, n, 0, 1), nil
}

// CharPolyCsankyTriangular is [CharPolyCsanky] in its parallel form: it solves
// the [CsankySystem] as s = (I − t)⁻¹·b, by [InverseTriangular].
func CharPolyCsankyTriangular[T any](a *Matrix[T], opts ...Option) ([]T, error) {
	t, b, err := CsankySystem(a, opts...)
	if err != nil {
		return nil, err
	}
	inverse, err := InverseTriangular(sub(Identity(a.ring, a.rows), t), opts...)
	if err != nil {
		return nil, err
	}
	column, err := Mul(inverse, b, opts...)
	if err != nil {
		return nil, err
	}
	s := append([]T{a.ring.One()}, column.Col(0)...)
	slices.Reverse(s)
	return fromSymmetricSums(a.ring, s)
}

// DetCsanky returns det a from [CharPolyCsanky].
func DetCsanky[T any](a *Matrix[T], opts ...Option) (T, error) {
	return detByCharPoly(a, CharPolyCsanky[T], opts)
}

// InverseCsanky returns a⁻¹ from [CharPolyCsanky] and the theorem of Cayley and
// Hamilton, or a [SingularError].
func InverseCsanky[T any](a *Matrix[T], opts ...Option) (*Matrix[T], error) {
	return inverseByCharPoly(a, CharPolyCsanky[T], opts)
}

// fromSymmetricSums turns sₙ, …, s₀ into the coefficients, in place.
func fromSymmetricSums[T any](r Ring[T], s []T) ([]T, error) {
	for k := len(s) - 2; k >= 0; k -= 2 {
		s[k] = r.Neg(s[k])
	}
	return finiteValues(r, s)
}

// signedTraces returns (−1)ⁱ⁻¹·tr(aⁱ) for i = 1, …, n.
func signedTraces[T any](ctx context.Context, a *Matrix[T]) (Field[T], []T, error) {
	f, err := needSquareOverField("a characteristic polynomial", a)
	if err != nil {
		return nil, nil, err
	}
	for k := 2; k <= a.rows; k++ {
		if f.IsZero(f.FromInt(int64(k))) {
			return nil, nil, fmt.Errorf("%w: Csanky's algorithm divides by 1 to %d, and %d is zero in %v; Berkowitz's does not divide",
				ErrSmallCharacteristic, a.rows, k, uncounted(a.ring))
		}
	}
	traces, power := make([]T, a.rows), a
	for k := range traces {
		if err := progress.Report(ctx, "traces of powers", k, a.rows); err != nil {
			return nil, nil, err
		}
		if k > 0 {
			if power, err = innerProduct(ctx, power, a); err != nil {
				return nil, nil, err
			}
		}
		trace := power.at(0, 0)
		for _, x := range power.diagonalEntries()[1:] {
			trace = f.Add(trace, x)
		}
		traces[k] = negateIf(f, k%2 == 1, trace)
	}
	traces, err = finiteValues(f, traces)
	return f, traces, err
}
