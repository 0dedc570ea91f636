package skeleton

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/internal/residue"
)

// A Completion fills in the diagonal of M = A − D modulo a prime, an entry at a time.
//
// A block M[I, J] is known if the entries of the diagonal that it covers are.
// If it is invertible and M is to have its rank, then Mᵢᵢ = M[i, J]·M[I, J]⁻¹·M[I, i]
// for each i outside I and J. Entries found so serve in the next block.
type Completion struct {
	q    exact.Ring[*big.Rat]
	a    packed.View
	n    int
	rand *rand.Rand
	Mod  *residue.Image
	// NoZeros keeps D invertible.
	NoZeros bool
	// knownOnly keeps pivots out of the columns whose entry of the diagonal is unknown.
	knownOnly bool
	// diagonal holds Mᵢᵢ where Known is set.
	diagonal []uint64
	Known    []bool
	// chosen holds the entries of D that were given, and steps tell how the others followed.
	chosen []*big.Rat
	steps  []step
	// Patience is the number of dependent rows after which the rest are taken to be dependent, or 0.
	Patience int

	// Rows and Span.Pivots are the last block.
	Rows []int
	Span *residue.Echelon
	row  []uint64
}

// A step takes the entries at targets from the block on rows and cols.
type step struct{ rows, cols, targets []int }

// Patience is enough dependent rows in a run to end the search for a block in a generic matrix.
const Patience = 8

// NewCompletion returns a completion with no entry known, for a square matrix over the field Q, which q is.
func NewCompletion(q exact.Ring[*big.Rat], mod *residue.Image, rng *rand.Rand) *Completion {
	n := mod.A.Shape().Rows
	return &Completion{
		q: q, a: mod.A, n: n, rand: rng, Mod: mod, Span: residue.NewEchelon(mod.Field, n), row: make([]uint64, n),
		diagonal: make([]uint64, n), Known: make([]bool, n), chosen: make([]*big.Rat, n),
	}
}

// Reset forgets every entry.
func (c *Completion) Reset() {
	clear(c.Known)
	clear(c.chosen)
	c.steps = nil
}

// Fix sets dᵢ, unless the prime divides its denominator.
func (c *Completion) Fix(i int, d *big.Rat) bool {
	x, ok := c.Mod.Rat(d)
	if ok {
		c.FixResidue(i, x)
		c.chosen[i] = d
	}
	return ok
}

// FixResidue sets dᵢ modulo the prime alone.
func (c *Completion) FixResidue(i int, d uint64) {
	c.diagonal[i], c.Known[i] = c.Mod.Sub(c.Mod.At(i, i), d), true
}

// d returns dᵢ modulo the prime.
func (c *Completion) d(i int) uint64 { return c.Mod.Sub(c.Mod.At(i, i), c.diagonal[i]) }

// Order returns the indices with the known ones first, since a pivot there bars no other.
func (c *Completion) Order() []int {
	order, front := c.rand.Perm(c.n), 0
	for k, i := range order {
		if c.Known[i] {
			order[front], order[k] = i, order[front]
			front++
		}
	}
	return order
}

// FindBlock grows a known invertible block from the given rows and columns,
// until no pivot is left or it has the order limit. It keeps the index spared, unless that is −1, outside.
func (c *Completion) FindBlock(ctx context.Context, rows, cols []int, spared, limit int) error {
	c.Span.Reset(cols)
	c.Rows = c.Rows[:0]
	return c.grow(ctx, rows, spared, limit)
}

func (c *Completion) grow(ctx context.Context, rows []int, spared, limit int) error {
	dependent := 0
	for _, i := range rows {
		if len(c.Rows) >= limit || c.Patience > 0 && dependent == c.Patience {
			break
		}
		if i == spared || !c.Known[i] && slices.Contains(c.Span.Pivots, i) {
			continue
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		copy(c.row, c.Mod.Row(i))
		c.row[i] = c.diagonal[i]
		pivot := c.Span.Add(c.row, func(j int) bool { return j == spared || j == i && !c.Known[i] || c.isBarred(j) })
		if pivot < 0 {
			dependent++
			continue
		}
		c.Rows, dependent = append(c.Rows, i), 0
		if !c.Known[i] {
			c.Span.Drop(i)
		}
	}
	return nil
}

func (c *Completion) isBarred(j int) bool { return c.knownOnly && !c.Known[j] }

// Block returns copies of the rows and columns of the last block, in increasing order.
func (c *Completion) Block() (rows, cols []int) {
	return slices.Sorted(slices.Values(c.Rows)), slices.Sorted(slices.Values(c.Span.Pivots))
}

// Outside returns the unknown indices that the last block determines.
func (c *Completion) Outside() []int {
	return slices.DeleteFunc(slices.Clone(c.Span.Free()), func(i int) bool { return c.Known[i] })
}

// Settle takes the entries at targets from the last block. Where D has to be
// invertible it leaves out, and returns, those that would be zero.
func (c *Completion) Settle(targets []int) (zeros []int) {
	s := step{rows: slices.Clone(c.Rows), cols: slices.Clone(c.Span.Pivots)}
	for _, i := range targets {
		c.diagonal[i] = c.predict(i)
		if c.NoZeros && c.d(i) == 0 {
			zeros = append(zeros, i)
			continue
		}
		c.Known[i], s.targets = true, append(s.targets, i)
	}
	if len(s.targets) > 0 {
		c.steps = append(c.steps, s)
	}
	return zeros
}

// predict returns the Mᵢᵢ that the last block asks for.
func (c *Completion) predict(i int) uint64 {
	return c.Span.Predict(func(j int) uint64 { return c.Mod.At(i, j) }, i)
}

// Rank finds a block of the full rank of the completed M, or of the order limit.
func (c *Completion) Rank(ctx context.Context, limit int) (int, error) {
	order := All(c.n)
	if c.Patience > 0 {
		order = c.Order()
	}
	err := c.FindBlock(ctx, order, order, -1, limit)
	return len(c.Rows), err
}

// HasZeros reports whether the completed D has a zero modulo the prime.
func (c *Completion) HasZeros() bool {
	return slices.ContainsFunc(All(c.n), func(i int) bool { return c.d(i) == 0 })
}

// Fractions returns D if all of it that was not given looks like short fractions, and otherwise nil.
func (c *Completion) Fractions() []*big.Rat {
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
func (c *Completion) fraction(i int) *big.Rat {
	if num, den, ok := residue.Fraction(c.Mod.Field, c.d(i)); ok {
		return big.NewRat(num, den)
	}
	if num, den, ok := residue.Fraction(c.Mod.Field, c.diagonal[i]); ok {
		return new(big.Rat).Sub(c.a.At(i, i), big.NewRat(num, den))
	}
	return nil
}

// LongSteps counts the steps that gave an entry which is no short fraction.
func (c *Completion) LongSteps() (count int) {
	for _, s := range c.steps {
		if slices.ContainsFunc(s.targets, func(i int) bool { return c.fraction(i) == nil }) {
			count++
		}
	}
	return count
}

// Replay takes the steps again over Q. It returns nil if there were none, or if the
// entries grow too long, as they do where one guess is built on another.
func (c *Completion) Replay(ctx context.Context, tooLong func(*big.Rat) bool) ([]*big.Rat, error) {
	if len(c.steps) == 0 {
		return nil, nil
	}
	m := Difference{Q: c.q, A: c.a, D: slices.Clone(c.chosen)}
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
			if tooLong(m.D[i]) {
				return nil, nil
			}
		}
	}
	if slices.Contains(m.D, nil) {
		return nil, nil
	}
	return m.D, nil
}
