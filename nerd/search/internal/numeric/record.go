package numeric

import (
	"context"
	"math/big"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/progress"
)

// Options say which diagonals are of interest.
type Options struct {
	// Ranks from Lower to Upper−1 are sought: Lower is a proved bound, and Upper is attained already.
	Lower, Upper int
	// AllowZeroD admits zeros in D.
	AllowZeroD bool
	// Seed fixes every random choice.
	Seed uint64
}

// A record confirms proposed diagonals and passes on those that beat the best so far.
type record struct {
	a *exact.Matrix[*big.Rat]
	// Upper falls with each improvement.
	Options
	found func(d []*big.Rat, rank int)
}

func newRecord(a *exact.Matrix[*big.Rat], opts Options, found func([]*big.Rat, int)) (*record, error) {
	if a.Rows() != a.Cols() {
		return nil, &exact.ShapeError{Op: "the search", Need: "a square matrix", Shapes: []exact.Shape{a.Shape()}}
	}
	opts.Lower, opts.Upper = max(opts.Lower, 0), min(opts.Upper, a.Rows()+1)
	return &record{a: a, Options: opts, found: found}, nil
}

// settled reports whether no improvement is possible.
func (r *record) settled() bool { return r.Upper <= r.Lower }

// offer reports d if it is an improvement. Zeros that are not admitted become
// ones first, each of which raises the rank by at most one.
func (r *record) offer(ctx context.Context, d []*big.Rat) error {
	d = slices.Clone(d)
	rest := r.a.Clone()
	for i := range d {
		if d[i].Sign() == 0 && !r.AllowZeroD {
			d[i] = big.NewRat(1, 1)
		}
		rest.Set(i, i, new(big.Rat).Sub(r.a.At(i, i), d[i]))
	}
	rank, err := exact.Rank(rest, exact.WithContext(progress.Silence(ctx)))
	if err != nil {
		return err
	}
	if rank < r.Upper {
		r.Upper = rank
		r.found(d, rank)
	}
	return nil
}
