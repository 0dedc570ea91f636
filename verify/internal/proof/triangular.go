package proof

import (
	"cmp"

	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/verify/internal/plain"
)

// Triangular checks that a submatrix of A − D is triangular, with no zero pivot.
func Triangular(s plain.Subject, p *certificate.Triangular) error {
	if err := cmp.Or(plain.NeedSquare(p.Rows, p.Cols), s.NeedDistinct(p.Rows), s.NeedDistinct(p.Cols)); err != nil {
		return err
	}
	for k, i := range p.Rows {
		// A pivot is a nonzero entry off the diagonal, or 0 − dᵢ on it.
		j := p.Cols[k]
		s.Restrict(certificate.Scope{Invertible: i == j})
		if s.A.IsZero(i, j) != (i == j) {
			return plain.Falsef("the pivot in row %d, column %d of A − D can be zero", i+1, j+1)
		}
		if err := s.Spend(plain.LookupWork * float64(len(p.Cols)-k)); err != nil {
			return err
		}
		for _, j := range p.Cols[k+1:] {
			if i == j || !s.A.IsZero(i, j) {
				return plain.Falsef("the submatrix is not triangular: row %d, column %d of A − D can be nonzero", i+1, j+1)
			}
		}
	}
	return nil
}
