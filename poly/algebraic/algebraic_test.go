package algebraic

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/poly"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/gallery"
)

func overQ(coeffs ...int64) Element { return poly.FromInts(rational.Q, coeffs...) }

func rootsOf(tb testing.TB, p Element) []*Number {
	tb.Helper()
	roots, err := Roots(p)
	if err != nil {
		tb.Fatal(err)
	}
	return roots
}

func TestRootsAsPeopleWriteThem(t *testing.T) {
	for want, p := range map[string]Element{
		"[(-1-sqrt(29))/2 (sqrt(29)-1)/2]":            overQ(-7, 1, 1),
		"[(1-sqrt(5))/2 (1+sqrt(5))/2]":               overQ(-1, -1, 1),
		"[-3/2 0 -i i]":                               overQ(0, 3, 2).Mul(overQ(1, 0, 1)).Mul(overQ(1, 0, 1)),
		"[-2*sqrt(2) -sqrt(2)/2 sqrt(2)/2 2*sqrt(2)]": overQ(-8, 0, 1).Mul(overQ(-1, 0, 2)),
		"[1 (-1-sqrt(3)*i)/2 (-1+sqrt(3)*i)/2]":       overQ(-1, 0, 0, 1),
		"[1-2*i 1+2*i 1-3*i 1+3*i]":                   overQ(5, -2, 1).Mul(overQ(10, -2, 1)),
		"[-1000003*sqrt(3) 1000003*sqrt(3)]":          overQ(-3*1000003*1000003, 0, 1),
		"[]":                                          overQ(7),
		"[root(x^4-2,-1.189207115) root(x^4-2,1.189207115) root(x^4-2,-1.189207115*i) root(x^4-2,1.189207115*i)]": overQ(-2, 0, 0, 0, 1),
	} {
		if got := fmt.Sprint(rootsOf(t, p)); got != want {
			t.Errorf("the roots of %v are %s, want %s", p, got, want)
		}
	}
}

// sturmCount returns the number of distinct real roots of p.
func sturmCount(p Element) (count int) {
	for q := p.Derivative(); !q.IsZero(); {
		if (p.Degree()-q.Degree())%2 == 1 {
			count += p.Coeff(p.Degree()).Sign() * q.Coeff(q.Degree()).Sign()
		}
		_, rem, _ := poly.DivMod(p, q)
		p, q = q, rem.Neg()
	}
	return count
}

func hardPolynomials() []Element {
	huge, _ := new(big.Rat).SetString("1e400")
	ps := []Element{
		// Mignotte's have two roots 1e-45 apart, which are real in the first only.
		overQ(-2, 4e9, -2e18, 0, 0, 0, 0, 0, 1), overQ(2, -4e9, 2e18, 0, 0, 0, 0, 0, 1),
		overQ(1, 0, 0, 1).Add(overQ(0, 1).Scale(huge)), overQ(1, 1).Add(overQ(0, 0, 0, 1).Scale(huge)),
		overQ(-2, 0, 1).Mul(overQ(-2, 0, 1).Add(overQ(1).Scale(new(big.Rat).Inv(huge)))),
	}
	rng := rand.New(rand.NewPCG(1, 2))
	for range 60 {
		coeffs := make([]int64, 2+rng.IntN(9))
		for k := range coeffs {
			coeffs[k] = (rng.Int64N(7) - 3) << rng.IntN(30)
		}
		ps = append(ps, overQ(append(coeffs, 1+rng.Int64N(5))...))
	}
	return ps
}

func TestRealRootsAgreeWithSturmAndChangeSign(t *testing.T) {
	for _, p := range hardPolynomials() {
		count, last := 0, (*big.Rat)(nil)
		for _, x := range rootsOf(t, p) {
			if !x.IsReal() {
				continue
			}
			count++
			for _, bits := range []uint{0, 100, 600} {
				re, _, radius, _ := x.Disk(bits)
				left, right := x.MinPoly().Eval(new(big.Rat).Sub(re, radius)), x.MinPoly().Eval(new(big.Rat).Add(re, radius))
				if left.Sign() == right.Sign() || radius.Denom().BitLen() <= int(bits) {
					t.Fatalf("no root of %v within %v of %v", p, radius, re)
				}
			}
			re, _, _, _ := x.Disk(1400)
			if last != nil && last.Cmp(re) >= 0 {
				t.Fatalf("the roots of %v are out of order", p)
			}
			last = re
		}
		if want := sturmCount(p); count != want {
			t.Errorf("%v has %d real roots, got %d", p, want, count)
		}
	}
}

func TestApproximateRootsMultiplyToTheConstant(t *testing.T) {
	for _, p := range hardPolynomials() {
		roots := rootsOf(t, p)
		if len(roots) < p.Degree() || p.Coeff(0).Sign() == 0 {
			continue
		}
		ratio := new(big.Float).SetPrec(400).SetRat(new(big.Rat).Quo(p.Coeff(p.Degree()), p.Coeff(0)))
		ratio.Mul(ratio, ratio)
		for _, x := range roots {
			re, im, _ := x.Approx(300)
			ratio.Mul(ratio, re.Add(re.Mul(re, re), im.Mul(im, im)))
		}
		if ratio.Sub(ratio, big.NewFloat(1)); ratio.Sign() != 0 && ratio.MantExp(nil) > -290 {
			t.Errorf("the roots of %v are off by %v", p, ratio)
		}
	}
}

func TestCertifyRefusesPointsThatMissARoot(t *testing.T) {
	f, _ := clearDenominators(overQ(-1, 0, 0, 0, 1))
	for name, c := range map[string]struct {
		points []complex128
		want   bool
	}{
		"all":        {[]complex128{1, -1, 1i, -1i}, true},
		"one twice":  {[]complex128{1, 1 + 1e-9, 1i, -1i}, false},
		"both below": {[]complex128{1, -1, -1i, -1i}, false},
		"too rough":  {[]complex128{1.01, -1, 1i, -1i}, false},
		"flat":       {[]complex128{0, -1, 1i, -1i}, false},
	} {
		var zs []point
		for _, z := range c.points {
			zs = append(zs, pointNear(z, startPlaces))
		}
		if got := certify(f, zs, startPlaces) != nil; got != c.want {
			t.Errorf("%s: accepted is %v", name, got)
		}
	}
}

func TestHintsChangeNoEigenvalue(t *testing.T) {
	for _, a := range []*rational.Matrix{gallery.Random(24, 24), gallery.Cycle(47), gallery.Hilbert(hintDegree)} {
		coeffs, _ := exact.CharPoly(a)
		got, err := Eigenvalues(a)
		want, _ := sortedRoots(poly.New(rational.Q, coeffs...), nil, nil)
		if err != nil || fmt.Sprint(got) != fmt.Sprint(want) {
			t.Errorf("got %v, %v; want %v", got, err, want)
		}
	}
}

func TestCloseRootsPrintDifferently(t *testing.T) {
	seen := map[string]bool{}
	for _, p := range hardPolynomials()[:2] {
		for _, x := range rootsOf(t, p) {
			seen[x.String()] = true
		}
	}
	if len(seen) != 16 {
		t.Error(seen)
	}
}

func TestFieldArithmeticFollowsTheEmbedding(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for _, alpha := range rootsOf(t, overQ(3, 2).Mul(overQ(5, 1, 3)).Mul(overQ(-1, -1, 0, 0, 0, 2))) {
		f := NewField(alpha)
		value := func(x Element) complex128 {
			re, im, _ := f.Approx(x, 53)
			a, _ := re.Float64()
			b, _ := im.Float64()
			return complex(a, b)
		}
		random := func() Element {
			return f.Reduce(overQ(1+rng.Int64N(9), rng.Int64N(9), -rng.Int64N(9), 0, 0, 0, 1)).Scale(big.NewRat(2, 7))
		}
		x, y := random(), random()
		if gap := value(f.Div(x, y))*value(y)/value(x) - 1; real(gap)*real(gap)+imag(gap)*imag(gap) > 1e-28 || !f.Equal(f.Mul(f.Div(x, y), y), x) {
			t.Errorf("over %v, %s / %s = %s", f, f.Format(x), f.Format(y), f.Format(f.Div(x, y)))
		}
		number, _ := f.Number(x)
		got, _, _ := number.Approx(40)
		if want, _, _ := f.Approx(x, 40); got.Cmp(want) != 0 || number.IsReal() != alpha.IsReal() {
			t.Errorf("over %v, %s is not %v", f, f.Format(x), number)
		}
	}
}

func TestApproxSurvivesCancellation(t *testing.T) {
	f := NewField(rootsOf(t, overQ(-2, 0, 1))[1])
	x := f.One()
	for range 200 {
		x = f.Mul(x, overQ(-1, 1))
	}
	if re, _, _ := f.Approx(x, 53); re.Text('e', 9) != "2.785241980e-77" { // (√2 − 1)^200, by PARI
		t.Error(re)
	}
}

func TestRootsHonourTheContext(t *testing.T) {
	x := rootsOf(t, overQ(-2, 0, 1))[0]
	stopped, cancel := context.WithCancel(t.Context())
	cancel()
	_, isolating := isolate(stopped, x.integers, nil)
	_, _, refining := x.Approx(1000, exact.WithContext(stopped))
	if !errors.Is(isolating, context.Canceled) || !errors.Is(refining, context.Canceled) {
		t.Error(isolating, refining)
	}
}

func BenchmarkRoots(b *testing.B) {
	for name, a := range map[string]*rational.Matrix{
		"random-100": gallery.Random(100, 100), "symmetric-100": gallery.Random(100, 100, gallery.Options{Symmetric: true}), "hilbert-30": gallery.Hilbert(30),
	} {
		coeffs, _ := exact.CharPoly(a)
		b.Run(name+"-with-matrix", func(b *testing.B) {
			for b.Loop() {
				if _, err := Eigenvalues(a); err != nil {
					b.Fatal(err)
				}
			}
		})
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				rootsOf(b, poly.New(rational.Q, coeffs...))
			}
		})
	}
}
