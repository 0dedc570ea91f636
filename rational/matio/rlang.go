package matio

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/nerds/nerds/internal/packed"
)

var (
	// rMatrix matches the beginning of what R's dput writes, or of a call of its matrix.
	rMatrix = pattern(`^(structure\(|matrix\(\s*(data\s*=\s*)?(c\(|-?\d+:))`)
	rName   = pattern("^([\\w.]+|`[^`]*`)\\s*=\\s*")
	rRange  = pattern(`^(-?\d{1,9}):(-?\d{1,9})$`)
)

// rArguments returns the arguments of text if it calls the function, and their names.
func rArguments(text, function string) (names, values []string, ok bool) {
	text, called := strings.CutPrefix(text, function+"(")
	if text, ok = strings.CutSuffix(text, ")"); !ok || !called {
		return nil, nil, false
	}
	d := dialect{delimiter: ',', syntax: codeCells}
	for value, at, more := d.cut(text, 0); more; value, at, more = d.cut(text, at) {
		name := ""
		if strings.Contains(value, "=") {
			if parts := rName().FindStringSubmatch(value[:min(len(value), headLength)]); parts != nil {
				name, value = strings.Trim(parts[1], "`"), value[len(parts[0]):]
			}
		}
		names, values = append(names, name), append(values, value)
	}
	return names, values, true
}

// rVector returns the elements of c(…), of a range such as 1:6, or of one value.
func (r *reader) rVector(text string) (elements []string, err error) {
	if _, elements, ok := rArguments(text, "c"); ok {
		return elements, nil
	}
	ends := rRange().FindStringSubmatch(text)
	if ends == nil {
		return []string{strings.Trim(text, `"`)}, nil
	}
	first, _ := strconv.Atoi(ends[1]) // the pattern admits only short integers
	last, _ := strconv.Atoi(ends[2])
	step := cmp.Compare(last, first)
	if r.expansion.Add(int64((last-first)*step)) > int64(r.Limits.Order) {
		return nil, &LimitError{What: "the length of the ranges", Limit: "order", Max: int64(r.Limits.Order)}
	}
	for x := first; x != last; x += step {
		elements = append(elements, strconv.Itoa(x))
	}
	return append(elements, ends[2]), nil
}

// An rValue is a matrix or a data frame in R's syntax.
type rValue struct {
	cells, sizes         []string
	rowLabels, colLabels []string
	byRow                bool
}

func (r *reader) parseR(text string) (v rValue, err error) {
	function := before(text, '(')
	names, values, ok := rArguments(text, function)
	if _, open := nesting(text); !ok || open != 0 {
		return v, errors.New("the call does not end with the input; is it truncated?")
	}
	vector := func(text string) []string {
		elements, failure := r.rVector(text)
		err = cmp.Or(err, failure)
		return elements
	}
	v.sizes = []string{"", ""}
	if heads, columns, ok := rArguments(values[0], "list"); ok {
		for _, column := range columns {
			elements := vector(column)
			if v.cells = append(v.cells, elements...); len(v.cells) != len(elements)*(len(v.colLabels)+1) {
				return v, cmp.Or(err, errors.New("the columns differ in length"))
			}
			v.colLabels = heads[:len(v.colLabels)+1]
		}
		v.sizes[1] = strconv.Itoa(len(columns))
	} else {
		v.cells = vector(values[0])
	}
	for i, value := range values[1:] {
		switch name := names[i+1]; {
		case name == "dim" || name == ".Dim":
			v.sizes = vector(value)
		case name == "nrow" || name == "" && i == 0:
			v.sizes[0] = value
		case (name == "ncol" || name == "" && i == 1) && len(v.sizes) == 2:
			v.sizes[1] = value
		case name == "byrow" && slices.Contains([]string{"TRUE", "T", "FALSE", "F"}, value):
			v.byRow = value[0] == 'T'
		case name == "row.names" && !strings.HasPrefix(value, "c(NA"):
			v.rowLabels = vector(value)
		case name == "dimnames" || name == ".Dimnames":
			if _, sides, _ := rArguments(value, "list"); len(sides) == 2 {
				v.rowLabels, v.colLabels = vector(sides[0]), vector(sides[1])
			}
		case function == "matrix":
			return v, fmt.Errorf("argument %d of matrix is not read; give nrow, ncol and byrow by name", i+2)
		}
		if len(v.sizes) != 2 {
			return v, fmt.Errorf("the array has %d dimensions, and a matrix has two", len(v.sizes))
		}
	}
	return v, err
}

// readR reads what dput writes of a matrix or a data frame, and matrix(c(…), …).
// R lists the entries column by column.
func (r *reader) readR(at int) (*packed.Rats, error) {
	v, err := r.parseR(strings.TrimRight(r.text[at:], ";"+whiteSpace))
	if err != nil {
		return nil, r.errorAt(at, err)
	}
	count := len(v.cells)
	rows, _ := parseSize(strings.TrimSuffix(v.sizes[0], "L"))
	cols, _ := parseSize(strings.TrimSuffix(v.sizes[1], "L"))
	if v.sizes[0] == "" {
		rows = count / max(cols, 1)
	}
	if v.sizes[1] == "" {
		cols = count / max(rows, 1)
	}
	if v.sizes[0]+v.sizes[1] == "" || rows == 0 || count%rows != 0 || count/rows != cols {
		return nil, r.errorf(at, "no dimensions are given that fit the %s; save as.matrix(x) with write.csv", entries(count))
	}
	if len(v.rowLabels) == rows && v.rowLabels[0] != "NULL" {
		r.found.RowLabels = ownLabels(v.rowLabels)
	}
	if len(v.colLabels) == cols && v.colLabels[0] != "NULL" {
		r.found.ColLabels = ownLabels(v.colLabels)
	}
	return r.build(rows, cols, 1, func(f *filler, _ int) error {
		for k := range count {
			source := k%cols*rows + k/cols
			if v.byRow {
				source = k
			}
			if err := f.setCell(k, dialect{syntax: codeCells}, v.cells[source]); err != nil {
				return &Error{Row: k/cols + 1, Column: k%cols + 1, Err: err}
			}
		}
		return nil
	})
}
