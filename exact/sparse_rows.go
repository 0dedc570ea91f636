package exact

import (
	"cmp"
	"iter"
	"slices"
)

// A nonzero is one entry of a sparse row.
type nonzero[T any] struct {
	col   int
	value T
}

// A sparseRow lists its nonzero entries from left to right. It never changes.
type sparseRow[T any] []nonzero[T]

// sparseRows is the [SparseStore] for any ring.
type sparseRows[T any] struct {
	ring Ring[T]
	rows []sparseRow[T]
}

func fromSparseRows[T any](r Ring[T], cols int, rows []sparseRow[T]) *Matrix[T] {
	return FromStore(r, len(rows), cols, Store[T](&sparseRows[T]{ring: r, rows: rows}))
}

// Diagonal returns the square matrix with d on its diagonal. It stores only d.
func Diagonal[T any](r Ring[T], d []T) *Matrix[T] {
	rows := make([]sparseRow[T], len(d))
	for i, x := range d {
		if !r.IsZero(x) {
			rows[i] = sparseRow[T]{{i, own(r, x)}}
		}
	}
	return fromSparseRows(r, len(d), rows)
}

func (s *sparseRows[T]) At(i, j int) T {
	if k, found := s.rows[i].search(j); found {
		return own(s.ring, s.rows[i][k].value)
	}
	return own(s.ring, s.ring.Zero())
}

func (s *sparseRows[T]) Nonzeros(i int) iter.Seq2[int, T] {
	return func(yield func(int, T) bool) {
		for _, e := range s.rows[i] {
			if !yield(e.col, own(s.ring, e.value)) {
				return
			}
		}
	}
}

// search returns the place in the row of the first entry from column j on, and whether it is in column j.
func (row sparseRow[T]) search(j int) (int, bool) {
	return slices.BinarySearchFunc(row, j, func(e nonzero[T], j int) int { return cmp.Compare(e.col, j) })
}

// sparseRows returns the rows of m, for reading only.
func (m *Matrix[T]) sparseRows() []sparseRow[T] {
	if s, ok := m.store.(*sparseRows[T]); ok {
		return s.rows
	}
	rows := make([]sparseRow[T], m.rows)
	var row sparseRow[T]
	for i := range rows {
		row = row[:0]
		for j, x := range m.Nonzeros(i) {
			row = append(row, nonzero[T]{j, x})
		}
		rows[i] = slices.Clone(row)
	}
	return rows
}

// denseOf returns the matrix with the given rows, and with no store.
func denseOf[T any](r Ring[T], cols int, rows []sparseRow[T]) *Matrix[T] {
	m := Zeros(r, len(rows), cols)
	for i, row := range rows {
		for _, e := range row {
			m.data[i*cols+e.col] = e.value
		}
	}
	return m
}

func transposeRows[T any](cols int, rows []sparseRow[T]) []sparseRow[T] {
	columns := make([]sparseRow[T], cols)
	for i, row := range rows {
		for _, e := range row {
			columns[e.col] = append(columns[e.col], nonzero[T]{i, e.value})
		}
	}
	return columns
}

// combineRows returns the sum of c.value·rows[c.col] over the coefficients c. It
// adds by halves, so that many short fractions do not each meet a long total.
func combineRows[T any](r Ring[T], coefficients sparseRow[T], rows []sparseRow[T]) sparseRow[T] {
	switch half := len(coefficients) / 2; len(coefficients) {
	case 0:
		return nil
	case 1:
		return scaleRow(r, coefficients[0].value, rows[coefficients[0].col])
	default:
		return addRows(r, combineRows(r, coefficients[:half], rows), combineRows(r, coefficients[half:], rows))
	}
}

func scaleRow[T any](r Ring[T], s T, row sparseRow[T]) sparseRow[T] {
	scaled := make(sparseRow[T], 0, len(row))
	for _, e := range row {
		if x := r.Mul(s, e.value); !r.IsZero(x) {
			scaled = append(scaled, nonzero[T]{e.col, x})
		}
	}
	return scaled
}

func addRows[T any](r Ring[T], x, y sparseRow[T]) sparseRow[T] {
	sum := make(sparseRow[T], 0, len(x)+len(y))
	for len(x) > 0 && len(y) > 0 {
		switch {
		case x[0].col < y[0].col:
			sum, x = append(sum, x[0]), x[1:]
		case x[0].col > y[0].col:
			sum, y = append(sum, y[0]), y[1:]
		default:
			if total := r.Add(x[0].value, y[0].value); !r.IsZero(total) {
				sum = append(sum, nonzero[T]{x[0].col, total})
			}
			x, y = x[1:], y[1:]
		}
	}
	return append(append(sum, x...), y...)
}

// convertSparse is [Convert] for a sparse matrix.
func convertSparse[S, T any](a *Matrix[S], to Ring[T], convert func(S) (T, error)) (*Matrix[T], error) {
	rows := make([]sparseRow[T], a.rows)
	for i := range rows {
		for j, x := range a.Nonzeros(i) {
			y, err := convert(x)
			if err != nil {
				return nil, entryError(i, j, err)
			}
			if !to.IsZero(y) {
				rows[i] = append(rows[i], nonzero[T]{j, y})
			}
		}
	}
	return fromSparseRows(to, a.cols, rows), nil
}
