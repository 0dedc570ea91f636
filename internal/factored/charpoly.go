package factored

import (
	"context"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/internal/run"
	"github.com/nerds/nerds/internal/wordfield"
)

// CharPoly returns ∏(x − dᵢ)·det(I − R·(xI − D)⁻¹·C).
func (s *Store[T]) CharPoly(ctx context.Context, _ *exact.Matrix[T]) ([]T, error) {
	if q, ok := s.overQ(); ok {
		bits := 0.0
		for _, d := range q.D {
			if d.Sign() != 0 {
				bits += float64(d.Num().BitLen() + d.Denom().BitLen())
			}
		}
		if err := run.Reserve(ctx, "the characteristic polynomial", float64(len(s.D))*bits/64); err != nil {
			return nil, err
		}
	}
	core, roots, err := s.deflate(ctx)
	if err != nil {
		return nil, err
	}
	p, err := core.coreCharPoly(ctx)
	if err != nil {
		return nil, err
	}
	r, lowZeros := s.ring(), 0
	for k, root := range roots {
		if err := progress.Report(ctx, "multiplying the known factors", k, len(roots)); err != nil {
			return nil, err
		}
		if r.IsZero(root) {
			lowZeros++
			continue
		}
		below := r.Zero()
		for i, c := range p {
			p[i], below = r.Sub(below, r.Mul(root, c)), c
		}
		p = append(p, below)
	}
	all := exact.Column(r, append(slices.Repeat([]T{r.Zero()}, lowZeros), p...)...)
	return all.Col(0), all.CheckFinite()
}

// CharPolyPays reports whether [Store.CharPoly] does better than to expand s.
func (s *Store[T]) CharPolyPays() bool {
	return s.seriesPays() || slices.ContainsFunc(s.groups(), func(group []int) bool { return len(group) > s.rank() })
}

// seriesPays weighs n²·(m² + m³/6) products of words against 3n³ on the vector kernel.
func (s *Store[T]) seriesPays() bool {
	const slowness = 4 // of words, over the kernel, over 3
	m := s.rank()
	return len(s.D) > slowness*(8+m*m+m*m*m/6)
}

// groups returns the indices of each different entry of D.
func (s *Store[T]) groups() (groups [][]int) {
	places := map[string]int{}
	for i, d := range s.D {
		key := s.ring().Format(d)
		if _, seen := places[key]; !seen {
			places[key], groups = len(groups), append(groups, nil)
		}
		groups[places[key]] = append(groups[places[key]], i)
	}
	return groups
}

// deflate returns a smaller matrix, and the eigenvalues that it lacks. The indices with
// one entry d of D enter the polynomial only through their part of R·C. If they are
// more than m, then m others do as well: with I for their rows of C, and that part for their columns of R.
func (s *Store[T]) deflate(ctx context.Context) (core *Store[T], roots []T, err error) {
	r, m, inner := s.ring(), s.rank(), intmat.UpTo(s.rank())
	var d []T
	var rows, cols [][]T
	for _, group := range s.groups() {
		left, right := s.C.Select(group, inner), s.R.Select(inner, group)
		if len(group) > m {
			if right, err = exact.Mul(right, left, quietly(ctx)); err != nil {
				return nil, nil, err
			}
			left, roots = exact.Identity(r, m), append(roots, pick(s.D, group[m:])...)
		}
		for k := range left.Rows() {
			d, rows, cols = append(d, s.D[group[k]]), append(rows, left.Row(k)), append(cols, right.Col(k))
		}
	}
	return &Store[T]{
		D: d,
		C: exact.Build(r, len(d), m, func(i, k int) T { return rows[i][k] }),
		R: exact.Build(r, m, len(d), func(k, j int) T { return cols[j][k] }),
	}, roots, nil
}

func (s *Store[T]) coreCharPoly(ctx context.Context) ([]T, error) {
	if q, ok := s.overQ(); ok && s.seriesPays() {
		p, err := charPolyQ(ctx, q)
		return any(p).([]T), err
	}
	if f, ok := any(s.ring()).(exact.PrimeField); ok && s.seriesPays() {
		words := any(s).(*Store[uint64])
		p, err := charPolyByWords(ctx, wordfield.Field(f.Modulus()), words.D, words.C.Transpose().RawEntries(), words.R.RawEntries())
		return any(p).([]T), err
	}
	whole, err := exact.Expand(s.Matrix(), quietly(ctx))
	if err != nil {
		return nil, err
	}
	return exact.CharPoly(whole, quietly(ctx))
}
