package matio

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/numeral"
	"github.com/nerds/nerds/internal/packed"
)

// A piece is the cells of one row that belong to a triangle.
type piece struct{ from, count int }

// extent returns the cells of a row that lie between its gaps: the
// empty cells, dashes and NaNs that stand for the other triangle.
func (b *block) extent(row string) (p piece) {
	for j, cell := range b.cells(row) {
		if kind := b.kind(cell); j >= b.skip && kind != numeral.Empty && kind != numeral.Missing && cell != "NaN" {
			if p.count == 0 {
				p.from = j
			}
			p.count = j + 1 - p.from
		}
	}
	return p
}

// hintTriangle adds advice to err if b's rows have the lengths of a triangle's.
func (r *reader) hintTriangle(b *block, err error) error {
	n := len(b.rows)
	_, inCell := errors.AsType[*numeral.Error](err)
	if err == nil || r.Triangle != "" || n < 2 || n == 2 && inCell {
		return err
	}
	length := func(i int) int { return b.extent(r.at(b.rows[i])).count }
	name := Lower
	if length(0) > length(n-1) {
		name = Upper
	}
	if short, long := min(length(0), length(n-1)), max(length(0), length(n-1)); short > min(2, n-1) || long-short != n-1 ||
		length(n/2) != length(0)+(length(n-1)-length(0))/(n-1)*(n/2) {
		return err
	}
	return hinted(err, fmt.Sprintf("if this is half of a symmetric matrix, give --triangle %s, "+
		"and also --diagonal VALUE if the diagonal is left out", name))
}

// readTriangle returns the symmetric matrix of which b holds half.
func (r *reader) readTriangle(b *block) (*packed.Rats, error) {
	read := func(f *filler, i int, p piece, k int) error {
		row := r.at(b.rows[i])
		_, err := f.readCells(b.forRow(row), row, p.from, p.count, k, nil)
		return err
	}
	pieces, longest := make([]piece, len(b.rows)), 0
	for i, row := range b.rows {
		pieces[i] = b.extent(r.at(row))
		longest = max(longest, pieces[i].count)
	}
	gap := r.diagonalGap()
	if len(b.rows) == 1 && longest > 1 || len(b.rows) > 2 && longest == 1 {
		// The triangle is listed in one row or column, which symmetrize unfolds.
		return r.buildRows(b, len(b.rows), longest, func(f *filler, i int) error {
			return read(f, i, piece{b.skip, longest}, i*longest)
		})
	}
	r.cutSquare(b, pieces)
	order, filled := make([]int, len(pieces)), 0 // of each piece among those with entries
	for i, p := range pieces {
		order[i], filled = filled, filled+min(1, p.count)
	}
	n := filled + gap
	if len(b.rows) > n {
		return nil, r.errorf(b.rows[0].from, "only %d of the %d rows have entries; if the diagonal is left out, give --diagonal VALUE", filled, len(b.rows))
	}
	a, err := r.buildRows(b, n, n, func(f *filler, i int) error {
		want, k := order[i]+1, (order[i]+gap)*n
		if r.Triangle == Upper {
			want, k = filled-order[i], order[i]*(n+1)+gap
		}
		if count := pieces[i].count; count != 0 && count != want {
			return fmt.Errorf("the row has %s, but this row of the %s triangle needs %d", entries(count), r.Triangle, want)
		}
		return read(f, i, pieces[i], k)
	})
	if err != nil {
		return nil, err
	}
	r.mirrored = true
	return r.symmetrize(a)
}

// cutSquare narrows the pieces to the wanted triangle, if b fills both corners of a square.
func (r *reader) cutSquare(b *block, pieces []piece) {
	n, gap := len(pieces), r.diagonalGap()
	if n < 2 {
		return
	}
	top, bottom := pieces[0], pieces[n-1]
	if top.from+top.count != b.skip+n || bottom.from != b.skip || min(top.count, bottom.count) < max(2, n-gap) {
		return
	}
	for i := range pieces {
		if pieces[i] = (piece{b.skip, i + 1 - gap}); r.Triangle == Upper {
			pieces[i] = piece{b.skip + i + gap, n - i - gap}
		}
	}
}

// diagonalGap is 1 if the triangle leaves out the diagonal, else 0.
func (r *reader) diagonalGap() int {
	if r.Diagonal != nil {
		return 1
	}
	return 0
}

// symmetrize returns the symmetric matrix that shares Options.Triangle with the
// square given, or whose triangle the vector given lists row by row.
func (r *reader) symmetrize(given packed.View) (*packed.Rats, error) {
	if s, ok := given.(*packed.Sparse); ok {
		if r.Limits.Check(s.Rows(), s.Cols*s.CellWords()) != nil {
			return nil, &LimitError{What: fmt.Sprintf("--triangle on all the entries of a %v matrix", s.Shape()), Limit: "cells", Max: int64(r.Limits.Cells)}
		}
		given = s.Dense()
	}
	a := given.(*packed.Rats)
	rows, cols, gap := a.Num.Rows, a.Num.Cols, r.diagonalGap()
	if rows != cols {
		side := (int(math.Sqrt(8*float64(a.Num.Len())+1)) - 1) / 2
		if min(rows, cols) != 1 || side*(side+1)/2 != a.Num.Len() {
			return nil, fmt.Errorf("--triangle needs a triangle, a square, or a triangle's entries in one row or column, but the input is %d×%d", rows, cols)
		}
		if err := r.Limits.Check(side+gap, side+gap); err != nil {
			return nil, err
		}
		a = a.Gather(side+gap, side+gap, func(i, j int) int {
			low, high := min(i, j), max(i, j)-gap
			switch {
			case high < low:
				return 0
			case r.Triangle == Lower:
				return high*(high+1)/2 + low
			}
			return low*side - low*(low-1)/2 + high - low
		})
	}
	n := a.Num.Rows
	mirror(a.Num, r.Triangle, false)
	mirror(a.Den, r.Triangle, false)
	for i := 0; i < n && r.Diagonal != nil; i++ {
		a.Set(i*n+i, r.Diagonal)
	}
	return a, r.labelSymmetric(n)
}

// labelSymmetric gives both sides of a symmetric matrix the one complete list of labels.
func (r *reader) labelSymmetric(n int) error {
	labels := r.found.RowLabels
	if order := matchLabels(labels, r.found.ColLabels[max(0, len(r.found.ColLabels)-n):]); !slices.IsSorted(order) {
		return errors.New("the columns have the labels of the rows in another order, so this is no triangle; convert the table with --align first")
	}
	if header := r.found.ColLabels; len(labels) != n {
		if labels = nil; len(header) == n && header[0] != "" || len(header) == n+1 {
			labels = header[len(header)-n:]
		}
	}
	if len(r.found.ColLabels) == n+1 && r.found.RowLabels == nil && r.found.ColLabels[0] != "" && r.Diagonal == nil {
		return errors.New("there is one label more than the triangle has rows; if the diagonal is left out, give --diagonal VALUE")
	}
	r.found.RowLabels, r.found.ColLabels = labels, slices.Clone(labels)
	return nil
}

// mirror copies one triangle of the square m, if there is one, onto the other, negated if skew.
func mirror(m *intmat.Matrix, from Triangle, skew bool) {
	const tile = 64 // keeps the column being walked in the cache
	for j0 := 0; m != nil && j0 < m.Rows; j0 += tile {
		for i := j0; i < m.Rows; i++ {
			for j := j0; j < min(j0+tile, i); j++ {
				source, target := i*m.Rows+j, j*m.Rows+i
				if from == Upper {
					source, target = target, source
				}
				if m.Big != nil {
					m.Big[target] = m.Big[source]
				} else {
					m.Small[target] = m.Small[source]
				}
				if skew {
					m.Negate(target)
				}
			}
		}
	}
}
