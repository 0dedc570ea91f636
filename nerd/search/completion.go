package search

import (
	"context"
	"math/big"
	"slices"

	"github.com/nerds/nerds/nerd/search/internal/residue"
	"github.com/nerds/nerds/nerd/search/internal/skeleton"
)

// A completion fills in the diagonal of M = A − D modulo a prime, an entry at a time.
//
// A block M[I, J] is known if the entries of the diagonal that it covers are.
// If it is invertible and M is to have its rank, then Mᵢᵢ = M[i, J]·M[I, J]⁻¹·M[I, i]
// for each i outside I and J. Entries found so serve in the next block.
type completion struct {
	*problem
	mod  *residue.Image
	mode mode
	// diagonal holds Mᵢᵢ where known is set.
	diagonal []uint64
	known    []bool
	// chosen holds the entries of D that were given, and steps tell how the others followed.
	chosen []*big.Rat
	steps  []step
	// patience is the number of dependent rows after which the rest are taken to be dependent, or 0.
	patience int

	// rows and span.Pivots are the last block.
	rows []int
	span *residue.Echelon
	row  []uint64
}

// A step takes the entries at targets from the block on rows and cols.
type step struct{ rows, cols, targets []int }

func (p *problem) newCompletion(m mode) *completion {
	mod := p.modular()
	return &completion{
		problem: p, mod: mod, mode: m, span: residue.NewEchelon(mod.Field, p.n), row: make([]uint64, p.n),
		diagonal: make([]uint64, p.n), known: make([]bool, p.n), chosen: make([]*big.Rat, p.n),
	}
}

func (c *completion) reset() {
	clear(c.known)
	clear(c.chosen)
	c.steps = nil
}

// fix sets dᵢ, unless the prime divides its denominator.
func (c *completion) fix(i int, d *big.Rat) bool {
	x, ok := c.mod.Rat(d)
	if ok {
		c.diagonal[i], c.known[i], c.chosen[i] = c.mod.Sub(c.mod.At(i, i), x), true, d
	}
	return ok
}

// d returns dᵢ modulo the prime.
func (c *completion) d(i int) uint64 { return c.mod.Sub(c.mod.At(i, i), c.diagonal[i]) }

// order returns the indices with the known ones first, since a pivot there bars no other.
func (c *completion) order() []int {
	order, front := c.rng.Perm(c.n), 0
	for k, i := range order {
		if c.known[i] {
			order[front], order[k] = i, order[front]
			front++
		}
	}
	return order
}

// findBlock grows a known invertible block from the given rows and columns,
// until no pivot is left or it has the order limit. It keeps the index spared, unless that is −1, outside.
func (c *completion) findBlock(ctx context.Context, rows, cols []int, spared, limit int) error {
	c.span.Reset(cols)
	c.rows = c.rows[:0]
	dependent := 0
	for _, i := range rows {
		if len(c.rows) >= limit || c.patience > 0 && dependent == c.patience {
			break
		}
		if i == spared || !c.known[i] && slices.Contains(c.span.Pivots, i) {
			continue
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		copy(c.row, c.mod.Row(i))
		c.row[i] = c.diagonal[i]
		if c.span.Add(c.row, func(j int) bool { return j == spared || j == i && !c.known[i] }) < 0 {
			dependent++
			continue
		}
		c.rows, dependent = append(c.rows, i), 0
		if !c.known[i] {
			c.span.Drop(i)
		}
	}
	return nil
}

// block returns copies of the rows and columns of the last block, in increasing order.
func (c *completion) block() (rows, cols []int) {
	return slices.Sorted(slices.Values(c.rows)), slices.Sorted(slices.Values(c.span.Pivots))
}

// unknown returns those of the indices whose entries are not known.
func (c *completion) unknown(indices []int) []int {
	return slices.DeleteFunc(slices.Clone(indices), func(i int) bool { return c.known[i] })
}

// outside returns the unknown indices that the last block determines.
func (c *completion) outside() []int { return c.unknown(c.span.Free()) }

// settle takes the entries at targets from the last block. Where D has to be
// invertible it leaves out, and returns, those that would be zero.
func (c *completion) settle(targets []int) (zeros []int) {
	s := step{rows: slices.Clone(c.rows), cols: slices.Clone(c.span.Pivots)}
	for _, i := range targets {
		c.diagonal[i] = c.span.Predict(func(j int) uint64 { return c.mod.At(i, j) }, i)
		if c.mode == invertibleD && c.d(i) == 0 {
			zeros = append(zeros, i)
			continue
		}
		c.known[i], s.targets = true, append(s.targets, i)
	}
	if len(s.targets) > 0 {
		c.steps = append(c.steps, s)
	}
	return zeros
}

// rank finds a block of the full rank of the completed M, or of the order limit.
func (c *completion) rank(ctx context.Context, limit int) (int, error) {
	order := skeleton.All(c.n)
	if c.patience > 0 {
		order = c.order()
	}
	err := c.findBlock(ctx, order, order, -1, limit)
	return len(c.rows), err
}

// finish records the completed diagonal if it is an improvement.
func (c *completion) finish(ctx context.Context) error {
	if _, err := c.rank(ctx, c.best[invertibleD].upper); err != nil {
		return err
	}
	return c.record(ctx)
}

// record is finish after a call of rank that stopped short of its limit, if it is to record anything.
func (c *completion) record(ctx context.Context) error {
	zeros := slices.ContainsFunc(skeleton.All(c.n), func(i int) bool { return c.d(i) == 0 })
	rows, cols := c.block()
	if d := c.fractions(); d != nil && c.improves(len(rows), zeros) {
		if err := c.confirm(ctx, d, rows, cols); err != nil {
			return err
		}
	}
	if len(c.steps) == 0 || !c.improves(len(rows), zeros) {
		return nil
	}
	d, err := c.replay(ctx)
	if d == nil {
		return err
	}
	return c.confirm(ctx, d, rows, cols)
}

// fractions returns D if all of it that was not given looks like short fractions, and otherwise nil.
func (c *completion) fractions() []*big.Rat {
	d := slices.Clone(c.chosen)
	for i := range d {
		if d[i] == nil {
			d[i] = c.fraction(i)
		}
		if d[i] == nil {
			return nil
		}
	}
	return d
}

// fraction returns dᵢ if it or Mᵢᵢ looks like a short fraction, and otherwise nil.
func (c *completion) fraction(i int) *big.Rat {
	if num, den, ok := c.mod.Fraction(c.d(i)); ok {
		return big.NewRat(num, den)
	}
	if num, den, ok := c.mod.Fraction(c.diagonal[i]); ok {
		return new(big.Rat).Sub(c.a.At(i, i), big.NewRat(num, den))
	}
	return nil
}

// replay takes the steps again over Q. It returns nil if the entries grow out of
// all proportion, as they do where one guess is built on another.
func (c *completion) replay(ctx context.Context) ([]*big.Rat, error) {
	m := skeleton.Difference{A: c.a, D: slices.Clone(c.chosen)}
	for _, s := range c.steps {
		if slices.ContainsFunc(s.rows, func(i int) bool { return m.D[i] == nil && slices.Contains(s.cols, i) }) {
			return nil, nil // an entry is known by its residue alone
		}
		values, err := m.Schur(ctx, s.rows, s.cols, s.targets)
		if err != nil {
			return nil, err
		}
		for k, i := range s.targets {
			m.D[i] = values[k].Sub(c.a.At(i, i), values[k])
			if c.tooLong(m.D[i]) {
				return nil, nil
			}
		}
	}
	if slices.Contains(m.D, nil) {
		return nil, nil
	}
	return m.D, nil
}

// tooLong reports whether d is many times longer than a quotient of two minors, and so of no use in D.
func (p *problem) tooLong(d *big.Rat) bool { return bitLength(d) > 8*(p.n+8)*(p.rowBits()+8) }

func bitLength(x *big.Rat) int { return x.Num().BitLen() + x.Denom().BitLen() }
