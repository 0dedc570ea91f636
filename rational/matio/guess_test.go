package matio_test

import (
	"math/big"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/nerds/nerds/rational/matio"
)

// programOutputs returns the files of testdata/programs, each with the matrix that
// it holds or, after an exclamation mark, a part of the refusal that it must get.
func programOutputs(t testing.TB) (outputs []reading) {
	t.Helper()
	read := func(name string) string {
		data, err := os.ReadFile(filepath.Join("testdata", "programs", name))
		if err != nil {
			t.Fatal(err)
		}
		return string(data)
	}
	flags := map[string]options{"--decimal comma": {Decimal: ','}, "--triangle lower --diagonal 0": {Triangle: matio.Lower, Diagonal: new(big.Rat)}}
	for _, line := range strings.Split(strings.TrimSpace(read("expected.tsv")), "\n")[1:] {
		fields := strings.Split(line, "\t")
		outputs = append(outputs, reading{read(fields[0]), fields[3], flags[fields[2]]})
	}
	return outputs
}

// guesses are in the form of programOutputs. What follows a bar is part of the note, if one is due.
var guesses = slices.Concat(
	// What may be data is kept, refused or noted.
	all("[5 4; 7 8]|shape of a row", options{}, ",x,y\n# of staff,5,4\nrent,7,8", "a;5;4\n# of b;7;8", "#1 5 4\nb 7 8", "\tx\ty\n# of a\t5\t4\n# of b\t7\t8"),
	all("[5 4; 7 8]|as a comment", options{}, "5,4\n# 1,2\n7,8", "a 5 4\n# of staff 1 2\nb 7 8"),
	all("[5 4; 7 8]|an empty row", options{}, "5,4\n7,8\n,\n", "a,5,4\n,,\nb,7,8", "x,y\n,\n5,4\n7,8"),
	all("[5 4; 7 8]|empty columns", options{}, ",5,4\n,7,8", "5,4,\n7,8,"),
	all("[5 4; 7 8]|--index no", options{}, "age,x,y\n0-9,5,4\n10+,7,8", "x,5,4\n$2,7,8"),
	all("[5 4; 7 8]|as a command", options{}, ">> A = [5 4; 7 8]\nA =\n\n   5   4\n   7   8\n\n>> "),
	all("[5; 7]|may be missing", options{}, "x\n5\n\n7"),
	all("!are comments", options{}, "#1 5 4\n#2 7 8"),
	all("!the row is empty", options{}, "5,4\n,\n7,8", "x;y\n5;4\n;\n7;8", "x,y\n5.0,4.0\n,\n", "x,y\n,\n5.0,4.0"),
	all("!the entry is empty", options{}, ",x,y\na,,\nb,7,8", ",x,y\na,,\nb,,\nc,7,8", "x,y\n5,\n7,"),
	all("!--index yes", options{}, "*,1\n*,2", "a,b\n(3),1\n(4),2", "a,b\n€2,1\n€3,2", "a;b\n1,50 €;1\n2,50 €;2", "a,b\n5 kg,1\n6 kg,2",
		"exp(2),1\nexp(3),2", "½,1\n¼,2", "a,b\n<0.01,1\n<0.05,2", "###,1\n###,2", "a,b\n=1/3,1\n=1/4,2", "a,b\nUSD 5,1\nUSD 6,2"),
	all("!a date", options{}, "2-Jan,3-Jan\n0,1", "a,b\n01/02/26,1\n01/03/26,2", "02. Jan;1\n03. Jan;2", "a,2-Jan,3-Jan\nb,0,1", "Jan-02,1\nJan-03,2"),
	all("!is not a number", options{}, "$1,$2\n3,4", "a,$1,$2\nb,3,4", "New York 5 4\nOhio 7 8"),
	all("!is not rational", options{}, "sqrt(2),1\nsqrt(3),2", `\begin{tabular}{cc}\sqrt{2}&1\\\sqrt{3}&2\end{tabular}`),
	all("[5 4; 7 8]", options{}, "# made in 2020\n5,4\n7,8", "month,x,y\nJan-24,5,4\nFeb-24,7,8", ",x,y\n$1,5,4\n$2,7,8", "a,#,%\nx,5,4\ny,7,8"),

	// Labels are not taken for data.
	all("[5 4; 7 8]|names one column fewer", options{}, "V1 V2\n9 5 4\n3 7 8", "x y\n2 5 4\n1 7 8", "cost\trent\n9\t5\t4\n3\t7\t8"),
	all("[5 4; 7 8]|as labels", options{}, ",0,1\n9,5,4\n3,7,8", "   10 20\n9   5  4\n3   7  8", "id,x,y\n9,5,4\n3,7,8", "\"9\",5,4\n\"3\",7,8",
		",2020,2025\n0,5,4\n1,7,8", "\"10\",\"20\"\n5,4\n7,8"),
	all("[5 4; 7 8]", options{}, "\"a\" \"b\"\n\"9\" 5 4\n\"3\" 7 8", "         x y\nNew York 5 4\n# of men 7 8", ",,x,y\na,1,5,4\na,2,7,8"),
	all("[5]", options{}, ",\"'1 2 3\"\n\"'1 2 3\",5"),
	all("[1 2 3; 4 5 6; 7 8 9]|as a title", options{}, "My matrix\n1 2 3\n4 5 6\n7 8 9", "    Results\n1 2 3\n4 5 6\n7 8 9"),
	all("[2 9 6; 0 5 4; 1 7 8]|--index yes", options{}, "2,9,6\n0,5,4\n1,7,8"),
	all("[1 5; 2 7]|--cols 2-", options{}, "Item 1 5\nItem 2 7"),
	all("[2001 2002; 2003 2004]", options{}, "2001,2002\n2003,2004"),
	all("!may be labels or data", options{}, "2020,2010,2000\n5,4,1", "region,1990,2000\nnorth,5,4", "year,x\n2020,5\n2021,7"),
	all("!--index yes", options{}, "cost rent\n2 5 4\n3 7 8\n1 9 6"),
	all("!second row of column labels", options{}, ",a,a\n,1,2\nx,5,4\ny,7,8"),
	all("!same rows", options{}, "  a\nx 1\ny 2\n  b\nx 3"),

	// The diagonal pairs like with like.
	all("[5 4; 7 8]|--align", options{}, ",b,a\na,5,4\nb,7,8", ",X2,a.b\na b,5,4\n2,7,8"),
	all("[4 5; 8 7]", options{Align: true}, ",b,a\na,5,4\nb,7,8", ",a,b\na,4,5\nb,8,7", "4 5\n8 7"),
	all("[3 1 2; 6 4 5; 9 7 8]", options{Align: true}, ",b,c,a\na,1,2,3\nb,4,5,6\nc,7,8,9"),
	all("!--align", options{Align: true}, ",b,c\na,5,4\nb,7,8", ",b,a\nb,5,4\nb,7,8"),
	all("!--align", options{Triangle: matio.Lower}, ",b,a\na,5,4\nb,7,8"),

	// Values.
	all("[3/2 -9/4; 1/2 4]", options{}, "1 1/2,-2 1/4\n 1/2,4", "1 1/2\t-2  1/4\n1/2\t4"),
	all("[1 1/2; 3 1/4]", options{}, "1 1/2\n3 1/4", "1 1/2;\n3 1/4;", "[1 1/2; 3 1/4]"),
	all("!ambiguous", options{}, "1 1/2; 3 1/4"),
	all("[1 0; 0 1]", options{}, "TRUE,FALSE\nFALSE,TRUE", "[[true,false],[false,true]]", "{{True, False}, {False, True}}"),
	all("[0; 0]", options{}, "False\nFalse"),
	all("[1180591620717411303424 1e23 1152921504606846976 12345678901234567891]", options{Floats: matio.Shortest},
		"1.1805916207174113e+21 9.9999999999999992e+22 1.152921504606847e+18 12345678901234567891"),
	all("[99999999999999991611392]", options{Floats: matio.Binary}, "1e23"),
	all("[1 2; 3 4]", options{}, "[1, ... % more\n 2; 3, 4]", "[1, 2;\n 3, 4,\n]", "[1 2\n 3 4]", "matrix(c(1, 3, 2, 4), 2)", "m <- matrix(1:4, ncol = 2, byrow = TRUE)",
		"structure(c(1L, 3L, 2L, 4L), .Dim = c(2L, 2L))", "A: matrix([1, 2], [3, 4])$", "In [3]: a\nOut[3]: \narray([[1, 2],\n       [3, 4]])", "> m\n     [,1] [,2]\n[1,]    1    2\n[2,]    3    4\n> "),
	all("[1 2; 3 4; 5 6]", options{}, "[1, 2,\n 3, 4;\n 5, 6]"),
	all("[1 2 3 7 8 9]", options{}, "[1 2 3 ...\n 7 8 9]"),
	all("[1 2; 3 4]", options{}, ">>> a = np.array([[1, 2],\n...     [3, 4]])"),
	all("[1 2 3]", options{}, "[1, 2,\n 3]"),
	all("[1 2 3]|as a row", options{}, "[1,\n 2,\n 3]"),
	all("!abridged", options{}, "[1.00000001e+10 2.00000001e+10 3.00000001e+10 ...\n 7.00000001e+10 8.00000001e+10 9.00000001e+10]", "[1 2\n ...\n 3 4]"),
	all("!missing value", options{}, "[1  - 2 3]"),
	all("!no dimensions", options{}, "matrix(c(1, 2, 3), 2)", `structure(c(3, 4, 5), Size = 3L, class = "dist")`),
	all("!by name", options{}, "matrix(1:4, 2, 2, TRUE)"),
	all("!differ in length", options{}, "structure(list(a = 1:2, b = 1:3))"),
	all("!--max-order", options{}, "matrix(1:999999999, 2)"),
)

var graphs = slices.Concat(
	all("[0 1 1; 1 0 1; 1 1 0]", options{}, "Bw", ">>graph6<<Bw\r\n", "# a triangle\nBw\n\n", ":BcN", "&B\\o"),
	all("[5 4]|as a title", options{}, "Bw\n5 4"),
	all("!proofcheck sweep", options{}, "Bw\nBo\n"),
	all("!has length", options{}, ">>graph6<<Bww"),
	all("!--max-order", options{}, ":~~?~~~~~"),
)

func TestGuesses(t *testing.T) {
	outputs := programOutputs(t)
	for i, c := range slices.Concat(outputs, guesses, graphs) {
		got, err := matio.ReadTable(strings.NewReader(c.text), c.opts)
		if cause, refuse := strings.CutPrefix(c.want, "!"); refuse || err != nil {
			if !refuse || err == nil || !strings.Contains(err.Error(), cause) {
				t.Errorf("%.200q\n\tgives %v, %v; want %s", c.text, got, err, c.want)
			}
			continue
		}
		want, note, _ := strings.Cut(c.want, "|")
		notes := strings.Join(got.Notes, "\n")
		if !got.Matrix.Equal(tableOf(t, want).Matrix) || !strings.Contains(notes, note) || note == "" && notes != "" && i >= len(outputs) {
			t.Errorf("%.200q\n\tgives %v, %q; want %s", c.text, got.Matrix, notes, c.want)
		}
	}
}

func TestNotesOnDecimals(t *testing.T) {
	for text, want := range map[string]string{
		"0.333333333333333": "like 1/3 rounded", "[2 -0.1428571]": "like -1/7 rounded", "0,6667;2\n3;4": "like 2/3 rounded", "0.30000000000000004": "like 3/10 rounded",
		"0.10000000000000001": "float for 0.1,", "1.152921504606847e+18": "binary float",
		"0.33 0.125 0.72 0.51182162 3.14159 1e-20": "", "1/3 0.5": "", "0.00048828125": "",
	} {
		if notes := strings.Join(tableOf(t, text).Notes, "\n"); !strings.Contains(notes, want) || want == "" && notes != "" {
			t.Errorf("%q has the notes %q; want %q", text, notes, want)
		}
	}
}

func TestMissingEntries(t *testing.T) {
	for _, c := range []struct {
		reading
		missing []int
	}{
		{reading{"x,y\n,2\nNA,4\n5,", "[0 2; 0 4; 5 0]", options{}}, []int{0, 2, 5}},
		{reading{",2,\n,,\n3,4,\n5,nan,6", "[0 2 0; 0 0 0; 3 4 0; 5 0 6]", options{}}, []int{0, 2, 3, 4, 5, 8, 10}},
		{reading{",x,y\na,,\nb,7,#N/A", "[0 7; 0 0]", options{Rows: "b,a", Cols: "2,1"}}, []int{0, 2, 3}},
		{reading{"[1 NaN 3; 4 5 6]'", "[1 4; 0 5; 3 6]", options{}}, []int{2}},
		{reading{npy("<f2", false, "(1, 2)", "\x00\x3c\x00\x7e"), "[1 0]", options{}}, []int{1}},
	} {
		c.opts.AllowMissing = true
		got, err := matio.ReadTable(strings.NewReader(c.text), c.opts)
		if err != nil || !got.Matrix.Equal(tableOf(t, c.want).Matrix) || !slices.Equal(got.Missing, c.missing) {
			t.Errorf("%q gives %v, %v", c.text, got, err)
		}
	}
	if _, err := matio.Parse("1 inf", options{AllowMissing: true}); err == nil {
		t.Error("inf passes for missing")
	}
}
