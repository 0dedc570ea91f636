package search

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/internal/residue"
	"github.com/nerds/nerds/internal/run"
	"github.com/nerds/nerds/internal/skeleton"
	"github.com/nerds/nerds/nerd"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/nerd/search/internal/problem"
	"github.com/nerds/nerds/rational"
)

const (
	// Below sparseOrder, all the entries of a sparse matrix cost next to nothing.
	sparseOrder = 200
	// The look at a sparse matrix takes n·m² operations, and gives up at lookWork of them.
	lookWork = 1e9
	// factorCells is the memory for one entry of C and one of R, on their way to a certificate.
	factorCells = 8
	// A core has spareIndices more than it needs to, and may grow coreRounds times.
	spareIndices, coreRounds = 6, 3
)

// searchAnyForm makes all the entries of a sparse matrix only if the nonzero ones do not settle it.
func searchAnyForm(ctx context.Context, a *rational.Matrix, o Options) (*Result, error) {
	var found *Result
	reason := errors.ErrUnsupported
	if packed.IsSparse(a) && a.Rows() >= sparseOrder && o == (Options{AllowZeroD: o.AllowZeroD, Seed: o.Seed, Digits: o.Digits}) {
		found, reason = sparseRank(ctx, packed.SparseOf(a), o)
	}
	if reason == nil && found.Minimal() {
		return found, nil
	}
	whole, err := exact.Expand(a, exact.WithContext(context.WithoutCancel(ctx)))
	switch {
	case err == nil && (reason != nil || ctx.Err() == nil):
		return pseudoRank(ctx, whole, o, residue.MaxBits)
	case reason == nil:
		return found, nil
	case errors.Is(reason, skeleton.ErrRank):
		return nil, fmt.Errorf("the nonzero entries show no decomposition of low rank, and %w", err)
	case errors.As(reason, new(zerosError)):
		return nil, fmt.Errorf("%w; without them, %w", reason, err)
	case errors.Is(reason, errors.ErrUnsupported):
		return nil, err
	}
	return nil, reason
}

// sparseRank takes the upper bound from the look at the nonzero entries, and the lower
// one from a small principal submatrix, since that lies in A − D whatever D is.
func sparseRank(ctx context.Context, a *packed.Sparse, o Options) (*Result, error) {
	n := float64(a.Rows())
	s := &sparseSearch{a: a, seed: o.Seed, limit: int(min(math.Sqrt(lookWork/n), float64(run.Cells(ctx))/factorCells/n, n/8))}
	found, err := skeleton.Look(ctx, rational.Q, a, s.limit)
	if err != nil {
		return nil, err
	}
	answer, err := s.answer(ctx, found, o.AllowZeroD)
	if err != nil {
		return nil, err
	}
	r := &Result{Answer: *answer}
	if len(problem.ZerosOf(found.D)) > 0 {
		// The other answer is a courtesy, and is left out if it is too large.
		if other, err := s.answer(ctx, found, !o.AllowZeroD); err == nil {
			r.noteZeros(other)
		}
	}
	if rank, err := exact.Rank(r.Decomposition.Factored(), exact.WithContext(ctx)); err == nil {
		r.Singular = rank < a.Rows()
	} else if ctx.Err() == nil {
		return nil, err
	}
	r.Stopped = ctx.Err()
	return r, nil
}

// noteZeros keeps the answer for the other mode if zeros in D lower the rank.
func (r *Result) noteZeros(other *Answer) {
	with, without := other, &r.Answer
	if r.Certificate.AllowZeroD {
		with, without = without, with
	}
	if with.Upper < without.Upper {
		r.Other, r.ZeroD = other, problem.ZerosOf(with.Certificate.D)
	}
}

// A zerosError says that the decomposition found is of no use where D has to be invertible.
type zerosError struct{ rank, zeros int }

func (e zerosError) Error() string {
	return fmt.Sprintf("rank %d is possible with %d zeros in D, which --allow-zero-d admits", e.rank, e.zeros)
}

type sparseSearch struct {
	a     *packed.Sparse
	seed  uint64
	limit int // on the rank
}

// answer narrows the bounds that found gives, for one mode of D.
func (s *sparseSearch) answer(ctx context.Context, found *skeleton.Found, allowZero bool) (*Answer, error) {
	barred := func(f *skeleton.Found) []int {
		if allowZero {
			return nil
		}
		return problem.ZerosOf(f.D)
	}
	upper := func(f *skeleton.Found) int { return f.C.Num.Cols + len(barred(f)) }
	if upper(found) > s.limit {
		return nil, zerosError{found.C.Num.Cols, len(barred(found))}
	}
	var proof certificate.Proof = &certificate.Block{Rows: found.BlockRows, Cols: found.BlockCols}
	core, rng := slices.Concat(found.Core, barred(found)), rand.New(rand.NewPCG(s.seed, 0))
	for round := 0; round < coreRounds && proof.Rank() < upper(found) && ctx.Err() == nil; round++ {
		for range spareIndices {
			core = append(core, rng.IntN(len(found.D)))
		}
		core = slices.Compact(slices.Sorted(slices.Values(core)))
		part, err := PseudoRank(progress.Silence(ctx), s.a.Select(core, core).Matrix(rational.Q), Options{AllowZeroD: allowZero, Seed: s.seed})
		if err != nil {
			return nil, err
		}
		if part.Lower > proof.Rank() {
			proof = &certificate.Sum{Parts: []certificate.Part{{Indices: slices.Clone(core), Proof: part.Certificate.LowerProof}}}
		}
		if part.Upper >= upper(found) {
			break
		}
		// The core does better with a D of its own. Either all of A does, or some rows show why not.
		d := slices.Clone(found.D)
		for k, i := range core {
			d[i] = part.Certificate.D[k]
		}
		if next, err := skeleton.LookWith(ctx, rational.Q, s.a, d, s.limit); err == nil {
			if core = append(core, next.Core...); upper(next) < upper(found) {
				found = next
			}
		}
	}
	dec, err := nerd.NewRaw(found.D, found.C.Matrix(rational.Q), found.R.Matrix(rational.Q))
	if err != nil {
		return nil, err
	}
	if !allowZero {
		dec = dec.WithInvertibleD()
	}
	return &Answer{
		Lower: proof.Rank(), Upper: dec.Rank(), Decomposition: dec, a: s.a.Matrix(rational.Q),
		Certificate: &certificate.Certificate{
			N: dec.Order(), AllowZeroD: allowZero, Lower: proof.Rank(), Upper: dec.Rank(), Minimal: proof.Rank() == dec.Rank(),
			D: dec.D(), C: problem.RowsOf(dec.C()), R: problem.RowsOf(dec.R()), LowerProof: proof,
		},
	}, nil
}
