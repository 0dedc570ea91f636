package certificate

import (
	"bytes"
	"encoding/json"
	"errors"
	"math/big"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding/unicode"
)

const example = `{"format": "nerds/pseudo-rank", "version": 1, "n": 3, "allow_zero_d": false,
 "lower": 1, "upper": 1, "minimal": true,
 "d": ["2", "3", "5"], "c": [["-1"], ["-1"], ["-1"]], "r": [["1", "1", "1"]],
 "lower_proof": {"kind": "block", "rows": [1], "cols": [2]}}`

var sameRat = cmp.Comparer(func(x, y *big.Rat) bool { return x.Cmp(y) == 0 })

func samples(t testing.TB) [][]byte {
	t.Helper()
	paths, _ := filepath.Glob("testdata/*.json") // the pattern is well formed
	var texts [][]byte
	for _, path := range append(paths, "testdata/symbolic/completion.json") {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		texts = append(texts, bytes.TrimSpace(text))
	}
	return texts
}

func TestReadInEachEncoding(t *testing.T) {
	whole := func(n int64) *big.Rat { return big.NewRat(n, 1) }
	want := &Certificate{
		N: 3, Lower: 1, Upper: 1, Minimal: true, D: []*big.Rat{whole(2), whole(3), whole(5)},
		C: [][]*big.Rat{{whole(-1)}, {whole(-1)}, {whole(-1)}}, R: [][]*big.Rat{{whole(1), whole(1), whole(1)}},
		LowerProof: &Block{Rows: []int{0}, Cols: []int{1}},
	}
	utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(example)
	if err != nil {
		t.Fatal(err)
	}
	for name, text := range map[string]string{
		"plain": example, "byte-order mark": "\ufeff" + example, "UTF-16": utf16,
		"CRLF": strings.ReplaceAll(example+"\n", "\n", "\r\n"), "other numerals": strings.Replace(example, `"2", "3"`, `"4/2", "3.0"`, 1),
	} {
		got, err := Read(strings.NewReader(text))
		if diff := cmp.Diff(want, got, sameRat); err != nil || diff != "" {
			t.Errorf("%s: error %v, difference %s", name, err, diff)
		}
	}
}

func TestEveryKindHasASampleThatWritesBack(t *testing.T) {
	seen := map[string]bool{}
	for _, text := range samples(t) {
		var c Certificate
		if err := json.Unmarshal(text, &c); err != nil {
			t.Fatal(err)
		}
		seen[c.LowerProof.Kind()] = true
		if c.Witness != nil {
			seen[c.Witness.Kind()] = true
		}
		if direct, ok := c.Witness.(*Direct); ok {
			seen[direct.Summands[1].Witness.Kind()] = true
		}
		if written, err := json.Marshal(c); err != nil || !bytes.Equal(written, text) {
			t.Errorf("read %s\nwrote %s\nwith error %v", text, written, err)
		}
		if c.LowerProof.Rank() != c.Lower {
			t.Errorf("%s: the proof has rank %d, not %d", c.LowerProof.Kind(), c.LowerProof.Rank(), c.Lower)
		}
	}
	for _, construct := range kinds {
		if kind := construct().Kind(); !seen[kind] {
			t.Errorf("no sample has a proof of kind %s", kind)
		}
	}
	for _, construct := range witnessKinds {
		if kind := construct().Kind(); !seen[kind] {
			t.Errorf("no sample has a witness of kind %s", kind)
		}
	}
}

func TestReadNamesWhatIsWrong(t *testing.T) {
	const block = `{"kind": "block", "rows": [1], "cols": [2]}`
	deep := strings.Repeat(`{"kind": "inverse", "proof": `, MaxDepth) + block + strings.Repeat("}", MaxDepth)
	for _, c := range []struct{ old, new, want string }{
		{example, "", "the certificate is empty"},
		{example, "[1, 2]", "want an object, got [1, 2]"},
		{example, strings.Repeat("[", 1_000_000), "exceeded max depth"},
		{example, example[:100], "line 2, column 23: a certificate is JSON, and this is not: unexpected end"},
		{example, example + example, "line 4, column 61"},
		{"nerds/pseudo-rank", "other", `format: want "nerds/pseudo-rank", got "other"`},
		{`"version": 1`, `"version": 3, "new": 0`, "version: want 1 or 2, got 3"},
		{`"nerds/pseudo-rank"`, "7", `format: want "nerds/pseudo-rank", got 7`},
		{`"n": 3, `, "", `"n" is missing`},
		{`"n": 3`, `"N": 3`, `"n" is missing`},
		{`"n": 3`, `"n": 3, "n": 4`, `"n" appears twice`},
		{`"n": 3`, `"n": 3, "note": ""`, `"note" is not part of the format`},
		{`"n": 3`, `"n": 3.5`, "n: want a whole number, got 3.5"},
		{`"n": 3`, `"n": 99999999999999999999`, "n: want a whole number"},
		{`"lower": 1`, `"lower": null`, "lower: want a whole number, got null"},
		{`true`, `"yes"`, "minimal: want true or false"},
		{`"2"`, `2`, "d: want a list of numbers in quotes"},
		{`"3"`, `"1/0"`, "d: entry 2: "},
		{`"3"`, `""`, `d: entry 2: "" is not an integer`},
		{`"3"`, `"1e999999999"`, `d: entry 2: "1e999999999" is not an integer, a fraction or a plain decimal`},
		{`["-1"]]`, `["0x1"]]`, "c: row 3: entry 1: "},
		{`[["1", "1", "1"]]`, `null`, "r: want a list, got null"},
		{`[1]`, `[1, null]`, "lower_proof: rows: want a list of whole numbers"},
		{`"block"`, `"trust"`, `lower_proof: unknown kind "trust"; the kinds are block, `},
		{`"kind": "block", `, "", `lower_proof: "kind" is missing`},
		{`"rows"`, `"kind": "sum", "rows"`, `"kind" appears twice`},
		{block, `{"kind": "sum", "parts": [{"indices": []}]}`, `lower_proof: parts: item 1: "proof" is missing`},
		{block, deep, "proofs nest deeper than 16 levels"},
	} {
		_, err := Read(strings.NewReader(strings.Replace(example, c.old, c.new, 1)))
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("with %.60s: got %v, want %s", c.new, err, c.want)
		}
	}
}

func TestReadNamesWhatIsWrongInVersion2(t *testing.T) {
	sample, err := os.ReadFile("testdata/algebraic-complex.json")
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct{ old, new, want string }{
		{`"version":2`, `"version":1`, "over: this is not part of version 1"},
		{`"version":2`, `"version":0`, "version: want 1 or 2, got 0"},
		{`"version":2`, `"version":"2"`, "version: want 1 or 2"},
		{`"complex"`, `"C"`, `over: want one of ["rational" "real" "complex"], got "C"`},
		{`"complex"`, `null`, "over: want one of"},
		{`"digits":12,`, ``, `"d_decimal" does not go with the other members`},
		{`"digits":12`, `"digits":2000000`, "past the limit of 1000000 digits"},
		{`"d_decimal"`, `"decimals"`, `"d_decimal" is missing`},
		{`[["0","1.73205080757"]`, `[["1.73205080757"]`, "d_decimal: entry 1: want a real and an imaginary part"},
		{`[["0","1.73205080757"]`, `[["0","1.7e0"]`, "d_decimal: entry 1: entry 2: "},
		{`"witness"`, `"d":[],"witness"`, `"d" does not go with the other members`},
		{`"witness"`, `"evidence"`, `"d" is missing`},
		{`"algebraic"`, `"block"`, `witness: unknown kind "block"; the kinds are factors, `},
		{`"algebraic"`, `7`, "witness: kind: want a string"},
		{`"kind":"algebraic"`, `"kind":"symbolic","symbols":[7]`, "symbols: entry 1: want an expression in quotes"},
		{`"kind":"algebraic"`, `"kind":"symbolic","symbols":[""]`, "symbols: entry 1: want an expression in quotes"},
		{`"witness":{`, `"witness":[],"more":{`, "witness: want an object"},
		{`"radius":"1/`, `"radius":1,"more":"1/`, "radius: want a number in quotes"},
	} {
		_, err := Read(strings.NewReader(strings.Replace(string(sample), c.old, c.new, 1)))
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("with %.60s: got %v, want %s", c.new, err, c.want)
		}
	}
}

func TestVersion1HoldsNoLaterKind(t *testing.T) {
	for _, text := range samples(t) {
		older := bytes.Replace(text, []byte(`"version":2`), []byte(`"version":1`), 1)
		_, err := Read(bytes.NewReader(older))
		if (err == nil) != bytes.Equal(older, text) {
			t.Errorf("%s: got %v", older, err)
		}
	}
}

type endless struct{}

func (endless) Read(p []byte) (int, error) { return len(p), nil }

func TestLimits(t *testing.T) {
	if _, err := Read(endless{}, Limits{MaxBytes: 1000}); !errors.Is(err, ErrLimit) {
		t.Errorf("endless input: got %v", err)
	}
	if _, err := Read(strings.NewReader(example), Limits{MaxBytes: int64(len(example))}); err != nil {
		t.Errorf("input at the limit: %v", err)
	}
	long := strings.Replace(example, `"2"`, `"`+strings.Repeat("7", 41)+`"`, 1)
	if _, err := Read(strings.NewReader(long), Limits{MaxDigits: 40}); !errors.Is(err, ErrLimit) {
		t.Errorf("41 digits: got %v", err)
	}
	if _, err := Read(strings.NewReader(long), Limits{MaxDigits: 41}); err != nil {
		t.Errorf("digits at the limit: %v", err)
	}
}

func TestReadPassesOnFailures(t *testing.T) {
	broken := errors.New("broken")
	if _, err := Read(iotest.ErrReader(broken)); !errors.Is(err, broken) {
		t.Errorf("a broken reader: got %v", err)
	}
	if _, err := ReadFile("testdata/absent.json"); !errors.Is(err, os.ErrNotExist) {
		t.Errorf("an absent file: got %v", err)
	}
	if _, err := ReadFile("testdata/block.txt"); err == nil || !strings.Contains(err.Error(), "block.txt: line 1") {
		t.Errorf("a matrix: got %v", err)
	}
}

func TestWriteRefusesWhatWouldNotReadBack(t *testing.T) {
	for _, c := range []*Certificate{
		{}, {LowerProof: &Inverse{}}, {LowerProof: &Block{}, D: []*big.Rat{nil}},
		{LowerProof: &Block{}, Witness: &Enclosure{Centre: []Point{{}}, Radius: new(big.Rat)}},
	} {
		var text bytes.Buffer
		if err := Write(&text, c); err == nil || text.Len() > 0 {
			t.Errorf("wrote %q with error %v", &text, err)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add([]byte(example))
	for _, text := range samples(f) {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		c, err := Read(bytes.NewReader(text))
		if err != nil {
			return
		}
		if p := c.LowerProof; p.Rank() < 0 || p.String() == "" || p.Scope().String() == "" {
			t.Errorf("the proof does not describe itself: %#v", p)
		}
		var written bytes.Buffer
		if err := Write(&written, c); err != nil {
			t.Fatal(err)
		}
		again, err := Read(&written)
		if diff := cmp.Diff(c, again, sameRat); err != nil || diff != "" {
			t.Errorf("read back with error %v and difference %s", err, diff)
		}
	})
}
