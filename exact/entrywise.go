package exact

// Add returns a + b.
func Add[T any](a, b *Matrix[T]) (*Matrix[T], error) {
	if err := needPair("a sum", "equal shapes", a, b, a.Shape() == b.Shape()); err != nil {
		return nil, err
	}
	return finiteMatrix(add(a, b))
}

// Sub returns a − b.
func Sub[T any](a, b *Matrix[T]) (*Matrix[T], error) {
	if err := needPair("a difference", "equal shapes", a, b, a.Shape() == b.Shape()); err != nil {
		return nil, err
	}
	return finiteMatrix(sub(a, b))
}

// Scale returns s·m.
func (m *Matrix[T]) Scale(s T) *Matrix[T] {
	return gather(m.ring, m.rows, m.cols, func(i, j int) T { return m.ring.Mul(s, m.at(i, j)) })
}

// Neg returns −m.
func (m *Matrix[T]) Neg() *Matrix[T] {
	if packed, ok := m.store.(assembler[T]); ok {
		return FromStore(m.ring, m.rows, m.cols, packed.Negated())
	}
	return gather(m.ring, m.rows, m.cols, func(i, j int) T { return m.ring.Neg(m.at(i, j)) })
}

// Equal reports whether m and other have the same shape and entries.
func (m *Matrix[T]) Equal(other *Matrix[T]) bool {
	return m.Shape() == other.Shape() &&
		m.everywhere(func(i, j int) bool { return m.ring.Equal(m.at(i, j), other.at(i, j)) })
}

// IsZero reports whether every entry is zero.
func (m *Matrix[T]) IsZero() bool {
	return m.everywhere(func(i, j int) bool { return m.ring.IsZero(m.at(i, j)) })
}

func (m *Matrix[T]) everywhere(holds func(i, j int) bool) bool {
	for i := range m.rows {
		for j := range m.cols {
			if !holds(i, j) {
				return false
			}
		}
	}
	return true
}

func add[T any](a, b *Matrix[T]) *Matrix[T] {
	return gather(a.ring, a.rows, a.cols, func(i, j int) T { return a.ring.Add(a.at(i, j), b.at(i, j)) })
}

func sub[T any](a, b *Matrix[T]) *Matrix[T] {
	return gather(a.ring, a.rows, a.cols, func(i, j int) T { return a.ring.Sub(a.at(i, j), b.at(i, j)) })
}
