package proof

import (
	"cmp"
	"slices"

	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/verify/internal/plain"
)

// ForcedZeros checks that a minor is a nonzero multiple of a product of entries of D.
func ForcedZeros(s plain.Subject, p *certificate.ForcedZeros) error {
	s.Restrict(certificate.Scope{Invertible: true})
	if err := cmp.Or(plain.NeedSquare(p.Rows, p.Cols), s.NeedDistinct(p.Rows, p.Cols, p.Zeros)); err != nil {
		return err
	}
	minor, err := s.Part(slices.Concat(p.Rows, p.Zeros), slices.Concat(p.Cols, p.Zeros))
	if err != nil {
		return err
	}
	m := len(p.Rows)
	if err := s.SpendOnElimination(minor, m, minor.Num.Len()); err != nil {
		return err
	}
	var block plain.Span
	for k, row := range plain.IntegerRows(minor) {
		if err := s.Ctx.Err(); err != nil {
			return err
		}
		if k < m {
			if !block.Add(row, m) {
				return plain.Falsef("the block of order %d is singular", m)
			}
			continue
		}
		block.Reduce(row) // now a multiple of its row in the Schur complement
		for l := k; l < len(row); l++ {
			if row[l].Sign() != 0 {
				return plain.Falsef("the Schur complement is not zero in row %d, column %d", p.Zeros[k-m]+1, p.Zeros[l-m]+1)
			}
		}
	}
	return nil
}
