package exact

import (
	"context"
	"fmt"
	"slices"
)

// sparseJobs takes over the jobs on a matrix with a [SparseStore].
type sparseJobs[T any] struct{}

// Det is the product of the pivots and the remainder's determinant, with the sign of their places.
func (sparseJobs[T]) Det(ctx context.Context, a *Matrix[T]) (T, error) {
	rows := a.sparseRows()
	if diagonal, ok := triangularDiagonal(a.ring, rows); ok {
		return productInRange(a.ring, diagonal)
	}
	f, divides := a.ring.(Field[T])
	if !divides {
		return whenExpanded(ctx, a, Det)
	}
	e := newSparseElimination(ctx, f, rows, a.cols)
	if len(e.rest) < a.rows || slices.Contains(e.columns, sparseColumn{}) {
		return f.Zero(), nil // a row or a column is empty
	}
	if err := e.run(); err != nil {
		return f.Zero(), err
	}
	if len(e.pivots) == 0 && a.reserve(ctx) == nil {
		return whenExpanded(ctx, a, Det)
	}
	rest, cols := e.remainder(0)
	if rank := len(e.pivots) + min(rest.rows, rest.cols); rank < a.rows {
		return f.Zero(), nil
	}
	det, err := Det(rest, WithContext(ctx))
	if err != nil {
		return f.Zero(), err
	}
	factors, colOf := make([]T, 0, len(e.pivots)+1), make([]int, a.rows)
	for _, p := range e.pivots {
		factors, colOf[p.at] = append(factors, p.value), p.col
	}
	for k, row := range e.rest {
		colOf[row.index] = cols[k]
	}
	return productInRange(f, append(factors, negateIf(f, isOdd(colOf), det)))
}

// triangularDiagonal returns the diagonal if there is nothing below it.
func triangularDiagonal[T any](r Ring[T], rows []sparseRow[T]) ([]T, bool) {
	diagonal := make([]T, len(rows))
	for i, row := range rows {
		switch {
		case len(row) == 0 || row[0].col > i:
			diagonal[i] = r.Zero()
		case row[0].col == i:
			diagonal[i] = row[0].value
		default:
			return nil, false
		}
	}
	return diagonal, true
}

// isOdd reports whether a permutation is odd. It sorts the permutation.
func isOdd(permutation []int) (odd bool) {
	for i := range permutation {
		for j := permutation[i]; j != i; j = permutation[i] {
			permutation[i], permutation[j], odd = permutation[j], j, !odd
		}
	}
	return odd
}

// Rank counts the pivots. Over floats it has to allow for rounding, which takes the singular values.
func (sparseJobs[T]) Rank(ctx context.Context, a *Matrix[T]) (int, error) {
	f, divides := a.ring.(Field[T])
	if !divides || Precision(f) > 0 {
		return whenExpanded(ctx, a, Rank)
	}
	if isQuicklyRanked(ctx, a) {
		return whenExpanded(ctx, a, Rank)
	}
	e := newSparseElimination(ctx, f, a.sparseRows(), a.cols)
	if isFraction[T]() {
		// Rows that are independent modulo a prime are independent, and residues do not grow.
		size := e.measure()
		if rank, err := rankModuloPrime(ctx, a); err != nil || float64(rank) == min(size.rows, size.cols) {
			return rank, err
		}
	}
	if err := e.run(); err != nil {
		return 0, err
	}
	rest, _ := e.remainder(0)
	rank, err := Rank(rest, WithContext(ctx))
	return len(e.pivots) + rank, err
}

// rankModuloPrime returns a lower bound on the rank of a matrix of fractions.
func rankModuloPrime[T any](ctx context.Context, a *Matrix[T]) (int, error) {
	const prime = 1<<22 - 3 // short enough for the vector kernel
	f, err := NewPrimeField(prime)
	if err != nil {
		return 0, err
	}
	if residues, err := Convert(a, f); err == nil {
		return Rank(residues, WithContext(ctx))
	}
	return 0, nil // the prime divides a denominator
}

// Inverse is dense for nearly every sparse matrix.
func (sparseJobs[T]) Inverse(ctx context.Context, a *Matrix[T]) (*Matrix[T], error) {
	return whenExpanded(ctx, a, Inverse)
}

func (sparseJobs[T]) RREF(ctx context.Context, a *Matrix[T]) (*Echelon[T], error) {
	return whenExpanded(ctx, a, RREF)
}

func (sparseJobs[T]) CharPoly(ctx context.Context, a *Matrix[T]) ([]T, error) {
	return whenExpanded(ctx, a, CharPoly)
}

// whenExpanded runs a job on all the entries of a, if there is room for them.
func whenExpanded[T, R any](ctx context.Context, a *Matrix[T], job func(*Matrix[T], ...Option) (R, error)) (result R, err error) {
	if a, err = Expand(a, WithContext(ctx)); err != nil {
		return result, err
	}
	return job(a, WithContext(ctx))
}

// productInRange returns the product of the factors of a determinant, or an error if floats cannot hold it.
func productInRange[T any](r Ring[T], factors []T) (T, error) {
	chooser, ordered := r.(PivotChooser[T])
	if !ordered || Precision(r) == 0 {
		return own(r, productByHalves(r, factors)), nil
	}
	if _, err := finiteValues(r, factors); err != nil || slices.ContainsFunc(factors, r.IsZero) {
		return r.Zero(), err
	}
	// Taking a large factor when the product is small, and a small one when it is
	// large, keeps every partial product in range if the whole is.
	isLarge := func(x T) bool { return !r.IsZero(x) && chooser.BetterPivot(x, r.One()) }
	var large, small []T
	for _, x := range factors {
		if isLarge(x) {
			large = append(large, x)
		} else {
			small = append(small, x)
		}
	}
	det := r.One()
	for range factors {
		from := &large
		if len(large) == 0 || len(small) > 0 && isLarge(det) {
			from = &small
		}
		det, *from = r.Mul(det, (*from)[0]), (*from)[1:]
	}
	if r.IsZero(det) {
		return det, fmt.Errorf("%w: the determinant is outside the range of %v", ErrUnderflow, r)
	}
	return det, needFinite(r, func() []T { return []T{det} })
}

// productByHalves lets long numbers meet others of their size.
func productByHalves[T any](r Ring[T], v []T) T {
	switch len(v) {
	case 0:
		return r.One()
	case 1:
		return v[0]
	}
	return r.Mul(productByHalves(r, v[:len(v)/2]), productByHalves(r, v[len(v)/2:]))
}
