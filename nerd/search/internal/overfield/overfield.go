// Package overfield searches for the pseudo-rank over any exact field.
//
// An invertible block off the diagonal, of order m, bounds the rank from below. At rank
// m its Schur complement in A − D is zero, which is linear in each entry of D; so those
// are found one by one, or shown not to exist. That settles generic matrices with n > 2m.
package overfield

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/nerd"
	"github.com/nerds/nerds/nerd/certificate"
)

// Bounds are the best that are known so far.
type Bounds[T any] struct {
	Proof         certificate.Proof
	Decomposition *nerd.Decomposition[T]

	a          *exact.Matrix[T]
	field      exact.Field[T]
	allowZeroD bool
}

// Start returns the bounds that take no search, for a square matrix over a field of characteristic 0.
func Start[T any](field exact.Field[T], a *exact.Matrix[T], allowZeroD bool) (*Bounds[T], error) {
	b := &Bounds[T]{Proof: new(certificate.Block), a: a, field: field, allowZeroD: allowZeroD}
	b.prove(triangle(a, allowZeroD))
	var err error
	b.Decomposition, err = b.withNullVector()
	return b, err
}

// tries is the number of blocks that are completed. The first takes the indices in order.
const tries = 8

// Search narrows the bounds, which hold whenever it stops. It works in a copy of the
// field that may set limits.
func (b *Bounds[T]) Search(ctx context.Context, field exact.Field[T], seed uint64) error {
	b.field, b.a = field, exact.Build(field, b.a.Rows(), b.a.Cols(), b.a.At)
	random, order := rand.New(rand.NewPCG(seed, 0)), intmat.UpTo(b.a.Rows())
	for try := 0; try < tries && b.Proof.Rank() < b.Decomposition.Rank(); try++ {
		block, err := b.growBlock(ctx, order)
		if err != nil {
			return err
		}
		b.prove(block)
		if err := b.complete(ctx, block, b.field.FromInt(int64(try+1))); err != nil {
			return err
		}
		random.Shuffle(len(order), func(i, j int) { order[i], order[j] = order[j], order[i] })
	}
	return nil
}

func (b *Bounds[T]) prove(proof certificate.Proof) {
	if proof.Rank() > b.Proof.Rank() {
		b.Proof = proof
	}
}

// propose keeps d if A − D has a lower rank than the best so far.
func (b *Bounds[T]) propose(ctx context.Context, d []T) error {
	difference, err := exact.Sub(b.a, exact.Diagonal(b.field, d))
	if err != nil {
		return err
	}
	e, err := exact.RREF(difference, exact.WithContext(ctx))
	if err != nil {
		return err
	}
	found, err := nerd.NewRaw(d, difference.Select(intmat.UpTo(len(d)), e.Pivots), e.Matrix.Slice(0, len(e.Pivots), 0, len(d)))
	if err != nil {
		return err
	}
	if !b.allowZeroD {
		found = found.WithInvertibleD()
	}
	if found.Rank() < b.Decomposition.Rank() {
		b.Decomposition = found
	}
	return nil
}

// withNullVector has dᵢ = (A·v)ᵢ/vᵢ for vᵢ = sⁿ⁻¹⁻ⁱ, so that A − D has rank below n. A row
// that is not zero makes its dᵢ zero for fewer than n values of s. A zero row gets vᵢ = 0
// and dᵢ = 1, and a row that is then zero likewise; only a nilpotent A runs out of rows.
func (b *Bounds[T]) withNullVector() (*nerd.Decomposition[T], error) {
	f, n := b.field, b.a.Rows()
	live := intmat.UpTo(n)
	for shrinking := !b.allowZeroD; shrinking; {
		cols := slices.Clone(live)
		live = slices.DeleteFunc(live, func(i int) bool { return b.a.Select([]int{i}, cols).IsZero() })
		shrinking = len(live) < len(cols)
	}
	v, d := slices.Repeat([]T{f.Zero()}, n), slices.Repeat([]T{f.One()}, n)
	for s := int64(1); s == 1 || !b.allowZeroD && slices.ContainsFunc(d, f.IsZero); s++ {
		power := f.One()
		for _, i := range slices.Backward(live) {
			v[i], power = power, f.Mul(power, f.FromInt(s))
		}
		image, err := exact.Mul(b.a, exact.Column(f, v...))
		if err != nil {
			return nil, err
		}
		for _, i := range live {
			d[i] = f.Div(image.At(i, 0), v[i])
		}
	}
	difference, err := exact.Sub(b.a, exact.Diagonal(f, d))
	if err != nil {
		return nil, err
	}
	// The last live column is minus the others, weighted by v.
	kept, r := intmat.UpTo(n), exact.Identity(f, n)
	if len(live) > 0 {
		last := live[len(live)-1]
		kept = slices.Delete(kept, last, last+1)
		for i, x := range v {
			r.Set(i, last, f.Neg(x))
		}
	}
	return nerd.NewRaw(d, difference.Select(intmat.UpTo(n), kept), r.Select(kept, intmat.UpTo(n)))
}

// growBlock borders a block until its Schur complement on the other indices is diagonal.
func (b *Bounds[T]) growBlock(ctx context.Context, order []int) (*certificate.Block, error) {
	f, block, rest := b.field, new(certificate.Block), slices.Clone(order)
	schur := b.a.Clone()
	for {
		row, col, found := offDiagonal(schur, rest)
		if !found {
			return block, nil
		}
		block.Rows, block.Cols = append(block.Rows, row), append(block.Cols, col)
		rest = slices.DeleteFunc(rest, func(i int) bool { return i == row || i == col })
		for _, i := range rest {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			factor := f.Div(schur.At(i, col), schur.At(row, col))
			for _, j := range rest {
				if j != i {
					schur.Set(i, j, f.Sub(schur.At(i, j), f.Mul(factor, schur.At(row, j))))
				}
			}
		}
	}
}

func offDiagonal[T any](m *exact.Matrix[T], indices []int) (row, col int, found bool) {
	for _, i := range indices {
		for _, j := range indices {
			if i != j && !m.Ring().IsZero(m.At(i, j)) {
				return i, j, true
			}
		}
	}
	return 0, 0, false
}

// triangle picks, again and again, the row of A − D that can be nonzero in the fewest of the
// columns left. One of them is its pivot and the others go. A tridiagonal matrix gives n − 1.
func triangle[T any](a *exact.Matrix[T], allowZeroD bool) *certificate.Triangular {
	p, support := new(certificate.Triangular), make([][]int, a.Rows())
	for i := range support {
		for j := range a.Nonzeros(i) {
			if j != i {
				support[i] = append(support[i], j)
			}
		}
		support[i] = append(support[i], i) // last, as it is a pivot only where it is 0 − dᵢ
	}
	for {
		best := -1
		for i, cols := range support {
			hasPivot := len(cols) > 0 && (cols[0] != i || !allowZeroD && a.Ring().IsZero(a.At(i, i)))
			if hasPivot && (best < 0 || len(cols) < len(support[best])) {
				best = i
			}
		}
		if best < 0 {
			return p
		}
		gone := slices.Clone(support[best])
		p.Rows, p.Cols = append(p.Rows, best), append(p.Cols, gone[0])
		for i := range support {
			support[i] = slices.DeleteFunc(support[i], func(j int) bool { return slices.Contains(gone, j) })
		}
	}
}
