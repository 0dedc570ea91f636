package problem

import (
	"context"
	"math/big"
	"slices"

	"github.com/nerds/nerds/nerd/certificate"
)

// Forced returns steps by which the rank forces entries of D, given d of that rank and that
// its entries at known are forced. A block that is invertible modulo a prime is invertible.
func (p *Problem) Forced(ctx context.Context, d []*big.Rat, rank int, known []int) (steps []certificate.Step, err error) {
	const patience = 4 // rounds over the open entries in which none is forced
	c := p.NewCompletion(AnyD)
	for _, i := range known {
		c.Fix(i, d[i])
	}
	tries := patience * min(p.N, 1+int(1e8/p.Cube()))
	for idle := 0; idle < tries && slices.Contains(c.Known, false); idle++ {
		rows := c.Order()
		if err := c.FindBlock(ctx, rows, c.Order(), rows[p.N-1], rank); err != nil {
			return nil, err
		}
		if len(c.Rows) < rank {
			continue
		}
		rows, cols := c.Block()
		for _, i := range c.Outside() {
			if defined := c.Fix(i, d[i]); defined {
				steps, idle = append(steps, certificate.Step{Rows: rows, Cols: cols, Index: i}), 0
			}
		}
	}
	return steps, nil
}
