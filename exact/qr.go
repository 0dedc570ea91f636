package exact

import (
	"context"

	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/internal/run"
)

// QRFactors write an m×n matrix as Q·R. Let k = min(m, n).
type QRFactors[T any] struct {
	// Q is m×k, with orthonormal columns.
	Q *Matrix[T]
	// R is k×n and upper triangular, with a real diagonal and no negative entry on it.
	R *Matrix[T]
}

// QR factors a floating-point matrix of any shape and rank by Householder
// reflections. Over Q, [GramSchmidt] gives the same but for the square roots.
func QR[T any](a *Matrix[T], opts ...Option) (*QRFactors[T], error) {
	f, err := needFloats("a QR decomposition", a)
	if err != nil {
		return nil, err
	}
	work, e := f.moderated(a)
	qr, err := f.householderQR(run.Apply(opts).Context, work, nil)
	if err != nil {
		return nil, err
	}
	qr.Q, qr.R = f.scaled(qr.Q, 0), f.scaled(qr.R, e)
	if err := qr.R.CheckFinite(); err != nil {
		return nil, err
	}
	return qr, nil
}

// householderQR overwrites work. If order is not nil, each step first brings
// forward the column with the longest remainder, and permutes order alike.
func (f *reals[T]) householderQR(ctx context.Context, work *Matrix[T], order []int) (*QRFactors[T], error) {
	k := min(work.rows, work.cols)
	reflectors := make([]reflector[T], k)
	for j := range k {
		if err := progress.Report(ctx, "reflecting", j, k); err != nil {
			return nil, err
		}
		if order != nil {
			f.pivotColumns(work, j, order)
		}
		reflectors[j] = f.clearBelow(work, j, j)
	}
	q, r := reflectorProduct(work.ring, work.rows, k, reflectors), work.Slice(0, k, 0, work.cols)
	for j := range k {
		sign, length := f.withSign(f.One(), r.at(j, j)), f.abs(r.at(j, j))
		if f.Equal(sign, f.One()) {
			continue
		}
		for i := range q.rows {
			q.rawRow(i)[j] = f.Mul(q.at(i, j), sign)
		}
		copy(r.rawRow(j), mapSlice(r.rawRow(j), func(x T) T { return f.Div(x, sign) }))
		r.rawRow(j)[j] = length
	}
	return &QRFactors[T]{Q: q, R: r}, nil
}

func (f *reals[T]) pivotColumns(work *Matrix[T], step int, order []int) {
	best, longest := step, f.Zero()
	for j := step; j < work.cols; j++ {
		rest := work.Slice(step, work.rows, j, j+1).data
		if squared := inner(f.Field, rest, rest); f.compare(squared, longest) > 0 {
			best, longest = j, squared
		}
	}
	order[step], order[best] = order[best], order[step]
	for i := range work.rows {
		row := work.rawRow(i)
		row[step], row[best] = row[best], row[step]
	}
}

// QRGramSchmidt is [QR] by normalizing the result of [GramSchmidt], so Q loses
// orthogonality in proportion to the condition number. It needs the first
// min(m, n) columns to be independent, and otherwise returns a [SingularError].
func QRGramSchmidt[T any](a *Matrix[T], opts ...Option) (*QRFactors[T], error) {
	f, err := needFloats("a QR decomposition", a)
	if err != nil {
		return nil, err
	}
	// Scaling a column changes only that column of R.
	columns, exponents := a.Transpose(), make([]int, a.cols)
	for j := range exponents {
		var column []T
		column, exponents[j] = f.moderate(columns.rawRow(j)...)
		copy(columns.rawRow(j), column)
	}
	k := min(a.rows, a.cols)
	o, err := GramSchmidt(columns.Slice(0, k, 0, a.rows), opts...)
	if err != nil {
		return nil, err
	}
	lengths := mapSlice(o.SquaredNorms, f.sqrt)
	for j, length := range lengths {
		if f.compare(length, f.rankThreshold(a.Shape(), f.norm(columns.rawRow(j)...))) <= 0 {
			return nil, &SingularError{Column: j}
		}
	}
	q := gather(a.ring, a.rows, k, func(i, j int) T { return f.scale(f.Div(o.Vectors.at(j, i), lengths[j]), 0) })
	r := gather(a.ring, k, a.cols, func(i, j int) T {
		if j < k {
			return f.scale(f.Mul(lengths[i], o.Mu.at(j, i)), exponents[j])
		}
		return f.scale(f.Div(inner(f.Field, columns.rawRow(j), o.Vectors.rawRow(i)), lengths[i]), exponents[j])
	})
	if err := r.CheckFinite(); err != nil {
		return nil, err
	}
	return &QRFactors[T]{Q: q, R: r}, nil
}
