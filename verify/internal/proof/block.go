package proof

import (
	"cmp"

	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/verify/internal/plain"
)

// blockPrimes are tried before exact elimination: a determinant that is not zero modulo a prime is not zero.
var blockPrimes = [...]uint64{16777213, 16777199, 16777183}

// Block checks that a submatrix off the diagonal is invertible.
func Block(s plain.Subject, p *certificate.Block) error {
	if err := cmp.Or(plain.NeedSquare(p.Rows, p.Cols), s.NeedDistinct(p.Rows, p.Cols)); err != nil {
		return err
	}
	block, err := s.Part(p.Rows, p.Cols)
	if err != nil {
		return err
	}
	m := len(p.Rows)
	for _, prime := range blockPrimes {
		if err := s.Spend(float64(m) * float64(m*m) / 3); err != nil {
			return err
		}
		if rows, ok := plain.Residues(block, prime); ok {
			if _, invertible, err := plain.Complement(s.Ctx, rows, m, prime); invertible || err != nil {
				return err
			}
		}
	}
	rank, err := s.RankUpTo(block, m)
	if err == nil && rank < m {
		return plain.Falsef("the block of order %d is singular: it has rank %d", m, rank)
	}
	return err
}
