package fit

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/mat"

	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/kernel"
)

var errNoSpectrum = errors.New("the fit broke down: a singular value or eigenvalue iteration did not converge")

// A spectrum approximates the leading terms of M = Σ values[k]·left[k]ᵀ·right[k],
// the rows of left and of right being orthonormal. The first rank terms are the
// low-rank matrix, and the others make the next approximation converge faster.
type spectrum struct {
	rank        int
	values      []float64
	left, right kernel.Block
}

// width returns the number of terms to keep for a rank. Where that is near the
// order, all of them come cheaper.
func (p *problem) width(rank int) int {
	const least, spare = 32, 8
	if width := max(least, rank+rank/4+spare); 2*width < p.n {
		return width
	}
	return p.n
}

// evaluate returns the iterate at x, or at the ceiling where that is lower. Its low-rank
// matrix is the best there is if all terms are kept, and else at least as good as any
// with rows in the span of guess.
func (f *fitter) evaluate(x []float64, rank int, guess kernel.Block) (*iterate, error) {
	if err := f.ctx.Err(); err != nil {
		return nil, err
	}
	x = f.clip(x)
	it, width := &iterate{x: x}, f.width(rank)
	var err error
	switch {
	case width == f.n && f.structure == General:
		it.spectrum, err = singularTerms(f.dense(x))
	case width == f.n:
		it.spectrum, err = eigenTerms(f.dense(x), f.structure, width)
	case f.structure == General:
		it.spectrum, err = f.powerStep(x, stacked(width, f.n, guess))
	default:
		it.spectrum, err = f.krylovStep(x, stacked(width, f.n, guess))
	}
	if err != nil {
		return nil, err
	}
	it.rank = rank
	f.measure(it)
	return it, nil
}

// dense returns M.
func (p *problem) dense(x []float64) kernel.Block {
	m := stacked(p.n, p.n, p.hollow)
	for i := range x {
		m.Row(i)[i] = x[i]
	}
	return m
}

// apply returns rows·(hollow + diag(x)).
func apply(rows, hollow kernel.Block, x []float64) kernel.Block {
	image := product(rows, hollow)
	for k := range rows.Rows {
		to := image.Row(k)
		for i, entry := range rows.Row(k) {
			to[i] += entry * x[i]
		}
	}
	return image
}

// powerStep is one step of subspace iteration: it multiplies by M and by Mᵀ, and
// takes the singular terms of M between the two subspaces.
func (f *fitter) powerStep(x []float64, guess kernel.Block) (spectrum, error) {
	left := orthonormalize(apply(guess, f.transposed, x), f.rng)
	image := apply(left, f.hollow, x)
	right := orthonormalize(stacked(image.Rows, f.n, image), f.rng)
	s, err := singularTerms(product(image, transpose(right)))
	if err == nil {
		s.left, s.right = product(s.left, left), product(s.right, right)
	}
	return s, err
}

// krylovStep takes the eigenterms of a symmetric M within the span of guess and its
// image. Unlike a power step, it can prefer positive eigenvalues to large ones.
func (f *fitter) krylovStep(x []float64, guess kernel.Block) (spectrum, error) {
	width := guess.Rows
	image := apply(orthonormalize(guess, f.rng), f.hollow, x)
	basis := orthonormalize(stacked(2*width, f.n, guess, image), f.rng)
	images := stacked(2*width, f.n, image, apply(basis.Window(width, 2*width, 0, f.n), f.hollow, x))
	s, err := eigenTerms(product(images, transpose(basis)), f.structure, width)
	if err == nil {
		s.left = product(s.left, basis)
		s.right = s.left
	}
	return s, err
}

// singularTerms returns the singular value decomposition of a square matrix.
func singularTerms(m kernel.Block) (spectrum, error) {
	var svd mat.SVD
	if !svd.Factorize(asDense(m), mat.SVDThin) {
		return spectrum{}, errNoSpectrum
	}
	var u, v mat.Dense
	svd.UTo(&u)
	svd.VTo(&v)
	return spectrum{values: svd.Values(nil), left: columnsOf(&u, intmat.UpTo(m.Rows)), right: columnsOf(&v, intmat.UpTo(m.Rows))}, nil
}

// eigenTerms returns the count terms of a symmetric matrix that do most for the structure.
func eigenTerms(m kernel.Block, structure Structure, count int) (spectrum, error) {
	var symmetric mat.SymDense
	symmetric.SetRawSymmetric(blas64.Symmetric{N: m.Rows, Stride: m.Stride, Data: m.Data, Uplo: blas.Upper})
	var eigen mat.EigenSym
	if !eigen.Factorize(&symmetric, true) {
		return spectrum{}, errNoSpectrum
	}
	values, order := eigen.Values(nil), intmat.UpTo(m.Rows)
	slices.Reverse(order)
	if structure == Symmetric {
		slices.SortStableFunc(order, func(k, l int) int { return cmp.Compare(math.Abs(values[l]), math.Abs(values[k])) })
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	s := spectrum{left: columnsOf(&vectors, order[:count])}
	s.right = s.left
	for _, k := range order[:count] {
		if structure != Symmetric {
			values[k] = max(values[k], 0)
		}
		s.values = append(s.values, values[k])
	}
	return s, nil
}

// leverage returns the squared length of each column of the first rank rows of
// vectors: the share of a change in that diagonal entry that their span can follow.
func (s *spectrum) leverage(vectors kernel.Block) []float64 {
	sums := make([]float64, vectors.Cols)
	for k, value := range s.values[:s.rank] {
		if value == 0 {
			break
		}
		for i, entry := range vectors.Row(k) {
			sums[i] += entry * entry
		}
	}
	return sums
}
