package witness

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/rational"
)

// Enclose returns an enclosure of a D near re + im·i that gives A − D the rank,
// or an error that matches [ErrNone]. For a real D, im is nil.
//
// There is one only where the equations of the rank are independent, and so no more than the entries of D.
func Enclose(ctx context.Context, a *rational.Matrix, re, im []*big.Float, rank int, allowZero bool) (certificate.Witness, error) {
	s := &system{a: a, Enclosure: certificate.Enclosure{Symmetric: a.Equal(a.Transpose())}}
	if rank < 0 || rank >= a.Rows() || len(s.equations(a.Rows()-rank)) > a.Rows() {
		return nil, ErrNone
	}
	for i, x := range re {
		z := number{Re: x, Im: new(big.Float)}
		if im != nil {
			z.Im = im[i]
		}
		if z.Re.IsInf() || z.Im.IsInf() {
			return nil, ErrNone
		}
		// The entries that stay fixed are written out, and rounding them must not undo the start.
		s.Centre = append(s.Centre, pointOf(z, func(x *big.Rat) *big.Rat { return significant(x, placesOf(int(re[i].Prec()))) }))
	}
	// Rounding grows about as the cube of the norm on the way to the Schur complement.
	const leastGuard = 24
	field, _ := exact.NewBigComplex(leastGuard) // any precision shows the sizes
	m, err := s.difference(field)
	if err != nil {
		return nil, err
	}
	s, err = s.enclose(ctx, rank, firstPlaces, leastGuard+3*placesOf(spread(m)), allowZero)
	if err != nil {
		return nil, err
	}
	return &s.Enclosure, nil
}

// spread returns about log₂ of the factor by which the largest entry of a row or a column may differ from 1.
func spread(m *matrix) int {
	most := 0
	for i := range m.Rows() {
		for _, line := range []*matrix{m.Slice(i, i+1, 0, m.Cols()), m.Slice(0, m.Rows(), i, i+1)} {
			if size := largest(line); size != noSize {
				most = max(most, size, -size)
			}
		}
	}
	return most
}

// sharpened returns the system of w, solved to so many places.
func sharpened(ctx context.Context, a *rational.Matrix, w *certificate.Enclosure, places int) (*system, error) {
	// Newton's step keeps to the old box, so D stays the same and gains no zero.
	return (&system{a: a, Enclosure: *w}).enclose(ctx, w.Rank(), places, guardOf(w), true)
}

// guardOf returns the decimal places by which the precision of w passes its radius.
func guardOf(w *certificate.Enclosure) int {
	return max(placesOf(w.Precision)+leadingPlace(w.Radius), 1)
}

// enclose returns a copy of the system that the checker accepts, with a radius of
// at most 10^−places. The guard is the number of places that conditioning may cost.
func (s *system) enclose(ctx context.Context, rank, places, guard int, allowZero bool) (*system, error) {
	const (
		attempts = 4
		// Up to this order a step in big floats takes under 0.1 s, so a start that machine floats lose gets another try.
		patientOrder = 32
	)
	short, patient := machineStepper, s.a.Rows() <= patientOrder
	for attempt := 1; ; attempt++ {
		trial := &system{a: s.a, Enclosure: s.Enclosure}
		trial.Centre, places = slices.Clone(s.Centre), max(places, guard)
		trial.Radius, trial.Precision = powerOfTen(-places), bitsOf(places+guard)
		err := trial.solve(progress.Silence(ctx), short, rank, places+2*guard/3)
		if err == nil {
			err = confirm(ctx, s.a, &trial.Enclosure, allowZero)
		}
		switch {
		case err == nil:
			return trial, nil
		case errors.Is(err, errRefused) && attempt < attempts:
			guard *= 2
		case errors.Is(err, errLost) && patient:
			patient = false
			short, err = bigStepper(2 * bitsOf(guard))
			if err != nil {
				return nil, err
			}
		default:
			return nil, err
		}
	}
}

// solve chooses the block and the free entries, if that is still to do, and refines the centre.
func (s *system) solve(ctx context.Context, short stepper, rank, places int) error {
	field, err := exact.NewBigComplex(uint(s.Precision))
	if err != nil {
		return err
	}
	m, err := s.difference(field)
	if err == nil && s.Free == nil {
		err = short.choose(ctx, s, m, rank)
	}
	if err == nil {
		err = s.refine(ctx, field, short, places)
	}
	if errors.Is(err, exact.ErrSingular) || errors.Is(err, exact.ErrOverflow) {
		return errLost
	}
	return err
}
