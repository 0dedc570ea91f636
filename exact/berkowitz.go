package exact

import (
	"fmt"
	"slices"

	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/internal/run"
)

// BerkowitzFactors returns the lower triangular Toeplitz matrices C₁, …, Cₙ
// whose product is the column of the coefficients of det(xI − a), the leading
// one first. Cᵢ is (n+2−i)×(n+1−i). If the trailing block of a from row i on
// is [aᵢᵢ R; S M], the first column of Cᵢ is 1, −aᵢᵢ, −RS, −RMS, −RM²S, ….
func BerkowitzFactors[T any](a *Matrix[T], opts ...Option) ([]*Matrix[T], error) {
	factors := make([]*Matrix[T], a.rows)
	err := eachBerkowitzColumn(a, run.Apply(opts), func(i int, column []T) {
		factors[i] = toeplitzFactor(a.ring, column)
	})
	if err != nil {
		return nil, err
	}
	return factors, nil
}

// CharPolyBerkowitz is [CharPoly] as the product of the [BerkowitzFactors]. It
// takes O(n⁴) operations and never divides. An observer sees each factor, from
// Cₙ to C₁, and after each the product so far.
func CharPolyBerkowitz[T any](a *Matrix[T], opts ...Option) ([]T, error) {
	r, settings := a.ring, run.Apply(opts)
	p := []T{r.One()} // the leading coefficient first
	err := eachBerkowitzColumn(a, settings, func(i int, column []T) {
		run.Emit(settings, func() Step[T] {
			return Step[T]{Title: fmt.Sprintf("Toeplitz factor %d", i+1), Index: a.rows - 1 - i, Matrix: toeplitzFactor(r, column)}
		})
		// A product with a Toeplitz matrix is a convolution.
		slices.Reverse(column)
		next := make([]T, len(column))
		for k := range next {
			terms := min(k+1, len(p))
			next[k] = dot(r, column[len(p)-k:][:terms], p[:terms])
		}
		p = next
		run.Emit(settings, func() Step[T] {
			title := fmt.Sprintf("characteristic polynomial of the trailing block of order %d", a.rows-i)
			return Step[T]{Title: title, Index: a.rows - 1 - i, Matrix: Column(r, p...)}
		})
	})
	if err != nil {
		return nil, err
	}
	slices.Reverse(p)
	return finiteValues(r, p)
}

// DetBerkowitz returns det a from [CharPolyBerkowitz], over any commutative ring.
func DetBerkowitz[T any](a *Matrix[T], opts ...Option) (T, error) {
	return detByCharPoly(a, CharPolyBerkowitz[T], opts)
}

// InverseBerkowitz returns a⁻¹ from [CharPolyBerkowitz] and the theorem of
// Cayley and Hamilton, or a [SingularError]. It divides only by ±det a, so it
// takes the rings that [Inverse] takes.
func InverseBerkowitz[T any](a *Matrix[T], opts ...Option) (*Matrix[T], error) {
	return inverseByCharPoly(a, CharPolyBerkowitz[T], opts)
}

// eachBerkowitzColumn hands over the first column of each factor, the last factor first.
func eachBerkowitzColumn[T any](a *Matrix[T], settings run.Settings, use func(i int, column []T)) error {
	if err := needSquare("a characteristic polynomial", a); err != nil {
		return err
	}
	r, n := a.ring, a.rows
	a = a.scratch()
	for i := n - 1; i >= 0; i-- {
		column := []T{r.One(), r.Neg(a.at(i, i))}
		v := a.Slice(i+1, n, i, i+1).data // MᵏS
		for k := range v {
			if err := progress.Report(settings.Context, "Toeplitz factors", n-1-i, n); err != nil {
				return err
			}
			if k > 0 {
				v = gather(r, len(v), 1, func(row, _ int) T { return dot(r, a.rawRow(i + 1 + row)[i+1:], v) }).data
			}
			column = append(column, r.Neg(dot(r, a.rawRow(i)[i+1:], v)))
		}
		if _, err := finiteValues(r, column); err != nil {
			return err
		}
		use(i, column)
	}
	return nil
}

func toeplitzFactor[T any](r Ring[T], column []T) *Matrix[T] {
	zero := r.Zero()
	return gather(r, len(column), len(column)-1, func(i, j int) T {
		if i < j {
			return zero
		}
		return column[i-j]
	})
}
