package proof

import (
	"cmp"

	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/verify/internal/plain"
)

// Perron gives each index the sign that its entries with those before it ask for.
func Perron(s plain.Subject, p *certificate.Perron) error {
	if err := cmp.Or(s.AssumeProper(), s.NeedDistinct(p.Indices)); err != nil {
		return err
	}
	inverse, err := s.Inverse()
	if err != nil {
		return err
	}
	signs := make([]int, len(p.Indices))
	for k, i := range p.Indices {
		if k == 0 {
			signs[k] = 1
		}
		for l, j := range p.Indices[:k] {
			asked := signs[l] * inverse.Num.Sign(i*s.N+j)
			if asked*signs[k] < 0 {
				return plain.Falsef("no change of signs makes row %d of the submatrix of the inverse nonnegative", i+1)
			}
			signs[k] = cmp.Or(signs[k], asked)
		}
		if signs[k] == 0 {
			return plain.Falsef("the inverse is zero between index %d and all before it", i+1)
		}
	}
	return nil
}
