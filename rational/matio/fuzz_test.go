package matio_test

import (
	"archive/zip"
	"errors"
	"io"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/nerds/nerds/rational/matio"
)

// fuzzOptions spends the bits of choice on options, within small limits.
func fuzzOptions(choice uint16) options {
	pick := func(values ...string) string {
		value := values[int(choice)%len(values)]
		choice /= uint16(len(values))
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
	if pick("", "diagonal") != "" && opts.Triangle != "" {
		opts.Diagonal = big.NewRat(1, 2)
	}
	return opts
}

// checkReading demands a placed error, or a matrix in lowest terms that
// survives writing, with labels that fit it.
func checkReading(t rapid.TB, text string, choice uint16) {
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
		if marks == nil || slices.ContainsFunc(marks, func(mark string) bool { return strings.Contains(seed.text, mark) }) {
			f.Add(seed.text, uint16(0))
			f.Add(seed.text, uint16(i*7919))
		}
	}
	f.Fuzz(func(t *testing.T, text string, choice uint16) { checkReading(t, text, choice) })
}

func FuzzTable(f *testing.F)   { fuzzFrom(f, slices.Concat(tables, refusals)) }
func FuzzLiteral(f *testing.F) { fuzzFrom(f, slices.Concat(literals, refusals), "[", "{", "(") }
func FuzzLaTeX(f *testing.F)   { fuzzFrom(f, slices.Concat(literals, refusals), `\begin`) }
func FuzzMarket(f *testing.F)  { fuzzFrom(f, slices.Concat(files, refusals), "MatrixMarket", " M\n") }
func FuzzOctave(f *testing.F)  { fuzzFrom(f, slices.Concat(files, tables), "# name", " =\n") }
func FuzzNpy(f *testing.F)     { fuzzFrom(f, arrays) }

func FuzzJSON(f *testing.F) {
	fuzzFrom(f, all("", options{}, `{"c": [[1]], "r": "[["}`, `{"format":"nerds/matrix","version":1,"rows":1,"cols":2,"col_labels":["a","b"],"entries":[["-1/2","0"]]}`))
}

// FuzzWorkbook varies the XML, since the archive's checksums would stop any change to its bytes.
func FuzzWorkbook(f *testing.F) {
	f.Add(`<worksheet><row r="2"><c r="B2" t="s"><v>0</v></c><c s="1"><v>3</v></c></row><row><c t="inlineStr"><is><r><t>y</t></r></is></c><c><f>1</f><v>.5</v></c></row></worksheet>`,
		`<sst><si><t>x</t></si><numFmts><numFmt numFmtId="164" formatCode="0.0"/></numFmts><cellXfs><xf numFmtId="14"/><xf numFmtId="164"/></cellXfs></sst>`, uint16(0))
	f.Fuzz(func(t *testing.T, sheet, shared string, choice uint16) {
		var file strings.Builder
		archive := zip.NewWriter(&file)
		for name, content := range map[string]string{
			"xl/workbook.xml":            `<workbook><sheets><sheet name="S" id="r"/></sheets></workbook>`,
			"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="r" Target="/s.xml"/></Relationships>`,
			"s.xml":                      sheet, "xl/sharedStrings.xml": shared, "xl/styles.xml": shared,
		} {
			part, err := archive.CreateHeader(&zip.FileHeader{Name: name})
			if err == nil {
				_, err = io.WriteString(part, content)
			}
			if err != nil {
				t.Fatal(err)
			}
		}
		if err := archive.Close(); err != nil {
			t.Fatal(err)
		}
		checkReading(t, file.String(), choice)
	})
}

// TestSplicedInputs crosses the samples with each other. It reaches far more
// inputs in a second than the fuzzer does, if less cleverly.
func TestSplicedInputs(t *testing.T) {
	seeds := slices.Concat(tables, literals, files, refusals, arrays)
	rapid.Check(t, func(t *rapid.T) {
		rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		for range 100 {
			text := seeds[rng.IntN(len(seeds))].text
			for range 1 + rng.IntN(3) {
				other := seeds[rng.IntN(len(seeds))].text
				at, from := rng.IntN(len(text)+1), rng.IntN(len(other)+1)
				text = text[:at] + other[from:min(len(other), from+rng.IntN(6))] + text[min(len(text), at+rng.IntN(1<<rng.IntN(6))):]
			}
			choice := uint16(rng.IntN(2) * rng.IntN(1<<16))
			t.Logf("%q, %d", text, choice)
			checkReading(t, text, choice)
		}
	})
}
