package verify_test

import (
	"bytes"
	"errors"
	"math/big"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/verify"
)

// combinationSample returns a matrix that has rank 2 only with √3193 in D, and the stored proof of 3.
func combinationSample(t *testing.T) (*exact.Matrix[*big.Rat], *certificate.Certificate, *certificate.Combination) {
	t.Helper()
	a, err := exact.FromInts(rational.Q, [][]int64{{0, 1, 2, 3}, {1, 0, 1, 5}, {4, 1, 0, 1}, {1, 7, 2, 0}})
	if err != nil {
		t.Fatal(err)
	}
	c, err := certificate.ReadFile("testdata/combination.json")
	if err != nil {
		t.Fatal(err)
	}
	p, ok := c.LowerProof.(*certificate.Combination)
	if !ok {
		t.Fatalf("the sample has a proof of kind %s", c.LowerProof.Kind())
	}
	return a, c, p
}

func TestCombinationSampleHoldsAndWritesBack(t *testing.T) {
	a, c, p := combinationSample(t)
	if err := verify.Certificate(t.Context(), a, c); err != nil {
		t.Error(err)
	}
	if want := (certificate.Scope{Rational: true}); p.Scope() != want {
		t.Errorf("the proof covers %v, want %v", p.Scope(), want)
	}
	stored, err := os.ReadFile("testdata/combination.json")
	var written bytes.Buffer
	if err = errors.Join(err, certificate.Write(&written, c)); err != nil || !bytes.Equal(written.Bytes(), stored) {
		t.Errorf("wrote %s with error %v", &written, err)
	}
	err = verify.Certificate(t.Context(), a, c, verify.CertificateOptions{MaxWork: 1e4})
	if _, ok := errors.AsType[*verify.WorkError](err); !ok {
		t.Errorf("a small budget gave %v", err)
	}
}

func TestCombinationForgeries(t *testing.T) {
	type proof = certificate.Combination
	const unequal = "not the polynomial"
	// timesD multiplies both sides by an entry of D, which keeps the identity.
	timesD := func(p *proof, i int) {
		p.Zeros = append(p.Zeros, i)
		for k := range p.Terms {
			p.Terms[k].Factors = append(p.Terms[k].Factors, i)
		}
	}
	for name, forgery := range map[string]struct {
		forge func(*proof)
		want  string
	}{
		"a changed coefficient": {func(p *proof) { p.Terms[0].Coefficient = big.NewRat(5, 7) }, unequal},
		"a term left out":       {func(p *proof) { p.Terms = p.Terms[1:] }, unequal},
		"no terms":              {func(p *proof) { p.Terms = nil }, unequal},
		"rows exchanged":        {func(p *proof) { slices.Reverse(p.Terms[0].Rows) }, unequal},
		"an extra factor":       {func(p *proof) { p.Terms[0].Factors = append(p.Terms[0].Factors, 2) }, unequal},
		"Q passed off as C":     {func(p *proof) { p.Quadratics = nil }, unequal},
		"another unknown":       {func(p *proof) { p.Quadratics[0].Index++ }, unequal},
		"another quadratic":     {func(p *proof) { p.Quadratics[0].C = big.NewRat(1000, 1) }, unequal},
		"a rational root":       {func(p *proof) { p.Quadratics[0].B, p.Quadratics[0].C = new(big.Rat), big.NewRat(-4, 9) }, "rational root"},
		"a double root":         {func(p *proof) { p.Quadratics[0].B, p.Quadratics[0].C = big.NewRat(2, 1), big.NewRat(1, 1) }, "rational root"},
		"zeros in D ignored":    {func(p *proof) { timesD(p, 1) }, "needs an invertible D"},
		"mixed orders":          {func(p *proof) { p.Terms[1].Rows, p.Terms[1].Cols = []int{0}, []int{1} }, "term 2: the minor has order 1"},
		"an oblong minor":       {func(p *proof) { p.Terms[0].Cols = []int{0, 1} }, "3 rows but 2 columns"},
		"too high an order":     {func(p *proof) { p.Terms[0].Rows = []int{0, 1, 2, 3, 4, 5, 6} }, "order above 6"},
		"a row outside":         {func(p *proof) { p.Terms[0].Rows[0] = 4 }, "index 5"},
		"a column twice":        {func(p *proof) { p.Terms[0].Cols = []int{0, 1, 1} }, "index 2 appears twice"},
		"a zero outside":        {func(p *proof) { p.Zeros = []int{7} }, "index 8"},
		"the other half":        {func(p *proof) { p.Quadratics[0].C = nil }, "lacks a coefficient"},
		"a factor outside":      {func(p *proof) { p.Terms[0].Factors = []int{-1} }, "index 0"},
		"an unknown outside":    {func(p *proof) { p.Quadratics[0].Index = 9 }, "index 10"},
		"too many factors":      {func(p *proof) { p.Terms[0].Factors = make([]int, 65) }, "more than 64"},
		"too many quadratics":   {func(p *proof) { p.Quadratics = slices.Repeat(p.Quadratics, 5) }, "more than 4"},
		"no coefficient":        {func(p *proof) { p.Terms[0].Coefficient = nil }, "no coefficient"},
		"half a quadratic":      {func(p *proof) { p.Quadratics[0].B = nil }, "lacks a coefficient"},
	} {
		a, c, p := combinationSample(t)
		forgery.forge(p)
		if err := verify.Certificate(t.Context(), a, c); !errors.Is(err, verify.ErrFailed) || !strings.Contains(err.Error(), forgery.want) {
			t.Errorf("%s: got %v, want a failure with %q", name, err, forgery.want)
		}
	}

	a, c, p := combinationSample(t)
	timesD(p, 1)
	c.AllowZeroD = false
	if err := verify.Certificate(t.Context(), a, c); err != nil {
		t.Errorf("with an invertible D, a factor of D should do no harm: %v", err)
	}
}
