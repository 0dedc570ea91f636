package proof

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/verify/internal/plain"
)

// Forcing checks that each equation is new, and is forced by those before it.
func Forcing(s plain.Subject, p *certificate.Forcing) error {
	s.Restrict(certificate.Scope{Invertible: len(p.Zeros) > 0})
	if err := cmp.Or(s.NeedDistinct(p.Cols), s.NeedDistinct(p.Order), s.NeedDistinct(p.Zeros)); err != nil {
		return err
	}
	rows, err := s.Part(p.Order, p.Cols)
	if err != nil {
		return err
	}
	if err := s.SpendOnElimination(rows, len(p.Order), rows.Num.Len()); err != nil {
		return err
	}
	var equations plain.Span
	for k, row := range plain.IntegerRows(rows) {
		if err := s.Ctx.Err(); err != nil {
			return err
		}
		i := p.Order[k]
		unit := make([]big.Int, len(p.Cols))
		if j := slices.Index(p.Cols, i); j >= 0 {
			unit[j].SetInt64(1)
		}
		premise, conclusion := unit, row
		if slices.Contains(p.Zeros, i) {
			premise, conclusion = row, unit
		}
		if equations.Reduce(premise) >= 0 {
			return plain.Falsef("the equations before index %d do not force it", i+1)
		}
		if !equations.Add(conclusion, len(p.Cols)) {
			return plain.Falsef("index %d gives no new equation", i+1)
		}
	}
	return nil
}
