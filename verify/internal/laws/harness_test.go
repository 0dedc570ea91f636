package laws

import (
	"context"
	"errors"
	"maps"
	"math"
	"math/big"
	"math/cmplx"
	"slices"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/methods"
	"github.com/nerds/nerds/poly"
	"github.com/nerds/nerds/poly/multi"
	"github.com/nerds/nerds/rational"
)

// lawsOver lists the laws that apply to a ring.
func lawsOver[T any](r exact.Ring[T]) map[string]func(trial[T]) {
	laws := map[string]func(trial[T]){
		"det":               detLaw[T],
		"charpoly":          charPolyLaw[T],
		"mul":               productLaw[T],
		"adjugate":          adjugateLaw[T],
		"Berkowitz factors": berkowitzLaw[T],
		"polynomials":       polynomialLaw[T],
	}
	if _, err := exact.AsField(r); err == nil {
		maps.Copy(laws, map[string]func(trial[T]){
			"inverse":        inverseLaw[T],
			"solve":          solveLaw[T],
			"echelon":        echelonLaw[T],
			"LU":             luLaw[T],
			"Soltys":         soltysLaw[T],
			"triangular":     triangularLaw[T],
			"Gram–Schmidt":   gramSchmidtLaw[T],
			"pseudoinverse":  pseudoinverseLaw[T],
			"decompositions": decompositionLaw[T],
			"rank one":       rankOneLaw[T],
			"updates":        updateLaw[T],
			"horse race":     horseRaceLaw[T],
		})
	}
	if exact.Precision(r) > 0 {
		laws["QR"] = qrLaw[T]
		if !isComplex(r) {
			laws["SVD"], laws["eigenvalues"] = svdLaw[T], eigenLaw[T]
		}
	}
	return laws
}

func TestLaws(t *testing.T) {
	var overQ []sample[*big.Rat]
	for name, a := range rationalSamples() {
		overQ = append(overQ, examine(name, a))
	}
	obey(t, overQ, lawsOver(rational.Q))
	obey(t, overQ, map[string]func(trial[*big.Rat]){"lattice": latticeLaw})
	obey(t, rounded(overQ, exact.Float64), lawsOver(exact.Float64))
	bigFloat := must(exact.NewBigFloat(128))
	obey(t, rounded(overQ, bigFloat), lawsOver(bigFloat))
	for _, p := range []uint64{2, 7, 1<<61 - 1} {
		f := must(exact.NewPrimeField(p))
		obey(t, reduced(overQ, f), lawsOver(f))
	}
	counted := exact.Counting(must(exact.NewPrimeField(101)), new(exact.Counter))
	obey(t, reduced(overQ, counted.(exact.NumberField[uint64])), lawsOver(counted))
	obey(t, symbolic(multi.Polynomials, 3), lawsOver(multi.Polynomials))
	obey(t, symbolic(multi.Fractions, 2), lawsOver(multi.Fractions))
	univariate := poly.NewRing(rational.Q, "t")
	obey(t, pencils(overQ, univariate), lawsOver(univariate))
	obeyOverRings(t, overQ)
}

func obey[T any](t *testing.T, samples []sample[T], laws map[string]func(trial[T])) {
	ring := samples[0].a.Ring()
	for name, law := range laws {
		t.Run(ring.String()+"/"+name, func(t *testing.T) {
			for _, s := range samples {
				before := s.a.String()
				law(trial[T]{T: t, sample: s, ring: ring, float: exact.Precision(ring) > 0})
				if s.a.String() != before {
					t.Fatalf("%s: the matrix was changed", s.name)
				}
			}
		})
	}
}

// rounded keeps the facts of the rational matrix, which floats should come close to.
func rounded[T any](samples []sample[*big.Rat], f exact.NumberField[T]) (all []sample[T]) {
	for _, s := range samples {
		r := sample[T]{name: s.name, a: must(exact.Convert(s.a, f)), pivots: s.pivots}
		if s.square() {
			r.det, r.charPoly = must(exact.Convert(s.det, f)), must(exact.Convert(s.charPoly, f))
		}
		all = append(all, r)
	}
	return all
}

// reduced examines each matrix afresh, for its rank may fall. Modulo 2 the fractions drop out.
func reduced[T any](samples []sample[*big.Rat], r exact.NumberRing[T]) (all []sample[T]) {
	for _, s := range samples {
		if a, err := methods.Convert(s.a, r); err == nil {
			all = append(all, examine(s.name, a))
		}
	}
	return all
}

// symbolic returns matrices of distinct unknowns, on which a law is a proof for that size.
func symbolic[T any](r multi.Symbolic[T], largest int) (all []sample[T]) {
	for n := range largest + 1 {
		a := multi.Matrix(r, "a", n, n)
		all = append(all, examine("unknowns", a), examine("tall", multi.Matrix(r, "a", n, n/2)))
		if n > 0 {
			a = a.Clone()
			a.Set(0, 0, r.Zero())
			all = append(all, examine("zero pivot", a))
		}
	}
	return all
}

// pencils returns a + t·J for the small samples, with J the reversal.
func pencils(samples []sample[*big.Rat], r poly.Ring[*big.Rat]) (all []sample[*poly.Poly[*big.Rat]]) {
	for _, s := range samples {
		if s.a.Rows() <= 3 {
			all = append(all, examine(s.name, exact.Build(r, s.a.Rows(), s.a.Cols(), func(i, j int) *poly.Poly[*big.Rat] {
				return poly.New(rational.Q, s.a.At(i, j), big.NewRat(indicator(i+j == s.a.Rows()-1), 1))
			})))
		}
	}
	return all
}

func must[V any](value V, err error) V {
	if err != nil {
		panic(err)
	}
	return value
}

// A trial is one law on one sample.
type trial[T any] struct {
	*testing.T
	sample[T]
	ring  exact.Ring[T]
	float bool
}

func (t trial[T]) fail(what, format string, args ...any) {
	t.Helper()
	t.Fatalf("%s on %s, %v: "+format, append([]any{what, t.name, t.a}, args...)...)
}

// check fails on an error.
func (t trial[T]) check(what string, err error) {
	t.Helper()
	if err != nil {
		t.fail(what, "%v", err)
	}
}

// lostBits is what floats may lose. Csanky's and Berkowitz's inverses cancel the most.
const lostBits = 28

// near reports that x and y are equal, or for floats close.
func (t trial[T]) near(x, y *exact.Matrix[T]) bool {
	if !t.float || x.Shape() != y.Shape() {
		return x.Equal(y)
	}
	tolerance := math.Ldexp(1, lostBits-int(exact.Precision(t.ring)))
	return slices.EqualFunc(x.RawEntries(), y.RawEntries(), func(got, want T) bool {
		return magnitude(t.ring.Sub(got, want)) <= tolerance*max(1, magnitude(want))
	})
}

// magnitude takes a float64, a complex128 or a big float.
func magnitude[T any](x T) float64 {
	if long, ok := any(x).(*big.Float); ok {
		short, _ := long.Float64()
		return math.Abs(short)
	}
	if z, ok := any(x).(complex128); ok {
		return cmplx.Abs(z)
	}
	return math.Abs(any(x).(float64))
}

// hidesZero reports that the sample is of floats and that the strict form of
// run stops on it over Q. Rounding may then turn the zero into a tiny divisor, which
// the pivot verifier flags and no method repairs.
func (t trial[T]) hidesZero(run methods.Unary[*big.Rat, *exact.Matrix[*big.Rat]]) bool {
	if !t.float {
		return false
	}
	if isComplex(t.ring) {
		return slices.ContainsFunc(t.a.RawEntries(), t.ring.IsZero)
	}
	_, err := run(must(exact.Convert(t.a, rational.Q)), exact.Strict())
	return err != nil
}

func (t trial[T]) same(what string, got, want *exact.Matrix[T]) {
	t.Helper()
	if !t.near(got, want) {
		t.fail(what, "got %v, want %v", got, want)
	}
}

// zeroWhere demands exact zeros, of floats too.
func (t trial[T]) zeroWhere(what string, m *exact.Matrix[T], zero func(i, j int) bool) {
	t.Helper()
	for i := range m.Rows() {
		for j := range m.Cols() {
			if zero(i, j) && !t.ring.IsZero(m.At(i, j)) {
				t.fail(what, "entry (%d, %d) of %v is not zero", i+1, j+1, m)
			}
		}
	}
}

func below(i, j int) bool { return i > j }
func above(i, j int) bool { return i < j }

// product multiplies by the definition, sharing no code with what it tests.
func (t trial[T]) product(a *exact.Matrix[T], more ...*exact.Matrix[T]) *exact.Matrix[T] {
	for _, b := range more {
		if a.Cols() != b.Rows() {
			t.fail("a product", "shapes %v and %v", a.Shape(), b.Shape())
		}
		left, right := a.RawEntries(), b.RawEntries()
		a = exact.Build(t.ring, a.Rows(), b.Cols(), func(i, j int) T {
			sum := t.ring.Zero()
			for k := range b.Rows() {
				sum = t.ring.Add(sum, t.ring.Mul(left[i*b.Rows()+k], right[k*b.Cols()+j]))
			}
			return sum
		})
	}
	return a
}

func (t trial[T]) identity(n int) *exact.Matrix[T] { return exact.Identity(t.ring, n) }

// filler returns a matrix of small integers.
func (t trial[T]) filler(rows, cols int) *exact.Matrix[T] {
	return exact.Build(t.ring, rows, cols, func(i, j int) T { return t.ring.FromInt(int64((3*i+5*j+i*j)%7 - 2)) })
}

// characteristicAtMost reports whether one of 1, …, n is zero in the ring.
func (t trial[T]) characteristicAtMost(n int) bool {
	for k := 1; k <= n; k++ {
		if t.ring.IsZero(t.ring.FromInt(int64(k))) {
			return true
		}
	}
	return false
}

// unsupported reports an error with which a method rightly refuses this ring or shape.
func (t trial[T]) unsupported(method string, err error) bool {
	_, badShape := errors.AsType[*exact.ShapeError](err)
	_, notField := exact.AsField(t.ring)
	divisionFree := slices.Contains([]string{"auto", "cofactor", "berkowitz"}, method)
	_, domain := t.ring.(exact.Domain[T])
	divisionFree = divisionFree || domain && method == "bareiss"
	return badShape && !t.square() ||
		errors.Is(err, exact.ErrNotField) && notField != nil && !divisionFree ||
		errors.Is(err, exact.ErrSmallCharacteristic) && t.characteristicAtMost(t.a.Rows()) && !divisionFree
}

// inEachForm runs a method repaired, observed, strict and cancelled. It returns
// the repaired answer, and demands that the other forms fit it.
func (t trial[T]) inEachForm(what string, run func(...exact.Option) (*exact.Matrix[T], error)) (*exact.Matrix[T], error) {
	t.Helper()
	repairs := 0
	got, err := run(exact.OnRepair(func(exact.Repair) { repairs++ }))
	if _, stopped := errors.AsType[*exact.PivotError](err); stopped {
		t.fail(what, "the repaired form stopped: %v", err)
	}
	if err != nil {
		return nil, err
	}
	// An observer may keep and change what it is shown.
	observed, err := run(exact.Observe(func(step exact.Step[T]) {
		for _, p := range step.Pivots {
			step.Matrix.Set(p.Row, p.Col, t.ring.Zero())
		}
	}))
	if err != nil || !observed.Equal(got) {
		t.fail(what, "with an observer got %v, %v; without, %v", observed, err, got)
	}
	if !t.float {
		strict, err := run(exact.Strict())
		if _, stopped := errors.AsType[*exact.PivotError](err); stopped != (repairs > 0) && t.invertible() || !stopped && (err != nil || !strict.Equal(got)) {
			t.fail(what, "the strict form gave %v, %v; the repaired form %v after %d repairs", strict, err, got, repairs)
		}
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if late, err := run(exact.WithContext(cancelled)); !errors.Is(err, context.Canceled) && (err != nil || !late.Equal(got)) {
		t.fail(what, "when cancelled got %v, %v", late, err)
	}
	return got, nil
}
