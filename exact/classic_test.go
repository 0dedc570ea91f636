package exact_test

import (
	"errors"
	"math/big"
	"slices"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/gallery"
)

// The laws that every algorithm obeys are tested in verify/internal/laws. Here are
// the published values, the operation counts and the errors.

func recordSteps(steps *[]exact.Step[*big.Rat]) exact.Option {
	return exact.Observe(func(s exact.Step[*big.Rat]) { *steps = append(*steps, s) })
}

func wantSteps(t *testing.T, steps []exact.Step[*big.Rat], want ...string) {
	t.Helper()
	if len(steps) != len(want) {
		t.Fatalf("%d steps, want %d", len(steps), len(want))
	}
	for i, step := range steps {
		wantMatrix(t, step.Matrix, want[i])
	}
}

func TestDodgsonOnTheSlidesExample(t *testing.T) {
	const a = "-2 -1 -1 -4; -1 -2 -1 -6; -1 -1 2 4; 2 1 -3 -8"
	var steps []exact.Step[*big.Rat]
	if det := ok(exact.DetDodgson(literal(a), exact.Strict(), recordSteps(&steps))); det.RatString() != "-8" {
		t.Errorf("det = %v", det)
	}
	wantSteps(t, steps, a, "3 -1 2; -1 -5 8; 1 1 -4", "8 -2; -4 6", "-8")
	if len(steps[0].Pivots) != 4 || !slices.Equal(steps[1].Pivots, []exact.Position{{Row: 1, Col: 1}}) {
		t.Errorf("the divisors are %v and %v", steps[0].Pivots, steps[1].Pivots)
	}
}

func TestDodgsonRepairs(t *testing.T) {
	for _, c := range []struct {
		a           *exact.Matrix[*big.Rat]
		det, repair string
	}{
		{literal("1 2 3; 4 0 6; 7 8 9"), "60", "the divisor in row 2, column 2 is zero at step 1: shifted the rows cyclically, so that row 2 comes first"},
		{gallery.CyclicShift(6), "-1", "the divisor in row 2, column 2 is zero at step 1: computed the minor of order 3 around it by elimination"},
		{gallery.Ones(40), "0", "the divisor in row 2, column 2 is zero at step 2: so are all the others, so computed the determinant by elimination"},
	} {
		var repairs []string
		det := ok(exact.DetDodgson(c.a, exact.OnRepair(func(r exact.Repair) { repairs = append(repairs, r.String()) })))
		if det.RatString() != c.det || !slices.Contains(repairs, c.repair) {
			t.Errorf("det = %v after %q, want %s after %q", det, repairs, c.det, c.repair)
		}
	}
}

func TestStrictFormsSayWhereTheyStop(t *testing.T) {
	a := literal("1 2 3 4; 2 4 7 1; 3 8 14 1; 1 1 1 1") // its leading 2×2 and central 2×2 minors vanish
	pivot := exact.PivotError{Kind: exact.ZeroPivot, Step: 1, Row: 1, Col: 1}
	for name, c := range map[string]struct {
		err  error
		want exact.PivotError
	}{
		"Gauss":   {failure(exact.DetGauss(a, exact.Strict())), pivot},
		"Bareiss": {failure(exact.DetBareiss(a, exact.Strict())), pivot},
		"LU":      {failure(exact.LU(a, exact.Strict())), pivot},
		"block":   {failure(exact.InverseBlock(a, exact.Strict())), exact.PivotError{Kind: exact.SingularBlock, Step: 1, Row: 1, Col: 1}},
		"Dodgson": {failure(exact.DetDodgson(a, exact.Strict())), exact.PivotError{Kind: exact.ZeroDivisor, Step: 1, Row: 1, Col: 1}},
	} {
		if got, stopped := errors.AsType[*exact.PivotError](c.err); !stopped || *got != c.want {
			t.Errorf("%s: got %v, want %v", name, c.err, &c.want)
		}
	}
}

func TestLUWithAndWithoutPivoting(t *testing.T) {
	lu := ok(exact.LU(literal("4 3; 6 3")))
	wantMatrix(t, lu.L(), "1 0; 3/2 1")
	wantMatrix(t, lu.U(), "4 3; 0 -3/2")
	for range 2 {
		wantMatrix(t, ok(lu.Solve(literal("10; 12"))), "1; 2")
	}
	a, y := floatLiteral("1e-20 1; 1 1"), floatLiteral("1; 2")
	wantMatrix(t, ok(exact.SolveLU(a, y)), "1; 1")
	wantMatrix(t, ok(exact.SolveLU(a, y, exact.Strict())), "0; 1") // the textbook disaster
}

func TestEliminationSteps(t *testing.T) {
	var steps []exact.Step[*big.Rat]
	ok(exact.RREFGauss(literal("1 2 3; 2 5 7"), recordSteps(&steps)))
	wantSteps(t, steps, "1 2 3; 2 5 7", "1 2 3; 0 1 1", "1 2 3; 0 1 1", "1 0 1; 0 1 1")

	steps = nil
	ok(exact.EliminateSoltys(literal("0 1; 2 4; 3 6"), recordSteps(&steps)))
	wantSteps(t, steps, "2 4; 0 1; 3 6", "1 2; 0 1; 3 6", "1 2; 0 1; 0 0")
	if got := steps[2].Title; got != "added -3 times row 1 to row 3" {
		t.Errorf("the last step is %q", got)
	}
}

func TestBerkowitzFactors(t *testing.T) {
	a := overIntegers(literal("1 2; 3 4"))
	factors := ok(exact.BerkowitzFactors(a))
	wantMatrix(t, factors[0], "1 0; -1 1; -6 -1")
	wantMatrix(t, factors[1], "1; -4")
	var steps []exact.Step[*big.Rat]
	ok(exact.CharPolyBerkowitz(a, recordSteps(&steps)))
	wantSteps(t, steps, "1; -4", "1; -4", "1 0; -1 1; -6 -1", "1; -5; -2")
}

func TestCsankySystemHasItsSigns(t *testing.T) {
	system, b, err := exact.CsankySystem(literal("1 0 0; 0 2 0; 0 0 3")) // the traces are 6, 14 and 36
	if err != nil {
		t.Fatal(err)
	}
	wantMatrix(t, system, "0 0 0; 3 0 0; -14/3 2 0")
	wantMatrix(t, b, "6; -7; 12")
}

func TestProductCounts(t *testing.T) {
	var counter exact.Counter
	for n, products := 1, int64(1); n <= 32; n, products = 2*n, 7*products {
		a := ok(exact.Convert(gallery.MinIJ(n), exact.Float64)).Counted(&counter)
		counter.Reset()
		ok(exact.MulStrassen(a, a))
		if c := counter.Counts(); c.Mul != products || c.Add+c.Sub != 6*(products-int64(n*n)) {
			t.Errorf("Strassen at order %d: %+v, want %d products", n, c, products)
		}
	}
	a := ok(exact.Convert(gallery.Random(35, 67, gallery.Options{}), exact.Float64)).Counted(&counter)
	want := ok(exact.MulNaive(a, a.Transpose()))
	for _, multiply := range []func(a, b *exact.Matrix[float64], opts ...exact.Option) (*exact.Matrix[float64], error){exact.MulTiled[float64], exact.MulRecursive[float64]} {
		counter.Reset()
		got := ok(multiply(a, a.Transpose()))
		if c := counter.Counts(); c != (exact.Counts{Mul: 35 * 35 * 67, Add: 35 * 35 * 66}) || !got.Equal(want) {
			t.Errorf("a wrong product, or %+v operations", c)
		}
	}
	if !ok(exact.MulStrassen(a, a.Transpose())).Equal(want) {
		t.Error("Strassen is wrong on odd shapes")
	}
}

func TestRequestsThatCannotWork(t *testing.T) {
	modThree := ok(exact.Convert(gallery.MinIJ(3), ok(exact.NewPrimeField(3))))
	integers := overIntegers(literal("1 2; 3 4"))
	for _, c := range []struct {
		err, is error
		text    string
	}{
		{failure(exact.CharPolyCsanky(modThree)), exact.ErrSmallCharacteristic, "divides by 1 to 3, and 3 is zero in mod:3"},
		{failure(exact.DetCofactor(gallery.Ones(11))), exact.ErrTooLarge, "stops at order 10, got 11×11"},
		{failure(exact.DetDodgson(integers)), exact.ErrNotField, "Z is not a field"},
		{failure(exact.Inverse(integers)), exact.ErrNotField, "Z is not a field"},
		{failure(exact.Mul(integers, literal("1 2; 3 4"))), exact.ErrRingMismatch, "Z and Q"},
		{failure(exact.InverseTriangular(literal("0 0; 1 1"))), exact.ErrSingular, "column 2"},
		{failure(exact.InverseBerkowitz(floatLiteral("1e-200 0; 0 1e-200"))), exact.ErrUnderflow, "rounds the determinant"},
	} {
		wantError(t, c.err, c.text)
		if !errors.Is(c.err, c.is) {
			t.Errorf("%v does not match %v", c.err, c.is)
		}
	}
	wantError(t, failure(exact.InverseTriangular(literal("1 0 2; 3 1 0; 0 0 1"))), "entries (1, 3) and (2, 1) are both nonzero")
	wantError(t, failure(exact.DetLU(exact.Zeros(rational.Q, 2, 3))), "a determinant needs a square matrix, got 2×3")
}
