package source

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/nerds/nerds/internal/graph6"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/matio"
)

const (
	maxLineBytes = 1 << 30
	// maxNameBytes is the length up to which a line is its own name.
	maxNameBytes = 1024
)

// A line is neither blank nor a comment.
type line struct {
	number int
	text   string
}

// linesOf reads UTF-8, or UTF-16 with a byte-order mark, with any kind of line break.
func linesOf(r io.Reader) iter.Seq2[line, error] {
	return func(yield func(line, error) bool) {
		scanner := bufio.NewScanner(transform.NewReader(r, unicode.BOMOverride(transform.Nop)))
		scanner.Buffer(nil, maxLineBytes)
		scanner.Split(newLineSplitter())
		number := 1
		for ; scanner.Scan(); number++ {
			text := graph6.CutHeader(strings.TrimSpace(strings.TrimPrefix(scanner.Text(), "\ufeff")))
			if text != "" && text[0] != '#' && !yield(line{number, text}, nil) {
				return
			}
		}
		if err := scanner.Err(); errors.Is(err, bufio.ErrTooLong) {
			yield(line{}, fmt.Errorf("line %d is longer than %d bytes", number, maxLineBytes))
		} else if err != nil {
			yield(line{}, err)
		}
	}
}

// newLineSplitter remembers how far it has looked, so that a long line costs linear time.
func newLineSplitter() bufio.SplitFunc {
	searched := 0
	return func(data []byte, atEOF bool) (int, []byte, error) {
		k := bytes.IndexAny(data[searched:], "\r\n\x00")
		if k < 0 {
			if searched = len(data); !atEOF || len(data) == 0 {
				return 0, nil, nil
			}
			searched = 0
			return len(data), data, nil
		}
		end := searched + k
		searched = 0
		switch {
		case data[end] == 0:
			return 0, nil, errors.New("it is binary, not lines of text")
		case bytes.HasPrefix(data[end:], []byte("\r\n")):
			return end + 2, data[:end], nil
		case data[end] == '\r' && end+1 == len(data) && !atEOF:
			searched = end
			return 0, nil, nil
		}
		return end + 1, data[:end], nil
	}
}

// streamItems yields an item for each line of r.
func streamItems(name string, r io.Reader, opts matio.Options, yield func(Item, error) bool) bool {
	for l, err := range linesOf(r) {
		if err != nil {
			yield(Item{}, fmt.Errorf("reading %s: %w", name, err))
			return false
		}
		if !yield(l.item(opts), nil) {
			return false
		}
	}
	return true
}

// item reads the line as a graph, a matrix or the name of a file. Only the
// content can tell: graph6 of order 28 starts with '[', and of order 60 with '{'.
func (l line) item(opts matio.Options) Item {
	item := Item{Name: l.text, Content: l.text}
	if len(l.text) > maxNameBytes {
		item.Name = fmt.Sprint("line ", l.number)
	}
	graph, err := graph6.Split(l.text)
	var load func() (*matio.Table, error)
	switch {
	case err == nil:
		load = func() (*matio.Table, error) {
			if err := opts.Limits.Check(graph.Order, graph.Order); err != nil {
				return nil, err
			}
			return &matio.Table{Matrix: graph.Adjacency().Matrix(rational.Q)}, nil
		}
	case isFile(l.text):
		return fileItem(l.text, opts)
	case isLiteral(l.text) && (errors.Is(err, graph6.ErrNotGraph) || json.Valid([]byte(l.text))):
		if name := nameIn(l.text); name != "" {
			item.Name = name
		}
		err = nil
		load = func() (*matio.Table, error) { return matio.ReadTable(strings.NewReader(l.text), opts) }
	case errors.Is(err, graph6.ErrNotGraph):
		err = errors.New("this is not graph6, digraph6, sparse6, a matrix in brackets or the name of a file")
	}
	item.Load = func() (*matio.Table, error) {
		var table *matio.Table
		cause := err
		if cause == nil {
			table, cause = load()
		}
		if cause != nil {
			return nil, fmt.Errorf("input line %d: %w", l.number, cause)
		}
		return table, nil
	}
	return item
}

func isLiteral(text string) bool { return strings.HasPrefix(text, "[") || strings.HasPrefix(text, "{") }

// nameIn returns the "name" or "id" of a JSON object, if it has one.
func nameIn(text string) string {
	var object struct{ Name, ID json.RawMessage }
	if text[0] != '{' || json.Unmarshal([]byte(text), &object) != nil {
		return ""
	}
	for _, raw := range []json.RawMessage{object.Name, object.ID} {
		var name string
		if json.Unmarshal(raw, &name) != nil {
			name = string(raw)
		}
		if name != "" {
			return name
		}
	}
	return ""
}
