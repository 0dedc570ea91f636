package witness

import (
	"math/big"

	"github.com/nerds/nerds/verify/internal/plain"
)

// Proper checks that A is symmetric, and that the real d is positive and leaves it semidefinite, given
// that it leaves at most the rank. As many positive eigenvalues leave no room for a negative one.
func Proper(s plain.Subject, d plain.Diagonal, rank int) error {
	if err := s.CheckSymmetric(); err != nil {
		return err
	}
	tops := make([]*big.Rat, s.N)
	for i, entry := range d.Entries {
		if entry.Re.Cmp(entry.Radius) <= 0 {
			return plain.Falsef("D is not proper: entry %d is not positive, or may not be", i+1)
		}
		tops[i] = plain.Sum(entry.Re, entry.Radius)
	}
	enough, err := s.HasPositive(rank, tops)
	if err == nil && !enough {
		return plain.Falsef("D is not shown to be proper: A − D has fewer than %d positive eigenvalues, or may have", rank)
	}
	return err
}
