package exact

// An assembler is a [Store] that can rearrange entries without unpacking them.
type assembler[T any] interface {
	// Assemble is assemble for the store's matrix and other.
	Assemble(other *Matrix[T], rows, cols int, source func(i, j int) (inOther bool, k int)) Store[T]
	Negated() Store[T]
}

// assemble returns the matrix whose entry (i, j) is entry k, counted row by
// row, of a or of b, as source says. It is packed if either of them is.
func assemble[T any](a, b *Matrix[T], rows, cols int, source func(i, j int) (inB bool, k int)) *Matrix[T] {
	checkSize(rows, cols)
	if packed, ok := a.store.(assembler[T]); ok {
		return FromStore(a.ring, rows, cols, packed.Assemble(b, rows, cols, source))
	}
	if _, ok := b.store.(assembler[T]); ok {
		return assemble(b, a, rows, cols, func(i, j int) (bool, int) {
			inB, k := source(i, j)
			return !inB, k
		})
	}
	return gather(a.ring, rows, cols, func(i, j int) T {
		from := a
		inB, k := source(i, j)
		if inB {
			from = b
		}
		if from.store == nil {
			return from.data[k]
		}
		return from.store.At(k/from.cols, k%from.cols)
	})
}

// Transpose returns mᵀ.
func (m *Matrix[T]) Transpose() *Matrix[T] {
	if m.isSparse() {
		return fromSparseRows(m.ring, m.rows, transposeRows(m.cols, m.sparseRows()))
	}
	return assemble(m, m, m.cols, m.rows, func(i, j int) (bool, int) { return false, j*m.cols + i })
}

// Select returns the given rows and columns of m, in the given order.
func (m *Matrix[T]) Select(rows, cols []int) *Matrix[T] {
	return assemble(m, m, len(rows), len(cols), func(i, j int) (bool, int) {
		m.checkIndex(rows[i], cols[j])
		return false, rows[i]*m.cols + cols[j]
	})
}

// Slice returns a copy of rows i0 to i1−1 and columns j0 to j1−1.
func (m *Matrix[T]) Slice(i0, i1, j0, j1 int) *Matrix[T] {
	if i0 < i1 && j0 < j1 {
		m.checkIndex(i0, j0)
		m.checkIndex(i1-1, j1-1)
	}
	return assemble(m, m, i1-i0, j1-j0, func(i, j int) (bool, int) { return false, (i0+i)*m.cols + j0 + j })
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
	return assemble(a, b, a.rows, a.cols+b.cols, func(i, j int) (bool, int) {
		if j < a.cols {
			return false, i*a.cols + j
		}
		return true, i*b.cols + j - a.cols
	})
}

func stack[T any](a, b *Matrix[T]) *Matrix[T] {
	return assemble(a, b, a.rows+b.rows, a.cols, func(i, j int) (bool, int) {
		if i < a.rows {
			return false, i*a.cols + j
		}
		return true, (i-a.rows)*b.cols + j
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
