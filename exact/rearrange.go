package exact

// Transpose returns mᵀ.
func (m *Matrix[T]) Transpose() *Matrix[T] {
	return gather(m.ring, m.cols, m.rows, func(i, j int) T { return m.at(j, i) })
}

// Select returns the given rows and columns of m, in the given order.
func (m *Matrix[T]) Select(rows, cols []int) *Matrix[T] {
	return gather(m.ring, len(rows), len(cols), func(i, j int) T {
		m.checkIndex(rows[i], cols[j])
		return m.at(rows[i], cols[j])
	})
}

// Slice returns a copy of rows i0 to i1−1 and columns j0 to j1−1.
func (m *Matrix[T]) Slice(i0, i1, j0, j1 int) *Matrix[T] {
	return gather(m.ring, i1-i0, j1-j0, func(i, j int) T {
		m.checkIndex(i0+i, j0+j)
		return m.at(i0+i, j0+j)
	})
}

// Beside returns the block matrix [a b].
func Beside[T any](a, b *Matrix[T]) (*Matrix[T], error) {
	if err := needPair("joining side by side", "equal numbers of rows", a, b, a.rows == b.rows); err != nil {
		return nil, err
	}
	return beside(a, b), nil
}

// Stack returns the block matrix [a; b].
func Stack[T any](a, b *Matrix[T]) (*Matrix[T], error) {
	if err := needPair("stacking", "equal numbers of columns", a, b, a.cols == b.cols); err != nil {
		return nil, err
	}
	return stack(a, b), nil
}

func beside[T any](a, b *Matrix[T]) *Matrix[T] {
	return gather(a.ring, a.rows, a.cols+b.cols, func(i, j int) T {
		if j < a.cols {
			return a.at(i, j)
		}
		return b.at(i, j-a.cols)
	})
}

func stack[T any](a, b *Matrix[T]) *Matrix[T] {
	return gather(a.ring, a.rows+b.rows, a.cols, func(i, j int) T {
		if i < a.rows {
			return a.at(i, j)
		}
		return b.at(i-a.rows, j)
	})
}

// gather is Build for entries that no user holds, which need no copy.
func gather[T any](r Ring[T], rows, cols int, entry func(i, j int) T) *Matrix[T] {
	m := blank(r, rows, cols)
	for i := range rows {
		for j := range cols {
			m.data[i*cols+j] = entry(i, j)
		}
	}
	return m
}

func (m *Matrix[T]) swapRows(i, k int) {
	x, y := m.rawRow(i), m.rawRow(k)
	for j := range x {
		x[j], y[j] = y[j], x[j]
	}
}
