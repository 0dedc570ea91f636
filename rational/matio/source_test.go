package matio_test

import (
	"archive/zip"
	"encoding/binary"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/nerds/nerds/rational/matio"
)

func TestCommentsAboveJSON(t *testing.T) {
	for _, comment := range []string{"# mine\n\n", "// [[1]]\n// 2\n", "/* two\n * lines **/\n"} {
		for text, want := range map[string]string{
			`{"a": [[5, -2], [3, 4]]}`: plain, "[[5, -2],\n[3, 4]]": plain, "[7, 8]": "[[7, 8]]",
			`{"a": [[1, x]]}`: "line 3, row 1, column 2", `[{"a": 1}]`: "the JSON holds objects", `{"a": {"x": 1}}`: "the JSON holds objects",
		} {
			a, err := matio.Parse(comment + text)
			if err == nil && a.String() != want || err != nil && !strings.Contains(err.Error(), want) {
				t.Errorf("%q gives %v, %v; want %s", comment+text, a, err, want)
			}
		}
	}
	table, err := matio.ReadTable(strings.NewReader("// title\n[mm],[kg]\n5,-2\n3,4"))
	if err != nil || len(table.Notes) != 1 {
		t.Errorf("a title above labels in brackets gives %v, %v; want a note", table, err)
	}
}

// TestLongSources reads inputs that take several pieces.
func TestLongSources(t *testing.T) {
	text := "5 -2" + strings.Repeat(" ", 2<<20) + "\n3 4"
	path := filepath.Join(t.TempDir(), "long.txt")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	if a, err := matio.ReadFile(path); err != nil || a.String() != plain {
		t.Errorf("the file gives %v, %v", a, err)
	}
	if table, err := matio.ReadTable(iotest.HalfReader(strings.NewReader(text))); err != nil || table.Matrix.String() != plain {
		t.Errorf("the stream gives %v, %v", table, err)
	}
	if _, err := matio.ReadTable(io.MultiReader(strings.NewReader(text), iotest.ErrReader(io.ErrUnexpectedEOF))); !errors.Is(err, io.ErrUnexpectedEOF) {
		t.Errorf("a stream that breaks off gives %v", err)
	}
	sheet := "<worksheet><row>" + strings.Repeat(" ", 1<<17) + "<c><v>7</v></c></row></worksheet>"
	if a, err := matio.Parse(zipped(t, zip.Deflate, sheet, "")); err != nil || a.String() != "[[7]]" {
		t.Errorf("a sheet with a long text gives %v, %v", a, err)
	}
}

func TestEncodingNames(t *testing.T) {
	for name, want := range map[string]string{"cp437": "a¢B", "CP850": "aøB", "cp932": "a妝", "latin-1": "a›B"} {
		table, err := matio.ReadTable(strings.NewReader("a\x9bB,b\n1,2"), options{Encoding: name})
		if err != nil || !slices.Equal(table.ColLabels, []string{want, "b"}) {
			t.Errorf("%s gives %v, %v; want the label %s", name, table, err, want)
		}
	}
}

func TestExtremeHalves(t *testing.T) {
	for word, want := range map[uint16]string{0x8001: "[[-1/16777216]]", 0x7bff: "[[65504]]", 0xfc00: `"-inf"`, 0x7c01: `"nan"`} {
		a, err := matio.Parse(npy("<f2", false, "()", raw(binary.LittleEndian, word)), options{Floats: matio.Binary})
		if err == nil && a.String() != want || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%#x gives %v, %v; want %s", word, a, err, want)
		}
	}
}
