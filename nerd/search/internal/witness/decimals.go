package witness

import (
	"context"
	"fmt"
	"math/big"

	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/rational"
)

// Decimals returns the entries of D to so many significant digits in each part,
// and a witness of the same D that is sharp enough to confirm them.
func Decimals(ctx context.Context, a *rational.Matrix, w certificate.Witness, digits int) (certificate.Witness, []certificate.Point, error) {
	if direct, ok := w.(*certificate.Direct); ok {
		return directDecimals(ctx, a, direct, digits)
	}
	// An entry that is 0 by chance never parts from 0, however small the box.
	const mostRounds = 6
	for range mostRounds {
		entries, radius := estimates(w)
		points, missing := make([]certificate.Point, len(entries)), 0
		for i, e := range entries {
			z, more := e.round(digits)
			points[i], missing = z, max(missing, more)
		}
		if missing == 0 {
			return w, points, nil
		}
		var err error
		w, err = sharpen(ctx, a, w, missing-leadingPlace(radius))
		if err != nil {
			return nil, nil, fmt.Errorf("%d digits of D: %w", digits, err)
		}
	}
	return nil, nil, fmt.Errorf("%w for the digits of an entry of D that seems to be zero", ErrNone)
}

func directDecimals(ctx context.Context, a *rational.Matrix, w *certificate.Direct, digits int) (certificate.Witness, []certificate.Point, error) {
	sharper, points := new(certificate.Direct), make([]certificate.Point, a.Rows())
	for _, s := range w.Summands {
		part, decimals, err := Decimals(ctx, a.Select(s.Indices, s.Indices), s.Witness, digits)
		if err != nil {
			return nil, nil, err
		}
		sharper.Summands = append(sharper.Summands, certificate.Summand{Indices: s.Indices, Witness: part})
		for k, i := range s.Indices {
			points[i] = decimals[k]
		}
	}
	return sharper, points, nil
}

// An estimate is within slack of an entry of D.
type estimate struct {
	certificate.Point
	slack *big.Rat
}

// estimates returns those of a witness that is no direct sum, and the radius to which their slack is due.
func estimates(w certificate.Witness) (entries []estimate, radius *big.Rat) {
	zero := new(big.Rat)
	switch w := w.(type) {
	case *certificate.Factors:
		for _, x := range w.D {
			entries = append(entries, estimate{certificate.Point{Re: x, Im: zero}, zero})
		}
	case *certificate.Algebraic:
		for _, f := range w.D {
			entries = append(entries, evaluate(f, w))
		}
		radius = w.Radius
	case *certificate.Enclosure:
		for _, z := range w.Centre {
			entries = append(entries, estimate{z, zero})
		}
		for _, i := range w.Free {
			entries[i].slack = w.Radius
		}
		radius = w.Radius
	}
	return entries, radius
}

// round returns the decimals, or the number of places by which the slack must shrink first.
// A part that cannot be told from 0 is 0, which the digits of the other part then cover.
func (e estimate) round(digits int) (z certificate.Point, missing int) {
	const margin = 5 // places, for the checker's thousandth of a unit
	part := func(x *big.Rat) *big.Rat {
		if new(big.Rat).Abs(x).Cmp(e.slack) <= 0 {
			return new(big.Rat)
		}
		if e.slack.Sign() != 0 {
			missing = max(missing, leadingPlace(e.slack)-leadingPlace(x)+digits+margin)
		}
		return significant(x, digits)
	}
	z = certificate.Point{Re: part(e.Re), Im: part(e.Im)}
	if z.Re.Sign() == 0 && z.Im.Sign() == 0 && e.slack.Sign() != 0 {
		missing = firstPlaces - min(leadingPlace(e.slack), 0)
	}
	return z, missing
}
