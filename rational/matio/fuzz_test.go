package matio_test

import (
	"archive/zip"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/nerds/nerds/rational/matio"
)

// fuzzOptions spends the bits of choice on options, within small limits.
func fuzzOptions(choice uint32) options {
	pick := func(values ...string) string {
		value := values[int(choice)%len(values)]
		choice /= uint32(len(values))
		return value
	}
	opts := options{
		Triangle: matio.Triangle(pick("", "", "lower", "upper")),
		Header:   matio.Presence(pick("", "yes", "no")),
		Index:    matio.Presence(pick("", "yes", "no")),
		Decimal:  pick("\x00", ".", ",")[0], Delimiter: pick("\x00", "\x00", " ", ",")[0],
		Cols: pick("", "", "2-,1"), Floats: matio.Floats(pick("", "shortest", "binary")),
		Limits: matio.Limits{Order: 100, Cells: 2000, Digits: 500, Exponent: 500, Bytes: 1 << 20},
	}
	opts.AllowMissing, opts.Align = pick("", "", "missing") != "", pick("", "align") != ""
	if pick("", "diagonal") != "" && opts.Triangle != "" {
		opts.Diagonal = big.NewRat(1, 2)
	}
	return opts
}

// checkReading demands a placed error, or a matrix in lowest terms that
// survives writing, with labels that fit it.
func checkReading(t rapid.TB, text string, choice uint32) {
	table, err := matio.ReadTable(strings.NewReader(text), fuzzOptions(choice))
	if err != nil {
		if _, placed := errors.AsType[*matio.Error](err); !placed {
			t.Fatalf("%v is not an *Error", err)
		}
		return
	}
	for _, x := range table.Matrix.RawEntries() {
		if new(big.Rat).SetFrac(x.Num(), x.Denom()).String() != x.String() {
			t.Fatalf("%v is not in lowest terms", x)
		}
	}
	for _, k := range table.Missing {
		if table.Matrix.At(k/table.Matrix.Cols(), k%table.Matrix.Cols()).Sign() != 0 {
			t.Fatalf("entry %d is missing, but is not 0", k)
		}
	}
	for _, format := range []matio.Format{matio.JSON, matio.CSV} {
		again, err := written(table, format)
		if err != nil {
			t.Fatal(err)
		}
		if back, err := matio.Parse(again); err != nil || !back.Equal(table.Matrix) {
			t.Fatalf("%q reads back as %v, %v", again, back, err)
		}
		if table.Matrix.Rows()*table.Matrix.Cols() == 0 {
			break
		}
	}
}

// fuzzFrom fuzzes the reader from the seeds that have one of the marks, or from all.
func fuzzFrom(f *testing.F, seeds []reading, marks ...string) {
	for i, seed := range seeds {
		if strings.HasPrefix(seed.text, "PK") && len(seed.text) > 100 {
			continue // workbooks have their own target
		}
		if marks == nil || slices.ContainsFunc(marks, func(mark string) bool { return strings.Contains(seed.text, mark) }) {
			f.Add(seed.text, uint32(i%4/3*i*104729)) // mostly without options
		}
	}
	f.Fuzz(func(t *testing.T, text string, choice uint32) { checkReading(t, text, choice) })
}

func FuzzTable(f *testing.F) {
	fuzzFrom(f, slices.Concat(tables, refusals, guesses, programOutputs(f)))
}
func FuzzLiteral(f *testing.F) {
	fuzzFrom(f, slices.Concat(literals, refusals, guesses, programOutputs(f)), "[", "{", "(")
}
func FuzzLaTeX(f *testing.F)  { fuzzFrom(f, slices.Concat(literals, refusals), `\begin`) }
func FuzzMarket(f *testing.F) { fuzzFrom(f, slices.Concat(files, refusals), "MatrixMarket", " M\n") }
func FuzzOctave(f *testing.F) { fuzzFrom(f, slices.Concat(files, tables), "# name", " =\n") }
func FuzzScreen(f *testing.F) {
	fuzzFrom(f, slices.Concat(guesses, programOutputs(f)), "\n ", "  \n", "> ", "   ")
}
func FuzzGraph(f *testing.F) { fuzzFrom(f, graphs) }
func FuzzNpy(f *testing.F)   { fuzzFrom(f, arrays) }

func FuzzJSON(f *testing.F) {
	fuzzFrom(f, all("", options{}, `{"c": [[1]], "r": "[["}`, `{"format":"nerds/matrix","version":1,"rows":1,"cols":2,"col_labels":["a","b"],"entries":[["-1/2","0"]]}`))
}

// FuzzWorkbook varies the XML, since the archive's checksums would stop any change to its bytes.
func FuzzWorkbook(f *testing.F) {
	f.Add(`<worksheet><row r="2"><c r="B2" t="s"><v>0</v></c><c s="1"><v>3</v></c></row><row><c t="inlineStr"><is><r><t>y</t></r></is></c><c><f>1</f><v>.5</v></c></row><row r="5"><c r="A5" s="2"/><c s="2"><v>0.25</v></c></row></worksheet>`,
		`<sst><si><t>x</t></si><numFmts><numFmt numFmtId="164" formatCode="0.0"/></numFmts><cellXfs><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="12"/></cellXfs></sst>`, uint32(0))
	f.Fuzz(func(t *testing.T, sheet, shared string, choice uint32) {
		checkReading(t, zipped(t, zip.Store, sheet, shared), choice)
	})
}

// TestSplicedInputs crosses the samples with each other. It reaches far more
// inputs in a second than the fuzzer does, if less cleverly.
func TestSplicedInputs(t *testing.T) {
	seeds := slices.Concat(tables, literals, files, refusals, arrays, guesses, graphs)
	rapid.Check(t, func(t *rapid.T) {
		rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		for range 100 {
			text := seeds[rng.IntN(len(seeds))].text
			for range 1 + rng.IntN(3) {
				other := seeds[rng.IntN(len(seeds))].text
				at, from := rng.IntN(len(text)+1), rng.IntN(len(other)+1)
				text = text[:at] + other[from:min(len(other), from+rng.IntN(6))] + text[min(len(text), at+rng.IntN(1<<rng.IntN(6))):]
			}
			choice := uint32(rng.IntN(2) * rng.IntN(1<<20))
			t.Logf("%q, %d", text, choice)
			checkReading(t, text, choice)
		}
	})
}
