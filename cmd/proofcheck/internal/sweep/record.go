package sweep

import (
	"bufio"
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
)

const (
	formatName    = "nerds/sweep"
	formatVersion = 1
	// lineStart begins every line that a sweep writes.
	lineStart = `{"format":"` + formatName + `"`
)

// Bounds are what the search of one item found.
type Bounds struct {
	N       int  `json:"n"`
	Lower   int  `json:"lower"`
	Upper   int  `json:"upper"`
	Minimal bool `json:"minimal"`
}

// An Outcome is what became of one item.
type Outcome struct {
	// Index counts the items of the whole input, from 1.
	Index int64  `json:"index"`
	Input string `json:"input"`
	// An item has either Bounds or an Error.
	*Bounds
	Error    string `json:"error,omitempty"`
	TimedOut bool   `json:"timed_out,omitempty"`
}

// A Record is one line of a sweep's output. It does not depend on the shard or
// on the number of workers.
type Record struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
	Outcome
	// Notes tell of the choices that were made in reading the item.
	Notes []string `json:"notes,omitempty"`
	// Last marks the input's last item, so that a missing end shows.
	Last     bool   `json:"last,omitempty"`
	Settings string `json:"settings"`
	// Digest identifies this item, and Chain all the items up to it.
	Digest      string          `json:"digest"`
	Chain       string          `json:"chain"`
	Certificate json.RawMessage `json:"certificate,omitempty"`
}

// digest is 64 bits of SHA-256, which guards against accidents, not forgery.
func digest(first, second string) string {
	sum := sha256.Sum256([]byte(first + "\n" + second))
	return hex.EncodeToString(sum[:8])
}

// write sends the record as one line, in one call.
func (r *Record) write(w io.Writer) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(r)
}

func parseRecord(line []byte) (*Record, error) {
	var r Record
	err := json.Unmarshal(line, &r)
	switch {
	case r.Format == formatName && r.Version != formatVersion:
		return nil, fmt.Errorf("it has version %d, and this program reads version %d", r.Version, formatVersion)
	case err != nil || r.Format != formatName:
		return nil, errors.New("it is not a result of a sweep")
	case r.Index < 1 || r.Chain == "" || (r.Bounds == nil) == (r.Error == ""):
		return nil, errors.New("it needs an index, a chain, and either bounds or an error")
	case r.Bounds != nil && (r.Lower < 0 || r.Lower > r.Upper || r.Upper > r.N || r.Minimal != (r.Lower == r.Upper)):
		return nil, errors.New("its bounds contradict each other")
	}
	return &r, nil
}

// A Reader reads the output of a sweep.
type Reader struct {
	name string
	in   *bufio.Reader
	line int
	// whole is the number of bytes in the lines read so far.
	whole int64
	torn  bool
	// open reports that the last record read has no line break after it.
	open bool
}

// NewReader returns a reader whose errors call r by the given name.
func NewReader(name string, r io.Reader) *Reader { return &Reader{name: name, in: bufio.NewReader(r)} }

// next returns the next record, or nil at the end. The start of a record that
// a kill or a crash cut short counts as the end.
func (r *Reader) next() (*Record, error) {
	for {
		line, err := r.in.ReadBytes('\n')
		atEnd := errors.Is(err, io.EOF)
		if err != nil && !atEnd {
			return nil, fmt.Errorf("reading %s: %w", r.name, err)
		}
		r.line++
		text := bytes.TrimSpace(bytes.TrimPrefix(line, []byte("\ufeff")))
		if len(text) == 0 && atEnd {
			return nil, nil
		}
		if len(text) == 0 {
			r.whole += int64(len(line))
			continue
		}
		record, err := parseRecord(text)
		switch {
		case err == nil:
			r.whole += int64(len(line))
			r.open = atEnd
			return record, nil
		case atEnd && isTorn(text):
			r.torn = true
			return nil, nil
		default:
			return nil, fmt.Errorf("%s, line %d: %w", r.name, r.line, err)
		}
	}
}

// isTorn allows for the zeros that some file systems leave after a crash.
func isTorn(text []byte) bool {
	text = bytes.TrimRight(text, "\x00")
	common := min(len(text), len(lineStart))
	return string(text[:common]) == lineStart[:common] && !json.Valid(text)
}
