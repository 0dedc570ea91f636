package exact

import (
	"context"
	"fmt"
	"slices"
	"strings"
)

// A Matrix is a matrix over a ring. It is dense unless it has a [Store] that is not.
type Matrix[T any] struct {
	ring       Ring[T]
	rows, cols int
	// Either data holds the entries row by row, or store does. Entries are
	// never changed through a pointer, so matrices may share them.
	data  []T
	store Store[T]
}

// Zeros returns the rows×cols zero matrix.
func Zeros[T any](r Ring[T], rows, cols int) *Matrix[T] {
	m := blank(r, rows, cols)
	zero := r.Zero()
	for k := range m.data {
		m.data[k] = zero
	}
	return m
}

// Identity returns the identity matrix of order n.
func Identity[T any](r Ring[T], n int) *Matrix[T] {
	m, one := Zeros(r, n, n), r.One()
	for i := range n {
		m.data[i*n+i] = one
	}
	return m
}

// Build returns the rows×cols matrix with the given entries, asked for row by row.
func Build[T any](r Ring[T], rows, cols int, entry func(i, j int) T) *Matrix[T] {
	m := blank(r, rows, cols)
	for i := range rows {
		for j := range cols {
			m.data[i*cols+j] = m.own(entry(i, j))
		}
	}
	return m
}

// Column returns the matrix whose one column is v.
func Column[T any](r Ring[T], v ...T) *Matrix[T] {
	return Build(r, len(v), 1, func(i, _ int) T { return v[i] })
}

// FromRows returns the matrix with the given rows, which must be equally long.
func FromRows[T any](r Ring[T], rows [][]T) (*Matrix[T], error) {
	cols, err := commonLength(rows)
	if err != nil {
		return nil, err
	}
	return Build(r, len(rows), cols, func(i, j int) T { return rows[i][j] }), nil
}

// FromInts is [FromRows] for integers.
func FromInts[T any](r Ring[T], rows [][]int64) (*Matrix[T], error) {
	cols, err := commonLength(rows)
	if err != nil {
		return nil, err
	}
	return Build(r, len(rows), cols, func(i, j int) T { return r.FromInt(rows[i][j]) }), nil
}

func commonLength[E any](rows [][]E) (int, error) {
	if len(rows) == 0 {
		return 0, nil
	}
	for i, row := range rows {
		if len(row) != len(rows[0]) {
			return 0, fmt.Errorf("row %d has %d entries, but row 1 has %d", i+1, len(row), len(rows[0]))
		}
	}
	return len(rows[0]), nil
}

// blank returns a matrix whose entries the caller has yet to fill.
func blank[T any](r Ring[T], rows, cols int) *Matrix[T] {
	checkSize(rows, cols)
	return &Matrix[T]{ring: r, rows: rows, cols: cols, data: make([]T, rows*cols)}
}

func checkSize(rows, cols int) {
	if rows < 0 || cols < 0 {
		panic(fmt.Sprintf("exact: negative size %d×%d", rows, cols))
	}
}

// Ring returns the ring of the entries.
func (m *Matrix[T]) Ring() Ring[T] { return m.ring }

// Rows returns the number of rows.
func (m *Matrix[T]) Rows() int { return m.rows }

// Cols returns the number of columns.
func (m *Matrix[T]) Cols() int { return m.cols }

// Shape returns the numbers of rows and columns.
func (m *Matrix[T]) Shape() Shape { return Shape{m.rows, m.cols} }

// At returns a copy of the entry in row i and column j.
func (m *Matrix[T]) At(i, j int) T {
	m.checkIndex(i, j)
	if m.store != nil {
		return m.store.At(i, j)
	}
	return m.own(m.data[i*m.cols+j])
}

// Set puts a copy of x in row i and column j.
func (m *Matrix[T]) Set(i, j int, x T) {
	m.checkIndex(i, j)
	m.data, m.store = m.RawEntries(), nil
	m.data[i*m.cols+j] = m.own(x)
}

// Row returns a copy of row i.
func (m *Matrix[T]) Row(i int) []T {
	row := make([]T, m.cols)
	for j := range row {
		row[j] = m.At(i, j)
	}
	return row
}

// Col returns a copy of column j.
func (m *Matrix[T]) Col(j int) []T {
	col := make([]T, m.rows)
	for i := range col {
		col[i] = m.At(i, j)
	}
	return col
}

// RawEntries returns the entries row by row, for reading only: the slice and
// the values in it may be the matrix's own.
func (m *Matrix[T]) RawEntries() []T {
	if m.store == nil {
		return m.data
	}
	if m.isSparse() {
		return denseOf(m.ring, m.cols, m.sparseRows()).data
	}
	if own, ok := m.store.(expander[T]); ok {
		if whole, err := own.Expand(context.Background(), m); err == nil {
			return whole.RawEntries()
		}
	}
	data := make([]T, m.rows*m.cols)
	for k := range data {
		data[k] = m.store.At(k/m.cols, k%m.cols)
	}
	return data
}

// Clone returns a copy of m.
func (m *Matrix[T]) Clone() *Matrix[T] {
	c := *m
	c.data = slices.Clone(m.data)
	return &c
}

// String returns m as a literal, such as [[1, 2], [3, 4]].
func (m *Matrix[T]) String() string {
	rows := make([]string, m.rows)
	cells := make([]string, m.cols)
	for i := range rows {
		for j := range cells {
			cells[j] = m.ring.Format(m.at(i, j))
		}
		rows[i] = "[" + strings.Join(cells, ", ") + "]"
	}
	return "[" + strings.Join(rows, ", ") + "]"
}

// at is At without the copy, for values that stay inside this package.
func (m *Matrix[T]) at(i, j int) T {
	if m.store != nil {
		return m.store.At(i, j)
	}
	return m.data[i*m.cols+j]
}

// scratch returns a copy of m whose data an algorithm may overwrite.
func (m *Matrix[T]) scratch() *Matrix[T] {
	c := m.Clone()
	c.data, c.store = c.RawEntries(), nil
	return c
}

// rawRow returns row i of a matrix that has no store.
func (m *Matrix[T]) rawRow(i int) []T { return m.data[i*m.cols : (i+1)*m.cols] }

// own returns a value equal to x that nobody else can change.
func (m *Matrix[T]) own(x T) T { return own(m.ring, x) }

func own[T any](r Ring[T], x T) T {
	if c, ok := r.(Copier[T]); ok {
		return c.Copy(x)
	}
	return x
}

func (m *Matrix[T]) checkIndex(i, j int) {
	if i < 0 || i >= m.rows || j < 0 || j >= m.cols {
		panic(fmt.Sprintf("exact: index (%d, %d) is outside a %v matrix", i, j, m.Shape()))
	}
}
