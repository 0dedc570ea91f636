package proof

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"

	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/verify/internal/plain"
)

// Heywood works out the forced entries, and checks that no proper D has them.
func Heywood(s plain.Subject, p *certificate.Heywood) error {
	if err := s.AssumeProper(); err != nil {
		return err
	}
	d := make([]*big.Rat, s.N)
	var indices []int
	var values []*big.Rat
	for k, step := range p.Steps {
		value, err := forced(s, step, p.Rank()-1, d)
		if err != nil {
			return fmt.Errorf("step %d: %w", k+1, err)
		}
		d[step.Index], indices, values = value, append(indices, step.Index), append(values, value)
	}
	if err := s.NeedDistinct(indices); err != nil || slices.ContainsFunc(values, func(x *big.Rat) bool { return x.Sign() <= 0 }) {
		return err
	}
	negative, err := s.Principal(indices).Less(values).HasSign(-1, 1)
	if err == nil && !negative {
		return plain.Falsef("the forced entries are positive, and leave their submatrix of A − D semidefinite")
	}
	return err
}

// forced returns the Schur complement of the step's block at its index. d holds the entries that are known.
func forced(s plain.Subject, step certificate.Step, order int, d []*big.Rat) (*big.Rat, error) {
	rows, cols := append(slices.Clip(step.Rows), step.Index), append(slices.Clip(step.Cols), step.Index)
	if err := cmp.Or(plain.NeedSquare(step.Rows, step.Cols), s.NeedDistinct(rows), s.NeedDistinct(cols)); err != nil {
		return nil, err
	}
	if len(step.Rows) != order {
		return nil, plain.Falsef("the block has order %d, and the first has order %d", len(step.Rows), order)
	}
	// A further column, with a 1 in the last row alone, records the factor that elimination gives that row.
	minor, bordered := s.A.Select(rows, cols), packed.New(order+1, order+2)
	bordered.SetFrac64(bordered.Num.Len()-1, 1, 1)
	for k, i := range rows {
		for l, j := range cols {
			x := minor.At(k, l)
			if i == j && k < order {
				if d[i] == nil {
					return nil, plain.Falsef("the block covers entry %d of D, which is not yet forced", i+1)
				}
				x.Sub(x, d[i])
			}
			bordered.Set(k*(order+2)+l, x)
		}
	}
	if err := s.SpendOnElimination(bordered, order, bordered.Num.Len()); err != nil {
		return nil, err
	}
	var block plain.Span
	integers := plain.IntegerRows(bordered)
	for _, row := range integers[:order] {
		if s.Ctx.Err() != nil || !block.Add(row, order) {
			return nil, cmp.Or(s.Ctx.Err(), plain.Falsef("the block of order %d is singular", order))
		}
	}
	last := integers[order]
	block.Reduce(last)
	return new(big.Rat).SetFrac(&last[order], &last[order+1]), nil
}
