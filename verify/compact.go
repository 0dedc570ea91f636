package verify

import (
	"context"
	"fmt"
	"math/big"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/internal/run"
	"github.com/nerds/nerds/verify/internal/plain"
)

// isCompact reports whether a is sparse or factored, and so may have more entries than memory holds.
func isCompact(a *exact.Matrix[*big.Rat]) bool { return packed.IsSparse(a) || plain.IsFactored(a) }

// whole returns all the entries of each matrix, by the checker's own arithmetic, if there is room for them.
func whole(ctx context.Context, matrices ...*exact.Matrix[*big.Rat]) ([]*packed.Rats, error) {
	const cellWords = 16 // an entry may be two long integers, and is copied
	entries := make([]*packed.Rats, len(matrices))
	for k, a := range matrices {
		var err error
		if isCompact(a) {
			err = run.Reserve(ctx, fmt.Sprintf("checking all the entries of a %v matrix", a.Shape()), cellWords*float64(a.Rows())*float64(a.Cols()))
		}
		if err == nil && plain.IsFactored(a) {
			entries[k], err = plain.CompactOf(a).Times(ctx, identity(a.Rows()))
		} else if err == nil {
			entries[k] = packed.Of(a)
		}
		if err != nil {
			return nil, err
		}
	}
	return entries, nil
}

// viewOf returns the entries of a, and leaves a sparse matrix sparse.
func viewOf(ctx context.Context, a *exact.Matrix[*big.Rat]) (packed.View, error) {
	if packed.IsSparse(a) {
		return packed.SparseOf(a), nil
	}
	entries, err := whole(ctx, a)
	if err != nil {
		return nil, err
	}
	return entries[0], nil
}

func identity(n int) *packed.Rats {
	m := packed.New(n, n)
	for i := range n {
		m.SetFrac64(i*n+i, 1, 1)
	}
	return m
}

// checkProduct checks that a·x = y.
func checkProduct(ctx context.Context, a *exact.Matrix[*big.Rat], x, y *packed.Rats, mismatch plain.Mismatch) error {
	if isCompact(a) {
		return plain.CompactOf(a).CheckProduct(ctx, x, y, mismatch)
	}
	e := plain.Equation{P: packed.Of(a), Q: x, Want: y, Mismatch: mismatch}
	return e.Check(ctx)
}
