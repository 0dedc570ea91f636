package matio

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/internal/parallel"
)

// checkSparse returns a [LimitError] if a matrix that stores count entries is past the limits.
func (l Limits) checkSparse(rows, cols, count int) error {
	switch cells := min(l.Cells, addressableCells); {
	case l.Check(rows, cols) == nil:
		return nil
	case max(rows, cols) > l.Order || float64(rows)*float64(cols) >= math.MaxInt:
		return l.Check(rows, cols)
	case max(rows, cols, count) > cells: // each row and column takes memory too
		return &LimitError{What: fmt.Sprintf("a %d×%d matrix with %s", rows, cols, entries(count)), Limit: "cells", Max: int64(cells)}
	}
	return nil
}

// holdsDense reports whether a matrix that lists count entries is best held whole:
// it is small, or that takes no more than a few times the memory.
func (r *reader) holdsDense(rows, cols, count int) bool {
	const smallCells, cellsPerEntry = 1 << 12, 8
	return r.Limits.Check(rows, cols) == nil && rows*cols <= max(smallCells, cellsPerEntry*count)
}

// scatter returns the matrix with the sum of the values at each place, and its mirror image if it is symmetric.
func (r *reader) scatter(m *market, places []int, values *packed.Rats) (packed.View, error) {
	if !m.symmetric && r.holdsDense(m.rows, m.cols, len(places)) && values.Den == nil && values.Num.Bits()+bits.Len(uint(len(places))) < 63 {
		return scatterWords(m, places, values), nil
	}
	s, err := r.collect(m, places, values)
	if err == nil && m.symmetric {
		s, err = r.mirrorSparse(m, s)
	}
	if err == nil && r.holdsDense(m.rows, m.cols, len(s.Index)) {
		return s.Dense(), nil
	}
	return s, err
}

// scatterWords is for sums that cannot overflow. Each goroutine adds what falls in its own band.
func scatterWords(m *market, places []int, values *packed.Rats) *packed.Rats {
	a := packed.New(m.rows, m.cols)
	workers := min(parallel.Workers(), 1+len(places)/partBytes)
	band := a.Num.Len()/workers + 1
	parallel.Each(workers, func(worker int) {
		sums := a.Num.Small[min(worker*band, a.Num.Len()):min((worker+1)*band, a.Num.Len())]
		for s, k := range places {
			if k -= worker * band; uint(k) < uint(len(sums)) {
				sums[k] += values.Num.Small[s]
			}
		}
	})
	return a
}

// collect sorts the values by their places, adds those at one place, and drops zeros.
func (r *reader) collect(m *market, places []int, values *packed.Rats) (*packed.Sparse, error) {
	s := &packed.Sparse{Cols: m.cols, Starts: make([]int, m.rows+1)}
	order := sortedByPlace(m, places)
	kept := order[:0]
	for from, to := 0, 0; from < len(order); from = to {
		first := order[from]
		i, j := places[first]/m.cols, places[first]%m.cols
		for to < len(order) && places[order[to]] == places[first] {
			to++
		}
		if to-from > 1 {
			total, ok := r.sum(values, order[from:to])
			if !ok {
				return nil, &Error{Row: i + 1, Column: j + 1, Err: &LimitError{What: "the sum of the values", Limit: "digits", Max: int64(r.Limits.Digits)}}
			}
			if total.Sign() == 0 {
				continue
			}
			values.Set(first, total)
		} else if values.Num.Sign(first) == 0 {
			continue
		}
		kept, s.Index = append(kept, first), append(s.Index, j)
		s.Starts[i+1]++
	}
	for i := range m.rows {
		s.Starts[i+1] += s.Starts[i]
	}
	s.Values = values.Select(kept, []int{0})
	return s, nil
}

// sortedByPlace returns the numbers of the places in their order. It counts them
// into rows, within which most files already have them sorted.
func sortedByPlace(m *market, places []int) []int {
	next, order := make([]int, m.rows+1), make([]int, len(places))
	for _, place := range places {
		next[place/m.cols+1]++
	}
	for i := range m.rows {
		next[i+1] += next[i]
	}
	for s, place := range places {
		order[next[place/m.cols]] = s
		next[place/m.cols]++
	}
	from := 0
	for _, to := range next[:m.rows] {
		slices.SortFunc(order[from:to], func(s, t int) int { return cmp.Compare(places[s], places[t]) })
		from = to
	}
	return order
}

// sum adds the given values by halves, so that many short terms do not each meet a
// long total. It reports false if a denominator outgrows the limit on digits.
func (r *reader) sum(values *packed.Rats, terms []int) (*big.Rat, bool) {
	if len(terms) == 1 {
		return values.At(terms[0], 0), true
	}
	x, ok := r.sum(values, terms[:len(terms)/2])
	if !ok {
		return nil, false
	}
	y, ok := r.sum(values, terms[len(terms)/2:])
	if !ok {
		return nil, false
	}
	x.Add(x, y)
	return x, x.Denom().BitLen()/10*3 <= r.Limits.Digits
}

// mirrorSparse completes a symmetric matrix from the entries that its file lists.
func (r *reader) mirrorSparse(m *market, half *packed.Sparse) (*packed.Sparse, error) {
	var places, sources, mirrored []int
	for i := range m.rows {
		for k := half.Starts[i]; k < half.Starts[i+1]; k++ {
			j := half.Index[k]
			if places, sources = append(places, i*m.cols+j), append(sources, k); i == j {
				continue
			}
			if !half.IsZero(j, i) {
				return nil, &Error{Row: i + 1, Column: j + 1, Err: errors.New(
					`a symmetric file lists this entry on both sides of the diagonal; if it lists the whole matrix, its banner must say "general"`)}
			}
			places, sources, mirrored = append(places, j*m.cols+i), append(sources, k), append(mirrored, len(sources))
		}
	}
	values := half.Values.Select(sources, []int{0})
	for _, k := range mirrored {
		if m.negates() {
			values.Num.Negate(k)
		}
	}
	return r.collect(m, places, values)
}

// selectSparse returns the given rows and columns of s.
func (r *reader) selectSparse(s *packed.Sparse, rows, cols []int) (packed.View, error) {
	copies := make([][]int, s.Cols)
	for l, j := range cols {
		copies[j] = append(copies[j], l)
	}
	var places, sources []int
	for at, i := range rows {
		for k := s.Starts[i]; k < s.Starts[i+1]; k++ {
			for _, l := range copies[s.Index[k]] {
				places, sources = append(places, at*len(cols)+l), append(sources, k)
			}
		}
		if err := r.Limits.checkSparse(len(rows), len(cols), len(places)); err != nil {
			return nil, err
		}
	}
	return r.scatter(&market{rows: len(rows), cols: len(cols)}, places, s.Values.Select(sources, []int{0}))
}
