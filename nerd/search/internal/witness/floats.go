package witness

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/nerd"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/poly"
	"github.com/nerds/nerds/poly/algebraic"
	"github.com/nerds/nerds/rational"
)

// Floats returns the decomposition that w stands for, rounded to so many bits.
func Floats(ctx context.Context, a *rational.Matrix, w certificate.Witness, bits uint) (*nerd.Decomposition[exact.Complex], error) {
	field, err := exact.NewBigComplex(bits)
	if err != nil {
		return nil, err
	}
	n, m := a.Rows(), w.Rank()
	f := &floats{field: field, bits: bits, d: exact.Zeros(field, 1, n), c: exact.Zeros(field, n, m), r: exact.Zeros(field, m, n)}
	if err := f.add(ctx, a, w, intmat.UpTo(n)); err != nil {
		return nil, err
	}
	return nerd.NewRaw(f.d.Row(0), f.c, f.r)
}

// RealFloats is [Floats] for a witness whose D is real.
func RealFloats(ctx context.Context, a *rational.Matrix, w certificate.Witness, bits uint) (*nerd.Decomposition[*big.Float], error) {
	dec, err := Floats(ctx, a, w, bits)
	if err != nil {
		return nil, err
	}
	reals, _ := exact.NewBigFloat(bits) // Floats has accepted bits
	var parts [3]*exact.Matrix[*big.Float]
	for k, m := range []*matrix{exact.Column(dec.Ring(), dec.D()...), dec.C(), dec.R()} {
		parts[k], err = exact.Map(m, reals, func(z number) (*big.Float, error) {
			if z.Im.Sign() != 0 {
				return nil, fmt.Errorf("the decomposition is not real: it holds %s", dec.Ring().Format(z))
			}
			return z.Re, nil
		})
		if err != nil {
			return nil, err
		}
	}
	return nerd.NewRaw(parts[0].Col(0), parts[1], parts[2])
}

// floats gather the factors of the summands, whose ranks so far add up to rank.
type floats struct {
	field   exact.NumberField[number]
	bits    uint
	rank    int
	d, c, r *matrix
}

// add enters the factors of a, which is the summand on the given indices.
func (f *floats) add(ctx context.Context, a *rational.Matrix, w certificate.Witness, indices []int) error {
	switch w := w.(type) {
	case *certificate.Direct:
		for _, s := range w.Summands {
			inner := make([]int, len(s.Indices))
			for k, i := range s.Indices {
				inner[k] = indices[i]
			}
			if err := f.add(ctx, a.Select(s.Indices, s.Indices), s.Witness, inner); err != nil {
				return err
			}
		}
		return nil
	case *certificate.Factors:
		return enter(f, indices, w.D, w.C, w.R, func(x *big.Rat) (number, error) {
			return numberOf(certificate.Point{Re: x, Im: new(big.Rat)}, int(f.bits)), nil
		})
	case *certificate.Algebraic:
		alpha, err := Root(ctx, w)
		if err != nil {
			return err
		}
		field := algebraic.NewField(alpha)
		return enter(f, indices, w.D, w.C, w.R, func(x []*big.Rat) (z number, err error) {
			z.Re, z.Im, err = field.Approx(field.Reduce(poly.New(rational.Q, x...)), f.bits, exact.WithContext(ctx))
			return z, err
		})
	case *certificate.Enclosure:
		return f.addEnclosure(ctx, a, w, indices)
	default:
		return fmt.Errorf("a witness of kind %s has no floats", w.Kind())
	}
}

// addEnclosure takes for C the block's columns of A − D, and for R the block's inverse times its rows.
func (f *floats) addEnclosure(ctx context.Context, a *rational.Matrix, w *certificate.Enclosure, indices []int) error {
	s, err := sharpened(ctx, a, w, placesOf(int(f.bits))+guardOf(w))
	if err != nil {
		return err
	}
	m, err := s.difference(f.field)
	if err != nil {
		return err
	}
	n, ring := a.Rows(), m.Ring()
	var d []number
	var c, r [][]number
	for i, z := range s.Centre {
		d, c = append(d, numberOf(z, int(f.bits))), append(c, m.Select([]int{i}, s.Cols).Row(0))
	}
	others := intmat.Without(n, s.Cols)
	for _, j := range s.Cols {
		row := slices.Repeat([]number{ring.Zero()}, n)
		row[j] = ring.One()
		for l, other := range others {
			row[other] = ring.Neg(s.v.At(j, l))
		}
		r = append(r, row)
	}
	return enter(f, indices, d, c, r, func(z number) (number, error) { return z, nil })
}

// enter copies factors into f, whose matrices round them.
func enter[T any](f *floats, indices []int, d []T, c, r [][]T, convert func(T) (number, error)) (err error) {
	set := func(to *matrix, i, j int, x T) {
		var z number
		if err == nil {
			z, err = convert(x)
		}
		if err == nil {
			to.Set(i, j, z)
		}
	}
	for k, i := range indices {
		set(f.d, 0, i, d[k])
		for l := range r {
			set(f.c, i, f.rank+l, c[k][l])
			set(f.r, f.rank+l, i, r[l][k])
		}
	}
	f.rank += len(r)
	return err
}
