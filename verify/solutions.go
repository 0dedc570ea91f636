package verify

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/verify/internal/plain"
)

// checkSolutions checks that the listed D are admitted, within the upper bound and different, and fit the extent.
func checkSolutions(s plain.Subject, c *certificate.Certificate) error {
	all := c.Solutions
	if all == nil {
		return nil
	}
	listed := len(all.List)
	if (all.Extent == certificate.Unique) != (listed == 1) || (all.Extent == certificate.Finite) != (listed > 1) ||
		all.Dimension < 0 || (all.Extent == certificate.Family) != (all.Dimension > 0) {
		return plain.Falsef("the extent %q does not go with %d solutions and the dimension %d", all.Extent, listed, all.Dimension)
	}
	var earlier [][]plain.Disc
	for k, solution := range all.List {
		d, err := checkAdmitted(s, c, solution)
		if err == nil && solution.Witness.Rank() > c.Upper {
			err = plain.Falsef("it has rank %d, above the upper bound %d", solution.Witness.Rank(), c.Upper)
		}
		if err != nil {
			return fmt.Errorf("solution %d: %w", k+1, err)
		}
		for l, other := range earlier {
			if err := s.SpendOnFractions(float64(s.N)); err != nil {
				return err
			}
			if slices.EqualFunc(d.Entries, other, overlap) {
				return plain.Falsef("solutions %d and %d are the same, or may be", l+1, k+1)
			}
		}
		earlier = append(earlier, d.Entries)
	}
	return nil
}

func overlap(x, y plain.Disc) bool {
	gap := plain.Disc{Re: new(big.Rat).Sub(x.Re, y.Re), Im: new(big.Rat).Sub(x.Im, y.Im)}
	return gap.Below().Cmp(plain.Sum(x.Radius, y.Radius)) <= 0
}
