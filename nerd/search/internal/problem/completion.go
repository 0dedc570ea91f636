package problem

import (
	"context"
	"math/big"

	"github.com/nerds/nerds/internal/skeleton"
	"github.com/nerds/nerds/rational"
)

// A Completion fills in the diagonal of a problem, and offers it the result.
type Completion struct {
	*Problem
	*skeleton.Completion
	Mode Mode
}

// NewCompletion returns a completion with no entry known.
func (p *Problem) NewCompletion(m Mode) *Completion {
	c := skeleton.NewCompletion(rational.Q, p.Modular(), p.Rand)
	c.NoZeros = m == InvertibleD
	return &Completion{Problem: p, Completion: c, Mode: m}
}

// Record keeps the completed diagonal if it is an improvement. It follows a call of Rank that stopped short of its limit.
func (c *Completion) Record(ctx context.Context) error {
	zeros := c.HasZeros()
	rows, cols := c.Block()
	if d := c.Fractions(); d != nil && c.improves(len(rows), zeros) {
		if err := c.confirm(ctx, d, rows, cols); err != nil {
			return err
		}
	}
	if !c.improves(len(rows), zeros) {
		return nil
	}
	d, err := c.Replay(ctx, c.TooLong)
	if d == nil {
		return err
	}
	return c.confirm(ctx, d, rows, cols)
}

// TooLong reports whether d is many times longer than a quotient of two minors, and so of no use in D.
func (p *Problem) TooLong(d *big.Rat) bool { return BitLength(d) > 8*(p.N+8)*(p.RowBits()+8) }

// BitLength returns the length of the numerator and the denominator together.
func BitLength(x *big.Rat) int { return x.Num().BitLen() + x.Denom().BitLen() }
