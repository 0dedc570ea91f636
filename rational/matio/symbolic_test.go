package matio

import (
	"errors"
	"math/big"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/poly/multi"
)

func entriesOf(a *exact.Matrix[*multi.Fraction]) string {
	rows := make([]string, a.Rows())
	for i := range rows {
		for _, x := range a.Row(i) {
			rows[i] += " " + x.Text()
		}
	}
	return strings.TrimSpace(strings.Join(rows, ";"))
}

func TestLoadLiterals(t *testing.T) {
	for text, want := range map[string]string{
		"[a b; c d]": "a b; c d", "[2^3+1 (1+2)/7]": "9 3/7", "[1 + 2i  3 -4i]": "1+2*i 3 -4*i", "[1.5 -2.5j]": "3/2 -5*i/2",
		"[(a+b)/2, x1/(1+y)]": "(a+b)/2 x1/(y+1)", "[i 2; t 1]'": "-i t; 2 1", "[i 2].'": "i; 2", "Mat(1 + I)": "1+i",
		"{{Sqrt[8], 2 a b}}": "2*sqrt(2) 2*a*b", "matrix([1, %i], [2*%i, x])": "1 i; 2*i x", "[t^2 - 2*t + 1 1 - t]": "t^2-2*t+1 -t+1",
		`\begin{pmatrix} \frac{\alpha}{2} & 2 \sqrt{2} i \end{pmatrix}`: "alpha/2 2*sqrt(2)*i",
	} {
		table, err := Load(text)
		if err != nil || entriesOf(table.Fractions()) != want {
			t.Errorf("%s: got %+v, %v; want %s", text, table, err, want)
		}
	}
	if table, err := Load("[sqrt(8)-2*sqrt(2) i^2]"); err != nil || table.Symbolic != nil || table.Matrix.String() != "[[0, -1]]" {
		t.Errorf("rational values gave %+v, %v", table, err)
	}
}

func TestSymbolicFiles(t *testing.T) {
	const market = "%%MatrixMarket matrix "
	for _, c := range []struct {
		text    string
		options Options
		want    string
	}{
		{"i i\n1 2", Options{}, "i i; 1 2"},
		{"i 1 2\n1 3 4\n2 5 6", Options{}, "i 1 2; 1 3 4; 2 5 6"},
		{"(1+sqrt(5))/2 1\n0 2^3", Options{}, "(1+sqrt(5))/2 1; 0 8"},
		{"a,b\nc,2*a", Options{Symbols: "a,b,c"}, "a b; c 2*a"},
		{",H,I\nH,1,i\nI,3,4", Options{}, "1 i; 3 4"},
		{"1 0 i\n0 1 2\n0 0 0", Options{}, "1 0 i; 0 1 2; 0 0 0"},
		{"1 2 p", Options{Symbols: "p"}, "1 2 p"},
		{"(" + strings.Repeat("i-i+", 200) + "i)/2 1", Options{}, "i/2 1"},
		{"i I", Options{Symbols: "i"}, "i sqrt(-1)"},
		{"t\ni 2\n3 4 5", Options{Symbols: "t", Triangle: Lower, Diagonal: big.NewRat(1, 1), Cols: "4,1"}, "3 1; 4 t; 5 i; 1 3"},
		{"i 1\n2 3", Options{Rows: "2"}, "2 3"},
		{"1.0e+02 *\n\n 0.5 + 1.0i   2", Options{}, "50+100*i 200"},
		{market + "coordinate complex hermitian\n2 2 3\n1 1 1 0\n2 1 0.5 2\n2 1 0 1", Options{}, "1 (1-6*i)/2; (1+6*i)/2 0"},
		{market + "array complex hermitian\n2 2\n1 0\n2 3\n4 0", Options{}, "1 2-3*i; 2+3*i 4"},
		{market + "array complex skew-symmetric\n2 2\n2 3", Options{}, "0 -2-3*i; 2+3*i 0"},
		{market + "coordinate complex symmetric\n2 2 1\n2 1 2 3", Options{}, "0 2+3*i; 2+3*i 0"},
	} {
		c.options.AllowSymbolic = true
		table, err := ReadTable(strings.NewReader(c.text), c.options)
		if err != nil {
			t.Errorf("%s: %v", c.text, err)
		} else if got := entriesOf(table.Fractions()); got != c.want {
			t.Errorf("%s: got %s, want %s", c.text, got, c.want)
		}
	}
}

// Each file is what its program wrote for the matrix that its name's prefix stands for.
func TestWhatProgramsPrint(t *testing.T) {
	want := map[string]string{"complex": "1+2*i (7-20*i)/2; -i 10", "symbols": "a+1 -b^2+2*i; sqrt(2)/2 1/(a-b)", "pari": "a+1 -b^2+2*i; 1/2 1/(a-b)"}
	paths, _ := filepath.Glob("testdata/symbolic/*-*") // the pattern is well formed
	if len(paths) < 10 {
		t.Fatalf("only %d files", len(paths))
	}
	for _, path := range paths {
		prefix, _, _ := strings.Cut(filepath.Base(path), "-")
		table, err := Load(path, Options{Symbols: "a,b"})
		switch {
		case prefix == "stacked":
			if err == nil {
				t.Errorf("%s was read as %s", path, entriesOf(table.Fractions()))
			}
		case err != nil:
			t.Error(err)
		case entriesOf(table.Fractions()) != want[prefix]:
			t.Errorf("%s: got %s", path, entriesOf(table.Fractions()))
		}
	}
}

func TestNothingStrayBecomesAnEntry(t *testing.T) {
	const market = "%%MatrixMarket matrix "
	for text, want := range map[string]string{
		"1 2\n3 x": "give --symbols x", "1 2\n3 NA": "missing value", "1 2\n3 1O": "not a number", "1,2\n3,10-19": "not a number",
		"1,2\n3,(3)": "not a number", "1,2\n3,1/2/2026": "date", "[1, 2026-01-02]": "not a number", "1 2\n3 3/4i": "above or below",
		"1 2\n3 9^9^9": "limit of 1000000 digits", "1 2\n3 1/(i-i)": "divides by zero", "[1 - 2]": "missing value",
		market + "coordinate complex general\n1 1 1\n1 1 5\n":       "a real and an imaginary part",
		market + "array complex general\n1 1\n5\n":                  "a real and an imaginary part",
		market + "coordinate complex hermitian\n1 1 1\n1 1 5 1":     "must be real",
		market + "array complex hermitian\n1 1\n5 1":                "must be real",
		market + "coordinate complex general\n9999 9999 1\n1 1 5 1": "limit of 100000000 on cells",
	} {
		if _, err := ReadTable(strings.NewReader(text), Options{AllowSymbolic: true}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}

func TestSymbolicWritesReadBack(t *testing.T) {
	for text, formats := range map[string][]Format{
		"[(a+i)/(2*b-1) 1/2 0; i alpha^2 -sqrt(-6)/rate]": {Text, CSV, TSV, JSON, LaTeX, SymPy, PARI, Mathematica},
		"[0.5+i 0; -i 2]": {MatrixMarket}, "[i*a+i*b+i]": {SymPy, PARI},
	} {
		table, _ := Load(text)
		for _, format := range formats {
			var out strings.Builder
			err := Write(&out, table, format)
			options := Options{AllowSymbolic: true}
			if format != JSON {
				options.Symbols = "a,b,alpha,rate"
			}
			again, errAgain := ReadTable(strings.NewReader(out.String()), options)
			if err != nil || errAgain != nil || !again.Symbolic.Equal(table.Symbolic) {
				t.Errorf("%s: wrote %s, %v; read %v", format, &out, err, errAgain)
			}
		}
	}
	table, _ := Load("[sqrt(2)-i/3]")
	var out strings.Builder
	if err := Write(&out, table, MatrixMarket); !errors.Is(err, ErrInexact) {
		t.Errorf("a root in Matrix Market gave %v", err)
	}
	if err := Write(&out, table, Text, WriteOptions{Digits: 3}); err != nil || out.String() != "1.41-0.333*i\n" {
		t.Errorf("rounded, got %s, %v", &out, err)
	}
}

func TestPublishedComplexMatrix(t *testing.T) {
	table, err := Load("../../../shared/matrices/GD99_cc.mtx")
	if errors.Is(err, os.ErrNotExist) {
		t.Skip("../shared/matrices is absent")
	}
	if err != nil {
		t.Fatal(err)
	}
	if rank, err := exact.Rank(table.Symbolic); err != nil || rank != 64 {
		t.Errorf("got the rank %d, %v", rank, err)
	}
}

// Whatever is read is written, and reads back equal.
func FuzzSymbolic(f *testing.F) {
	paths, _ := filepath.Glob("testdata/symbolic/*-*") // the pattern is well formed
	for _, path := range paths {
		data, _ := os.ReadFile(path) // an empty seed does no harm
		f.Add(string(data), false)
	}
	f.Add("a\ni 2", true)
	f.Fuzz(func(t *testing.T, text string, triangle bool) {
		options := Options{AllowSymbolic: true, Symbols: "a,b", Limits: Limits{Cells: 10_000, Digits: 100, Exponent: 50}}
		if triangle {
			options.Triangle = Lower
		}
		table, err := ReadTable(strings.NewReader(text), options)
		if err != nil || table.Symbolic == nil {
			return
		}
		var out strings.Builder
		if err := Write(&out, table, JSON); err != nil {
			t.Fatal(err)
		}
		again, err := ReadTable(strings.NewReader(out.String()), Options{AllowSymbolic: true})
		if len(out.String()) < 1000 && (err != nil || !again.Fractions().Equal(table.Symbolic)) {
			t.Errorf("%s reads back as %+v, %v", &out, again, err)
		}
	})
}
