package symbolic_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/nerd/search"
	"github.com/nerds/nerds/poly/multi"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/verify"
	"github.com/nerds/nerds/verify/symbolic"
)

type matrix = exact.Matrix[*multi.Fraction]

func must[V any](value V, err error) V {
	if err != nil {
		panic(err)
	}
	return value
}

// literal reads a matrix such as "a b; 1 sqrt(2)".
func literal(text string) *matrix {
	var rows [][]*multi.Fraction
	for line := range strings.SplitSeq(text, ";") {
		var row []*multi.Fraction
		for _, word := range strings.Fields(line) {
			row = append(row, must(multi.Parse(word)))
		}
		rows = append(rows, row)
	}
	return must(exact.FromRows(multi.Fractions, rows))
}

func Example() {
	a, z := literal("a i; 0 sqrt(2)"), literal("1/a -i/(a*sqrt(2)); 0 1/sqrt(2)")
	fmt.Println(symbolic.Inverse(context.Background(), a, z))
	fmt.Println(symbolic.Inverse(context.Background(), a, z.Transpose()))
	// Output:
	// <nil>
	// A·Z ≠ I: they differ in row 1, column 1
}

func TestEveryWrongEntryIsFound(t *testing.T) {
	a := literal("a 1/(b+i) 2; sqrt(6) b sqrt(-2); 1/3 0 a/b")
	z := must(exact.Inverse(a))
	if err := symbolic.Inverse(t.Context(), a, z); err != nil {
		t.Fatal(err)
	}
	for k := range 9 {
		wrong := z.Clone()
		wrong.Set(k/3, k%3, multi.Fractions.Conj(z.At(k/3, k%3)))
		if e, ok := errors.AsType[*symbolic.MismatchError](symbolic.Inverse(t.Context(), a, wrong)); !ok || e.Col != k%3 {
			t.Errorf("with entry %d conjugated got %v", k, e)
		}
	}
	if _, ok := errors.AsType[*verify.WorkError](symbolic.Inverse(t.Context(), a, z, verify.CertificateOptions{MaxWork: 1e4})); !ok {
		t.Error("the limit on work does not hold")
	}
}

func TestEachWrongShapeIsRefused(t *testing.T) {
	ctx, one, row, column := t.Context(), literal("t"), literal("t t"), literal("t; t")
	d := one.Row(0)
	for k, err := range []error{
		symbolic.Inverse(ctx, row, row), symbolic.Inverse(ctx, one, row),
		symbolic.Solution(ctx, one, column, one), symbolic.Solution(ctx, one, one, column), symbolic.Solution(ctx, one, row, one),
		symbolic.Decomposition(ctx, column, d, one, one), symbolic.Decomposition(ctx, row, d, one, one),
		symbolic.Decomposition(ctx, one, d, column, one), symbolic.Decomposition(ctx, one, d, one, row),
		symbolic.Decomposition(ctx, one, d, row, one),
		symbolic.Certificate(ctx, row, must(search.Symbolic(ctx, one)).Certificate),
	} {
		if _, ok := errors.AsType[*exact.ShapeError](err); !ok {
			t.Errorf("case %d gave %v", k+1, err)
		}
	}
}

func TestSymbolIsNotTheUnit(t *testing.T) {
	unit, symbol := literal("i"), exact.Column(multi.Fractions, must(multi.Parse("i", multi.ParseOptions{Symbols: []string{"i"}})))
	spelled := exact.Column(multi.Fractions, must(multi.Parse("I", multi.ParseOptions{Symbols: []string{"i"}})))
	if symbolic.Solution(t.Context(), symbol, symbol, literal("-1")) == nil || symbolic.Solution(t.Context(), unit, spelled, literal("-1")) != nil {
		t.Error("the symbol i and the imaginary unit are confused")
	}
}

const (
	race    = "a-1 -1 -1; -1 b-1 -1; -1 -1 c-1"
	generic = "a b c; d e f; g h k"
	path    = "a 1 0 0; t b 1 0; 0 i c 1; 0 0 2 d"
)

func TestSearchIsConfirmed(t *testing.T) {
	for text, want := range map[string]int{
		race: 1, generic: 2, path: 3, "a 0; 0 i": 0, "a b; c d": 1, "t": 0, "0 t; 0 0": 2, "t -t; i -i": 1,
		"1 i 0 0; 2 t 0 0; 0 0 1 t; 0 0 sqrt(2) 1": 2, "1 1/t i; 1 2 sqrt(3); 1/(t-1) 2 3": 2,
	} {
		found := must(search.Symbolic(t.Context(), literal(text)))
		var stored bytes.Buffer
		if err := certificate.Write(&stored, found.Certificate); err != nil {
			t.Fatal(err)
		}
		if err := symbolic.Certificate(t.Context(), literal(text), must(certificate.Read(&stored))); err != nil || found.Lower != want || found.Upper != want {
			t.Errorf("%s: got %d to %d, %v; want %d", text, found.Lower, found.Upper, err, want)
		}
	}
}

// The rational search is another algorithm, so the two must never contradict each other.
func TestBoundsAgreeWithTheRationalSearch(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for try := range 100 {
		n, options := 1+try%5, search.Options{AllowZeroD: try%2 == 0}
		a := exact.Build(rational.Q, n, n, func(_, _ int) *big.Rat { return big.NewRat(random.Int64N(3)-1, 1) })
		scaled := exact.Build(multi.Fractions, n, n, func(i, j int) *multi.Fraction { return must(multi.Parse(a.At(i, j).RatString() + "*(t+i)")) })
		got, want := must(search.Symbolic(t.Context(), scaled, options)), must(search.PseudoRank(t.Context(), a, options))
		if err := symbolic.Certificate(t.Context(), scaled, got.Certificate); err != nil || got.Lower > want.Upper || got.Upper < want.Lower {
			t.Fatalf("%v: got %d to %d, %v; over Q, %d to %d", a, got.Lower, got.Upper, err, want.Lower, want.Upper)
		}
	}
}

func TestFalseCertificates(t *testing.T) {
	type claim = certificate.Certificate
	proof := func(p certificate.Proof) func(*claim) { return func(c *claim) { c.LowerProof = p } }
	witness := func(c *claim) *certificate.Symbolic { return c.Witness.(*certificate.Symbolic) }
	completion := func(rows, cols []int) func(*claim) {
		return proof(&certificate.Completion{Rows: []int{0}, Cols: []int{1}, BorderRows: rows, BorderCols: cols})
	}
	for _, c := range []struct {
		matrix string
		change func(*claim)
		want   string
	}{
		{race, func(c *claim) { c.N++ }, "order 4"},
		{race, func(c *claim) { c.Witness = nil }, "for a rational matrix"},
		{race, func(c *claim) { c.Witness = (*certificate.Symbolic)(nil) }, "for a rational matrix"},
		{race, func(c *claim) { c.Over = certificate.Real }, "only bounds and a proof"},
		{race, func(c *claim) { c.Lower, c.Upper = 0, 0 }, "C is not 3×0"},
		{race, func(c *claim) { witness(c).R = nil }, "R is not 1×3"},
		{race, func(c *claim) { witness(c).D[1] = "a" }, "row 2, column 2"},
		{race, func(c *claim) { witness(c).D[1] = "sqrt(8)-2*sqrt(2)" }, "entry 2 of D is zero"},
		{race, func(c *claim) { witness(c).D[1] = "z" }, `"z" is not a number`},
		{race, proof(new(certificate.Block)), "gives only 0"},
		{race, proof(new(certificate.Forcing)), "a proof is a block"},
		{race, proof(&certificate.Block{Rows: []int{0}, Cols: []int{0}}), "appears twice"},
		{race, proof(&certificate.Block{Rows: []int{0}}), "1 rows but 0 columns"},
		{race, completion([]int{2, 2, 1, 1}, []int{2, 0, 2, 0}), "step 4 neither"},
		{generic, completion([]int{2, 1}, []int{2, 0}), "step 2 neither"},
		{generic, completion([]int{2}, []int{2}), "no step has"},
		{generic, completion([]int{0}, []int{2}), "appears twice"},
		{generic, completion([]int{2}, []int{7}), "not from 1 to 3"},
		{generic, completion([]int{2}, nil), "1 rows but 0 columns"},
		{path, completion([]int{1}, []int{2}), "has no effect"},
		{"0 t; 0 0", func(c *claim) { c.AllowZeroD = true }, "row 2, column 2"},
		{"t 0; 1 0", proof(&certificate.Triangular{Rows: []int{1, 0}, Cols: []int{0, 1}}), "row 2, column 2"},
		{path, proof(&certificate.Block{Rows: []int{0}, Cols: []int{2}}), "singular"},
		{path, proof(&certificate.Triangular{Rows: []int{0, 1, 2}, Cols: []int{2, 3, 1}}), "row 1, column 3"},
		{path, proof(&certificate.Triangular{Rows: []int{1, 3, 0}, Cols: []int{0, 2, 1}}), "row 2, column 3"},
		{path, proof(&certificate.Triangular{Rows: []int{0}, Cols: []int{0}}), "row 1, column 1"},
		{path, proof(&certificate.Triangular{Rows: []int{0, 0}, Cols: []int{1, 2}}), "appears twice"},
		{path, proof(&certificate.Triangular{Rows: []int{0}, Cols: []int{9}}), "not from 1 to 4"},
		{path, proof(&certificate.Triangular{Rows: []int{0}}), "1 rows but 0 columns"},
	} {
		claimed := must(search.Symbolic(t.Context(), literal(c.matrix))).Certificate
		c.change(claimed)
		if err := symbolic.Certificate(t.Context(), literal(c.matrix), claimed); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", c.matrix, err, c.want)
		}
	}
}

func TestStoredCertificate(t *testing.T) {
	stored := must(certificate.ReadFile("../../nerd/certificate/testdata/symbolic/completion.json"))
	if err := symbolic.Certificate(t.Context(), literal(generic), stored); err != nil {
		t.Error(err)
	}
}

// The checker may ask package multi for terms, and for nothing that computes.
func TestCheckerCallsNoArithmetic(t *testing.T) {
	forbidden := regexp.MustCompile(`\.Ring\(\)|multi\.(Polynomials|Fractions\.[^F])|exact\.(Det|Mul|Inverse|Solve|Rank|RREF|Add|Sub)`)
	for _, name := range must(filepath.Glob("*.go")) {
		if use := forbidden.Find(must(os.ReadFile(name))); use != nil && !strings.HasSuffix(name, "_test.go") {
			t.Errorf("%s uses %s", name, use)
		}
	}
}
