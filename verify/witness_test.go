package verify_test

import (
	"errors"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/gallery"
	"github.com/nerds/nerds/verify"
)

// A forgery is a change to a sample, with words of the one refusal that it should meet.
type forgery struct {
	sample string
	forge  func(s *specimen)
	want   string
}

// A specimen is a sample with its matrix, and its witness and proof by their types.
type specimen struct {
	a *ratMatrix
	*certificate.Certificate
	algebraic *certificate.Algebraic
	enclosure *certificate.Enclosure
	direct    *certificate.Direct
	plucker   *certificate.Plucker
}

func specimenOf(name string) *specimen {
	s := &specimen{a: sampleMatrix(name), Certificate: succeed(certificate.ReadFile(sampleFolder + name + ".json"))}
	s.algebraic, _ = s.Witness.(*certificate.Algebraic)
	s.enclosure, _ = s.Witness.(*certificate.Enclosure)
	s.direct, _ = s.Witness.(*certificate.Direct)
	s.plucker, _ = s.LowerProof.(*certificate.Plucker)
	return s
}

func wantRefusals(t *testing.T, forgeries []forgery) {
	t.Helper()
	for _, f := range forgeries {
		t.Run(f.sample+" "+f.want, func(t *testing.T) {
			s := specimenOf(f.sample)
			f.forge(s)
			wantRefusal(t, verify.Certificate(t.Context(), s.a, s.Certificate), f.want)
		})
	}
}

func number(text string) *big.Rat {
	x, ok := new(big.Rat).SetString(text)
	if !ok {
		panic(text)
	}
	return x
}

func numbers(texts ...string) (list []*big.Rat) {
	for _, text := range texts {
		list = append(list, number(text))
	}
	return list
}

func plus(x *big.Rat, text string) *big.Rat { return rational.Q.Add(x, number(text)) }

func (s *specimen) change(i, j int, by string) { s.a.Set(i, j, plus(s.a.At(i, j), by)) }

func realPoints(texts ...string) (points []certificate.Point) {
	for _, x := range numbers(texts...) {
		points = append(points, certificate.Point{Re: x, Im: new(big.Rat)})
	}
	return points
}

// showing returns a certificate that claims only what the witness shows.
func showing(n int, w certificate.Witness) *certificate.Certificate {
	return &certificate.Certificate{
		N: n, Over: certificate.Complex, Upper: w.Rank(), Minimal: w.Rank() == 0, Witness: w, LowerProof: &certificate.Block{},
	}
}

func TestForgedClaims(t *testing.T) {
	wantRefusals(t, []forgery{
		{"enclosure", func(s *specimen) { s.Over = certificate.Rational }, "for rational D, and its witness is real"},
		{"algebraic", func(s *specimen) { s.Over = certificate.Rational }, "for rational D, and its witness is real"},
		{"direct", func(s *specimen) { s.Over = certificate.Rational }, "for rational D, and its witness is real"},
		{"enclosure-complex", func(s *specimen) { s.Over = certificate.Real }, "for real D, and its witness is complex"},
		{"algebraic-complex", func(s *specimen) { s.Over = certificate.Real }, "for real D, and its witness is complex"},
		{"enclosure", func(s *specimen) { s.enclosure.Centre[3].Im = number("1e-60") }, "its witness is complex"},
		{"combination", func(s *specimen) { s.Over = certificate.Real }, "covers only rational D"},
		{"combination-real", func(s *specimen) { s.Over = certificate.Complex }, "covers only real D"},
		{"enclosure", func(s *specimen) { s.Lower, s.Upper = 1, 1 }, "upper bound 1, but shows 2"},
		{"enclosure", func(s *specimen) { s.D = numbers("1", "1", "1", "1") }, "beside a witness"},
		{"block", func(s *specimen) { s.D[0] = new(big.Rat); s.change(0, 0, "-2") }, "entry 1 of D is zero"},
		{"algebraic", func(s *specimen) {
			// D is α less its first 42 places, which the disc cannot tell from 0.
			s.algebraic.D[2] = []*big.Rat{new(big.Rat).Neg(s.algebraic.Centre.Re), number("1")}
			s.a.Set(2, 2, s.algebraic.D[2][0])
		}, "entry 3 of D is zero or may be"},
	})
}

func TestForgedDecimals(t *testing.T) {
	const unconfirmed = "does not confirm 12 digits of the "
	wantRefusals(t, []forgery{
		{"algebraic", func(s *specimen) { s.Decimals[4].Re = number("0.618033988749") }, "decimal 5 of D: the witness " + unconfirmed + "real"},
		{"algebraic", func(s *specimen) { s.Decimals[0].Re = number("0.618033988751") }, unconfirmed + "real"},
		{"algebraic", func(s *specimen) { s.Decimals[0].Re = number("0.6180339887499") }, "real part has more than 12 digits"},
		{"algebraic", func(s *specimen) { s.Decimals[0].Im = number("1e-50") }, unconfirmed + "imaginary"},
		{"algebraic", func(s *specimen) { s.Decimals[0].Re = new(big.Rat) }, unconfirmed + "real"},
		{"algebraic", func(s *specimen) { s.algebraic.Radius = number("1e-12") }, unconfirmed + "real"},
		{"algebraic", func(s *specimen) { s.Digits = 13 }, "does not confirm 13 digits"},
		{"algebraic", func(s *specimen) { s.Digits, s.Decimals = -1, nil }, "0 decimals of -1 digits"},
		{"enclosure", func(s *specimen) { s.Digits, s.Decimals = math.MinInt, nil }, "0 decimals of -"}, // times the even order, it wraps to 0
		{"algebraic", func(s *specimen) { s.Digits = 0 }, "5 decimals of 0 digits"},
		{"algebraic", func(s *specimen) { s.Decimals = s.Decimals[1:] }, "4 decimals of 12 digits"},
		{"algebraic", func(s *specimen) { s.Decimals[0].Re = nil }, "a part is missing"},
		{"algebraic", func(s *specimen) { s.Decimals[0].Im = nil }, "a part is missing"},
		{"algebraic-complex", func(s *specimen) { s.Decimals[1].Im = number("-1.73205080757") }, unconfirmed + "imaginary"},
		{"enclosure-complex", func(s *specimen) { s.Decimals[2].Im = new(big.Rat) }, unconfirmed + "imaginary"},
		{"enclosure", func(s *specimen) { s.enclosure.Radius = number("1e-9") }, unconfirmed + "real"},
		{"direct", func(s *specimen) { slices.Reverse(s.Decimals) }, unconfirmed + "real"},
		{"combination-real", func(s *specimen) { s.Decimals[0].Re = plus(s.Decimals[0].Re, "1e-9") }, unconfirmed + "real"},
	})
}

func TestDecimalsOfZerosTiesAndTinyParts(t *testing.T) {
	for _, c := range []struct {
		re, im, statedRe, statedIm string
		holds                      bool
	}{
		{"0", "0", "0", "0", true},
		{"1e-90", "0", "0", "0", false},
		{"1e-90", "0", "1e-90", "0", true},
		{"1.25", "0", "1.2", "0", true},
		{"1.25", "0", "1.3", "0", true},
		{"1.2502", "0", "1.2", "0", false},
		{"-9.96e40", "0", "-1e41", "0", true},
		{"0.96", "0", "0.96", "0", true},
		{"0.094", "0", "0.09", "0", false},
		{"3", "0.05", "3", "0", true},
		{"3", "0.051", "3", "0", false},
		{"3", "1.23e-20", "3", "1.2e-20", true},
		{"3", "1.23e-20", "3", "1.3e-20", false},
	} {
		// The matrix (0) of order 1 has D = α and C·R = −α, for α with any minimal polynomial.
		re, im := number(c.re), number(c.im)
		norm := rational.Q.Add(rational.Q.Mul(re, re), rational.Q.Mul(im, im))
		var w certificate.Witness = &certificate.Algebraic{
			Polynomial: []*big.Rat{norm, rational.Q.Mul(re, number("-2")), number("1")},
			Centre:     certificate.Point{Re: re, Im: im}, Radius: number("1e-50"),
			D: [][]*big.Rat{numbers("0", "1")}, C: [][][]*big.Rat{{numbers("-1")}}, R: [][][]*big.Rat{{numbers("0", "1")}},
		}
		if im.Sign() == 0 {
			w = &certificate.Factors{D: []*big.Rat{re}, C: [][]*big.Rat{numbers("-1")}, R: [][]*big.Rat{{re}}}
		}
		claim := showing(1, w)
		claim.AllowZeroD, claim.Digits = true, 2
		claim.Decimals = []certificate.Point{{Re: number(c.statedRe), Im: number(c.statedIm)}}
		if err := verify.Certificate(t.Context(), exact.Zeros(rational.Q, 1, 1), claim); (err == nil) != c.holds {
			t.Errorf("%v: got %v", c, err)
		}
	}
}

func TestForgedAlgebraicWitnesses(t *testing.T) {
	const noRoot = "does not isolate a root"
	wantRefusals(t, []forgery{
		{"algebraic", func(s *specimen) { s.change(1, 4, "1e-60") }, "row 2, column 5 differs in the coefficient of α^0"},
		{"algebraic", func(s *specimen) { s.algebraic.D[3] = []*big.Rat{number("0"), plus(number("1"), "1e-60")} }, "coefficient of α^1"},
		{"algebraic", func(s *specimen) { s.algebraic.Polynomial[0] = plus(number("-1"), "1e-60") }, "D + C·R ≠ A"},
		{"algebraic", func(s *specimen) { s.algebraic.Centre.Re = plus(s.algebraic.Centre.Re, "1.1e-40") }, noRoot},
		{"algebraic", func(s *specimen) { s.algebraic.Radius = number("3") }, noRoot},
		// x² + 3 has no real root.
		{"algebraic-complex", func(s *specimen) { s.algebraic.Centre, s.algebraic.Radius = realPoints("1")[0], number("9") }, noRoot},
		{"algebraic-complex", func(s *specimen) { s.algebraic.Centre, s.algebraic.Radius = realPoints("0")[0], number("0") }, "radius is not positive"},
		{"algebraic", func(s *specimen) { s.algebraic.Radius = number("-1e-9") }, "radius is not positive"},
		{"algebraic", func(s *specimen) { s.algebraic.Radius = nil }, "lacks a number"},
		{"algebraic", func(s *specimen) { s.algebraic.Polynomial = numbers("1") }, "is constant"},
		{"algebraic", func(s *specimen) { s.algebraic.Polynomial = numbers("-1", "1", "1", "0") }, "last coefficient is zero"},
		{"algebraic", func(s *specimen) { s.algebraic.D = s.algebraic.D[1:] }, "D is not 1×5"},
		{"algebraic", func(s *specimen) { s.algebraic.C = s.algebraic.C[1:] }, "C is not 5×3"},
		{"algebraic", func(s *specimen) { s.algebraic.R[2] = s.algebraic.R[2][1:] }, "R is not 3×5"},
		{"algebraic", func(s *specimen) { s.algebraic.C[0][0] = numbers("0", "-1", "7") }, "entry of C is not a list of at most 2"},
		{"algebraic", func(s *specimen) { s.algebraic.R[0][0] = []*big.Rat{nil} }, "entry of R is not a list"},
	})
}

func TestForgedEnclosures(t *testing.T) {
	const far = "too far from a solution"
	wantRefusals(t, []forgery{
		{"enclosure", func(s *specimen) { s.change(3, 0, "1e-30") }, far},
		{"enclosure", func(s *specimen) { s.enclosure.Centre[0].Re = plus(s.enclosure.Centre[0].Re, "2e-40") }, far},
		{"enclosure-complex", func(s *specimen) { s.enclosure.Centre[1].Im = plus(s.enclosure.Centre[1].Im, "2e-40") }, far},
		{"enclosure-symmetric", func(s *specimen) { s.enclosure.Centre[3].Re = plus(s.enclosure.Centre[3].Re, "1e-30") }, far},
		{"enclosure", func(s *specimen) { s.enclosure.Radius = new(big.Rat) }, far},
		{"enclosure", func(s *specimen) { s.enclosure.Radius = number("-1") }, far},
		{"enclosure", func(s *specimen) { s.enclosure.Precision = 120 }, far},
		{"enclosure", func(s *specimen) { s.enclosure.Precision = 2 }, "too nearly so for the precision"},
		// This matrix has no real D of rank 2, however large the box.
		{"enclosure-complex", func(s *specimen) {
			s.enclosure.Centre, s.enclosure.Radius, s.Digits, s.Decimals, s.AllowZeroD = realPoints("5", "7", "9", "11"), number("1e9"), 0, nil, true
		}, "too large for Newton's step"},
		{"enclosure-symmetric", func(s *specimen) { s.change(2, 0, "1e-60") }, "not symmetric in row 3, column 1"},
		{"enclosure-symmetric", func(s *specimen) { slices.Reverse(s.enclosure.Rows) }, "the same rows as columns"},
		{"enclosure-symmetric", func(s *specimen) { s.enclosure.Symmetric = false }, "3 entries are free for 4 equations"},
		{"enclosure-symmetric", func(s *specimen) { s.enclosure.Free = []int{0, 1, 2, 3} }, "4 entries are free for 3 equations"},
		{"enclosure-symmetric", func(s *specimen) { s.a = gallery.Identity(4) }, "the Jacobian is singular"},
		{"enclosure-symmetric", func(s *specimen) { s.enclosure.Centre = realPoints("1", "-3", "1", "-1") }, "the block is singular"},
		{"enclosure", func(s *specimen) { s.enclosure.Cols = s.enclosure.Cols[1:] }, "2 rows but 1 columns"},
		{"enclosure", func(s *specimen) { s.enclosure.Rows = []int{1, 1} }, "index 2 appears twice"},
		{"enclosure", func(s *specimen) { s.enclosure.Cols = []int{0, 4} }, "index 5 is not"},
		{"enclosure", func(s *specimen) { s.enclosure.Free = []int{0, 1, 2, 2} }, "index 3 appears twice"},
		{"enclosure", func(s *specimen) {
			s.enclosure.Rows, s.enclosure.Cols, s.enclosure.Free = []int{0, 1, 2, 3}, []int{0, 1, 2, 3}, nil
		}, "whole matrix"},
		{"enclosure", func(s *specimen) { s.enclosure.Centre = s.enclosure.Centre[1:] }, "not a list of 4 complex numbers"},
		{"enclosure", func(s *specimen) { s.enclosure.Centre[0].Re = nil }, "not a list of 4 complex numbers"},
		{"enclosure", func(s *specimen) { s.enclosure.Centre[0].Im = nil }, "not a list of 4 complex numbers"},
		{"enclosure", func(s *specimen) { s.enclosure.Radius = nil }, "no radius"},
		{"enclosure", func(s *specimen) { s.enclosure.Precision = -1 }, "no positive precision"},
	})
}

// The norms are worked by hand: β = 2, γ = 1/60, u = 11, v = 6, and σ is the change in d₂.
func TestEnclosureTestHasItsConstants(t *testing.T) {
	a := succeed(exact.FromInts(rational.Q, [][]int64{{2, 3}, {5, 40}}))
	for _, c := range []struct{ d2, radius, want string }{
		{"10", "1/27", ""}, {"10", "1/26", "too large"}, {"10.29", "1/100", ""}, {"10.31", "1/100", "too far"},
	} {
		w := &certificate.Enclosure{
			Rows: []int{0}, Cols: []int{0}, Free: []int{0}, Centre: realPoints("3/2", c.d2), Radius: number(c.radius), Precision: 64,
		}
		if err := verify.Certificate(t.Context(), a, showing(2, w)); c.want != "" {
			wantRefusal(t, err, c.want)
		} else if err != nil {
			t.Errorf("%v: %v", c, err)
		}
	}
}

func TestAPlantChangedInEveryEntryLosesItsRank(t *testing.T) {
	const n, m = 12, 8
	plant := succeed(gallery.Planted(n, m, gallery.Options{Seed: 1, Symmetric: true}))
	first := []int{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}
	factors := &certificate.Factors{D: plant.D}
	enclosure := &certificate.Enclosure{Rows: first[:m], Cols: first[:m], Free: first[2:], Symmetric: true, Radius: number("1e-30"), Precision: 200}
	for i, d := range plant.D {
		factors.C, enclosure.Centre = append(factors.C, plant.C.Row(i)), append(enclosure.Centre, certificate.Point{Re: d, Im: new(big.Rat)})
	}
	for i := range m {
		factors.R = append(factors.R, plant.R.Row(i))
	}
	changed := succeed(exact.Add(plant.A, gallery.Random(n, n, gallery.Options{Bits: 30}).Scale(number("1e-69"))))
	for _, w := range []certificate.Witness{factors, enclosure} {
		if err := verify.Certificate(t.Context(), plant.A, showing(n, w)); err != nil {
			t.Errorf("%s of the plant: %v", w.Kind(), err)
		}
		wantRefusal(t, verify.Certificate(t.Context(), changed, showing(n, w)), "row")
	}
	enclosure.Symmetric, enclosure.Free = false, first
	wantRefusal(t, verify.Certificate(t.Context(), changed, showing(n, enclosure)), "12 entries are free for 16 equations")
}

func TestForgedDirectSums(t *testing.T) {
	wantRefusals(t, []forgery{
		{"direct", func(s *specimen) { s.change(0, 5, "1e-60") }, "row 1, column 6 joins two summands"},
		{"direct", func(s *specimen) { s.change(4, 3, "1e-60") }, "row 5, column 4 joins two summands"},
		{"direct", func(s *specimen) { s.change(4, 5, "1e-60") }, "in summand 2: D + C·R ≠ A: row 1, column 2"},
		{"direct", func(s *specimen) { s.direct.Summands = s.direct.Summands[:1] }, "hold 4 of the 6 indices"},
		{"direct", func(s *specimen) { s.direct.Summands[1].Indices = []int{4, 4} }, "index 5 appears twice"},
		{"direct", func(s *specimen) { s.direct.Summands[1].Witness = nil }, "there is no witness"},
	})
	s := specimenOf("direct")
	s.direct.Summands = []certificate.Summand{{Indices: []int{0, 1, 2, 3, 4, 5}, Witness: s.direct}}
	if err := verify.Certificate(t.Context(), s.a, s.Certificate); err == nil || errors.Is(err, verify.ErrFailed) {
		t.Errorf("a witness that rests on itself: got %v", err)
	}
}
