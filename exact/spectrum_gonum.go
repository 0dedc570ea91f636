package exact

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/lapack/gonum"
	"gonum.org/v1/gonum/mat"
)

// gonumSVD is an svdFunc.
func gonumSVD(ctx context.Context, _ *reals[float64], work *Matrix[float64]) (*SVDFactors[float64], error) {
	var svd mat.SVD
	var converged bool
	if err := interruptible(ctx, func() { converged = svd.Factorize(mat.NewDense(work.rows, work.cols, work.data), mat.SVDThin) }); err != nil {
		return nil, err
	}
	if !converged {
		return nil, fmt.Errorf("%w: the singular values are unsettled over %v", ErrNoConvergence, work.ring)
	}
	var u, v mat.Dense
	svd.UTo(&u)
	svd.VTo(&v)
	return &SVDFactors[float64]{
		U:      gather(work.ring, work.rows, work.cols, u.At),
		V:      gather(work.ring, work.cols, work.cols, v.At),
		Values: svd.Values(nil),
	}, nil
}

// An eigenvalueFunc takes a finite square matrix that is not empty, and may
// overwrite it. It returns nil if its iteration does not converge.
type eigenvalueFunc[T any] = func(work *Matrix[T]) []Eigenvalue[T]

// gonumEigenvalues is an eigenvalueFunc.
func gonumEigenvalues(work *Matrix[float64]) []Eigenvalue[float64] {
	if isSymmetric(work) {
		return gonumSymmetricEigenvalues(work)
	}
	var eigen mat.Eigen
	if !eigen.Factorize(mat.NewDense(work.rows, work.cols, work.data), mat.EigenNone) {
		return nil
	}
	return mapSlice(eigen.Values(nil), func(z complex128) Eigenvalue[float64] { return Eigenvalue[float64]{Re: real(z), Im: imag(z)} })
}

// gonumSymmetricEigenvalues does without mat.EigenSym, whose Dsterf panics when
// it rescales a block of tiny entries. Rounding leaves such blocks in matrices of low rank.
func gonumSymmetricEigenvalues(work *Matrix[float64]) []Eigenvalue[float64] {
	const (
		blockSize = 32     // LAPACK's for the reduction to tridiagonal form
		tiny      = 1e-120 // more than Dsterf rescales, and nothing beside a moderate matrix
	)
	var impl gonum.Implementation
	f, _ := asReals(Float64)
	data, e := f.moderate(work.data...)
	n := work.rows
	diagonal, beside, tau, scratch := make([]float64, n), make([]float64, n), make([]float64, n), make([]float64, blockSize*n)
	impl.Dsytrd(blas.Upper, n, data, n, diagonal, beside, tau, scratch, len(scratch))
	for k, x := range beside {
		if math.Abs(x) < tiny {
			beside[k] = 0
		}
	}
	if !impl.Dsterf(n, diagonal, beside) {
		return nil
	}
	return mapSlice(diagonal, func(x float64) Eigenvalue[float64] { return Eigenvalue[float64]{Re: f.ldexp(x, e)} })
}

// gonumEigenvectors is as an eigenvalueFunc, but with vectors of any length.
func gonumEigenvectors(work *Matrix[float64]) []Eigenvector[float64] {
	n := work.rows
	vectors := make([]Eigenvector[float64], n)
	if isSymmetric(work) {
		var eigen mat.EigenSym
		if !eigen.Factorize(mat.NewSymDense(n, work.data), true) {
			return nil
		}
		var columns mat.Dense
		eigen.VectorsTo(&columns)
		for j, x := range eigen.Values(nil) {
			vectors[j] = Eigenvector[float64]{Eigenvalue[float64]{Re: x}, mat.Col(nil, j, &columns), make([]float64, n)}
		}
		return vectors
	}
	var eigen mat.Eigen
	if !eigen.Factorize(mat.NewDense(n, n, work.data), mat.EigenRight) {
		return nil
	}
	var columns mat.CDense
	eigen.VectorsTo(&columns)
	for j, z := range eigen.Values(nil) {
		v := Eigenvector[float64]{Eigenvalue[float64]{real(z), imag(z)}, make([]float64, n), make([]float64, n)}
		for i := range n {
			v.Re[i], v.Im[i] = real(columns.At(i, j)), imag(columns.At(i, j))
		}
		vectors[j] = v
	}
	return vectors
}
