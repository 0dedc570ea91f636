package verify_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/matio"
	"github.com/nerds/nerds/verify"
)

// properClaim returns the certificate that calls d proper, with the rank that A − D has.
func properClaim(a *ratMatrix, d ...string) *certificate.Certificate {
	m := succeed(exact.Sub(a, exact.Diagonal(rational.Q, numbers(d...))))
	e := succeed(exact.RREF(m))
	rank := len(e.Pivots)
	c := &certificate.Certificate{N: a.Rows(), Proper: true, Upper: rank, Minimal: rank == 0, D: numbers(d...), LowerProof: &certificate.Block{}}
	for i := range a.Rows() {
		c.C = append(c.C, m.Select([]int{i}, e.Pivots).Row(0))
	}
	for k := range rank {
		c.R = append(c.R, e.Matrix.Row(k))
	}
	return c
}

func TestProperSigns(t *testing.T) {
	const small, smaller = "1.000000000000000001", "1.000000000000000000001"
	for _, c := range []struct {
		a    string
		d    []string
		want string
	}{
		{"[2 1; 1 2]", []string{"1", "1"}, ""},
		{"[1 0 0 0 0; 0 1 0 0 0; 0 0 1 0 0; 0 0 0 1 0; 0 0 0 0 2]", []string{"1", "1", "1", "1", "1"}, ""},
		{"[" + small + "]", []string{smaller}, ""},
		{"[" + smaller + "]", []string{small}, "fewer than 1 positive"},
		{"[2 1; 2 3]", []string{"1", "1"}, "not symmetric in row 2, column 1"},
		{"[2 1/2; 1/3 2]", []string{"1", "1"}, "not symmetric in row 2, column 1"},
		{"[0 1; 1 2]", []string{"-1", "1"}, "entry 1 is not positive"},
		{"[1 1; 1 1]", []string{"2", "2"}, "fewer than 1 positive"},
		{"[2 3; 3 2]", []string{"1", "1"}, "fewer than 2 positive"},
	} {
		a := succeed(matio.Parse(c.a))
		if err := verify.Certificate(t.Context(), a, properClaim(a, c.d...)); c.want != "" {
			wantRefusal(t, err, c.want)
		} else if err != nil {
			t.Errorf("%s: %v", c.a, err)
		}
	}
}

// D is 2.1 and A is 2, though the centre of D's disc is 1.9.
func TestProperSignsHoldOnTheWholeDisc(t *testing.T) {
	c := showing(1, &certificate.Algebraic{
		Polynomial: numbers("-4.41", "0", "1"), Centre: realPoints("1.9")[0], Radius: number("0.5"),
		D: [][]*big.Rat{numbers("0", "1")}, C: [][][]*big.Rat{{numbers("2", "-1")}}, R: [][][]*big.Rat{{numbers("1")}},
	})
	c.Over, c.Proper = certificate.Real, true
	wantRefusal(t, verify.Certificate(t.Context(), succeed(matio.Parse("[2]")), c), "fewer than 1 positive")
}

// proving makes the specimen a claim of the proof's bound, for a matrix of which I/8 is a proper D.
func (s *specimen) proving(a string, p certificate.Proof) {
	s.a = succeed(matio.Parse(a))
	s.Certificate = properClaim(s.a, slices.Repeat([]string{"1/8"}, s.a.Rows())...)
	s.Lower, s.Minimal, s.LowerProof = p.Rank(), p.Rank() == s.Upper, p
}

func TestForgedProperClaims(t *testing.T) {
	const notGiven = "the proof needs a proper D"
	wantRefusals(t, []forgery{
		{"solutions", func(s *specimen) { s.AllowZeroD = true }, "neither have zeros"},
		{"solutions", func(s *specimen) { s.Over = certificate.Complex }, "nor be complex"},
		{"boxes", func(s *specimen) { s.Proper = false }, notGiven},
		{"perron", func(s *specimen) { s.Proper = false }, notGiven},
		{"heywood", func(s *specimen) { s.Proper = false }, notGiven},
		{"perron", func(s *specimen) {
			// The proper rank is 1, and that of the inverse is 2.
			s.proving("[2 1 1; 1 2 1; 1 1 2]", &certificate.Inverse{Proof: &certificate.Perron{Indices: []int{0, 1, 2}}})
		}, "in the inverse: " + notGiven},
	})
}

func TestForgedBoxes(t *testing.T) {
	change := func(forge func(p *certificate.Boxes)) func(*specimen) {
		return func(s *specimen) { forge(s.LowerProof.(*certificate.Boxes)) }
	}
	wantRefusals(t, []forgery{
		{"boxes", change(func(p *certificate.Boxes) { p.Bound = 5 }), "fewer than 5 positive"},
		{"boxes", change(func(p *certificate.Boxes) { p.Bound = 7 }), "fewer than 7 positive"},
		{"boxes", change(func(p *certificate.Boxes) { p.Cuts, p.Values = []int{-1}, nil }), "top of box 1,"},
		{"boxes", change(func(p *certificate.Boxes) { p.Cuts, p.Values = []int{0, -1, -1}, p.Values[:1] }), "top of box 2,"},
		{"boxes", change(func(p *certificate.Boxes) { p.Cuts = p.Cuts[:len(p.Cuts)-1] }), "end before the tree"},
		{"boxes", change(func(p *certificate.Boxes) { p.Values = p.Values[:len(p.Values)-1] }), "end before the tree"},
		{"boxes", change(func(p *certificate.Boxes) { p.Cuts = append(p.Cuts, -1) }), "left over"},
		{"boxes", change(func(p *certificate.Boxes) { p.Values = append(p.Values, number("1")) }), "left over"},
		{"boxes", change(func(p *certificate.Boxes) { p.Values[3] = nil }), "has no value"},
		{"boxes", change(func(p *certificate.Boxes) { p.Cuts[0] = 6 }), "index 7 is not from 1 to 6"},
		{"boxes", change(func(p *certificate.Boxes) { p.Cuts, p.Values = make([]int, 2000), slices.Repeat(numbers("1"), 2000) }), "more than 1000 levels"},
		{"boxes", func(s *specimen) {
			// D = I has rank 1. It lies on both cuts, and so in the first box alone.
			s.proving("[2 1 1; 1 2 1; 1 1 2]", &certificate.Boxes{Bound: 2, Cuts: []int{0, 1, -1, -1, -1}, Values: numbers("1", "1")})
		}, "fewer than 2 positive"},
	})
}

// No proper D has d₁ > 3/2 here, so the box above that cut needs no bound.
func TestBoxWithoutAProperDPasses(t *testing.T) {
	var s specimen
	s.proving("[2 1; 1 2]", &certificate.Boxes{Cuts: []int{0, -1, -1}, Values: numbers("3/2")})
	if err := verify.Certificate(t.Context(), s.a, s.Certificate); err != nil {
		t.Error(err)
	}
}

func TestForgedPerron(t *testing.T) {
	all := &certificate.Perron{Indices: []int{0, 1, 2}}
	wantRefusals(t, []forgery{
		{"perron", func(s *specimen) { s.proving("[2 1 1; 1 2 1; 1 1 2]", all) }, "no change of signs makes row 3"},
		{"perron", func(s *specimen) { s.proving("[2 1 0; 1 2 0; 0 0 2]", all) }, "zero between index 3 and all before it"},
		{"perron", func(s *specimen) { s.LowerProof = &certificate.Perron{Indices: []int{0, 1, 2, 2}} }, "appears twice"},
	})
}

func TestForgedHeywood(t *testing.T) {
	change := func(forge func(steps []certificate.Step)) func(*specimen) {
		return func(s *specimen) { forge(s.LowerProof.(*certificate.Heywood).Steps) }
	}
	first := certificate.Step{Rows: []int{1}, Cols: []int{2}, Index: 0}
	of := func(steps ...certificate.Step) certificate.Proof { return &certificate.Heywood{Steps: steps} }
	wantRefusals(t, []forgery{
		{"heywood", change(slices.Reverse), "covers entry 1 of D, which is not yet forced"},
		{"heywood", change(func(steps []certificate.Step) { steps[1] = steps[0] }), "appears twice"},
		{"heywood", change(func(steps []certificate.Step) { steps[0].Index = 2 }), "step 1: index 3 appears twice"},
		{"heywood", change(func(steps []certificate.Step) { steps[0].Index = 1 }), "step 1: index 2 appears twice"},
		{"heywood", change(func(steps []certificate.Step) { steps[1].Cols = []int{0} }), "2 rows but 1 columns"},
		{"heywood", change(func(steps []certificate.Step) { steps[1].Rows, steps[1].Cols = []int{2}, []int{3} }), "the first has order 2"},
		{"heywood", func(s *specimen) { s.proving("[2 1 1; 1 2 1; 1 1 2]", of(first)) }, "leave their submatrix of A − D semidefinite"},
		{"heywood", func(s *specimen) { s.proving("[3 1 1; 1 3 0; 1 0 3]", of(first)) }, "block of order 1 is singular"},
	})
}

func TestForgedSolutions(t *testing.T) {
	const misfit = "does not go with"
	second := func(s *specimen, d ...string) {
		c := properClaim(s.a, d...)
		s.Solutions.List[1].Witness = &certificate.Factors{D: c.D, C: c.C, R: c.R}
	}
	wantRefusals(t, []forgery{
		{"solutions", func(s *specimen) { s.Solutions.Extent = certificate.Isolated }, misfit},
		{"solutions", func(s *specimen) { s.Solutions = &certificate.Solutions{Extent: certificate.Unique} }, misfit},
		{"solutions", func(s *specimen) { s.Solutions = &certificate.Solutions{Extent: certificate.Family} }, misfit},
		{"solutions", func(s *specimen) { s.Solutions.Dimension = -1 }, misfit},
		{"solutions", func(s *specimen) { s.Solutions.List[1] = s.Solutions.List[0] }, "solutions 1 and 2 are the same"},
		{"solutions", func(s *specimen) { s.Solutions.List[1].Witness = nil }, "solution 2: there is no witness"},
		{"solutions", func(s *specimen) { second(s, ".3", ".15", ".94", ".44", ".5", ".07") }, "solution 2: it has rank 4"},
		{"solutions", func(s *specimen) { second(s, ".4", ".15", ".94", ".44", ".5", ".07") }, "solution 2: D is not shown to be proper"},
	})
}
