package matio_test

import (
	"errors"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/nerds/nerds/rational/matio"
)

type options = matio.Options

// A reading is an input and the matrix that it must give, as Matrix.String writes it.
type reading struct {
	text, want string
	opts       options
}

const (
	plain  = "[[5, -2], [3, 4]]"
	halves = "[[3/2, -2], [1/4, 4]]"
	thirds = "[[1/3, -2], [-3/7, 4]]"
	mirror = "[[1, 2, 4], [2, 3, 5], [4, 5, 6]]"
	hollow = "[[1, 2, 4], [2, 1, 5], [4, 5, 1]]"

	coordinate = "%%MatrixMarket matrix coordinate "
	array      = "%%MatrixMarket matrix array "
)

func all(want string, opts options, texts ...string) (readings []reading) {
	for _, text := range texts {
		readings = append(readings, reading{text, want, opts})
	}
	return readings
}

var one = big.NewRat(1, 1)

var tables = slices.Concat(
	all(plain, options{},
		"5 -2\n3 4", "5,-2\n3,4\n", "5\t-2\n3\t4\n", "5;-2\r\n3;4\r\n", "5,-2\r3,4\r", "5,-2\r\r\n3,4\r\r\n", "  5   -2  \n\n 3 \t 4\n\n",
		"5, -2\n3, 4\x1a", "5,-2,\n3,4,\n", "5,-2,,,\n,,,\n3,4,,,\n,,,\n", ",5,-2\n,3,4\n", "\t5\t-2\n\t3\t4\n", `"5","-2"`+"\n"+`"3","4"`,
		"\ufeff5,-2\n3,4", "5\u00a0−2\n3\u00a04", "+5 -02\n3. 4e0", "sep=:\n5:-2\n3:4", "\"sep=;\"\r\n5;-2\r\n3;4", "# note\n5,-2\n% note\n3,4\n# 1,2",
		"a,b\n5,-2\n3,4", ",a,b\nx,5,-2\ny,3,4", "x,5,-2\ny,3,4", "x 5 -2\ny 3 4", "a b\nx 5 -2\ny 3 4", "name,a,b\n#1,5,-2\n% growth,3,4",
		"Results\n5,-2\n3,4", "Results,\n,\n5,-2\n3,4", "Table 7\n\n,a,b\nx,5,-2\ny,3,4", "Table 7 of Harman\n5 -2\n3 4", "Results, 2024, final\n5,-2\n3,4",
		"Results;;\n;;\n;a;b\nx;5;-2\ny;3;4", "Item 1\t5\t-2\nItem 2\t3\t4", "\"x,\ny\",5,-2\n\"z \"\"q\"\"\",3,4", "5\" pipe,5,-2\n6\" pipe,3,4",
		",0,1\n0,5,-2\n1,3,4", ",a,b\n0,5,-2\n1,3,4", ",0,1\nx,5,-2\ny,3,4", "   0  1\n0  5 -2\n1  3  4", "Unnamed: 0,a,b\n0,5,-2\n1,3,4", "id,0,1\n0,5,-2\n1,3,4",
		"\"\",\"V1\",\"V2\"\n\"1\",5,-2\n\"2\",3,4", "\"V1\" \"V2\"\n\"1\" 5 -2\n\"2\" 3 4", "     [,1] [,2]\n[1,]    5   -2\n[2,]    3    4", "id,a,b\n1,5,-2\n2,3,4",
		"| | a | b |\n|---|---|---|\n| x | 5 | -2 |\n| y | 3 | 4 |", ",,,\n,,a,b\n,x,5,-2\n,y,3,4", "(Intercept),5,-2\nx,3,4", "[mm],[kg]\n5,-2\n3,4",
		"date,a,b\n2024-01-01,5,-2\n2024-01-02,3,4", "2×2 Matrix{Int64}:\n 5  -2\n 3   4", "A =\n\n     5    -2\n     3     4\n", "5 -2\u20283 4", "5, -2;\n3, 4;\n", "5 -2;\n3 4", "```csv\n5,-2\n3,4\n```\n", "５,－２\n３,４",
		"\xff\xfe5\x00,\x00-\x002\x00\n\x003\x00,\x004\x00", "\x005\x00,\x00-\x002\x00\n\x003\x00,\x004", "caf\xe9,b\n5,\x962\n3,4"),
	all(halves, options{},
		"1.5 -2\n.25 4.", "1,5;-2\n0,25;4", "1,5\t-2\n0,25\t4", "1,5 -2\n0,25 4", "\"1,5\",-2\n\"0,25\",4", "1.5;-2\n0.25;4", "3/2,-2\n1/4,8/2",
		"1.5D+00 -2.0d0\n2.5E-1 4", "150%,-2\n25%,4", "a, b;c\n1,5;-2\n0,25;4", "ans =\n\n   1.0e-02 *\n\n  150 -200\n  25 400\n",
		"A =\n\n Column 1:\n\n  1.5\n  0.25\n\n Column 2:\n\n  -2\n  4\n"),
	[]reading{
		{"1 2 3\n4 5 6\n7 8 9\n10 11 12", "[[1, 2, 3], [4, 5, 6], [7, 8, 9], [10, 11, 12]]", options{}},
		{"1,2\n3,4\n5,6", "[[1, 2], [3, 4], [5, 6]]", options{}},
		{"0,1\n1,0", "[[0, 1], [1, 0]]", options{}},
		{"0\n1\n2", "[[0], [1], [2]]", options{}},
		{"y\n7\n8", "[[7], [8]]", options{}},
		{"7,\n8,", "[[7], [8]]", options{}},
		{",0\n0,7\n1,8", "[[7], [8]]", options{}},
		{"7", "[[7]]", options{}},
		{"-9223372036854775808 123456789012345678901234567890/7", "[[-9223372036854775808, 17636684144620811271604938270]]", options{}},
		{"1.234,5;2\n3;4", "[[2469/2, 2], [3, 4]]", options{}},
		{"1 234,5;2\n3;4", "[[2469/2, 2], [3, 4]]", options{}},
		{"\"1,234.5\",\"2,000\"", "[[2469/2, 2000]]", options{}},
		{"1,234\t2", "[[1234, 2]]", options{Decimal: '.'}},
		{"1,234\t2.000", "[[617/500, 2000]]", options{Decimal: ','}},
		{"1,5\n2,5", "[[3/2], [5/2]]", options{Decimal: ','}},
		{"0,1\n5,-2\n3,4", plain, options{Header: matio.Present}},
		{"0,1\n5,-2\n3,4", "[[0, 1], [5, -2], [3, 4]]", options{Header: matio.Absent}},
		{"0,5,-2\n1,3,4", plain, options{Index: matio.Present}},
		{",10,20\n7,5,-2\n9,3,4", plain, options{Header: matio.Present}},
		{"name,2019,total\nx,5,-2\ny,3,4", plain, options{Header: matio.Present}},
		{"2 2 9\n5 -2\n3 4", plain, options{Skip: 1}},
		{"5\t\t-2\n3\t4", plain, options{Delimiter: ' '}},
		{"a,kind,b\n5,x,-2\n3,y,4\nsum,,2", plain, options{Cols: "a,3", Rows: "1-2"}},
		{"4 3 0\n-2 5 0", plain, options{Cols: "2,1", Rows: "2-,1"}},
		{"1.000000000000000056e-01", "[[1/10]]", options{Floats: matio.Shortest}},
		{"0.1 1/3", "[[3602879701896397/36028797018963968, 1/3]]", options{Floats: matio.Binary}},
	},
	all(mirror, options{Triangle: matio.Lower},
		"1\n2 3\n4 5 6", "1,,\n2,3,\n4,5,6", ",a,b,c\na,1\nb,2,3\nc,4,5,6", "a 1\nb 2 3\nc 4 5 6", "1 0 0\n2 3 0\n4 5 6", "1 2 3 4 5 6", "1\n2\n3\n4\n5\n6",
		"[[1],[2,3],[4,5,6]]", ",0,1,2\n0,1,,\n1,2,3,\n2,4,5,6", "1 NaN NaN\n2 3 NaN\n4 5 6", array+"integer general\n3 3\n1\n2\n4\n0\n3\n5\n0\n0\n6"),
	all(mirror, options{Triangle: matio.Upper}, "1 2 4\n3 5\n6", "1,2,4\n,3,5\n,,6", "[1 2 4 3 5 6]", ",a,b,c\na,1,2,4\nb,,3,5\nc,,,6"),
	all(hollow, options{Triangle: matio.Lower, Diagonal: one},
		"2\n4 5", "-\n2 -\n4 5 -", ",a,b,c\na,,,\nb,2,,\nc,4,5,", "a\nb 2\nc 4 5", "2 4 5", "-,9,9\n2,-,9\n4,5,-", "[[],[2],[4,5]]"),
	all(hollow, options{Triangle: matio.Upper, Diagonal: one}, "2 4\n5", ",2,4\n,,5\n,,", ",a,b,c\na,,2,4\nb,,,5\nc,,,", "2 4 5"),
)

var literals = slices.Concat(
	all(plain, options{},
		"[[5,-2],[3,4]]", "[5 -2; 3 4]", "[5, -2; 3 4;]", "A = [5 -2 % first\n 3 4];", "[[ 5 -2]\n [ 3  4]]", "array([[ 5., -2.],\n       [ 3.,  4.]])",
		">>> a = np.array([[5, -2], [3, 4],], dtype=np.int64)", "Matrix([\n[5, -2],\n[3,  4]])", "Matrix(2, 2, [5, -2, 3, 4])", "⎡5  -2⎤\n⎢     ⎥\n⎣3  4 ⎦",
		"[5  -2]\n[     ]\n[3  4 ]", "Out[3]= {{5, -2}, {3, 4}}", "{{5, -2}, {3, 4}} // MatrixForm", "MatrixForm[{{5,-2},{3,4}}]", "%1 = \n[5 -2]\n\n[3  4]\n",
		"[5, 3; -2, 4]~", "\x1b[0m\x1b[1;35m\n[5 -2]\n\n[3  4]\n\n\x1b[0m", "[5 3; -2 4]'", "sage: matrix(QQ, 2, [5, -2, 3, 4])", "matrix(ZZ, [(5, -2), (3, 4)])", "((5, -2), (3, 4))", "# mine\n[[5,-2],[3,4]]",
		"[[np.int64(5), np.float64(-2.0)], [3, 4]]", "[5, \n-2; 3, 4]", `{"inverse": [["5","-2"],["3","4"]], "note": "[["}`,
		"\\begin{pmatrix} 5 & -2 \\\\ 3 & 4 \\end{pmatrix}", "$$A = \\left(\\begin{array}{r|r}\n5 & -2 \\\\[2pt] \\hline % rule\n\\phantom{-}3 & 4 \\\\\n\\end{array}\\right).$$",
		"\\begin{tabular}{lrr}\n\\toprule\n & a & b \\\\\n\\midrule\nx & $5$ & $-2$ \\\\\ny & 3 & 4 \\\\\n\\bottomrule\n\\end{tabular}"),
	all(thirds, options{},
		"[1/3 -2; -3/7 4]", "[[1 / 3, -2], [-3/7, 4]]", "Matrix([[Rational(1, 3), -2], [-sp.Rational(3, 7), 4]])", "[[S(1)/3, -2], [Fraction(-3, 7), 4]]",
		"[[Fraction(1, 3) Fraction(-2, 1)]\n [Fraction(-3, 7) Fraction(4, 1)]]", "{{Rational[1, 3], -2}, {-(3/7), 4}}", "[1//3 -2; -3//7 4]", "[['1/3', '-2'], ['-3/7', '4']]",
		`\left[\begin{matrix}\frac{1}{3} & -2\\- \frac{3}{7} & 4\end{matrix}\right]`, `\begin{bmatrix}\tfrac13 & -2\\ \dfrac{-3}{7} & {4}\end{bmatrix}`),
	all(halves, options{}, "{{1.5`, -2}, {2.5`20.*^-1, 4}}", "[1.5000, -2; 2.5 E-1, 4]", `\begin{matrix}1.5 & -2\\2.5 \cdot 10^{-1} & 4\end{matrix}`),
	all("[]", options{}, "[]", "[;]", "{}", "Matrix(0, 3, [])", "matrix(0,3)"),
	all("[[7, 8]]", options{}, "[7 8]", "[7, 8]", "Mat([7, 8])", "array([7,\n 8])", "(7, 8)"),
	all("[[7], [8]]", options{}, "[7; 8]", "[7, 8]~", "Matrix([7, 8])", "[[7],[8]]", "[7]\n[8]"),
	all("[[12]]", options{}, "Mat(12)", "{{1\\\n2}}"),
)

var files = slices.Concat(
	all(plain, options{},
		array+"integer general\n2 2\n5\n3\n-2\n4\n", "%MatrixMarket MATRIX Array Real General\r\n%\r\n\r\n 2 2 \r\n5.0\r\n% c\r\n 3\r\n\r\n-2e0\r\n4",
		coordinate+"integer general\n2 2 5\n1 1 2\n2 2 4\n1\t2  -2\n2 1 3\n1 1 3\n", coordinate+"real general\n2 2 6\n1 1 4.5\n2 2 4\n1 2 -2\n2 1 3\n1 1 .25\n1 1 .25\n",
		"2 2 P\n1 1 5\n1 2 -2\n2 1 3\n2 2 4\n0 0 0\n",
		"2 2 M\n1 1 5\n1 2 -2\n2 1 3\n2 2 4\n0 0 0\n", "# Created by Octave\n# name: A\n# type: matrix\n# rows: 2\n# columns: 2\n 5 -2\n 3 4\n\n\n",
		"# name: A\n# type: int32 matrix\n# ndims: 2\n 2 2\n  5\n  3\n  -2\n  4\n", "# name: A\n# type: sparse matrix\n# nnz: 4\n# rows: 2\n# columns: 2\n1 1 5\n2 1 3\n1 2 -2\n2 2 4\n"),
	all(mirror, options{},
		array+"unsigned-integer symmetric\n%\n3 3\n1\n2\n4\n3\n5\n6\n",
		array+"real symmetric\n3 3\n1\n2\n4\n3\n5\n6\n", coordinate+"real symmetric\n3 3 6\n1 1 1\n2 1 2\n1 3 4\n2 2 3\n3 2 5\n3 3 6\n"),
	all("[[0, -1/2, -99999999999999999999], [1/2, 0, 0], [99999999999999999999, 0, 0]]", options{},
		array+"real skew-symmetric\n3 3\n.5\n99999999999999999999\n0\n", coordinate+"real skew-symmetric\n3 3 2\n2 1 .5\n3 1 99999999999999999999\n"),
	[]reading{
		{coordinate + "pattern symmetric\n2 2 2\n2 1\n2 2\n", "[[0, 1], [1, 1]]", options{}},
		{coordinate + "integer general\n1 1 2\n1 1 9223372036854775807\n1 1 1\n", "[[9223372036854775808]]", options{}},
		{coordinate + "integer general\n1 2 0\n", "[[0, 0]]", options{}},
		{"# name: A\n# type: diagonal matrix\n# rows: 2\n# columns: 3\n0.10000000000000001\n2\n", "[[1/10, 0, 0], [0, 2, 0]]", options{}},
		{"# name: A\n# type: scalar\n1\n\n# name: B\n# type: scalar\n7\n", "[[7]]", options{Variable: "B"}},
		{`{"c": [[1]], "r": [[7]]}`, "[[7]]", options{Variable: "r"}},
	},
)

func TestReadings(t *testing.T) {
	for _, c := range slices.Concat(tables, literals, files) {
		if a, err := matio.Parse(c.text, c.opts); err != nil || a.String() != c.want {
			t.Errorf("%q\n\tgives %v, %v; want %s", c.text, a, err, c.want)
		}
	}
}

// refusals pair an input with a part of the message that it must get.
var refusals = slices.Concat(
	all("no matrix", options{}, "", " \n", "# only\n", ",,\n"),
	all("line 2, column 2: the entry is empty", options{}, "1,2,3\n4,,6\n7,8,9", "1\t2\t3\n4\t\t6", "1,2\n4,", "1,2\n4,\"\""),
	all("line 1, column 1: the entry is empty", options{}, ",2,3\n4,5,6\n7,8,9", "\"\"\n2\n3"),
	all("line 1, column 3: the entry is empty", options{}, "1,2,\n4,5,6"),
	all("has no exact value", options{}, "NaN,NaN\n1,2", "1 inf\n2 3", "[[1, nan]]", "a,-Inf\nb,1", coordinate+"real general\n1 1 1\n1 1 inf"),
	all("missing value", options{}, "NA,1\n2,3", "a,NA\nb,1", "#N/A,1\n2,3", "1 2\n#DIV/0! 3", "[[1, None]]", "[[1, null]]"),
	all("complex", options{}, "1+2i,1\n2,3", "[[(1+2j), 3]]", "[1 + 2i, 3]", "1 + 2i  3 + 0i\n1 + 1i  2 + 2i", "[[1.+0.j 2.+1.j]]", "{{1 + 2*I}}", coordinate+"complex general\n1 1 0"),
	all("abridged", options{}, "[[1 2 ... 4]\n [1 2 ... 4]]", "array([[1, 2],\n ...,\n [3, 4]])", "1 2\n...\n3 4", "{{1, <<5>>, 2}}", "{{1}, <<5>>, {2}}",
		"   0  1  ...  9\n0  1  2  ...  3\n1  1  2  ...  3", `\begin{matrix}1 & \cdots & 2\end{matrix}`, "1  …  2\n⋮  ⋱  ⋮"),
	all("is not a number", options{}, "1,x,3\n4,5,6", "x,1\n2,3", "1O\n2\n3", "1 2 3\n4,5,6\n7,8,9", "a,1,x\nb,2,3", "[[1, x]]", "[[0x10]]", "[[7%3]]", "1,2\nTotal,3", "a,b\nc,d"),
	all("divides by zero", options{}, "1/0", "[[Rational(1, 0)]]"),
	all("the row has", options{}, "1 2\n3 4 5", "1,2,3\n4,5", "a,1,2\nb,1,2,3", "[[1,2],[3]]", "[1 2; 3]", "2,3\n1,2,3\n4,5,6"),
	all("--triangle lower", options{}, "1\n2 3\n4 5 6", "1,,\n2,3,\n4,5,6", ",a,b,c\na,1\nb,2,3\nc,4,5,6", "[[1],[2,3]]"),
	all("--triangle upper", options{}, "1 2 4\n3 5\n6"),
	all("--header yes", options{}, "0,1\n5,-2\n3,4", "1,2,3\n9,9,9\n8,8,8\n7,7,7", "year,2019,2020\na,1,2\nb,3,4", ",10,20\n7,5,-2\n9,3,4", "name,2019,total\nx,5,-2"),
	all("--index yes", options{}, "0,5,-2\n1,3,4", "n,a,b\n1,5,-2\n2,3,4"),
	all("--decimal", options{}, "1,234\t2\n3\t4", "\"1,234\",2", "1,5;1.234\n1;2", "1,2;3,4", "1,2;\n3,4;"),
	all("decimal commas", options{}, "1,5;2.5\n1;2"),
	all("labels", options{}, "a,b,c\n1,2\n3,4", "a,b\n1,5,2,5\n3,5,4,5"),
	all("no Matrix Market banner", options{}, "2 2 2\n1 1\n2 2", "3 3 3\n1 1 5\n2 2 5\n3 1 5"),
	all("truncated", options{}, "[[1,2],[3,4]", "[[1,2],[3,", "Matrix([[1]]", "\"a,1\n", "2 2 M\n1 1 1\n", array+"real general\n2 2\n1\n2\n3\n", array+"real general\n",
		coordinate+"real general\n2 2 2\n1 1 1\n", coordinate+"real general\n2 2 1\n1 1", coordinate+"real general\n2 2 99999999999999999999999\n",
		`\begin{matrix}1&2`, `{"a": [[1]`, "# name: A\n# type: matrix\n# rows: 2\n# columns: 1\n 1\n", "\x93NUMPY\x01", "PK\x03\x04"),
	all("outside the 2×2 matrix", options{}, coordinate+"real general\n2 2 1\n3 1 1\n", coordinate+"pattern general\n2 2 1\n1 0\n", "2 2 M\n1 3 1\n0 0 0"),
	all("not evaluated", options{}, "inv([[1]])", "diag([1, 2])", `\frac{1}{2}\begin{matrix}1\end{matrix}`, `\begin{matrix}2\end{matrix}^{-1}`),
	all("the end of the matrix", options{}, "[[1]]/2", "[[1]] [[2]]", "[1 2]]"),
	[]reading{
		{coordinate + "real general\n1 1 1\n1 1 1\n1 1 1\n", "calls for 1 entry", options{}},
		{coordinate + "real general\n1 1 1\n1 1 1 0\n", "line 3: expected one value", options{}},
		{coordinate + "integer general\n1 1 1\n1 1 1.5\n", "not an integer", options{}},
		{coordinate + "pattern general\n1 1 1\n1 1 2\n", "no values", options{}},
		{coordinate + "real symmetric\n2 2 2\n1 2 1\n2 1 1\n", "both sides", options{}},
		{coordinate + "real symmetric\n2 3 0\n", "cannot be symmetric", options{}},
		{coordinate + "real skew-symmetric\n2 2 1\n1 1 1\n", "must be zero", options{}},
		{coordinate + "real lopsided\n2 2 0\n", `"lopsided"`, options{}},
		{"[[[1]],[[2]]]", "two dimensions", options{}},
		{"Matrix(2, 2, [1, 2, 3])", "call for a 2×2", options{}},
		{`{"c": [[1]], "r": [[7]]}`, `--variable with one of "c", "r"`, options{}},
		{`{"format": "nerds/matrix", "version": 3}`, "version 3", options{}},
		{"\x1f\x8b\x08", "gzip", options{}},
		{"\x01\x00\x00\x02\x03", "binary", options{}},
		{"1\n2 3 9\n4 5 6", "line 2: the row has 3 entries, but this row of the lower triangle needs 2", options{Triangle: matio.Lower}},
		{"1 2 3 4", "needs a triangle", options{Triangle: matio.Lower}},
		{"1 2", "3 is not within 1-2", options{Cols: "3"}},
		{"a,b\n1,2", `"c" is not`, options{Cols: "c"}},
		{"a,a\n1,2", "used twice", options{Cols: "a"}},
		{"1", "needs --triangle", options{Diagonal: one}},
		{"1", "must be yes or no", options{Header: "maybe"}},
		{"1", "no encoding", options{Encoding: "morse"}},
	},
)

func TestRefusals(t *testing.T) {
	for _, c := range refusals {
		a, err := matio.Parse(c.text, c.opts)
		if _, placed := errors.AsType[*matio.Error](err); !placed || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q\n\tgives %v, %v; want an error with %q", c.text, a, err, c.want)
		}
	}
}

func TestLabelsAndNotes(t *testing.T) {
	for _, c := range []struct {
		text, rows, cols, note string
		decimals               bool
		opts                   options
	}{
		{text: "name,a,b\nx,1/2,2.0\ny,3,4", rows: "x|y", cols: "a|b"},
		{text: "Title\n\"a \"\"b\"\"\";c\n1,5;2", cols: `a "b"|c`, decimals: true, note: `line 1, "Title"`},
		{text: ",0,1\n0,5,6\n1,7,8", rows: "0|1", cols: "0|1", note: "as labels"},
		{text: "0,1,2\n5,6,7\n8,9,1", note: "--header yes"},
		{text: "1,234;2\n3;4", decimals: true, note: "--decimal point"},
		{text: "1.234;2\n3;4", decimals: true, note: "--decimal comma"},
		{text: "a,5\nb,2\nTotal,7", rows: "a|b|Total", note: "--rows 1-2"},
		{text: "1.000000000000000056e-01", decimals: true, note: "--floats shortest"},
		{text: "caf\xe9,b\n1,2", cols: "café|b", note: "--encoding"},
		{text: "\xe4\xe0,b\n1,2", cols: "да|b", opts: options{Encoding: "windows-1251"}},
		{text: ",a,b\nx,1,2.5\ny,3,4", rows: "y", cols: "b|a", opts: options{Rows: "y", Cols: "b,a"}},
		{text: ",a,b,c\nb,2\nc,4,5", rows: "a|b|c", cols: "a|b|c", opts: options{Triangle: matio.Lower, Diagonal: one}},
		{text: "a 1\nb 2 3", rows: "a|b", cols: "a|b", opts: options{Triangle: matio.Lower}},
		{text: "a\nb 2\nc 4 5", rows: "a|b|c", cols: "a|b|c", opts: options{Triangle: matio.Lower, Diagonal: one}},
	} {
		got, err := matio.ReadTable(strings.NewReader(c.text), c.opts)
		if err != nil {
			t.Errorf("%q: %v", c.text, err)
			continue
		}
		notes := strings.Join(got.Notes, "\n")
		if strings.Join(got.RowLabels, "|") != c.rows || strings.Join(got.ColLabels, "|") != c.cols ||
			got.Decimals != c.decimals || !strings.Contains(notes, c.note) || c.note == "" && notes != "" {
			t.Errorf("%q gives %+v", c.text, *got)
		}
	}
}
