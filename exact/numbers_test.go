package exact_test

import (
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/gallery"
)

func TestPrimeFieldAgainstBigInt(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, p := range []uint64{2, 3, 65521, 1<<61 - 1, math.MaxUint64 - 58} {
		f, modulus := ok(exact.NewPrimeField(p)), new(big.Int).SetUint64(p)
		check := func(op string, got uint64, want *big.Int) {
			if want.Mod(want, modulus).Uint64() != got {
				t.Fatalf("%s in %v: got %d, want %v", op, f, got, want)
			}
		}
		values := []uint64{0, 1, p - 1, p / 2, random.Uint64N(p), random.Uint64N(p), random.Uint64N(p)}
		for _, x := range values {
			for _, y := range values {
				bx, by := new(big.Int).SetUint64(x), new(big.Int).SetUint64(y)
				check("sum", f.Add(x, y), new(big.Int).Add(bx, by))
				check("difference", f.Sub(x, y), new(big.Int).Sub(bx, by))
				check("product", f.Mul(x, y), new(big.Int).Mul(bx, by))
				if y != 0 {
					check("quotient", f.Div(x, y), by.Mul(bx, by.ModInverse(by, modulus)))
				}
			}
		}
		for _, n := range []int64{math.MinInt64, -1, 0, math.MaxInt64} {
			check("FromInt", f.FromInt(n), big.NewInt(n))
		}
		huge := new(big.Int).Lsh(big.NewInt(-12345), 200)
		check("FromRat", ok(f.FromRat(new(big.Rat).SetInt(huge))), huge)
	}
}

// The counting ring takes the plain loops, and the field itself its own.
func TestPrimeFieldVectorLoops(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for _, p := range []uint64{2, 65521, 1<<63 - 25, math.MaxUint64 - 58} {
		a := exact.Build(ok(exact.NewPrimeField(p)), 12, 20, func(_, _ int) uint64 { return p - 1 - random.Uint64N(p)*random.Uint64N(2) })
		plain := a.Counted(new(exact.Counter))
		if !ok(exact.Mul(a, a.Transpose())).Equal(ok(exact.Mul(plain, plain.Transpose()))) {
			t.Errorf("products differ modulo %d", p)
		}
		if !ok(exact.RREF(a)).Matrix.Equal(ok(exact.RREF(plain)).Matrix) {
			t.Errorf("echelon forms differ modulo %d", p)
		}
	}
}

func TestBadNumberTypes(t *testing.T) {
	for _, p := range []uint64{0, 1, 4, 561, 3825123056546413051} {
		wantError(t, failure(exact.NewPrimeField(p)), "is not a prime")
	}
	for _, bits := range []uint{0, 1, 1<<20 + 1} {
		wantError(t, failure(exact.NewBigFloat(bits)), "from 2 to 1048576 bits")
	}
}

func TestConvert(t *testing.T) {
	a := literal("1/3 -2; 0 1/10")
	if got := ok(exact.Convert(a, exact.Float64)).RawEntries(); !slices.Equal(got, []float64{1.0 / 3, -2, 0, 0.1}) {
		t.Errorf("float64: %v", got)
	}
	wantMatrix(t, ok(exact.Convert(a, ok(exact.NewPrimeField(7)))), "5 5; 0 5")
	wantMatrix(t, ok(exact.Convert(ok(exact.Convert(a, ok(exact.NewBigFloat(4)))), rational.Q)), "11/32 -2; 0 13/128")
	wantError(t, failure(exact.Convert(a, ok(exact.NewPrimeField(5)))), "row 2, column 2: a fraction whose denominator is a multiple of 5")
	wantError(t, failure(exact.Convert(literal("1 1e400"), exact.Float64)), "row 1, column 2: overflow: a number of size 1e+400")
	wantError(t, failure(exact.Convert(literal("1e-400"), exact.Float64)), "underflow: a number of size 1e-400")
	wantError(t, failure(exact.Convert(overIntegers(literal("1")), exact.Float64)), "values of Z are not numbers")
}

func TestGonumRoundTrip(t *testing.T) {
	dense := mat.NewDense(2, 3, []float64{1, 2, 3, 4, 5, 6})
	a := ok(exact.FromGonum(dense.T()))
	wantMatrix(t, a, "1 4; 2 5; 3 6")
	back := ok(exact.ToGonum(a))
	if !mat.Equal(back, dense.T()) {
		t.Errorf("got %v", back)
	}
	back.Set(0, 0, math.NaN())
	wantMatrix(t, a, "1 4; 2 5; 3 6")
	wantError(t, failure(exact.FromGonum(back)), "row 1, column 1: NaN is not a finite number")
	if !ok(exact.ToGonum(exact.Zeros(rational.Q, 0, 3))).IsEmpty() {
		t.Error("0×3 is not empty")
	}
}

func TestFloat64FormatReadsBack(t *testing.T) {
	for _, x := range []float64{0.1, -1e-5, 123456789, 1 << 53, 1e300, math.SmallestNonzeroFloat64} {
		if got := ok(strconv.ParseFloat(exact.Float64.Format(x), 64)); got != x {
			t.Errorf("%v reads back as %v", x, got)
		}
	}
}

func TestBigFloatFormat(t *testing.T) {
	for _, text := range []string{"0", "0.1", "-2.5", "1", "100", "0.0001", "1e-05", "123456.789", "1e+100", "-9.75e-3000"} {
		for _, bits := range []uint{53, 200} {
			f := ok(exact.NewBigFloat(bits))
			if got := f.Format(ok(f.FromRat(literal(text).At(0, 0)))); got != text {
				t.Errorf("%s in %v is written %s", text, f, got)
			}
		}
	}
	random := rand.New(rand.NewPCG(5, 6))
	for range 2000 {
		f := ok(exact.NewBigFloat(2 + random.UintN(130)))
		x := f.Div(f.FromInt(1+random.Int64N(1000)), f.FromInt(1+random.Int64N(1000)))
		x.SetMantExp(x, random.IntN(400)-200)
		if text := f.Format(x); ok(f.FromRat(literal(text).At(0, 0))).Cmp(x) != 0 {
			t.Fatalf("%s in %v is written %s", x.Text('p', 0), f, text)
		}
	}
}

func TestFloat64Range(t *testing.T) {
	if det := ok(exact.Det(floatLiteral("1e200 0 0; 0 1e200 0; 0 0 1e-300"))); math.Abs(det/1e100-1) > 1e-15 {
		t.Errorf("a determinant in range came out as %v", det)
	}
	huge, tiny := floatLiteral("1e200 0; 0 1e200"), floatLiteral("1e-200 0; 0 1e-200")
	for name, err := range map[string]error{
		"Det":      failure(exact.Det(huge)),
		"DetGauss": failure(exact.DetGauss(huge)),
		"Mul":      failure(exact.Mul(huge, huge)),
		"CharPoly": failure(exact.CharPoly(huge)),
		"Inverse":  failure(exact.Inverse(floatLiteral("1e-320"))),
		"Solve":    failure(exact.Solve(tiny, huge)),
		"Add":      failure(exact.Add(floatLiteral("1e308"), floatLiteral("1e308"))),
	} {
		if !errors.Is(err, exact.ErrOverflow) {
			t.Errorf("%s: got %v, want an overflow", name, err)
		}
	}
	wantError(t, failure(exact.Det(tiny)), "underflow: a determinant of size 1e-400")
	wantError(t, failure(exact.DetGauss(tiny)), "underflow")
	if rank := ok(exact.Rank(floatLiteral("1e308 1e308; 1e308 -1e308"))); rank != 2 {
		t.Errorf("rank %d at the top of the range", rank)
	}
}

func TestBigFloatInfinityIsAnError(t *testing.T) {
	inf := new(big.Float).SetInf(false)
	a := exact.Build(ok(exact.NewBigFloat(100)), 2, 2, func(_, _ int) *big.Float { return inf })
	wantError(t, failure(exact.Det(a)), "overflow")
	wantError(t, failure(exact.Rank(a)), "overflow")
	wantError(t, failure(exact.CharPoly(a)), "overflow")
}

func TestFloatsSeeThroughRounding(t *testing.T) {
	for seed := range uint64(10) {
		a := gallery.LowRank(14, 17, 9, gallery.Options{Seed: seed}).Scale(big.NewRat(1, 7))
		want := ok(exact.RREFGauss(a)).Pivots
		rounded := ok(exact.Convert(a, exact.Float64))
		if got := ok(exact.RREF(rounded)).Pivots; !slices.Equal(got, want) || ok(exact.Rank(rounded)) != len(want) {
			t.Errorf("seed %d: float64 pivots %v, want %v", seed, got, want)
		}
		if got := ok(exact.Rank(ok(exact.Convert(a, ok(exact.NewBigFloat(90)))))); got != len(want) {
			t.Errorf("seed %d: big-float rank %d, want %d", seed, got, len(want))
		}
	}
	if got := ok(exact.RREF(floatLiteral("1 1e-30; 1 -1e-30"))).Pivots; len(got) != 2 {
		t.Errorf("a small column was taken for rounding error: pivots %v", got)
	}
}

func TestCounting(t *testing.T) {
	var counter exact.Counter
	a := gallery.Hilbert(4).Counted(&counter)
	ok(exact.Mul(a, a))
	if got, want := counter.Counts(), (exact.Counts{Mul: 64, Add: 48}); got != want {
		t.Errorf("product: %+v, want %+v", got, want)
	}
	counter.Reset()
	ok(exact.DetGauss(a))
	if got, want := counter.Counts(), (exact.Counts{Mul: 14 + 3, Sub: 14, Div: 6}); got != want || got.Total() != 37 {
		t.Errorf("determinant: %+v, want %+v", got, want)
	}
	wantError(t, failure(exact.AsField(exact.Counting(integerRing{rational.Q}, &counter))), "not a field")
	wantError(t, failure(exact.DetGauss(floatLiteral("1e200 0; 0 1e200").Counted(&counter))), "overflow")
}

func TestCharPolyOverEachType(t *testing.T) {
	a := literal("2 0 1; 0 1 3; 4 -1 1")
	wantMatrix(t, exact.Column(rational.Q, ok(exact.CharPoly(overIntegers(a)))...), "-4; 4; -4; 1")
	wantMatrix(t, exact.Column(exact.Float64, ok(exact.CharPoly(ok(exact.Convert(a, exact.Float64))))...), "-4; 4; -4; 1")
	f := ok(exact.NewPrimeField(7))
	wantMatrix(t, exact.Column(f, ok(exact.CharPoly(ok(exact.Convert(a, f))))...), "3; 4; 3; 1")
}
