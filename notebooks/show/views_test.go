package show

import (
	"errors"
	"math"
	"math/big"
	"regexp"
	"strings"
	"testing"

	"gonum.org/v1/plot"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/nerd"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/nerd/fit"
	"github.com/nerds/nerds/nerd/search"
	"github.com/nerds/nerds/poly"
	"github.com/nerds/nerds/poly/multi"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/gallery"
	"github.com/nerds/nerds/rational/matio"
	"github.com/nerds/nerds/verify"
	"github.com/nerds/nerds/verify/claims"
	"github.com/nerds/nerds/verify/compare"
	"github.com/nerds/nerds/verify/identity"
	"github.com/nerds/nerds/verify/pivots"
)

// capture returns what the cell displays, with the contents of each MIME type joined.
func capture(cell func()) map[string]string {
	all := map[string]string{}
	Redirect(func(d Display) {
		for mime, content := range d.Data {
			if d.ID != "" {
				all[mime] = ""
			}
			all[mime] += content + "\n"
		}
	})
	defer Redirect(nil)
	cell()
	return all
}

// expect checks that the text of v, with white space made single, holds each of the wanted texts.
func expect[V Displayable](t *testing.T, v V, wanted ...string) {
	t.Helper()
	expectOf(t, func() { Value(v) }, wanted...)
}

func expectOf(t *testing.T, cell func(), wanted ...string) {
	t.Helper()
	got := strings.Join(strings.Fields(capture(cell)[mimeText]), " ")
	for _, want := range wanted {
		if !strings.Contains(got, want) {
			t.Errorf("%q is not in %q", want, got)
		}
	}
}

func parse(text string) *rational.Matrix { return Must(matio.Parse(text)) }

func square[T any](ring exact.Ring[T]) *exact.Matrix[T] {
	return Must(exact.FromInts(ring, [][]int64{{1, 2}, {3, 4}}))
}

func TestScalarsAndMatrices(t *testing.T) {
	expect(t, 7, "7")
	expect(t, uint64(8), "8")
	expect(t, math.Inf(-1), "-Inf")
	expect(t, big.NewInt(-9), "-9")
	expect(t, big.NewRat(1000, 7001), "1000/7001 ≈ 0.142837")
	expect(t, big.NewFloat(0.5), "0.5")
	expect(t, multi.Var("y"), "y")
	expect(t, multi.Fractions.Div(multi.Fractions.One(), multi.Fractions.FromPoly(multi.Var("y"))), "1/y")
	expect(t, poly.FromInts(rational.Q, 3, 0, -1), "-x^2 + 3")
	expect(t, []*big.Rat{big.NewRat(1, 2)}, "1/2")
	expect(t, []float64{1.0 / 3}, "0.333333")
	expect(t, square(rational.Q), "1 2 3 4")
	expect(t, square(exact.Float64), "1 2 3 4")
	expect(t, square(exact.BigFloat{}), "1 2 3 4")
	expect(t, square(Must(exact.NewPrimeField(7))), "1 2 3 4")
	expect(t, square(multi.Polynomials), "1 2 3 4")
	expect(t, square(multi.Fractions), "1 2 3 4")
	expect(t, square(poly.NewRing(rational.Q, "t")), "1 2 3 4")
	expect(t, exact.Zeros(rational.Q, 0, 3), "0×3")
	expect(t, Must(matio.ReadTable(strings.NewReader("x,a,b\nr,0.25,1/3\n"))), "a b r 0.25 1/3")
}

func TestFactorizations(t *testing.T) {
	a, ones := parse("[0 2; 3 4]"), gallery.Ones(2)
	floats := Must(exact.Convert(parse("[3 0; 0 2]"), exact.Float64))
	expect(t, Must(exact.LU(a)), "P = 0 1 1 0", "U = 3 4 0 2")
	expect(t, Must(exact.RREF(ones)), "[1] 1 0 0")
	expect(t, Must(exact.Solve(ones, parse("[2; 2]"))), "X = 2 0", "N = -1 1")
	expect(t, Must(exact.EliminateSoltys(a)), "U = [1] 4/3 0 [1]")
	expect(t, Must(exact.GramSchmidt(a)), "B = 0 2 3 0")
	expect(t, Must(exact.ReduceGauss(a)), "basis =", "transform =")
	expect(t, Must(exact.QR(floats)), "R = 3")
	expect(t, Must(exact.SVD(floats)), "Sigma = 3 · · 2")
	expect(t, Must(exact.Schur(floats)), "T =")
	expect(t, Must(exact.Eigenvalues(floats)), "1 3 0 2 2 0")
	expect(t, Must(exact.Eigenvalues(Must(exact.Convert(floats, exact.BigFloat{})))), "1 3 0 2 2 0")
	expect(t, nerd.HorseRace(rational.Q, parse("[0 5]").Row(0)), "D = [0!] · · 5")
	expect(t, nerd.HorseRace(rational.Q, gallery.MinIJ(40).Row(39)), "n = 40 and m = 1", "⋯ 40 (1×40)")
}

func TestLargeMatrices(t *testing.T) {
	tall := gallery.MinIJ(300).Slice(0, 300, 0, 2)
	expect(t, tall, "⋮ ⋮ 1 2 (300×2)")
	if got := capture(func() { Value(tall, Options{Full: true}) })[mimeText]; strings.Count(got, "\n") != 300 {
		t.Errorf("Full shows %d rows of 300", strings.Count(got, "\n"))
	}
	for _, g := range []grid{
		gridOf(Must(exact.Inverse(gallery.Hilbert(20)))),
		gridOf(Must(exact.Inverse(multi.Matrix(multi.Fractions, "a", 3, 3)))),
	} {
		if e := g.excerpt(pageWidth, false); e.width > pageWidth {
			t.Errorf("long entries, such as %s, take a width of %d", g.text(0, 0), e.width)
		}
	}
	for _, a := range []*rational.Matrix{gallery.MinIJ(150), exact.Zeros(rational.Q, 21, 21)} {
		if got := capture(func() { Value(a) }); got[mimePNG] == "" || !strings.Contains(got[mimeText], a.Shape().String()) {
			t.Errorf("a %v matrix has no heat map, or no text beside it", a.Shape())
		}
	}
}

func TestHeatScale(t *testing.T) {
	for text, want := range map[string]string{"-25": "-25", "1e-400": "1e-400", "-3e500": "-3e+500"} {
		x, _ := new(big.Rat).SetString(text)
		if got := magnitudeOf(x).String(); got != want {
			t.Errorf("the magnitude of %s is %s", text, got)
		}
	}
	for _, s := range []heatScale{{0, 2, false}, {0, 50, true}} {
		small, large, negative := s.colour(magnitude{1, s.low}), s.colour(magnitude{1, s.high}), s.colour(magnitude{-1, s.high})
		if small.G == 255 || large.G >= small.G || large.R <= large.B || negative.B <= negative.R {
			t.Errorf("%v colours with %v, %v and %v", s, small, large, negative)
		}
	}
}

func TestTicks(t *testing.T) {
	for want, ticks := range map[string][]plot.Tick{
		"0 0.2 0.4 0.6 0.8 1 1.2": axisTicks(false)(-0.1, 1.3),
		"10 100 1e3":              axisTicks(true)(0.5, 3.2),
		"2 5":                     axisTicks(true)(math.Log10(2), math.Log10(5)),
		"10 20 30 40 50 60 1":     indexTicks(60, -1),
		"":                        ticksAtPoints(map[float64]float64{1: 1, 2: 2, 900: 900}),
	} {
		var labels []string
		for _, tick := range ticks {
			labels = append(labels, tick.Label)
		}
		if got := strings.Join(labels, " "); got != want {
			t.Errorf("got the ticks %q, want %q", got, want)
		}
	}
}

func TestSearchViews(t *testing.T) {
	a := Must(gallery.Planted(6, 2, gallery.Options{})).A
	found := Must(search.PseudoRank(t.Context(), a))
	found.Certificate.LowerProof = &certificate.Block{Rows: []int{0, 1}, Cols: []int{2, 3}}
	boxed := func(i int) string { return "[" + a.At(i, 2).RatString() + "] [" + a.At(i, 3).RatString() + "]" }
	expect(t, found, "[minimal] The pseudo-rank is 2.", a.At(0, 0).RatString()+" "+a.At(0, 1).RatString()+" "+boxed(0), boxed(1))
	expect(t, found.Certificate, "[claimed]")
	found.Certificate.LowerProof = &certificate.Triangular{Rows: []int{0, 1}, Cols: []int{1, 2}}
	expect(t, found, "["+a.At(1, 1).RatString()+" - d_2]")
	found.Lower, found.Certificate.Lower, found.Stopped = 1, 1, errors.New("late")
	expect(t, found, "[bounded] The pseudo-rank is from 1 to 2.", "stopped")
	found.Certificate.LowerProof = &certificate.Block{Rows: []int{99}, Cols: []int{-1}}
	expect(t, found.Certificate, "[claimed]")
	found.Certificate.R = nil
	expect(t, found.Certificate, "[malformed]")
}

func TestVerdicts(t *testing.T) {
	one, two := parse("[1 0; 0 1]"), parse("[1 0; 0 2]")
	expectOf(t, func() { Check("c", verify.Inverse(one, two)) }, "[fails] c: ")
	expectOf(t, func() { Check("c", verify.Inverse(one, parse("[1]"))) }, "[undecided] c: ")
	expectOf(t, func() { Equal("c", one, one) }, "[holds] c")
	expectOf(t, func() { Equal("c", one, two) }, "[fails] c: entry (2, 2) is 1 on the left and 2 on the right")
	expectOf(t, func() { Equal("c", one, parse("[1]")) }, "[fails]", "1×1")
	modulo := func(p uint64) *exact.Matrix[uint64] { return exact.Identity(Must(exact.NewPrimeField(p)), 1) }
	expectOf(t, func() { Equal("c", modulo(5), modulo(7)) }, "[undecided]")

	results := Must(identity.Prove(t.Context(), "matrix A, B: n x n\nclaim A*inv(A) == I\nclaim A*B == B*A", identity.Options{}))
	expect(t, results, "[proved]", "[refuted]", "left side =")
	expect(t, &identity.Result{Claim: results[0].Claim, Verdict: identity.Undecided, Tried: []string{"this"}, Warning: "that"}, "[undecided]", "this [warning] that")
	sizes := []identity.Sizes{{{Name: "n", Value: 1}, {Name: "m", Value: 2}}, {{Name: "n", Value: 3}, {Name: "m", Value: 4}}}
	expect(t, &identity.Result{Claim: results[0].Claim, Verdict: identity.ProvedForSizes, Sizes: sizes}, "(n, m) = (1, 2), (3, 4).")
	expect(t, []claims.Result{{ID: "id", Finding: claims.Finding{Verdict: claims.Refuted}, Correction: &claims.Finding{Verdict: claims.Checked}}}, "[refuted] id:", "[checked] corrected:")

	swap := parse("[0 1; 1 0]")
	expect(t, Must(pivots.Check(t.Context(), swap, rational.Q, pivots.Options{})), "[flagged]", "nerd-inverse")
	expect(t, &pivots.Report{Singular: true}, "[sound]", "singular")
	expect(t, Must(compare.Run(t.Context(), compare.Det, swap, compare.Options{Methods: []string{"bareiss", "nerd", "csanky"}, Fields: []string{"rat"}, Strict: true})), "failed [1]", "csanky exact")
	expect(t, Must(fit.Rank(t.Context(), Must(exact.Convert(gallery.Lehmer(5), exact.Float64)), 1)), "Rank 1 leaves", "rank residual 0")
}

func TestStepsAreLimited(t *testing.T) {
	a := gallery.MinIJ(40)
	got := capture(func() { Must(exact.DetGauss(a, Steps(a))) })[mimeText]
	if strings.Count(got, "before eliminating") != maxSteps || !strings.HasSuffix(got, "not shown.\n") {
		t.Errorf("got\n%s", got)
	}
}

func TestEmptyValues(t *testing.T) {
	expect(t, (*rational.Matrix)(nil), "a nil")
	expect(t, (*search.Result)(nil), "a nil")
	expect(t, &search.Result{}, "empty")
	expect(t, []*identity.Result{nil}, "no claim")
	expect(t, Must(search.PseudoRank(t.Context(), gallery.Identity(0))), "The pseudo-rank is 0.")
	awkward := &Chart{LogX: true, LogY: true}
	for _, x := range []float64{0, -1, math.NaN(), math.Inf(1), 1} {
		awkward.Add("s", x, x)
	}
	for name, cell := range map[string]func(){
		"empty chart": func() { Value(&Chart{LogY: true}) }, "awkward chart": func() { Value(awkward) },
		"empty map": func() { Value(&Map{}) }, "empty plot": func() { Value(plot.New()) },
	} {
		if capture(cell)[mimePNG] == "" {
			t.Errorf("the %s has no picture", name)
		}
	}
}

func TestLabelsStayText(t *testing.T) {
	const label = `<script>$x$ \(y\) \href{z}{&}` + "\x1b"
	labels := []string{label, label, label}
	a := parse("[1 2 3; 2 4 5; 3 5 6]")
	ourMath := regexp.MustCompile(`\\\(.*?\\\)|<span>[$\\]</span>`)
	for name, cell := range map[string]func(){
		"labels":   func() { Value(a, Options{Name: label, RowLabels: labels, ColLabels: labels[:1]}) },
		"file":     func() { Value(&matio.Table{Matrix: a, ColLabels: labels, Notes: labels}) },
		"name":     func() { Named(label, a) },
		"variable": func() { Value(multi.Vector(multi.Polynomials, label, 1)[0]) },
		"entry": func() {
			Value(multi.Matrix(multi.Polynomials, label, 1, 1), Options{RowLabels: []string{"r"}, Full: true})
		},
		"factors":  func() { Named(label, Must(exact.LU(a))) },
		"search":   func() { Value(Must(search.PseudoRank(t.Context(), a)), Options{Name: label, RowLabels: labels}) },
		"text":     func() { Text(label) },
		"table":    func() { Table(labels, [][]string{labels}) },
		"check":    func() { Check(label, errors.New(label)) },
		"progress": func() { NewProgress(label).Done() },
	} {
		got := capture(cell)
		markup := got[mimeHTML] + got[mimeLaTeX]
		if !strings.Contains(markup, "script") {
			t.Errorf("%s: the label is missing from %s", name, markup)
		}
		for _, live := range []string{"<script", `\href`, "$x$", `\(y`, "\x1b"} {
			if strings.Contains(markup, live) {
				t.Errorf("%s: %q is live in %s", name, live, markup)
			}
		}
		if strings.ContainsAny(ourMath.ReplaceAllString(got[mimeHTML], ""), `$\`) || strings.Contains(got[mimeText], "\x1b") {
			t.Errorf("%s: a delimiter or an escape is loose in %q", name, got)
		}
	}
}
