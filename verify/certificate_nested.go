package verify

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/nerd/certificate"
)

func (s subject) checkSum(p *certificate.Sum) error {
	var all []int
	for _, part := range p.Parts {
		all = append(all, part.Indices...)
	}
	if err := s.needDistinct(all); err != nil {
		return err
	}
	later := all
	for k, part := range p.Parts {
		later = later[len(part.Indices):]
		for _, i := range part.Indices {
			if l := slices.IndexFunc(later, func(j int) bool { return !s.isZero(i, j) }); l >= 0 {
				return falsef("the parts are not block triangular: row %d, column %d is not zero", i+1, later[l]+1)
			}
		}
		inner := s
		inner.a, inner.n = s.submatrix(part.Indices, part.Indices), len(part.Indices)
		if err := inner.check(part.Proof); err != nil {
			return fmt.Errorf("in part %d: %w", k+1, err)
		}
	}
	return nil
}

func (s subject) checkInverse(p *certificate.Inverse) error {
	if err := s.needInvertibleD(true); err != nil {
		return err
	}
	inverse, err := s.inverse()
	if err != nil {
		return err
	}
	s.a = inverse
	if err := s.check(p.Proof); err != nil {
		return fmt.Errorf("in the inverse: %w", err)
	}
	return nil
}

// inverse returns A⁻¹, by fraction-free Gauss–Jordan elimination on [A I].
func (s subject) inverse() (*packed.Rats, error) {
	n := s.n
	if err := s.spendOnElimination(s.a, n, 2*n*n); err != nil {
		return nil, err
	}
	rows := make([][]big.Int, n)
	for i := range rows {
		var v vector
		v.load(s.a, i*n, 1, n)
		rows[i] = append(v.nums, make([]big.Int, n)...)
		rows[i][n+i].Set(&v.den)
	}
	previous := big.NewInt(1)
	for k := range n {
		if err := s.ctx.Err(); err != nil {
			return nil, err
		}
		i := slices.IndexFunc(rows[k:], func(row []big.Int) bool { return row[k].Sign() != 0 })
		if i < 0 {
			return nil, falsef("the matrix has no inverse")
		}
		rows[k], rows[k+i] = rows[k+i], rows[k]
		for i, row := range rows {
			if i != k {
				eliminate(row[k:], rows[k][k:], 0, previous)
			}
		}
		previous = &rows[k][k]
	}
	inverse := packed.New(n, n)
	var x big.Rat
	for i, row := range rows {
		for j := range n {
			inverse.Set(i*n+j, x.SetFrac(&row[n+j], previous))
		}
	}
	return inverse, nil
}
