package problem

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/nerd/search/internal/witness"
	"github.com/nerds/nerds/poly"
	"github.com/nerds/nerds/poly/algebraic"
	"github.com/nerds/nerds/rational"
)

// FieldOf returns the least of R and C that holds x.
func FieldOf(x *algebraic.Number) Field {
	if x.IsReal() {
		return Real
	}
	return Complex
}

// ProposeAlgebraic records d, whose entries lie in Q(α), if it is an improvement.
func (p *Problem) ProposeAlgebraic(ctx context.Context, alpha *algebraic.Number, d []algebraic.Element) error {
	if !slices.ContainsFunc(d, func(x algebraic.Element) bool { return x.Degree() > 0 }) {
		fractions := make([]*big.Rat, len(d))
		for i, x := range d {
			fractions[i] = x.Coeff(0)
		}
		return p.Propose(ctx, fractions)
	}
	mode := InvertibleD
	if slices.ContainsFunc(d, algebraic.Element.IsZero) {
		mode = AnyD
	}
	w, err := witness.Algebraic(progress.Silence(ctx), p.Matrix(), alpha, d)
	if err := p.recordWitness(ctx, FieldOf(alpha), mode, w, err); err != nil || mode == InvertibleD {
		return err
	}
	// A one in place of a zero raises the rank by one at most.
	d = slices.Clone(d)
	for i := range d {
		if d[i].IsZero() {
			d[i] = poly.FromInts(rational.Q, 1)
		}
	}
	return p.ProposeAlgebraic(ctx, alpha, d)
}

// ProposeNear records an invertible D of the given rank near re + im·i, if a small
// box can be proved to hold one. im is nil for a real D.
func (p *Problem) ProposeNear(ctx context.Context, re, im []*big.Float, rank int) error {
	field := Real
	if im != nil {
		field = Complex
	}
	w, err := witness.Enclose(progress.Silence(ctx), p.Matrix(), re, im, rank, false)
	return p.recordWitness(ctx, field, InvertibleD, w, err)
}

// recordWitness takes the outcome of an attempt at a witness.
func (p *Problem) recordWitness(ctx context.Context, f Field, m Mode, w certificate.Witness, err error) error {
	if errors.Is(err, witness.ErrNone) {
		return nil
	}
	if err == nil && p.wantsProper(f, w.Rank()) {
		var proper bool
		proper, err = p.holdsProper(ctx, w, &certificate.Block{})
		if proper {
			m = ProperD
		}
	}
	if err == nil {
		p.record(f, m, w.Rank(), nil, func() (certificate.Witness, error) { return w, nil })
	}
	return err
}
