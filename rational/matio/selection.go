package matio

import (
	"fmt"
	"slices"
	"strings"

	"github.com/nerds/nerds/internal/numeral"
	"github.com/nerds/nerds/internal/packed"
)

// selectFrom applies Options.Rows and Options.Cols.
func (r *reader) selectFrom(a *packed.Rats) (*packed.Rats, error) {
	if r.Rows == "" && r.Cols == "" {
		return a, nil
	}
	rows, err := r.selection("rows", r.Rows, a.Num.Rows, r.found.RowLabels)
	if err != nil {
		return nil, err
	}
	cols, err := r.selection("cols", r.Cols, a.Num.Cols, r.found.ColLabels)
	if err != nil {
		return nil, err
	}
	if err := r.Limits.Check(len(rows), len(cols)); err != nil {
		return nil, err
	}
	r.found.RowLabels, r.found.ColLabels = pick(r.found.RowLabels, rows), pick(r.found.ColLabels, cols)
	a = a.Gather(len(rows), len(cols), func(i, j int) int { return rows[i]*a.Num.Cols + cols[j] })
	if a.Den != nil && a.Den.Bits() <= 1 {
		a.Den, r.found.Decimals = nil, false
	}
	return a, nil
}

func pick(labels []string, indices []int) (picked []string) {
	for i := 0; labels != nil && i < len(indices); i++ {
		picked = append(picked, labels[indices[i]])
	}
	return picked
}

// mask marks the indices that a list selects, or is nil for an empty list.
func (r *reader) mask(flag, list string, n int, labels []string) ([]bool, error) {
	if list == "" {
		return nil, nil
	}
	indices, err := r.selection(flag, list, n, labels)
	mask := make([]bool, n)
	for _, i := range indices {
		mask[i] = true
	}
	return mask, err
}

// selection returns the indices below n that a list selects, all if it is empty.
func (r *reader) selection(flag, list string, n int, labels []string) (indices []int, err error) {
	if list == "" {
		return appendRange(nil, 0, n), nil
	}
	for _, item := range (dialect{delimiter: ','}).cells(list) {
		first, last, ok := parseRange(item, n)
		label := slices.Index(labels, item)
		switch {
		case ok && 1 <= first && first <= last && last <= n:
			indices = appendRange(indices, first-1, last)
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

func appendRange(indices []int, from, to int) []int {
	for i := from; i < to; i++ {
		indices = append(indices, i)
	}
	return indices
}
