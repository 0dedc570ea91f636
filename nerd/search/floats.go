package search

import (
	"context"
	"errors"
	"math/big"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/nerd"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/nerd/search/internal/witness"
	"github.com/nerds/nerds/poly"
	"github.com/nerds/nerds/poly/algebraic"
	"github.com/nerds/nerds/rational"
)

var errNoSearch = errors.New("the answer did not come from a search")

// witness returns the upper bound's witness, whatever D is.
func (a *Answer) witness() (certificate.Witness, error) {
	switch c := a.Certificate; {
	case c == nil:
		return nil, errNoSearch
	case c.Witness != nil:
		return c.Witness, nil
	default:
		return &certificate.Factors{D: c.D, C: c.C, R: c.R}, nil
	}
}

// Floats returns the decomposition of rank Upper rounded to so many bits, which
// may be any number. It fails if D is not real.
func (a *Answer) Floats(ctx context.Context, bits uint) (*nerd.Decomposition[*big.Float], error) {
	w, err := a.witness()
	if err != nil || a.a == nil {
		return nil, errNoSearch
	}
	return witness.RealFloats(ctx, a.a, w, bits)
}

// ComplexFloats is [Answer.Floats] for any D.
func (a *Answer) ComplexFloats(ctx context.Context, bits uint) (*nerd.Decomposition[exact.Complex], error) {
	w, err := a.witness()
	if err != nil || a.a == nil {
		return nil, errNoSearch
	}
	return witness.Floats(ctx, a.a, w, bits)
}

// Formulas writes each entry of D exactly, as -7/2, (sqrt(29)-1)/2 or
// root(x^3-2,1.25992105). It returns nil if D is known by an enclosure alone.
func (a *Answer) Formulas(ctx context.Context) ([]string, error) {
	w, err := a.witness()
	if err != nil {
		return nil, err
	}
	return formulas(ctx, w, a.Certificate.N)
}

func formulas(ctx context.Context, w certificate.Witness, n int) ([]string, error) {
	texts := make([]string, n)
	switch w := w.(type) {
	case *certificate.Factors:
		for i, x := range w.D {
			texts[i] = x.RatString()
		}
	case *certificate.Algebraic:
		return algebraicFormulas(ctx, w)
	case *certificate.Direct:
		for _, s := range w.Summands {
			part, err := formulas(ctx, s.Witness, len(s.Indices))
			if part == nil {
				return nil, err
			}
			for k, i := range s.Indices {
				texts[i] = part[k]
			}
		}
	default:
		return nil, nil
	}
	return texts, nil
}

func algebraicFormulas(ctx context.Context, w *certificate.Algebraic) ([]string, error) {
	alpha, err := witness.Root(ctx, w)
	if err != nil {
		return nil, err
	}
	field, texts := algebraic.NewField(alpha), make([]string, len(w.D))
	for i, coefficients := range w.D {
		x, err := field.Number(poly.New(rational.Q, coefficients...), exact.WithContext(ctx))
		if err != nil {
			return nil, err
		}
		texts[i] = x.String()
	}
	return texts, nil
}
