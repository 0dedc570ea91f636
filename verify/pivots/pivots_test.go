package pivots_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/nerd"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/gallery"
	"github.com/nerds/nerds/rational/matio"
	"github.com/nerds/nerds/verify"
	"github.com/nerds/nerds/verify/pivots"
)

type matrix = exact.Matrix[*big.Rat]

func must[V any](v V, err error) V {
	if err != nil {
		panic(err)
	}
	return v
}

func errorOf[V any](_ V, err error) error { return err }

func flagsOf(report *pivots.Report, algorithm pivots.Algorithm) []pivots.Flag {
	return slices.DeleteFunc(slices.Clone(report.Flags), func(f pivots.Flag) bool { return f.Algorithm != algorithm })
}

// A problem is a matrix with its answers by Gaussian elimination.
type problem struct {
	a, inverse *matrix // inverse is nil if there is none
	det        *big.Rat
}

func (p problem) wantInverse(z *matrix, err error) error {
	if err == nil && (p.inverse == nil || !z.Equal(p.inverse)) {
		return verify.ErrFailed
	}
	return err
}

// forms each run one algorithm and check its answer.
var forms = []struct {
	name      string
	algorithm pivots.Algorithm
	run       func(p problem, opts ...exact.Option) error
}{
	{"nerd.Invert", pivots.NerdInverse, func(p problem, opts ...exact.Option) error { return p.wantInverse(nerd.Invert(p.a, opts...)) }},
	{"InverseLU", pivots.Elimination, func(p problem, opts ...exact.Option) error { return p.wantInverse(exact.InverseLU(p.a, opts...)) }},
	{"InverseBlock", pivots.Elimination, func(p problem, opts ...exact.Option) error { return p.wantInverse(exact.InverseBlock(p.a, opts...)) }},
	{"nerd.Solve", pivots.NerdSolve, func(p problem, opts ...exact.Option) error {
		y := exact.Build(rational.Q, p.a.Rows(), 1, func(i, _ int) *big.Rat { return rational.Q.FromInt(1 << (4 * i)) })
		x, err := nerd.Solve(p.a, y, opts...)
		if err == nil && !must(exact.MulNaive(p.a, x)).Equal(y) {
			return verify.ErrFailed
		}
		return err
	}},
	{"DetDodgson", pivots.Dodgson, func(p problem, opts ...exact.Option) error {
		det, err := exact.DetDodgson(p.a, opts...)
		if err == nil && det.Cmp(p.det) != 0 {
			return verify.ErrFailed
		}
		return err
	}},
}

// checkAgainstStrictForms demands a flag just where each strict form stops, and
// that the repaired form then succeeds unless a is singular.
func checkAgainstStrictForms(t *testing.T, a *matrix) (singular bool) {
	t.Helper()
	report := must(pivots.Check(t.Context(), a, rational.Q, pivots.Options{}))
	p := problem{a: a, det: must(exact.DetGauss(a))}
	if singular = p.det.Sign() == 0; !singular {
		p.inverse = must(exact.InverseGauss(a))
	}
	if report.Singular != singular {
		t.Fatalf("%v: Singular = %t", a, report.Singular)
	}
	for _, form := range forms {
		flags, err := flagsOf(report, form.algorithm), form.run(p, exact.Strict())
		if (err != nil) != (len(flags) > 0) || errors.Is(err, verify.ErrFailed) {
			t.Fatalf("%v: strict %s gives %v, but the flags are %v", a, form.name, err, flags)
		}
		if zero, ok := errors.AsType[*exact.PivotError](err); ok && (zero.Step != flags[0].Step || zero.Row != flags[0].Row || zero.Col != flags[0].Col) {
			t.Fatalf("%v: strict %s stops because %v, but the first flag is that %v", a, form.name, err, flags[0])
		}
		if err == nil {
			continue
		}
		hopeless := singular && form.algorithm != pivots.Dodgson
		if err := form.run(p); hopeless != errors.Is(err, exact.ErrSingular) || !hopeless && err != nil {
			t.Fatalf("%v: repaired %s gives %v", a, form.name, err)
		}
		if unrepaired := slices.ContainsFunc(flags, func(f pivots.Flag) bool { return f.Repair == "" }); unrepaired != hopeless {
			t.Fatalf("%v: %s has the flags %#v", a, form.name, flags)
		}
	}
	return singular
}

func TestEveryTernaryMatrixOfOrder3(t *testing.T) {
	const all, invertible = 19683, 11808 // OEIS A056989
	stride, found := 1, 0
	if testing.Short() {
		stride = 37
	}
	for code := 0; code < all; code += stride {
		digits := code
		a := exact.Build(rational.Q, 3, 3, func(int, int) *big.Rat {
			entry := digits%3 - 1
			digits /= 3
			return big.NewRat(int64(entry), 1)
		})
		if !checkAgainstStrictForms(t, a) {
			found++
		}
	}
	if stride == 1 && found != invertible {
		t.Errorf("%d matrices are invertible, want %d", found, invertible)
	}
}

func TestLargerMatrices(t *testing.T) {
	for seed := range uint64(160) {
		n := int(seed % 8)
		a := gallery.Random(n, n, gallery.Options{Seed: seed, Bits: 1 + int(seed/8%2)})
		checkAgainstStrictForms(t, a)

		var blocks, divisors []string
		isZero := func(i, j, order int) bool { return must(exact.DetGauss(a.Slice(i, i+order, j, j+order))).Sign() == 0 }
		for order := 1; order <= n; order++ {
			if isZero(0, 0, order) {
				blocks = append(blocks, fmt.Sprint(order-1, order-1, order-1))
			}
			for i := 1; i+order < n; i++ {
				for j := 1; j+order < n; j++ {
					if isZero(i, j, order) {
						divisors = append(divisors, fmt.Sprint(order-1, i, j))
					}
				}
			}
		}
		report := must(pivots.Check(t.Context(), a, rational.Q, pivots.Options{}))
		for algorithm, want := range map[pivots.Algorithm][]string{pivots.Elimination: blocks, pivots.Dodgson: divisors} {
			var got []string
			for _, f := range flagsOf(report, algorithm) {
				got = append(got, fmt.Sprint(f.Step, f.Row, f.Col))
			}
			if !slices.Equal(got, want) {
				t.Fatalf("%v: %s has flags at %q, but its zero minors are at %q", a, algorithm, got, want)
			}
		}
	}
}

func TestMultiplesOfTheScreeningPrime(t *testing.T) {
	const p = "2305843009213693951"
	for _, text := range []string{"[P 1; 1 1]", "[1/P 1; 1 1]", "[1 2 3; 4 P 5; 6 7 9]", "[P 1 0; P 1 1; 1 2 3]", "[P 0; 0 P]", "[0 1 2; P 1 1; 1 0 0]"} {
		checkAgainstStrictForms(t, must(matio.Parse(strings.ReplaceAll(text, "P", p))))
	}
}

func summary(report *pivots.Report) string {
	var lines []string
	for _, f := range report.Flags {
		lines = append(lines, fmt.Sprintf("%s %d", f.Kind, f.Step+1))
	}
	return strings.Join(lines, ", ")
}

func TestRounding(t *testing.T) {
	for _, c := range []struct {
		matrix    string
		algorithm pivots.Algorithm
		want      string
	}{
		{"[2 1; 1 3]", pivots.NerdInverse, ""},
		{"[2e-30 1e-30; 1e-30 3e-30]", pivots.Elimination, ""},
		{"[1e-10 1; 1 1]", pivots.NerdInverse, "tiny-pivot 1"},
		{"[1 1; 1 1.000000000001]", pivots.Elimination, "tiny-pivot 2"},
		{"[1 1; 1 1.00000000000000000001]", pivots.NerdInverse, "rounded-to-zero 2"},
		{"[0.1 0.3 1; 0.3 0.9 2; 1 1 1]", pivots.Elimination, "singular-block 2, hidden-zero 2"},
		{"[0.1 0.3 0.2; 1 2 4; 1 5 3]", pivots.NerdSolve, "zero-d 1, hidden-zero 1"},
		{"[1 2 3 5; 7 0.1 0.3 2; 4 0.7 2.1 1; 3 1 4 9]", pivots.Dodgson, "zero-divisor 2, hidden-zero 2"},
		{"[0 1; 1 0]", pivots.NerdInverse, "zero-gamma 1"},
		{"[1e200 1; 1 1e200]", pivots.Dodgson, "out-of-range 1"},
	} {
		opts := pivots.Options{Algorithms: []pivots.Algorithm{c.algorithm}}
		if got := summary(must(pivots.Check(t.Context(), must(matio.Parse(c.matrix)), exact.Float64, opts))); got != c.want {
			t.Errorf("%s of %s: got %q, want %q", c.algorithm, c.matrix, got, c.want)
		}
	}
	if got := summary(must(pivots.Check(t.Context(), must(matio.Parse("[1e-10 1; 1 3]")), must(exact.NewBigFloat(200)), pivots.Options{}))); got != "" {
		t.Errorf("200 bits have the flags %s", got)
	}
}

func TestPrimeField(t *testing.T) {
	report := must(pivots.Check(t.Context(), must(matio.Parse("[1 2; 3 1]")), must(exact.NewPrimeField(5)), pivots.Options{}))
	if got, want := summary(report), "zero-gamma 2, zero-d 2, singular-block 2"; got != want || !report.Singular {
		t.Errorf("got %q, singular: %t; want %q", got, report.Singular, want)
	}
}

func TestDecompositionAgreesWithItsOwnChain(t *testing.T) {
	for seed := range uint64(400) {
		n, m := 1+int(seed%4), int(seed/4%4)
		draw := func(rows, cols int, salt uint64) *matrix {
			return gallery.Random(rows, cols, gallery.Options{Seed: 3*seed + salt, Bits: 1})
		}
		a := must(nerd.New(draw(1, n, 0).Row(0), draw(n, m, 1), draw(m, n, 2)))
		var want []string
		for i, d := range a.D() {
			if d.Sign() == 0 {
				want = append(want, fmt.Sprint(pivots.ZeroD, i))
			}
		}
		safe := a.WithInvertibleD()
		err := errorOf(nerd.UpdateInverse(must(exact.InverseGauss(exact.Diagonal(rational.Q, safe.D()))), safe.C(), safe.R(),
			exact.OnRepair(func(r exact.Repair) { want = append(want, fmt.Sprint(pivots.ZeroGamma, r.Zero.Step, r.Action)) })))
		report := must(pivots.CheckDecomposition(t.Context(), a, rational.Q, pivots.Options{}))
		var got []string
		for _, f := range report.Flags {
			if f.OfD {
				got = append(got, fmt.Sprint(f.Kind, f.Row))
			} else if f.Repair != "" {
				got = append(got, fmt.Sprint(f.Kind, f.Step, f.Repair))
			}
		}
		singular := must(exact.DetGauss(must(a.Matrix()))).Sign() == 0
		if !slices.Equal(got, want) || report.Singular != singular || (err != nil) != singular {
			t.Fatalf("%v: got %q, singular: %t; want %q, %t", a, got, report.Singular, want, singular)
		}
	}
}

func TestDecompositionInFloat64(t *testing.T) {
	for parts, want := range map[[3]string]string{
		{"[1 2]", "[1; 1]", "[1 1]"}:              "",
		{"[1e-12 2]", "[1; 1]", "[1 1]"}:          "tiny-pivot 1",
		{"[1 1 1]", "[-1; -1; -1]", "[.7 .2 .1]"}: "zero-gamma 1, hidden-zero 1",
	} {
		a := must(nerd.New(must(matio.Parse(parts[0])).Row(0), must(matio.Parse(parts[1])), must(matio.Parse(parts[2]))))
		if got := summary(must(pivots.CheckDecomposition(t.Context(), a, exact.Float64, pivots.Options{}))); got != want {
			t.Errorf("%v: got %q, want %q", parts, got, want)
		}
	}
}

func TestLimitsAndRefusals(t *testing.T) {
	report := must(pivots.Check(t.Context(), gallery.CyclicShift(12), rational.Q, pivots.Options{Limit: 2}))
	if want := []pivots.Algorithm{pivots.NerdInverse, pivots.Dodgson, pivots.Elimination}; len(flagsOf(report, pivots.Dodgson)) != 2 ||
		slices.ContainsFunc(want, func(a pivots.Algorithm) bool { return !slices.Contains(report.Truncated, a) }) {
		t.Errorf("got %+v", report)
	}
	solver := pivots.Options{Algorithms: []pivots.Algorithm{pivots.NerdSolve}}
	if report := must(pivots.Check(t.Context(), gallery.Identity(nerd.MaxSolveOrder+1), must(exact.NewPrimeField(7)), solver)); len(report.Skipped) != 1 {
		t.Errorf("got %+v, want the solver skipped", report)
	}
	stopped, cancel := context.WithCancel(t.Context())
	cancel()
	for i, err := range []error{
		errorOf(pivots.Check(t.Context(), gallery.Random(2, 3, gallery.Options{}), rational.Q, pivots.Options{})),
		errorOf(pivots.Check(t.Context(), gallery.Identity(2), rational.Q, pivots.Options{Algorithms: []pivots.Algorithm{"qr"}})),
		errorOf(pivots.Check(t.Context(), gallery.Hilbert(2), must(exact.NewPrimeField(2)), pivots.Options{})),
		errorOf(pivots.Check(stopped, gallery.Identity(2), rational.Q, pivots.Options{})),
	} {
		if err == nil {
			t.Errorf("case %d was accepted", i)
		}
	}
}
