package witness

import (
	"context"
	"errors"
	"math/big"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/poly"
	"github.com/nerds/nerds/poly/algebraic"
	"github.com/nerds/nerds/rational"
)

// Algebraic returns the witness of a D in Q(alpha), with the rank that A − D has.
//
// An element of the field is the rational matrix that multiplies by it. Made of
// such blocks, A − D has the blocks of R for its echelon form, which the engine finds.
func Algebraic(ctx context.Context, a *rational.Matrix, alpha *algebraic.Number, d []algebraic.Element) (certificate.Witness, error) {
	field, n, degree := algebraic.NewField(alpha), a.Rows(), alpha.MinPoly().Degree()
	w := &certificate.Algebraic{Polynomial: alpha.MinPoly().Coeffs(), C: make([][][]*big.Rat, n)}
	entry := func(i, j int) algebraic.Element {
		x := poly.New(rational.Q, a.At(i, j))
		if i == j {
			return field.Sub(x, field.Reduce(d[i]))
		}
		return x
	}
	blocks := exact.Zeros(rational.Q, n*degree, n*degree)
	for k := range n * n {
		x := entry(k/n, k%n)
		for l := range degree {
			for power, c := range x.Coeffs() {
				blocks.Set(k/n*degree+power, k%n*degree+l, c)
			}
			x = field.Mul(x, field.Generator())
		}
	}
	e, err := exact.RREF(blocks, exact.WithContext(ctx))
	if err != nil {
		return nil, err
	}
	for top := 0; top < len(e.Pivots); top += degree {
		row := make([][]*big.Rat, n)
		for i := range n {
			w.C[i] = append(w.C[i], entry(i, e.Pivots[top]/degree).Coeffs())
			row[i] = poly.New(rational.Q, e.Matrix.Slice(top, top+degree, i*degree, i*degree+1).Col(0)...).Coeffs()
		}
		w.R = append(w.R, row)
	}
	hasZero := false
	for _, x := range d {
		w.D = append(w.D, field.Reduce(x).Coeffs())
		hasZero = hasZero || field.Reduce(x).IsZero()
	}
	// The disc has to keep the other roots out, and 0 out of the entries of D.
	const mostPlaces = 1 << 12
	for places := firstPlaces; ; places *= 2 {
		if err := locate(ctx, w, alpha, places); err != nil {
			return nil, err
		}
		err := confirm(ctx, a, w, hasZero)
		if err == nil {
			return w, nil
		}
		if !errors.Is(err, errRefused) || places > mostPlaces {
			return nil, err
		}
	}
}

// locate gives w a disc of radius 10^−places with alpha well inside it.
func locate(ctx context.Context, w *certificate.Algebraic, alpha *algebraic.Number, places int) error {
	const margin = 2
	re, im, _, err := alpha.Disk(uint(bitsOf(places+margin)), exact.WithContext(ctx))
	if err == nil {
		w.Centre, w.Radius = certificate.Point{Re: rounded(re, places+margin), Im: rounded(im, places+margin)}, powerOfTen(-places)
	}
	return err
}

// Root returns the number α of a witness that holds.
func Root(ctx context.Context, w *certificate.Algebraic) (*algebraic.Number, error) {
	roots, err := algebraic.Roots(poly.New(rational.Q, w.Polynomial...), exact.WithContext(ctx))
	if err != nil {
		return nil, err
	}
	// The disc holds one root only, so that is the nearest to its centre.
	const margin = 64
	var nearest *algebraic.Number
	var least *big.Rat
	for _, root := range roots {
		re, im, _, err := root.Disk(uint(w.Radius.Denom().BitLen()+margin), exact.WithContext(ctx))
		if err != nil {
			return nil, err
		}
		re.Sub(re, w.Centre.Re)
		im.Sub(im, w.Centre.Im)
		square := re.Add(re.Mul(re, re), im.Mul(im, im))
		if least == nil || square.Cmp(least) < 0 {
			nearest, least = root, square
		}
	}
	return nearest, nil
}

func sharpenRoot(ctx context.Context, w *certificate.Algebraic, places int) (certificate.Witness, error) {
	alpha, err := Root(ctx, w)
	if err != nil {
		return nil, err
	}
	sharper := *w
	return &sharper, locate(ctx, &sharper, alpha, places)
}

// evaluate returns f at the centre of w's disc, with a bound on its change over the
// disc. The bound is Σ k·|fₖ|·r^(k−1) times the radius, for r = |re| + |im| + radius.
func evaluate(f []*big.Rat, w *certificate.Algebraic) estimate {
	q, z := rational.Q, w.Centre
	reach := q.Add(q.Add(new(big.Rat).Abs(z.Re), new(big.Rat).Abs(z.Im)), w.Radius)
	re, im, size, slope := q.Zero(), q.Zero(), q.Zero(), q.Zero()
	for k := len(f) - 1; k >= 0; k-- {
		re, im = q.Add(q.Sub(q.Mul(re, z.Re), q.Mul(im, z.Im)), f[k]), q.Add(q.Mul(re, z.Im), q.Mul(im, z.Re))
		size, slope = q.Add(q.Mul(size, reach), new(big.Rat).Abs(f[k])), q.Add(q.Mul(slope, reach), size)
	}
	return estimate{certificate.Point{Re: re, Im: im}, q.Mul(slope, w.Radius)}
}
