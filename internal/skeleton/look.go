package skeleton

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/internal/residue"
)

// A Found is a decomposition A = diag(D) + C·R that has been confirmed exactly. D may have zeros.
type Found struct {
	D []*big.Rat
	Factors
	// BlockRows and BlockCols place an invertible block off the diagonal, which bounds the rank from below.
	BlockRows, BlockCols []int
	// Core lists the indices of the blocks that the decomposition was read from, some of them twice.
	Core []int
}

// Look finds a decomposition of the square matrix a of rank at most limit, or returns
// [ErrRank]. The rank need not be the least. It is the least for a generic matrix,
// and for any matrix it is at most three times that, unless the prime is unlucky.
func Look(ctx context.Context, q exact.Ring[*big.Rat], a packed.View, limit int) (*Found, error) {
	if hasFullBlock(a, limit+1) {
		return nil, ErrRank
	}
	mod, rng := imageOf(a)
	if _, dense := a.(*packed.Rats); dense {
		// A few rows tell all about most dense matrices, and cost far less than a pass modulo the prime.
		if found, err := NewCompletion(q, mod, rng).look(ctx, limit, false); !errors.Is(err, ErrRank) {
			return found, err
		}
	}
	return NewCompletion(q, mod, rng).look(ctx, limit, true)
}

// LookWith is [Look] for a given D.
func LookWith(ctx context.Context, q exact.Ring[*big.Rat], a packed.View, d []*big.Rat, limit int) (*Found, error) {
	mod, rng := imageOf(a)
	c := NewCompletion(q, mod, rng)
	for i, x := range d {
		if defined := c.Fix(i, x); !defined {
			return nil, ErrRank
		}
	}
	return c.look(ctx, limit, true)
}

// imageOf takes a fixed prime where it can, since to draw one costs more than a small look.
func imageOf(a packed.View) (*residue.Image, *rand.Rand) {
	rng := rand.New(rand.NewPCG(1, 1))
	if mod := residue.NewImage(guessField, a); mod != nil {
		return mod, rng
	}
	return residue.RandomImage(rng, residue.MaxBits, a), rng
}

// hasFullBlock reports whether one block off the diagonal, of the given order, is
// invertible. That block is in every A − D, so it rules out any lower rank.
func hasFullBlock(a packed.View, order int) bool {
	if 2*order > a.Shape().Rows {
		return false
	}
	rows, cols := make([]int, order), make([]int, order)
	for k := range rows {
		rows[k], cols[k] = 2*k, 2*k+1 // these straddle the diagonal, and so catch a band too
	}
	block := residue.NewImage(guessField, a.Select(rows, cols))
	if block == nil {
		return false
	}
	_, invertible := residue.Complement(guessField, block.Select(All(order), All(order)), order)
	return invertible
}

// look takes three blocks. The first is off the diagonal. If it cannot grow, its Schur
// complement is diagonal, and serves for D outside it. The second lies among those
// indices, and gives D on the first. The third spans A − D.
func (c *Completion) look(ctx context.Context, limit int, thorough bool) (*Found, error) {
	c.Patience = Patience
	var found Found
	for _, stage := range [...]struct{ on, settles func() []int }{{c.unknown, c.Outside}, {c.known, c.unknown}, {c.known, c.unknown}} {
		if err := c.fullBlock(ctx, stage.on(), limit, thorough); err != nil {
			return nil, err
		}
		found.Core = slices.Concat(found.Core, c.Rows, c.Span.Pivots)
		c.Settle(stage.settles())
		if !c.knownOnly {
			found.BlockRows, found.BlockCols = c.Block()
		}
		c.knownOnly = true
	}
	rows, cols := c.Block()
	factor := func(d []*big.Rat) (*Found, error) {
		if d == nil {
			return nil, ErrRank
		}
		f, err := Difference{Q: c.q, A: c.a, D: d}.Factor(ctx, rows, cols)
		if err != nil {
			return nil, err
		}
		found.D, found.Factors = d, f
		return &found, nil
	}
	guess := c.Fractions()
	if found, err := factor(guess); !errors.Is(err, ErrRank) || guess != nil && !thorough {
		return found, err
	}
	d, err := c.Replay(ctx, func(*big.Rat) bool { return false })
	if err != nil {
		return nil, err
	}
	return factor(d)
}

func (c *Completion) known() []int {
	return slices.DeleteFunc(All(c.n), func(i int) bool { return !c.Known[i] })
}

func (c *Completion) unknown() []int {
	return slices.DeleteFunc(All(c.n), func(i int) bool { return c.Known[i] })
}

// fullBlock finds a block on the given indices that cannot grow, or returns [ErrRank]
// if it passes the limit. Unless it is thorough, it judges by the first rows.
func (c *Completion) fullBlock(ctx context.Context, indices []int, limit int, thorough bool) error {
	c.Span.Reset(All(c.n))
	c.Rows = c.Rows[:0]
	for rows := indices; len(rows) > 0; rows = c.strays(indices) {
		if err := c.grow(ctx, rows, -1, limit+1); err != nil {
			return err
		}
		if len(c.Rows) > limit {
			return ErrRank
		}
		if !thorough {
			break
		}
	}
	return nil
}

// strays returns those of the rows that would enlarge the block: they are not
// orthogonal to a random null vector of it. That takes one pass over the nonzero entries.
func (c *Completion) strays(rows []int) (strays []int) {
	v, inBlock := c.Span.NullVector(c.rand, c.isBarred), make([]bool, c.n)
	for _, j := range c.Span.Pivots {
		inBlock[j] = !c.Known[j]
	}
	for _, i := range c.Rows {
		inBlock[i] = true
	}
	for _, i := range rows {
		if inBlock[i] {
			continue
		}
		diagonal := c.diagonal[i]
		if !c.Known[i] {
			diagonal = c.predict(i)
		}
		f := c.Mod.Field
		if c.Mod.RowTimes(i, v) != f.Mul(f.Sub(c.Mod.At(i, i), diagonal), v[i]) {
			strays = append(strays, i)
		}
	}
	// Neighbouring rows are often alike, and would use up the patience.
	c.rand.Shuffle(len(strays), func(k, l int) { strays[k], strays[l] = strays[l], strays[k] })
	return strays
}
