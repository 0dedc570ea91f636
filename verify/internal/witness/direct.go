package witness

import (
	"errors"

	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/verify/internal/plain"
)

// Direct checks that A is the direct sum of the summands, and hands each to check.
func Direct(s plain.Subject, w *certificate.Direct,
	check func(plain.Subject, certificate.Witness) (plain.Diagonal, error)) (plain.Diagonal, error) {
	d := plain.Diagonal{Entries: make([]plain.Disc, s.N)}
	if err := checkSummands(s, w.Summands); err != nil {
		return d, err
	}
	for k, summand := range w.Summands {
		part, err := check(s.Principal(summand.Indices), summand.Witness)
		if errors.Is(err, plain.ErrFailed) { // not wrapped: the place of a mismatch is not one in A
			return d, plain.Falsef("in summand %d: %v", k+1, err)
		}
		if err != nil {
			return d, err
		}
		d.Over = max(d.Over, part.Over)
		for l, i := range summand.Indices {
			d.Entries[i] = part.Entries[l]
		}
	}
	return d, nil
}

func checkSummands(s plain.Subject, summands []certificate.Summand) error {
	var all []int
	owner := map[int]int{}
	for k, summand := range summands {
		all = append(all, summand.Indices...)
		for _, i := range summand.Indices {
			owner[i] = k
		}
	}
	if err := s.NeedDistinct(all); err != nil {
		return err
	}
	if len(all) != s.N {
		return plain.Falsef("the summands hold %d of the %d indices", len(all), s.N)
	}
	if err := s.SpendOnCopy(s.N, s.N); err != nil {
		return err
	}
	for i := range s.N {
		for j := range s.N {
			if !s.A.IsZero(i, j) && owner[i] != owner[j] {
				return plain.Falsef("row %d, column %d joins two summands and is not zero", i+1, j+1)
			}
		}
	}
	return nil
}
