package witness

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/poly"
	"github.com/nerds/nerds/poly/algebraic"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/gallery"
	"github.com/nerds/nerds/verify"
)

func succeed[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// A start is a plant, changed in every entry, with the D that it had before.
type start struct {
	a      *rational.Matrix
	re, im []*big.Float
	rank   int
}

func changedPlant(n, m, places int, symmetric, imaginary bool) start {
	plant := succeed(gallery.Planted(n, m, gallery.Options{Seed: 1, Symmetric: symmetric}))
	noise := gallery.Random(n, n, gallery.Options{Seed: 2, Symmetric: symmetric, Bits: 3}).Scale(powerOfTen(-places))
	s := start{a: succeed(exact.Add(plant.A, noise)), rank: m}
	for _, x := range plant.D {
		s.re = append(s.re, new(big.Float).SetPrec(53).SetRat(x))
		if imaginary {
			s.im = append(s.im, big.NewFloat(1e-9))
		}
	}
	return s
}

func (s start) enclose(ctx context.Context) (certificate.Witness, error) {
	return Enclose(ctx, s.a, s.re, s.im, s.rank, false)
}

// wantGood holds the decimals against the checker, and the floats against A and the decimals.
func wantGood(t *testing.T, a *rational.Matrix, w certificate.Witness, over certificate.Field) {
	t.Helper()
	const bits = 400
	dec := succeed(Floats(t.Context(), a, w, bits))
	ring := dec.Ring()
	product := succeed(exact.Mul(dec.C(), dec.R()))
	for _, digits := range []int{1, 30, 100} {
		sharper, points, err := Decimals(t.Context(), a, w, digits)
		if err != nil {
			t.Fatal(err)
		}
		err = verify.Certificate(t.Context(), a, &certificate.Certificate{
			N: a.Rows(), Over: over, Upper: w.Rank(), Witness: sharper, Digits: digits, Decimals: points, LowerProof: &certificate.Block{},
		})
		if err != nil {
			t.Errorf("%d digits: %v", digits, err)
		}
		for i, d := range dec.D() {
			if gap := sizeOf(ring.Sub(d, numberOf(points[i], bits))) - sizeOf(d); gap > 5-bitsOf(digits) {
				t.Errorf("entry %d of D and its %d digits differ by 2^%d", i+1, digits, gap)
			}
		}
	}
	for i, d := range dec.D() {
		product.Set(i, i, ring.Add(product.At(i, i), d))
		for j := range a.Cols() {
			if gap := sizeOf(ring.Sub(product.At(i, j), numberOf(certificate.Point{Re: a.At(i, j), Im: new(big.Rat)}, bits))); gap > 40-bits {
				t.Fatalf("D + C·R misses row %d, column %d by 2^%d", i+1, j+1, gap)
			}
		}
	}
	if _, err := RealFloats(t.Context(), a, w, 64); (err == nil) != (over == certificate.Real) {
		t.Errorf("real floats of a %v D: %v", over, err)
	}
}

func TestEnclosures(t *testing.T) {
	for _, c := range []struct {
		n, m                 int
		symmetric, imaginary bool
	}{{2, 1, false, false}, {9, 6, false, false}, {11, 8, false, true}, {10, 6, true, false}, {8, 5, true, true}} {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			s := changedPlant(c.n, c.m, 7, c.symmetric, c.imaginary)
			over := certificate.Real
			if c.imaginary {
				over = certificate.Complex
			}
			wantGood(t, s.a, succeed(s.enclose(t.Context())), over)
		})
	}
}

func TestEnclosuresDoNotDependOnUnits(t *testing.T) {
	for _, step := range []int{-9, 9} {
		s := changedPlant(9, 6, 7, false, false)
		for i := range s.re {
			scale := powerOfTen(step * (i + 1))
			s.re[i].Mul(s.re[i], new(big.Float).SetRat(scale))
			for j, x := range s.a.Row(i) {
				s.a.Set(i, j, x.Mul(x, scale))
			}
		}
		w, err := s.enclose(t.Context())
		if err == nil {
			_, _, err = Decimals(t.Context(), s.a, w, 30)
		}
		if err != nil {
			t.Errorf("rows scaled by powers of 10^%d: %v", step, err)
		}
	}
}

func TestNoEnclosureWhereThereIsNoSolution(t *testing.T) {
	// The equations of rank 1 are dependent in a block diagonal matrix, and have no solution.
	blocks := succeed(exact.FromInts(rational.Q, [][]int64{{1, 1, 0, 0}, {1, 1, 0, 0}, {0, 0, 1, 2}, {0, 0, 3, 1}}))
	ones := []*big.Float{big.NewFloat(1), big.NewFloat(1), big.NewFloat(1), big.NewFloat(1)}
	for name, s := range map[string]start{
		"a plant changed by 1e-60":           changedPlant(12, 8, 60, false, false),
		"a symmetric plant changed by 1e-60": changedPlant(12, 7, 60, true, false),
		"a singular Jacobian":                {a: blocks, re: ones, rank: 2},
		"a start of lower rank":              {a: gallery.Identity(4), re: ones, rank: 3},
		"an infinite start":                  {a: blocks, re: append(ones[:3:3], new(big.Float).SetInf(true)), rank: 3},
	} {
		if w, err := s.enclose(t.Context()); !errors.Is(err, ErrNone) {
			t.Errorf("%s: got %v, with error %v", name, w, err)
		}
	}
}

// eigenvalue returns the witness of D = α·I for a root of the polynomial.
func eigenvalue(t *testing.T, a *rational.Matrix, root int, coefficients ...int64) certificate.Witness {
	t.Helper()
	alpha := succeed(algebraic.Roots(poly.FromInts(rational.Q, coefficients...)))[root]
	d := make([]algebraic.Element, a.Rows())
	for i := range d {
		d[i] = algebraic.NewField(alpha).Generator()
	}
	return succeed(Algebraic(t.Context(), a, alpha, d))
}

func TestAlgebraicWitnesses(t *testing.T) {
	for _, c := range []struct {
		a          *rational.Matrix
		polynomial []int64
		root, rank int
		over       certificate.Field
	}{
		{gallery.Cycle(5), []int64{-1, 1, 1}, 1, 3, certificate.Real},
		{gallery.Cycle(7), []int64{-1, -2, 1, 1}, 0, 5, certificate.Real},
		{gallery.CyclicShift(4), []int64{1, 0, 1}, 0, 3, certificate.Complex}, // the real part is exactly 0
		{gallery.CyclicShift(5), []int64{1, 1, 1, 1, 1}, 2, 4, certificate.Complex},
		{gallery.Petersen(), []int64{-1, 1}, 0, 5, certificate.Real},
	} {
		w := eigenvalue(t, c.a, c.root, c.polynomial...)
		if w.Rank() != c.rank {
			t.Errorf("%v gives the rank %d, not %d", c.polynomial, w.Rank(), c.rank)
		}
		wantGood(t, c.a, w, c.over)
	}
}

func TestDirectSums(t *testing.T) {
	s, one := changedPlant(4, 2, 7, false, false), big.NewRat(1, 1)
	w := &certificate.Direct{Summands: []certificate.Summand{
		{Indices: []int{9, 0, 7, 2}, Witness: succeed(s.enclose(t.Context()))},
		{Indices: []int{1, 3, 4, 5, 6}, Witness: eigenvalue(t, gallery.Cycle(5), 0, -1, 1, 1)},
		{Indices: []int{8}, Witness: &certificate.Factors{D: []*big.Rat{one}, C: [][]*big.Rat{{}}}},
	}}
	a := exact.Zeros(rational.Q, 10, 10)
	for k, block := range []*rational.Matrix{s.a, gallery.Cycle(5), gallery.Identity(1)} {
		for l, i := range w.Summands[k].Indices {
			for m, j := range w.Summands[k].Indices {
				a.Set(i, j, block.At(l, m))
			}
		}
	}
	wantGood(t, a, w, certificate.Real)
}

func TestTinyPartsGetTheirOwnDigits(t *testing.T) {
	// The roots are 1 ± 10⁻²⁰·√2·i.
	tiny := powerOfTen(-40)
	a := succeed(exact.FromInts(rational.Q, [][]int64{{1, -2}, {0, 1}}))
	a.Set(1, 0, tiny)
	f := poly.New(rational.Q, succeed(exact.CharPoly(a))...)
	alpha := succeed(algebraic.Roots(f))[1]
	x := algebraic.NewField(alpha).Generator()
	_, points, err := Decimals(t.Context(), a, succeed(Algebraic(t.Context(), a, alpha, []algebraic.Element{x, x})), 30)
	want, _ := new(big.Rat).SetString("1.41421356237309504880168872421e-20")
	if err != nil || points[0].Re.Cmp(big.NewRat(1, 1)) != 0 || points[0].Im.Cmp(want) != 0 {
		t.Errorf("got %v, with error %v", points, err)
	}
}

// BenchmarkEnclose times the search for an enclosure from a start that is right to some nine digits, with its check.
func BenchmarkEnclose(b *testing.B) {
	for name, s := range map[string]start{
		"100,90":           changedPlant(100, 90, 9, false, false),
		"100,87,symmetric": changedPlant(100, 87, 9, true, false),
		"101,91,complex":   changedPlant(101, 91, 9, false, true),
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				succeed(s.enclose(b.Context()))
			}
		})
	}
}
