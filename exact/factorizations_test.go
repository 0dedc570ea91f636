package exact_test

import (
	"context"
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/gallery"
)

// factorSamples are small matrices of every shape and rank, and ones on which
// QR iterations are known to stall.
func factorSamples() []*exact.Matrix[*big.Rat] {
	samples := []*exact.Matrix[*big.Rat]{
		literal("0 1; 1 0"), literal("0 -1; 1 0"), literal("1 0; 1 1"), literal("1 1 0; 0 0 1; 0 0 1"),
		literal("0 1 0 0; 1 0 1e-9 0; 0 -1e-9 0 1; 0 0 1 0"), literal("5 -3 2; 15 -9 6; 10 -6 4"),
		gallery.CyclicShift(3), gallery.CyclicShift(6), gallery.Jordan(5, 2).Transpose(), gallery.Jordan(4, 0),
		gallery.Petersen(), gallery.Ones(5), gallery.Path(4), gallery.Hilbert(4), gallery.Random(3, 60, gallery.Options{}),
	}
	rng := rand.New(rand.NewPCG(1, 1))
	for rows := range 6 {
		for cols := range 6 {
			opts := gallery.Options{Seed: rng.Uint64()}
			samples = append(samples, gallery.Random(rows, cols, opts), gallery.LowRank(rows, cols, min(rows, cols)/2, opts))
		}
	}
	for k := range 40 {
		n := 3 + k%3
		samples = append(samples, exact.Build(rational.Q, n, n, func(int, int) *big.Rat { return big.NewRat((rng.Int64N(5)-2)/2, 1) }))
	}
	return samples
}

func chainProduct[T any](first *exact.Matrix[T], rest ...*exact.Matrix[T]) *exact.Matrix[T] {
	for _, m := range rest {
		first = ok(exact.MulNaive(first, m))
	}
	return first
}

// wantWithin demands that no entry be off by more than 2^exponent.
func wantWithin[T any](t *testing.T, what string, got, want *exact.Matrix[T], exponent int) {
	t.Helper()
	for _, x := range ok(exact.Convert(ok(exact.Sub(got, want)), exact.BigFloat{})).RawEntries() {
		if x.Sign() != 0 && x.MantExp(nil) > exponent {
			t.Fatalf("%s is off by %g: got %v, want %v", what, x, got, want)
		}
	}
}

// roundingExponent allows for the size of the samples and their entries.
func roundingExponent[T any](a *exact.Matrix[T]) int { return 14 - int(exact.Precision(a.Ring())) }

func wantOrthonormal[T any](t *testing.T, q *exact.Matrix[T]) {
	t.Helper()
	wantWithin(t, "QᵀQ", chainProduct(q.Transpose(), q), exact.Identity(q.Ring(), q.Cols()), roundingExponent(q)-8)
}

func TestOrthogonalFactorizations(t *testing.T) {
	for _, a := range factorSamples() {
		checkFactorizations(t, a, exact.Float64)
		checkFactorizations(t, a, ok(exact.NewBigFloat(200)))
	}
}

func checkFactorizations[T any](t *testing.T, original *exact.Matrix[*big.Rat], f exact.NumberField[T]) {
	a, rank := ok(exact.Convert(original, f)), ok(exact.Rank(original))
	k, tolerance := min(a.Rows(), a.Cols()), roundingExponent(a)

	qr := ok(exact.QR(a))
	wantOrthonormal(t, qr.Q)
	wantWithin(t, "Q·R", chainProduct(qr.Q, qr.R), a, tolerance)
	for i := range k {
		if !qr.R.Slice(i, i+1, 0, i).IsZero() || ok(f.ToRat(qr.R.At(i, i))).Sign() < 0 {
			t.Fatalf("R is %v", qr.R)
		}
	}
	printed, err := exact.QRGramSchmidt(a)
	if ok(exact.Rank(original.Slice(0, a.Rows(), 0, k))) == k {
		wantWithin(t, "R by Gram–Schmidt", ok(printed, err).R, qr.R, tolerance)
		wantWithin(t, "Q by Gram–Schmidt", printed.Q, qr.Q, tolerance+4)
	} else if !errors.Is(err, exact.ErrSingular) {
		t.Fatalf("Gram–Schmidt on the dependent columns of %v: %v", a, err)
	}

	for _, s := range []*exact.SVDFactors[T]{ok(exact.SVD(a)), ok(exact.SVDGolubKahan(a))} {
		wantOrthonormal(t, s.U)
		wantOrthonormal(t, s.V)
		wantWithin(t, "U·Σ·Vᵀ", chainProduct(s.U, exact.Diagonal(f, s.Values), s.V.Transpose()), a, tolerance)
		next := new(big.Rat)
		for i := k - 1; i >= 0; i-- {
			value := ok(f.ToRat(s.Values[i]))
			if value.Cmp(next) < 0 || s.Rank() != rank {
				t.Fatalf("%v of rank %d has singular values %v", a, rank, s.Values)
			}
			next = value
		}
	}

	inverse := ok(exact.Convert(ok(exact.Pseudoinverse(original)), f))
	wantWithin(t, "A⁺ by SVD", ok(exact.Pseudoinverse(a)), inverse, tolerance+14)
	wantWithin(t, "A⁺ by QR", ok(exact.PseudoinverseQR(a)), inverse, tolerance+14)
	wantWithin(t, "the approximation at A's own rank", ok(exact.LowRank(a, rank)), a, tolerance)
	if a.Rows() == a.Cols() {
		checkSchur(t, a, ok(exact.Schur(a)))
		checkSpectrum(t, a, ok(exact.Eigenvalues(a)))
	}
}

func checkSchur[T any](t *testing.T, a *exact.Matrix[T], s *exact.SchurFactors[T]) {
	t.Helper()
	wantOrthonormal(t, s.Q)
	wantWithin(t, "Q·T·Qᵀ", chainProduct(s.Q, s.Form, s.Q.Transpose()), a, roundingExponent(a))
	checkSpectrum(t, a, s.Values)
	for i, value := range s.Values {
		zeros, paired := i, !a.Ring().IsZero(value.Im)
		if paired && a.Ring().Format(value.Im)[0] == '-' {
			zeros--
		}
		if !s.Form.Slice(i, i+1, 0, zeros).IsZero() || paired && a.Equal(a.Transpose()) {
			t.Fatalf("%v has the form %v with values %v", a, s.Form, s.Values)
		}
	}
}

// checkSpectrum compares Σ λᵏ with the trace of Aᵏ, which unlike the eigenvalues
// themselves is insensitive to rounding.
func checkSpectrum[T any](t *testing.T, a *exact.Matrix[T], values []exact.Eigenvalue[T]) {
	t.Helper()
	r := a.Ring()
	powers, power := append([]exact.Eigenvalue[T]{}, values...), a
	for k := range min(a.Rows(), 5) {
		trace, re, im := r.Zero(), r.Zero(), r.Zero()
		for i, x := range values {
			p := powers[i]
			trace, re, im = r.Add(trace, power.At(i, i)), r.Add(re, p.Re), r.Add(im, p.Im)
			powers[i] = exact.Eigenvalue[T]{Re: r.Sub(r.Mul(p.Re, x.Re), r.Mul(p.Im, x.Im)), Im: r.Add(r.Mul(p.Re, x.Im), r.Mul(p.Im, x.Re))}
		}
		wantWithin(t, "a power sum of eigenvalues", exact.Column(r, re, im), exact.Column(r, trace, r.Zero()), roundingExponent(a)+8*k)
		power = chainProduct(power, a)
	}
}

func TestHilbertPseudoinverseTo90Digits(t *testing.T) {
	hilbert := gallery.Hilbert(30)
	want := ok(exact.Inverse(hilbert)).RawEntries()
	got := ok(exact.PseudoinverseSVD(ok(exact.Convert(hilbert, ok(exact.NewBigFloat(512))))))
	worst := 0.0
	for k, x := range ok(exact.Convert(got, rational.Q)).RawEntries() {
		relative, _ := rational.Q.Div(rational.Q.Sub(x, want[k]), want[k]).Float64()
		worst = max(worst, math.Abs(relative))
	}
	t.Logf("the worst entry has a relative error of %.1e", worst)
	if worst > 1e-90 {
		t.Fail()
	}
}

func TestPenroseConditions(t *testing.T) {
	for _, a := range factorSamples() {
		x := ok(exact.Pseudoinverse(a))
		if !isPseudoinverse(a, x) || !ok(exact.PseudoinverseQR(a)).Equal(x) {
			t.Fatalf("%v does not have the pseudoinverse %v", a, x)
		}
	}
}

func isPseudoinverse[T any](a, x *exact.Matrix[T]) bool {
	ax, xa := chainProduct(a, x), chainProduct(x, a)
	return chainProduct(ax, a).Equal(a) && chainProduct(xa, x).Equal(x) && ax.Equal(ax.Transpose()) && xa.Equal(xa.Transpose())
}

// Modulo 2 every candidate can be tried.
func TestPseudoinverseModuloAPrime(t *testing.T) {
	f := ok(exact.NewPrimeField(2))
	numbered := func(rows, cols, bits int) *exact.Matrix[uint64] {
		return exact.Build(f, rows, cols, func(i, j int) uint64 { return uint64(bits >> (i*cols + j) & 1) })
	}
	for bits := range 64 {
		a, exists := numbered(3, 2, bits), false
		for candidate := range 64 {
			exists = exists || isPseudoinverse(a, numbered(2, 3, candidate))
		}
		if x, err := exact.Pseudoinverse(a); exists && (err != nil || !isPseudoinverse(a, x)) || !exists && !errors.Is(err, exact.ErrIsotropic) {
			t.Errorf("%v: got %v, %v", a, x, err)
		}
		if x, err := exact.PseudoinverseQR(a); err == nil && !isPseudoinverse(a, x) || err != nil && !errors.Is(err, exact.ErrIsotropic) {
			t.Errorf("%v by QR: got %v, %v", a, x, err)
		}
	}
}

func TestLowRankDropsTheSmallValues(t *testing.T) {
	a := floatLiteral("3 1; 1 3") // 4·uuᵀ + 2·vvᵀ
	for k, want := range []string{"0 0; 0 0", "2 2; 2 2", "3 1; 1 3", "3 1; 1 3"} {
		wantWithin(t, "the approximation", ok(exact.LowRank(a, k)), floatLiteral(want), -48)
	}
	wantError(t, failure(exact.LowRank(a, -1)), "a rank cannot be -1")
}

func TestUnshiftedIteration(t *testing.T) {
	a, steps := floatLiteral("2 1 0; 1 3 1; 1 1 7"), 0
	checkSchur(t, a, ok(exact.Schur(a, exact.Strict(), exact.Observe(func(exact.Step[float64]) { steps++ }))))
	if steps < 20 {
		t.Errorf("linear convergence took only %d steps", steps)
	}
	for _, stalls := range []string{"0 1; 1 0", "0 -1; 1 0"} {
		if _, err := exact.Eigenvalues(floatLiteral(stalls), exact.Strict()); !errors.Is(err, exact.ErrNoConvergence) {
			t.Errorf("%s: %v", stalls, err)
		}
	}
}

func TestFactorizationsOfExtremeEntries(t *testing.T) {
	a := floatLiteral("1 2 3; -4 5 6; 7 -8 10")
	results := func(a *exact.Matrix[float64]) []*exact.Matrix[float64] {
		first := ok(exact.Eigenvalues(a))[0]
		return []*exact.Matrix[float64]{
			ok(exact.QR(a)).R, ok(exact.QRGramSchmidt(a)).R, ok(exact.LowRank(a, 1)), exact.Column(exact.Float64, first.Re, first.Im),
			exact.Column(exact.Float64, ok(exact.SVDGolubKahan(a)).Values...), ok(exact.PseudoinverseQR(ok(exact.PseudoinverseSVD(a)))),
			ok(exact.Schur(a)).Form,
		}
	}
	want := results(a)
	for _, scale := range []float64{0x1p1000, 0x1p-1000} {
		for k, got := range results(a.Scale(scale)) {
			wantWithin(t, "a scaled result", got.Scale(1/scale), want[k], -40)
		}
	}
}

func factorizationErrors[T any](a *exact.Matrix[T], opts ...exact.Option) []error {
	return []error{
		failure(exact.QR(a, opts...)), failure(exact.SVD(a, opts...)), failure(exact.SVDGolubKahan(a, opts...)),
		failure(exact.Schur(a, opts...)), failure(exact.Eigenvalues(a, opts...)), failure(exact.LowRank(a, 1, opts...)),
		failure(exact.QRGramSchmidt(a, opts...)),
	}
}

func TestFactorizationErrors(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	tiny, notANumber := floatLiteral("1e-310"), exact.Diagonal(exact.Float64, []float64{1, math.NaN()})
	for _, c := range []struct {
		want error
		got  []error
	}{
		{exact.ErrNotFloat, append(factorizationErrors(literal("1")), failure(exact.PseudoinverseSVD(literal("1"))))},
		{exact.ErrOverflow, factorizationErrors(floatLiteral("1.7e308 1.7e308; 1.7e308 1e308"))},
		{exact.ErrOverflow, factorizationErrors(notANumber)},
		{exact.ErrOverflow, []error{failure(exact.PseudoinverseSVD(tiny)), failure(exact.PseudoinverseQR(tiny)), failure(exact.GramSchmidt(floatLiteral("1e200")))}},
		{exact.ErrUnderflow, []error{failure(exact.GramSchmidt(floatLiteral("1e-200; 1")))}},
		{exact.ErrIsotropic, []error{failure(exact.GramSchmidt(ok(exact.Convert(literal("1 2; 1 0"), ok(exact.NewPrimeField(5))))))}},
		{context.Canceled, factorizationErrors(floatLiteral("1 2; 3 4"), exact.WithContext(ctx))},
	} {
		for k, err := range c.got {
			if !errors.Is(err, c.want) {
				t.Errorf("call %d: got %v, want %v", k, err, c.want)
			}
		}
	}
}

// With a few bits the answers mean little, but every call must end without a panic.
func TestFactorizationsAtTinyPrecisions(t *testing.T) {
	for k, original := range factorSamples() {
		a := ok(exact.Convert(original, ok(exact.NewBigFloat(uint(2+k%7)))))
		for _, err := range append(factorizationErrors(a), failure(exact.PseudoinverseQR(a))) {
			_, shape := errors.AsType[*exact.ShapeError](err)
			if err != nil && !shape && !errors.Is(err, exact.ErrNoConvergence) && !errors.Is(err, exact.ErrSingular) {
				t.Errorf("%v over %v: %v", a, a.Ring(), err)
			}
		}
	}
}

func TestEigenvaluesOfTinyBlocks(t *testing.T) {
	for _, text := range []string{"1 0 0; 0 0 1e-140; 0 1e-140 0", "0 1e-140; 1e-140 0", "0 1e-140; -1e-140 0", "0 1e-300; 1e-301 0"} {
		a := floatLiteral(text)
		checkSpectrum(t, a, ok(exact.Eigenvalues(a)))
	}
}
