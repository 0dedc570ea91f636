package verify

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/nerds/nerds/nerd/certificate"
)

// blockPrimes are tried before exact elimination: a determinant that is not zero modulo a prime is not zero.
var blockPrimes = [...]uint64{16777213, 16777199, 16777183}

func (s subject) checkBlock(p *certificate.Block) error {
	if err := cmp.Or(needSquare(p.Rows, p.Cols), s.needDistinct(p.Rows, p.Cols)); err != nil {
		return err
	}
	block, m := s.submatrix(p.Rows, p.Cols), len(p.Rows)
	for _, prime := range blockPrimes {
		if err := s.spend(float64(m) * float64(m*m) / 3); err != nil {
			return err
		}
		if rows, ok := residues(block, prime); ok {
			if _, invertible, err := complement(s.ctx, rows, m, prime); invertible || err != nil {
				return err
			}
		}
	}
	rank, err := s.rankUpTo(block, m)
	if err == nil && rank < m {
		return falsef("the block of order %d is singular: it has rank %d", m, rank)
	}
	return err
}

func (s subject) checkForcedZeros(p *certificate.ForcedZeros) error {
	if err := cmp.Or(s.needInvertibleD(true), needSquare(p.Rows, p.Cols), s.needDistinct(p.Rows, p.Cols, p.Zeros)); err != nil {
		return err
	}
	minor, m := s.submatrix(slices.Concat(p.Rows, p.Zeros), slices.Concat(p.Cols, p.Zeros)), len(p.Rows)
	if err := s.spendOnElimination(minor, m, minor.Num.Len()); err != nil {
		return err
	}
	var block span
	for k, row := range integerRows(minor) {
		if err := s.ctx.Err(); err != nil {
			return err
		}
		if k < m {
			if !block.add(row, m) {
				return falsef("the block of order %d is singular", m)
			}
			continue
		}
		block.reduce(row) // now a multiple of its row in the Schur complement
		for l := k; l < len(row); l++ {
			if row[l].Sign() != 0 {
				return falsef("the Schur complement is not zero in row %d, column %d", p.Zeros[k-m]+1, p.Zeros[l-m]+1)
			}
		}
	}
	return nil
}

func (s subject) checkTriangular(p *certificate.Triangular) error {
	if err := cmp.Or(needSquare(p.Rows, p.Cols), s.needDistinct(p.Rows), s.needDistinct(p.Cols)); err != nil {
		return err
	}
	for k, i := range p.Rows {
		// A pivot is a nonzero entry off the diagonal, or 0 − dᵢ on it.
		j := p.Cols[k]
		if err := s.needInvertibleD(i == j); err != nil {
			return err
		}
		if s.isZero(i, j) != (i == j) {
			return falsef("the pivot in row %d, column %d of A − D can be zero", i+1, j+1)
		}
		for _, j := range p.Cols[k+1:] {
			if i == j || !s.isZero(i, j) {
				return falsef("the submatrix is not triangular: row %d, column %d of A − D can be nonzero", i+1, j+1)
			}
		}
	}
	return nil
}

func (s subject) checkForcing(p *certificate.Forcing) error {
	err := cmp.Or(s.needInvertibleD(len(p.Zeros) > 0), s.needDistinct(p.Cols), s.needDistinct(p.Order), s.needDistinct(p.Zeros))
	if err != nil {
		return err
	}
	rows := s.submatrix(p.Order, p.Cols)
	if err := s.spendOnElimination(rows, len(p.Order), rows.Num.Len()); err != nil {
		return err
	}
	var equations span
	for k, row := range integerRows(rows) {
		if err := s.ctx.Err(); err != nil {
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
		if equations.reduce(premise) >= 0 {
			return falsef("the equations before index %d do not force it", i+1)
		}
		if !equations.add(conclusion, len(p.Cols)) {
			return falsef("index %d gives no new equation", i+1)
		}
	}
	return nil
}
