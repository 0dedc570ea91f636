package matio

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/numeral"
	"github.com/nerds/nerds/internal/packed"
)

// selectFrom applies Options.Rows and Options.Cols.
func (r *reader) selectFrom(whole packed.View) (packed.View, error) {
	if r.Rows == "" && r.Cols == "" {
		return whole, nil
	}
	rows, cols, err := r.selections(whole.Shape().Rows, whole.Shape().Cols)
	if err != nil {
		return nil, err
	}
	if s, ok := whole.(*packed.Sparse); ok {
		return r.selectSparse(s, rows, cols)
	}
	if err := r.Limits.Check(len(rows), len(cols)); err != nil {
		return nil, err
	}
	a := r.submatrix(whole.(*packed.Rats), rows, cols)
	if a.Den != nil && a.Den.Bits() <= 1 {
		a.Den, r.found.Decimals = nil, false
	}
	return a, nil
}

// submatrix returns the given rows and columns of a, and has the labels follow.
func (r *reader) submatrix(a *packed.Rats, rows, cols []int) *packed.Rats {
	r.found.RowLabels, r.found.ColLabels = pick(r.found.RowLabels, rows), pick(r.found.ColLabels, cols)
	return r.gather(a, len(rows), len(cols), func(i, j int) int { return rows[i]*a.Num.Cols + cols[j] })
}

// gather is a.Gather, with the missing entries following.
func (r *reader) gather(a *packed.Rats, rows, cols int, source func(i, j int) int) *packed.Rats {
	missing := r.found.Missing
	r.found.Missing = nil
	for k := 0; missing != nil && k < rows*cols; k++ {
		if _, ok := slices.BinarySearch(missing, source(k/cols, k%cols)); ok {
			r.found.Missing = append(r.found.Missing, k)
		}
	}
	return a.Gather(rows, cols, source)
}

// align applies Options.Align, or notes that it would change the diagonal.
func (r *reader) align(a packed.View) (packed.View, error) {
	rows, cols := r.found.RowLabels, r.found.ColLabels
	switch order := matchLabels(rows, cols); {
	case slices.Equal(rows, cols), order != nil && slices.IsSorted(order):
	case order != nil && r.Align:
		return r.submatrix(a.(*packed.Rats), intmat.UpTo(len(order)), order), nil // no sparse format has labels
	case order != nil:
		r.notef("the columns have the labels of the rows in another order, so the diagonal does not pair like with like; --align reorders them")
	case r.Align && len(rows) == len(cols):
		return nil, errors.New("--align: the columns do not have the labels of the rows, each once")
	}
	return a, nil
}

// matchLabels returns the column that has each row's label, or nil unless each has
// its own. Only letters and digits count where nothing matches as it stands,
// since R turns the label "a b" of a column into a.b, and 1 into X1.
func matchLabels(rows, cols []string) []int {
	loose := func(label string) string {
		words := strings.FieldsFunc(strings.ToLower(label), func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) })
		return strings.TrimPrefix(strings.Join(words, ""), "x")
	}
	for _, key := range []func(string) string{strings.TrimSpace, loose} {
		places := map[string]int{}
		for j := 0; j < len(cols) && len(cols) == len(rows); j++ {
			places[key(cols[j])] = j
		}
		var order []int
		for i := 0; i < len(rows) && len(places) > 0; i++ {
			if j, ok := places[key(rows[i])]; ok {
				order = append(order, j)
				delete(places, key(rows[i]))
			}
		}
		if len(order) == len(rows) {
			return order
		}
	}
	return nil
}

func pick(labels []string, indices []int) (picked []string) {
	for i := 0; labels != nil && i < len(indices); i++ {
		picked = append(picked, labels[indices[i]])
	}
	return picked
}

// mask marks the given indices, which are below n.
func mask(indices []int, n int) []bool {
	marks := make([]bool, n)
	for _, i := range indices {
		marks[i] = true
	}
	return marks
}

// selections returns the rows and columns of an m×n matrix that the options select.
func (r *reader) selections(m, n int) (rows, cols []int, err error) {
	rows, rowErr := r.selection("rows", r.Rows, m, r.found.RowLabels)
	cols, colErr := r.selection("cols", r.Cols, n, r.found.ColLabels)
	return rows, cols, cmp.Or(rowErr, colErr)
}

// selection returns the indices below n that a list selects, all if it is empty.
func (r *reader) selection(flag, list string, n int, labels []string) (indices []int, err error) {
	all := intmat.UpTo(n)
	if list == "" {
		return all, nil
	}
	for _, item := range (dialect{delimiter: ','}).cells(list) {
		first, last, ok := parseRange(item, n)
		label := slices.Index(labels, item)
		switch {
		case ok && 1 <= first && first <= last && last <= n:
			indices = append(indices, all[first-1:last]...)
		case label >= 0 && slices.Contains(labels[label+1:], item):
			return nil, fmt.Errorf("--%s: the label %s is used twice; select by number", flag, numeral.Quote(item))
		case label >= 0:
			indices = append(indices, label)
		case ok:
			return nil, fmt.Errorf("--%s: %s is not within 1-%d", flag, item, n)
		default:
			return nil, fmt.Errorf("--%s: %s is not a number, a range such as 2-5, or a label in the input", flag, numeral.Quote(item))
		}
		if err := r.Limits.Check(len(indices), 0); err != nil {
			return nil, err
		}
	}
	return indices, nil
}

// parseRange reads 3, 3-5, 3:5 or 3-, which ends at n.
func parseRange(item string, n int) (first, last int, ok bool) {
	from, to, isRange := strings.Cut(strings.Replace(item, ":", "-", 1), "-")
	if first, ok = parseSize(from); !ok || !isRange {
		return first, first, ok
	}
	if to == "" {
		return first, n, true
	}
	last, ok = parseSize(to)
	return first, last, ok
}
