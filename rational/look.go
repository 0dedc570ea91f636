package rational

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/factored"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/internal/skeleton"
)

// The look rules out a pseudo-rank up to m with one block of order m+1 modulo a prime.
// BenchmarkLook holds that against the jobs themselves, of which it may cost 2%.
const (
	// lookOrder is the least order at which the look is that cheap.
	lookOrder = 64
	// The look goes up to the order over this. A rank takes a single elimination, so its look is shorter.
	lookShare, rankShare = 12, 32
	// Past lookRank the factors of a dense matrix have long entries, and gain little.
	lookRank = 100
)

// look returns a as D + C·R, exactly confirmed, if it has a low pseudo-rank and pays says that this helps.
// Otherwise it returns nil.
func (q Field) look(ctx context.Context, a *packed.Rats, share int, pays func(*factored.Store[*big.Rat]) bool) (*factored.Store[*big.Rat], error) {
	n := a.Num.Rows
	if n < max(lookOrder, 3*share) || a.Num.Cols != n { // a rank needs a higher order for that
		return nil, nil
	}
	found, err := skeleton.Look(ctx, q, a, min(n/share, lookRank))
	if errors.Is(err, skeleton.ErrRank) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	s := &factored.Store[*big.Rat]{D: found.D, C: found.C.Matrix(q), R: found.R.Matrix(q)}
	if !pays(s) {
		return nil, nil
	}
	progress.Note(ctx, fmt.Sprintf("the matrix is D + C·R with C %v, confirmed exactly; the work used that", s.C.Shape()))
	return s, nil
}

// Solve is how [exact.Solve] works over Q where a has a low pseudo-rank. Otherwise
// it returns [errors.ErrUnsupported].
func (q Field) Solve(ctx context.Context, a, y *Matrix) (*exact.Solution[*big.Rat], error) {
	if a.Rows() != y.Rows() || a.Rows() != a.Cols() || a.Rows() < lookOrder {
		return nil, errors.ErrUnsupported
	}
	s, err := q.look(ctx, packed.Of(a), lookShare, func(s *factored.Store[*big.Rat]) bool { return factored.Pays(s) && !s.TooManyZeros() })
	if err != nil {
		return nil, err
	}
	if s == nil {
		return nil, errors.ErrUnsupported
	}
	return s.Solve(unlimited(ctx), a, y)
}

// unlimited lifts the limit on memory, which is not for a matrix that came with all its entries.
func unlimited(ctx context.Context) context.Context { return exact.ContextWithCells(ctx, math.MaxInt) }

func expandedInverse(ctx context.Context, s *factored.Store[*big.Rat]) (*Matrix, error) {
	inverse, err := s.Inverse(ctx, nil)
	if err != nil {
		return nil, err
	}
	return exact.Expand(inverse, exact.WithContext(ctx))
}
