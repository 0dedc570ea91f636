package overfield

import (
	"context"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/nerd/certificate"
)

// A completion solves for the D with which A − D has the rank of a block B = A[I, J].
// With L = A[:, J]·B⁻¹ and U = B⁻¹·A[I, :], the Schur complement has in row r and column c
//
//	(A − L·A[I, :])[r, c] − [r = c]·d_r + d_c·L[r, c] + d_r·U[r, c] − d_r·d_c·B⁻¹[r, c],
//
// where the terms with d_c are there for c in I, and those with d_r for r in J.
type completion[T any] struct {
	*Bounds[T]
	steps                *certificate.Completion
	schur, l, u, inverse *exact.Matrix[T]
	inRows, inCols       []int // each index's place in I and in J, or −1
	d                    []T
	known                []bool
	// guessed says that some entry was chosen, so that a failure proves nothing.
	guessed, failed bool
}

// complete gives guess to the entries of D that nothing forces.
func (b *Bounds[T]) complete(ctx context.Context, block *certificate.Block, guess T) error {
	if block.Rank() >= b.Decomposition.Rank() || block.Rank() < b.Proof.Rank() {
		return nil
	}
	c, err := b.newCompletion(ctx, block)
	if err != nil {
		return err
	}
	for {
		forced, err := c.sweep(ctx)
		if err != nil {
			return err
		}
		if forced {
			continue
		}
		if c.failed {
			return nil
		}
		i := slices.Index(c.known, false)
		if i < 0 {
			return b.propose(ctx, c.d)
		}
		c.d[i], c.known[i], c.guessed = guess, true, true
	}
}

func (b *Bounds[T]) newCompletion(ctx context.Context, block *certificate.Block) (*completion[T], error) {
	n, all, opt := b.a.Rows(), intmat.UpTo(b.a.Rows()), exact.WithContext(ctx)
	c := &completion[T]{Bounds: b, steps: &certificate.Completion{Rows: block.Rows, Cols: block.Cols}, d: make([]T, n), known: make([]bool, n)}
	for i := range n {
		c.inRows, c.inCols = append(c.inRows, slices.Index(block.Rows, i)), append(c.inCols, slices.Index(block.Cols, i))
	}
	var err error
	if c.inverse, err = exact.Inverse(b.a.Select(block.Rows, block.Cols), opt); err != nil {
		return nil, err
	}
	if c.l, err = exact.Mul(b.a.Select(all, block.Cols), c.inverse, opt); err != nil {
		return nil, err
	}
	if c.u, err = exact.Mul(c.inverse, b.a.Select(block.Rows, all), opt); err != nil {
		return nil, err
	}
	if c.schur, err = exact.Mul(c.l, b.a.Select(block.Rows, all), opt); err != nil {
		return nil, err
	}
	c.schur, err = exact.Sub(b.a, c.schur)
	return c, err
}

// sweep goes through the equations with one unknown at most, and reports whether it forced any.
func (c *completion[T]) sweep(ctx context.Context) (forced bool, err error) {
	for r := range c.d {
		for col := range c.d {
			if err := ctx.Err(); err != nil {
				return false, err
			}
			if c.inRows[r] < 0 && c.inCols[col] < 0 && c.Proof != c.steps {
				forced = c.use(r, col) || forced
			}
		}
	}
	return forced, nil
}

func (c *completion[T]) use(r, col int) (forced bool) {
	f := c.field
	var unknowns []int
	if (r == col || c.inCols[r] >= 0) && !c.known[r] {
		unknowns = append(unknowns, r)
	}
	if c.inRows[col] >= 0 && !c.known[col] {
		unknowns = append(unknowns, col)
	}
	if len(unknowns) > 1 {
		return false
	}
	atZero, slope := c.residual(r, col, f.Zero()), f.Zero()
	if len(unknowns) == 1 {
		slope = f.Sub(c.residual(r, col, f.One()), atZero)
	}
	switch {
	case !f.IsZero(slope):
		c.d[unknowns[0]], c.known[unknowns[0]] = f.Neg(f.Div(atZero, slope)), true
		c.record(r, col)
		return true
	case f.IsZero(atZero):
		return false
	case len(unknowns) == 0 && !c.guessed:
		c.record(r, col)
		c.prove(c.steps)
	}
	c.failed = true
	return false
}

func (c *completion[T]) record(r, col int) {
	c.steps.BorderRows, c.steps.BorderCols = append(c.steps.BorderRows, r), append(c.steps.BorderCols, col)
}

// residual returns an entry of the Schur complement, with the given value for an unknown.
func (c *completion[T]) residual(r, col int, unknown T) T {
	f, x := c.field, c.schur.At(r, col)
	d := func(i int) T {
		if c.known[i] {
			return c.d[i]
		}
		return unknown
	}
	i, j := c.inRows[col], c.inCols[r]
	if r == col {
		x = f.Sub(x, d(r))
	}
	if i >= 0 {
		x = f.Add(x, f.Mul(d(col), c.l.At(r, i)))
	}
	if j >= 0 {
		x = f.Add(x, f.Mul(d(r), c.u.At(j, col)))
	}
	if i >= 0 && j >= 0 {
		x = f.Sub(x, f.Mul(f.Mul(d(r), d(col)), c.inverse.At(j, i)))
	}
	return x
}
