package main

import (
	"bufio"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"

	"github.com/nerds/nerds/rational/matio"
)

const partsHead = `{"format": "nerds/decomposition",` + "\n"

func readParts(t *testing.T, text string) (*matio.Table, error) {
	t.Helper()
	running, reader := new(cobra.Command), new(app)
	running.SetContext(t.Context())
	reader.input.commands = []*cobra.Command{running}
	return reader.readStream(bufio.NewReader(strings.NewReader(text)), matio.Options{})
}

func TestDecompositionAsWindowsSavesIt(t *testing.T) {
	want, _ := matio.Parse("[16 18; 20 26]")
	for _, text := range []string{"\r\nD\r\n1 2\r\nC\r\n3\r\n4\r\nR\r\n5 6\r\n", partsHead + `"version": 1, "d": ["1", "2"], "c": [["3"], ["4"]], "r": [["5", "6"]]}`} {
		for _, e := range []encoding.Encoding{unicode.UTF8, unicode.UTF8BOM, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)} {
			saved, _ := e.NewEncoder().String(text)
			if got, err := readParts(t, saved); err != nil || !got.Matrix.Equal(want) {
				t.Errorf("%q in %v: got %v, %v", text, e, got, err)
			}
		}
	}
}

func TestFaultInADecompositionIsPlaced(t *testing.T) {
	for rest, want := range map[string]string{
		`"version": "1"}`:         `line 2: "version" cannot hold this string`,
		"\n" + `"d": ["1", 2]}`:   `line 3: "d" cannot hold this number`,
		`"version": 1,` + "\n}\n": "line 3: the decomposition is not JSON",
	} {
		if _, err := readParts(t, partsHead+rest); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
