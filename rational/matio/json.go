package matio

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/nerds/nerds/internal/packed"
)

// The name and version of the JSON that [Write] writes.
const (
	jsonFormat  = "nerds/matrix"
	jsonVersion = 1
	// jsonSymbolic is the version for entries that are not rational. It lists their symbols.
	jsonSymbolic = 2
)

// jsonHeader is all of that JSON but its entries.
type jsonHeader struct {
	Format    string   `json:"format"`
	Version   int      `json:"version"`
	Rows      int      `json:"rows"`
	Cols      int      `json:"cols"`
	RowLabels []string `json:"row_labels,omitempty"`
	ColLabels []string `json:"col_labels,omitempty"`
	Symbols   []string `json:"symbols,omitempty"`
}

var jsonObject = pattern(`^\{\s*"[^"]*"\s*:`)

// slashComments matches the comments that editors allow above JSON.
var slashComments = pattern(`^(\s*(//.*|/\*([^*]|\*+[^*/])*\*+/))+\s*`)

// dropSlashComments empties such comments, unless they are the title of a table.
func (r *reader) dropSlashComments() {
	end := len(slashComments().FindString(r.text))
	if end > 0 && (r.peek(end) == '{' || r.peek(end) == '[') && !bracketedLabel().MatchString(r.head(end)) {
		r.keepOnly(span{end, len(r.text)})
	}
}

// readJSON reads the member of an object that is a list of rows.
func (r *reader) readJSON(start int) (*packed.Rats, error) {
	names, matrices, rest, err := r.cutMatrices(start)
	if err != nil {
		return nil, err
	}
	var members map[string]json.RawMessage
	var header jsonHeader
	err = json.Unmarshal(rest, &members)
	ours := string(members["format"]) == `"`+jsonFormat+`"`
	if ours {
		err = json.Unmarshal(rest, &header)
		r.Symbols = strings.Join(append(header.Symbols, r.Symbols), ",")
	}
	var a *packed.Rats
	switch {
	case err != nil:
		return nil, fmt.Errorf("the JSON is malformed: %w", err)
	case ours && header.Version != jsonVersion && header.Version != jsonSymbolic:
		return nil, fmt.Errorf("this is version %d of %s, and only versions %d and %d are read", header.Version, jsonFormat, jsonVersion, jsonSymbolic)
	case len(matrices) > 0:
		var chosen int
		if chosen, err = choose("variable", r.Variable, names); err == nil {
			r.text = r.text[:matrices[chosen].to]
			a, err = r.readLiteral(matrices[chosen].from)
		}
	case ours && header.Rows == 0 && header.Cols >= 0:
		a, err = r.build(0, header.Cols, 0, nil)
	default:
		return nil, fmt.Errorf("%w: no member of the JSON object is a list of rows", errNoMatrix)
	}
	if err != nil || !ours {
		return a, err
	}
	return a, r.applyHeader(a, header)
}

// applyHeader checks a against its header, and takes the labels.
func (r *reader) applyHeader(a *packed.Rats, header jsonHeader) error {
	switch rows, cols := a.Num.Rows, a.Num.Cols; {
	case rows != header.Rows || cols != header.Cols:
		return fmt.Errorf("the sizes call for a %d×%d matrix, but the entries are %d×%d", header.Rows, header.Cols, rows, cols)
	case header.RowLabels != nil && len(header.RowLabels) != rows, header.ColLabels != nil && len(header.ColLabels) != cols:
		return errors.New("the numbers of labels do not match the matrix")
	}
	r.found.RowLabels, r.found.ColLabels = header.RowLabels, header.ColLabels
	return nil
}

// cutMatrices finds the members of the object at r.text[start:] that are lists
// of lists, and returns the object with null in their places. That spares
// encoding/json nearly all of the text.
func (r *reader) cutMatrices(start int) (names []string, matrices []span, rest []byte, err error) {
	depth, kept, name, inMatrix := 0, start, "", false
	for at := start; at < len(r.text); at++ {
		switch r.text[at] {
		case '"':
			from := at + 1
			if at = stringEnd(r.text, from); depth == 1 && at < len(r.text) {
				name = r.text[from:at]
			}
		case '[', '{':
			if depth++; depth > r.Limits.Nesting {
				return nil, nil, nil, r.errorAt(at, r.errNesting())
			}
			if depth == 2 && r.text[at] == '[' && r.peek(skipSpace(r.text, at+1)) == '[' {
				rest = append(append(rest, r.text[kept:at]...), "null"...)
				kept, inMatrix = at, true
			}
			if depth == 3 && inMatrix {
				at += plainRowLength(r.text[at+1:])
			}
		case ']', '}':
			if depth--; depth == 1 && inMatrix {
				names, matrices = append(names, name), append(matrices, span{kept, at + 1})
				kept, inMatrix = at+1, false
			}
		}
	}
	if depth > 0 {
		return nil, nil, nil, r.unexpected(len(r.text), "the end of the JSON")
	}
	return names, matrices, append(rest, strings.TrimSpace(r.text[kept:])...), nil
}

// stringEnd returns the index of the quote that ends a JSON string, or one past the text.
func stringEnd(text string, at int) int {
	for ; at < len(text) && text[at] != '"'; at++ {
		if text[at] == '\\' {
			at++
		}
	}
	return at
}

// plainRowLength returns the length of text up to its first square bracket, if no
// object or string reaches past that, and else 0.
func plainRowLength(text string) int {
	row := before(before(text, '['), ']')
	if strings.IndexByte(row, '{') >= 0 || strings.IndexByte(row, '}') >= 0 ||
		strings.IndexByte(row, '\\') >= 0 || strings.Count(row, `"`)%2 == 1 {
		return 0
	}
	return len(row)
}
