package proof

import (
	"fmt"
	"slices"

	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/verify/internal/plain"
)

// Sum checks that the parts are block triangular, and hands each to check.
func Sum(s plain.Subject, p *certificate.Sum, check func(plain.Subject, certificate.Proof) error) error {
	var all []int
	for _, part := range p.Parts {
		all = append(all, part.Indices...)
	}
	if err := s.NeedDistinct(all); err != nil {
		return err
	}
	later := all
	for k, part := range p.Parts {
		later = later[len(part.Indices):]
		size := len(part.Indices)
		if err := s.Spend(plain.LookupWork * float64(size) * float64(len(later))); err != nil {
			return err
		}
		if err := s.SpendOnCopy(size, size); err != nil {
			return err
		}
		for _, i := range part.Indices {
			if l := slices.IndexFunc(later, func(j int) bool { return !s.A.IsZero(i, j) }); l >= 0 {
				return plain.Falsef("the parts are not block triangular: row %d, column %d is not zero", i+1, later[l]+1)
			}
		}
		if err := check(s.Principal(part.Indices), part.Proof); err != nil {
			return fmt.Errorf("in part %d: %w", k+1, err)
		}
	}
	return nil
}
