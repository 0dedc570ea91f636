package proof

import (
	"fmt"

	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/verify/internal/plain"
)

// Inverse hands A⁻¹ to check.
func Inverse(s plain.Subject, p *certificate.Inverse, check func(plain.Subject, certificate.Proof) error) error {
	s.Restrict(certificate.Scope{Invertible: true})
	inverse, err := s.Inverse()
	if err != nil {
		return err
	}
	s.A, s.Proper = inverse, false // D⁻¹ is not proper for A⁻¹
	if err := check(s, p.Proof); err != nil {
		return fmt.Errorf("in the inverse: %w", err)
	}
	return nil
}
