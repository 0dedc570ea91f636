package matio

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/nerds/nerds/internal/numeral"
	"github.com/nerds/nerds/internal/packed"
)

const octaveName = "# name: "

var (
	octaveComplexType = pattern(`^\s*# name: .*\n# type: .*complex`)
	octaveComplex     = pattern(`\(([^\s,()]+),([^\s,()]+)\)`)
)

// isOctave reports whether the comments before r.text[data] declare a variable.
func (r *reader) isOctave(data int) bool {
	return strings.Contains(r.text[:data], octaveName) && strings.Contains(r.text[:data], "\n# type: ")
}

// readOctave reads a variable from a file of Octave's save -text.
func (r *reader) readOctave() (packed.View, error) {
	var names []string
	var sections []span
	for at := strings.Index(r.text, octaveName); at < len(r.text); {
		section := span{at, len(r.text)}
		if i := strings.Index(r.text[at:], "\n"+octaveName); i >= 0 {
			section.to = at + i + 1
		}
		names, sections, at = append(names, r.head(at+len(octaveName))), append(sections, section), section.to
	}
	chosen, err := choose("variable", r.Variable, names)
	if err != nil {
		return nil, err
	}
	r.keepOnly(sections[chosen])
	if octaveComplexType().MatchString(r.text) {
		part, err := r.part()
		if err != nil {
			return nil, err
		}
		r.text = octaveComplex().ReplaceAllString(r.text, [...]string{"$1", "$2"}[part])
	}
	start := skipSpace(r.text, 0)
	body := span{r.skipComments(0), len(r.text)}
	fields := map[string]string{}
	for line := range strings.Lines(r.text[start:body.from]) {
		key, value, _ := strings.Cut(strings.TrimLeft(line, "# "), ":")
		fields[key] = strings.TrimSpace(value)
	}
	r.Floats = cmp.Or(r.Floats, Shortest)
	a, err := r.readOctaveValue(fields, body)
	if err != nil && located(err).Line == 0 {
		err = r.errorAt(start, err)
	}
	return a, err
}

func (r *reader) readOctaveValue(fields map[string]string, body span) (packed.View, error) {
	kind := strings.TrimPrefix(fields["type"], "global ")
	size := parseSizes(fields["rows"] + " " + fields["columns"])
	byColumns := fields["ndims"] != ""
	switch {
	case kind == "bool" || strings.HasSuffix(kind, "scalar"):
		size = []int{1, 1}
	case !strings.HasSuffix(kind, "matrix") || kind == "permutation matrix":
		return nil, fmt.Errorf("the type %s is not read; save full(double(A))", numeral.Quote(kind))
	case byColumns:
		size = parseSizes(r.head(body.from))
		body.from = r.nextLine(body.from).to
	}
	if len(size) != 2 {
		return nil, errors.New("the variable does not have two dimensions")
	}
	m := &market{rows: size[0], cols: size[1]}
	parts, count := r.splitLines(body)
	if err := r.Limits.checkSparse(m.rows, m.cols, count); err != nil {
		return nil, err
	}
	want := m.rows
	switch {
	case strings.HasPrefix(kind, "sparse"):
		want, _ = parseSize(fields["nnz"])
	case strings.Contains(kind, "diagonal"):
		want = min(m.rows, m.cols)
	case byColumns || m.cols == 0:
		want = m.rows * m.cols
	}
	switch m.count = count; {
	case count != want:
		return nil, fmt.Errorf("the variable calls for %s of numbers, but has %d; is the file truncated?", plural(want, "line", "lines"), count)
	case strings.HasPrefix(kind, "sparse"):
		return r.readCoordinates(m, parts)
	case strings.Contains(kind, "diagonal"):
		return r.readDiagonal(m, parts)
	case byColumns || m.cols == 0:
		return r.readArray(m, parts)
	}
	b := &block{dialect: dialect{delimiter: ' ', point: '.'}, cols: m.cols}
	for at := r.skipComments(body.from); at < body.to; at = r.skipComments(r.nextLine(at).to) {
		b.rows = append(b.rows, r.nextLine(at))
	}
	return r.readBlock(b)
}

func (r *reader) readDiagonal(m *market, parts []linePart) (packed.View, error) {
	values, err := r.readArray(&market{rows: m.count, cols: 1}, parts)
	if err != nil {
		return nil, err
	}
	places := make([]int, m.count)
	for i := range places {
		places[i] = i*m.cols + i
	}
	return r.scatter(m, places, values)
}

// choose returns the index of the wanted one among the names of an input's
// matrices. No name is needed if there is only one.
func choose(flag, want string, names []string) (int, error) {
	if len(names) == 0 {
		return 0, errNoMatrix
	}
	var quoted []string
	for i, name := range names {
		if name == want && want != "" || want == "" && len(names) == 1 {
			return i, nil
		}
		if i < mostTitles {
			quoted = append(quoted, numeral.Quote(name))
		}
	}
	if n, ok := parseSize(want); ok && 1 <= n && n <= len(names) {
		return n - 1, nil
	}
	if want != "" {
		return 0, fmt.Errorf("there is no %s %q; choose from %s", flag, want, strings.Join(quoted, ", "))
	}
	return 0, fmt.Errorf("there are %d matrices; give --%s with one of %s", len(names), flag, strings.Join(quoted, ", "))
}
