package matio_test

import (
	"encoding/csv"
	"errors"
	"math/big"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/gallery"
	"github.com/nerds/nerds/rational/matio"
)

func tableOf(t testing.TB, text string) *matio.Table {
	t.Helper()
	table, err := matio.ReadTable(strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	return table
}

func written(table *matio.Table, format matio.Format, opts ...matio.WriteOptions) (string, error) {
	var text strings.Builder
	err := matio.Write(&text, table, format, opts...)
	return text.String(), err
}

func TestWrittenForms(t *testing.T) {
	table := tableOf(t, ",a,b c\nx,-1/2,0\ny,3,4")
	for format, want := range map[matio.Format]string{
		matio.Text:         "-1/2 0\n3 4\n",
		matio.CSV:          ",a,\"b c\"\nx,-1/2,0\ny,3,4\n",
		matio.TSV:          "\ta\t\"b c\"\nx\t-1/2\t0\ny\t3\t4\n",
		matio.MatrixMarket: array + "real general\n2 2\n-0.5\n3\n0\n4\n",
		matio.SMS:          "2 2 M\n1 1 -1/2\n2 1 3\n2 2 4\n0 0 0\n",
		matio.LaTeX:        "\\begin{bmatrix}\n-\\frac{1}{2} & 0 \\\\\n3 & 4\n\\end{bmatrix}\n",
		matio.SymPy:        "Matrix([[Rational(-1, 2), 0], [3, 4]])\n",
		matio.PARI:         "[-1/2, 0; 3, 4]\n",
		matio.Mathematica:  "{{-1/2, 0}, {3, 4}}\n",
	} {
		if got, err := written(table, format); err != nil || got != want {
			t.Errorf("%s: got %q, %v; want %q", format, got, err, want)
		}
	}
	sample, err := os.ReadFile("testdata/matrix-v1.json")
	if err != nil {
		t.Fatal(err)
	}
	if got, err := written(table, matio.JSON); err != nil || got != string(sample) {
		t.Errorf("got %s, %v; want %s", got, err, sample)
	}
	if back := tableOf(t, string(sample)); !back.Matrix.Equal(table.Matrix) || !slices.Equal(back.ColLabels, table.ColLabels) {
		t.Errorf("the stored sample reads as %+v", back)
	}
}

func TestRoundingIsAskedFor(t *testing.T) {
	table := tableOf(t, "1/3 -2/3 999.5 0.00012345 1234567 -0.125 0 1e-30")
	if got, err := written(table, matio.MatrixMarket); !errors.Is(err, matio.ErrInexact) || got != "" {
		t.Errorf("got %q, %v; want nothing and ErrInexact", got, err)
	}
	want := "0.33 -0.67 1000 0.00012 1200000 -0.13 0 0." + strings.Repeat("0", 29) + "1\n"
	if got, err := written(table, matio.Text, matio.WriteOptions{Digits: 2}); err != nil || got != want {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}

func TestLabelsCannotBecomeFormulas(t *testing.T) {
	labels := []string{"=1+1", "+x", "-x", "@SUM(A1)", "\t=x", "\r=x", " =x", "a,=b", "a;=b"}
	text, err := written(&matio.Table{Matrix: gallery.Ones(len(labels)), RowLabels: labels, ColLabels: labels}, matio.CSV)
	if err != nil {
		t.Fatal(err)
	}
	records, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, cell := range slices.Concat(records...) {
		if strings.IndexAny(cell, "=+-@\t\r ") == 0 {
			t.Errorf("the cell %q is a formula", cell)
		}
	}
}

func TestLabelsCannotPassForAnotherFormat(t *testing.T) {
	for _, label := range []string{"PK\x03\x04c", "\x93NUMPY"} {
		want := gallery.Tridiagonal(2, 5, 7, 3)
		text, err := written(&matio.Table{Matrix: want, RowLabels: []string{label, "b"}}, matio.CSV)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := matio.Parse(text); err != nil || !got.Equal(want) {
			t.Errorf("%q reads back as %v, %v", text, got, err)
		}
	}
}

func drawTable(t *rapid.T) *matio.Table {
	rows, cols := rapid.IntRange(0, 4).Draw(t, "rows"), rapid.IntRange(0, 4).Draw(t, "cols")
	kind := rapid.IntRange(0, 3).Draw(t, "kind")
	table := &matio.Table{Decimals: rapid.Bool().Draw(t, "decimals")}
	table.Matrix = exact.Build(rational.Q, rows, cols, func(i, j int) *big.Rat {
		switch kind {
		case 0: // likely to look like a numbering
			return big.NewRat(int64(i+j+rapid.IntRange(0, 1).Draw(t, "shift")*min(i, j)), 1)
		case 1:
			return big.NewRat(rapid.Int64Range(-1, 3).Draw(t, "small"), 1)
		}
		x := big.NewRat(rapid.Int64().Draw(t, "num"), rapid.SampledFrom([]int64{1, 8, 1000, 3125, 21}).Draw(t, "den"))
		if kind == 3 {
			x.Mul(x, x).Mul(x, x).Neg(x)
		}
		return x
	})
	label := rapid.OneOf(rapid.SampledFrom([]string{"0", "1", "2", "id", "NA", "rownames", "x", "", "...", "sep=;", "A =", "[1]", "inf", "5%", "f(x)", "Column 1"}),
		rapid.StringMatching(`[a-cé1'"=#@(-]([a-c1 ,;|'"\]\t-]{0,3}[a-c1"',;)])?`))
	if rows > 0 && rapid.Bool().Draw(t, "row labels") {
		table.RowLabels = rapid.SliceOfN(label, rows, rows).Draw(t, "rows")
	}
	if cols > 0 && rapid.Bool().Draw(t, "column labels") {
		table.ColLabels = rapid.SliceOfN(label, cols, cols).Draw(t, "cols")
	}
	return table
}

func TestWhatIsWrittenReadsBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		table := drawTable(t)
		for _, format := range matio.Formats() {
			text, err := written(table, format)
			if errors.Is(err, matio.ErrInexact) || err != nil && table.Matrix.Rows()*table.Matrix.Cols() == 0 && text == "" {
				continue
			}
			back, err := matio.ReadTable(strings.NewReader(text))
			if err != nil || back.Matrix.Shape() != table.Matrix.Shape() || !back.Matrix.Equal(table.Matrix) {
				t.Fatalf("%s: %q reads as %+v, %v", format, text, back, err)
			}
			keeps := format == matio.CSV || format == matio.TSV || format == matio.JSON
			if keeps && (!slices.Equal(back.RowLabels, table.RowLabels) || !slices.Equal(back.ColLabels, table.ColLabels)) {
				t.Fatalf("%s: %q has the labels %q and %q", format, text, back.RowLabels, back.ColLabels)
			}
		}
	})
}

// TestLargeMatrices crosses the seams between the parts that goroutines take.
func TestLargeMatrices(t *testing.T) {
	for _, a := range []*exact.Matrix[*big.Rat]{
		gallery.Random(301, 299, gallery.Options{Bits: 12}),
		gallery.Random(110, 120, gallery.Options{Bits: 40, Fractions: true}),
		gallery.Random(40, 50, gallery.Options{Bits: 700, Fractions: true}),
	} {
		var want strings.Builder
		for k, x := range a.RawEntries() {
			want.WriteString(x.RatString() + []string{"\n", " "}[min(1, (k+1)%a.Cols())])
		}
		for _, format := range matio.Formats() {
			text, err := written(&matio.Table{Matrix: a}, format)
			if errors.Is(err, matio.ErrInexact) {
				continue
			}
			if got, err := written(tableOf(t, text), matio.Text); err != nil || got != want.String() {
				t.Errorf("a %v matrix changes on its way through %s (%v)", a.Shape(), format, err)
			}
		}
	}
}

func TestTheFirstErrorIsNamed(t *testing.T) {
	row := strings.Repeat("12 ", 99) + "3\n"
	text := strings.Repeat(row, 1000) + strings.Repeat("x "+row[3:], 1000)
	if _, err := matio.Parse(text); err == nil || !strings.HasPrefix(err.Error(), "line 1001, column 1:") {
		t.Error(err)
	}
}

type fullDisk struct{ room int }

var errFull = errors.New("full")

func (d *fullDisk) Write(p []byte) (int, error) {
	if d.room -= len(p); d.room < 0 {
		return 0, errFull
	}
	return len(p), nil
}

func TestWriteReportsAFailure(t *testing.T) {
	if err := matio.Write(&fullDisk{200_000}, &matio.Table{Matrix: gallery.Ones(600)}, matio.Text); !errors.Is(err, errFull) {
		t.Error(err)
	}
}
