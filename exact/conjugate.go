package exact

// ConjTranspose returns the conjugate transpose of m, which is mᵀ unless the ring is a [Conjugator].
func (m *Matrix[T]) ConjTranspose() *Matrix[T] {
	c, ok := uncounted(m.ring).(Conjugator[T])
	if !ok {
		return m.Transpose()
	}
	return gather(m.ring, m.cols, m.rows, func(i, j int) T { return c.Conj(m.at(j, i)) })
}

// conjugates returns v itself if the ring has no conjugation.
func conjugates[T any](r Ring[T], v ...T) []T {
	if c, ok := uncounted(r).(Conjugator[T]); ok {
		return mapSlice(v, c.Conj)
	}
	return v
}

// inner returns Σ xₖ·ȳₖ.
func inner[T any](r Ring[T], x, y []T) T { return dot(r, x, conjugates(r, y...)) }
