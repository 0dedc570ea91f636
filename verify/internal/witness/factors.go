package witness

import (
	"cmp"
	"math/big"

	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/verify/internal/plain"
)

// Factors checks that A = D + C·R, entry by entry.
func Factors(s plain.Subject, w *certificate.Factors, mismatch plain.Mismatch) (plain.Diagonal, error) {
	var d plain.Diagonal
	m := w.Rank()
	err := cmp.Or(plain.CheckShape("D", [][]*big.Rat{w.D}, 1, s.N), plain.CheckShape("C", w.C, s.N, m), plain.CheckShape("R", w.R, m, s.N))
	if err != nil {
		return d, err
	}
	for _, x := range w.D {
		d.Entries = append(d.Entries, plain.Disc{Re: x, Im: plain.Zero, Radius: plain.Zero})
	}
	return d, plain.CheckFactors(s.Budget, s.A, w.D, plain.Pack(w.C, m), plain.Pack(w.R, s.N), mismatch)
}
