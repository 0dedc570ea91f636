package exact

import (
	"errors"
	"fmt"

	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/internal/run"
)

// ErrIsotropic matches a failure that only a field without an order allows: a
// nonzero vector is orthogonal to itself, as (1, 2) is modulo 5.
var ErrIsotropic = errors.New("a nonzero vector is orthogonal to itself")

// An Orthogonalization writes a matrix as Mu·Vectors.
type Orthogonalization[T any] struct {
	// Vectors has orthogonal rows. Row i is what remains of the original row i
	// once its projections on the rows above are taken away, so it is zero if
	// that row depends on them.
	Vectors *Matrix[T]
	// Mu is lower triangular with ones on its diagonal.
	Mu *Matrix[T]
	// SquaredNorms holds the inner product of each row of Vectors with itself.
	SquaredNorms []T
}

// GramSchmidt makes the rows of a orthogonal. It takes no square root, so it
// is exact over Q, and over a [Conjugator] it takes the Hermitian product. The
// rows may be dependent; in floating point such a row
// leaves rounding error in place of zero, and [QR] is the better tool.
func GramSchmidt[T any](a *Matrix[T], opts ...Option) (*Orthogonalization[T], error) {
	f, err := AsField(a.ring)
	if err != nil {
		return nil, err
	}
	ctx := run.Apply(opts).Context
	vectors, mu, norms := a.scratch(), Identity(a.ring, a.rows), make([]T, a.rows)
	for j := range a.rows {
		done := vectors.rawRow(j)
		conjugate := conjugates(f, done...)
		norms[j] = dot(f, done, conjugate)
		if _, err := a.finiteValue(norms[j]); err != nil {
			return nil, err
		}
		if f.IsZero(norms[j]) {
			if j+1 < a.rows && !vectors.Slice(j, j+1, 0, a.cols).IsZero() {
				return nil, zeroNormError(f, j)
			}
			continue
		}
		for i := j + 1; i < a.rows; i++ {
			if err := progress.Report(ctx, "orthogonalizing", j, a.rows); err != nil {
				return nil, err
			}
			mu.rawRow(i)[j] = f.Div(dot(f, vectors.rawRow(i), conjugate), norms[j])
			subtractScaled(f, vectors.rawRow(i), mu.at(i, j), done)
		}
	}
	if err := mu.CheckFinite(); err != nil {
		return nil, err
	}
	return &Orthogonalization[T]{Vectors: vectors, Mu: mu, SquaredNorms: mapSlice(norms, a.own)}, nil
}

func zeroNormError[T any](f Field[T], row int) error {
	if Precision(f) > 0 {
		return outOfRange(fmt.Sprintf("the squared length of vector %d", row+1), ErrUnderflow, f.String())
	}
	return fmt.Errorf("cannot project on vector %d over %v: %w", row+1, f, ErrIsotropic)
}
