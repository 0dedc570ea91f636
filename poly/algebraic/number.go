package algebraic

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/long"
	"github.com/nerds/nerds/internal/run"
	"github.com/nerds/nerds/poly"
)

// A Number is a complex number that is a root of a polynomial over Q.
// Get one from [Roots] or [Field.Number].
type Number struct {
	minimal  *poly.Poly[*big.Rat]
	integers intPoly // a multiple of minimal
	home     disk    // as isolate returns it
	spacing  int     // the length of the gap to the nearest conjugate, in the units of home
	place    int     // among the roots of minimal, in the order of isolate
}

// Roots returns the distinct complex roots of p ≠ 0. The real ones come first, in
// increasing order. The others follow in conjugate pairs, by increasing real part.
func Roots(p *poly.Poly[*big.Rat], opts ...exact.Option) ([]*Number, error) {
	values, err := sortedRoots(p, nil, opts)
	if err != nil {
		return nil, err
	}
	var reals, others []*Number
	for _, x := range slices.Backward(values) {
		if x.Value.IsReal() {
			reals = append(reals, x.Value)
		} else {
			others = append(others, x.Value)
		}
	}
	return append(reals, others...), nil
}

func rootsOfIrreducible(ctx context.Context, minimal *poly.Poly[*big.Rat], hints []complex128) ([]*Number, error) {
	integers, _ := clearDenominators(minimal)
	disks := []disk{{point{new(big.Int), new(big.Int)}, 0, startPlaces}}
	if integers[0].Sign() != 0 {
		var err error
		if disks, err = isolate(ctx, integers, hints); err != nil {
			return nil, err
		}
	}
	roots := make([]*Number, len(disks))
	for i, d := range disks {
		roots[i] = &Number{minimal: minimal, integers: integers, home: d, place: i, spacing: math.MaxInt}
		for j, e := range disks {
			if j != i {
				roots[i].spacing = min(roots[i].spacing, d.z.sub(e.z).length())
			}
		}
	}
	return roots, nil
}

// clearDenominators returns den·p for the least den > 0 that makes it integral.
func clearDenominators(p *poly.Poly[*big.Rat]) (f intPoly, den *big.Int) {
	coeffs := p.Coeffs()
	den = long.CommonDenominator(coeffs)
	for _, c := range coeffs {
		scale := new(big.Int).Quo(den, c.Denom())
		f = append(f, scale.Mul(scale, c.Num()))
	}
	return f, den
}

// MinPoly returns the monic irreducible polynomial over Q of which x is a root.
func (x *Number) MinPoly() *poly.Poly[*big.Rat] { return x.minimal }

// IsReal reports whether x is real.
func (x *Number) IsReal() bool { return x.home.z.im.Sign() == 0 }

// Equal reports whether x = y.
func (x *Number) Equal(y *Number) bool { return x.place == y.place && x.minimal.Equal(y.minimal) }

// Disk returns the centre re + im·i and the radius of a disk that holds x and no
// other root of its minimal polynomial. The
// radius is at most 2^−bits, and for a real x the centre is real.
func (x *Number) Disk(bits uint, opts ...exact.Option) (re, im, radius *big.Rat, err error) {
	d, err := refine(run.Apply(opts).Context, x.integers, x.home, int(bits))
	if err != nil {
		return nil, nil, nil, err
	}
	unit := shift(big.NewInt(1), d.places)
	value := func(n *big.Int) *big.Rat { return new(big.Rat).SetFrac(n, unit) }
	return value(d.z.re), value(d.z.im), value(shift(big.NewInt(1), d.size)), nil
}

// Approx returns the real and imaginary parts of x as floats of the given precision,
// each within 2^(1−bits)·|x| of the truth. A part that is too small to tell from
// zero is returned as zero.
func (x *Number) Approx(bits uint, opts ...exact.Option) (re, im *big.Float, err error) {
	field := NewField(x)
	return field.Approx(field.Generator(), bits, opts...)
}
