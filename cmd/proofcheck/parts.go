package main

import (
	"fmt"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/nerd"
	"github.com/nerds/nerds/verify"
)

// partsOf returns the decomposition whose D, C and R are written as the three matrices.
func partsOf[T any](m []*exact.Matrix[T]) (*nerd.Decomposition[T], error) {
	d, err := diagonalOf(m[0])
	if err != nil {
		return nil, err
	}
	c, r := uprightParts(len(d), m[1], m[2])
	return nerd.NewRaw(d, c, r)
}

// uprightParts returns C and R for the order n. A single column or row may be written either way.
func uprightParts[T any](n int, c, r *exact.Matrix[T]) (left, right *exact.Matrix[T]) {
	if c.Rows()*c.Cols()+r.Rows()*r.Cols() == 0 { // no text tells n×0 from 0×0
		return exact.Zeros(c.Ring(), n, 0), exact.Zeros(c.Ring(), 0, n)
	}
	if r.Cols() == 1 && r.Rows() == n {
		r = r.Transpose()
	}
	return upright(c, n), r
}

// upright returns m, or its transpose if m is one row where a column of that length is wanted.
func upright[T any](m *exact.Matrix[T], rows int) *exact.Matrix[T] {
	if m.Rows() == 1 && m.Cols() == rows {
		return m.Transpose()
	}
	return m
}

// diagonalOf returns the entries of a row or a column, or the diagonal of a diagonal matrix.
func diagonalOf[T any](m *exact.Matrix[T]) ([]T, error) {
	switch {
	case m.Rows() == 1:
		return m.Row(0), nil
	case m.Cols() == 1:
		return m.Col(0), nil
	case m.Rows() != m.Cols():
		return nil, fmt.Errorf("--d takes a row, a column or a diagonal matrix, not a %v matrix", m.Shape())
	}
	d := make([]T, m.Rows())
	for i := range d {
		d[i] = m.At(i, i)
		for j := range m.Nonzeros(i) {
			if j != i {
				return nil, notDiagonalError{i, j}
			}
		}
	}
	return d, nil
}

type notDiagonalError struct{ row, col int }

func (e notDiagonalError) Error() string {
	return fmt.Sprintf("D is not diagonal: row %d, column %d is not zero", e.row+1, e.col+1)
}

func (notDiagonalError) Unwrap() error { return verify.ErrFailed }
