package exact

import "slices"

// A reflector is the Householder matrix I − τ·v·v*, acting on the coordinates
// from first on. It is the identity if v is empty.
type reflector[T any] struct {
	ring  Ring[T]
	first int
	v     []T
	tau   T
}

// reflector returns the one that maps x to (beta, 0, …, 0).
func (f *reals[T]) reflector(first int, x []T) (h reflector[T], beta T) {
	if !slices.ContainsFunc(x[1:], func(y T) bool { return !f.IsZero(y) }) {
		return reflector[T]{}, x[0]
	}
	x, e := f.moderate(x...)
	// With this sign, x₀ − β does not cancel.
	beta = f.Neg(f.withSign(f.norm(x...), x[0]))
	lead := f.Sub(x[0], beta)
	v := mapSlice(x, func(y T) T { return f.Div(y, lead) })
	v[0] = f.One()
	return reflector[T]{ring: f.Field, first: first, v: v, tau: f.Neg(f.Div(lead, beta))}, f.ldexp(beta, e)
}

// left replaces columns j0 to j1−1 of m with those of H·m.
func (h reflector[T]) left(m *Matrix[T], j0, j1 int) {
	if len(h.v) == 0 {
		return
	}
	w := slices.Clone(m.rawRow(h.first)[j0:j1]) // becomes v*·m
	for k, x := range conjugates(h.ring, h.v[1:]...) {
		subtractScaled(h.ring, w, h.ring.Neg(x), m.rawRow(h.first + 1 + k)[j0:j1])
	}
	for k, x := range h.v {
		subtractScaled(h.ring, m.rawRow(h.first + k)[j0:j1], h.ring.Mul(h.tau, x), w)
	}
}

// right replaces rows i0 to i1−1 of m with those of m·H, for a real H.
func (h reflector[T]) right(m *Matrix[T], i0, i1 int) {
	for i := i0; i < i1 && len(h.v) > 0; i++ {
		row := m.rawRow(i)[h.first:][:len(h.v)]
		subtractScaled(h.ring, row, h.ring.Mul(h.tau, dot(h.ring, row, h.v)), h.v)
	}
}

// clearBelow reflects rows i and below so that column j is zero under row i.
// Those rows must be zero left of column j.
func (f *reals[T]) clearBelow(m *Matrix[T], i, j int) reflector[T] {
	h, beta := f.reflector(i, m.Slice(i, m.rows, j, j+1).data)
	h.left(m, j+1, m.cols)
	m.rawRow(i)[j] = beta
	for k := i + 1; k < m.rows; k++ {
		m.rawRow(k)[j] = f.Zero()
	}
	return h
}

// reflectorProduct returns the first cols columns of H₀·H₁·…, which has the given
// order. Each reflector must start at a later coordinate than the one before.
func reflectorProduct[T any](r Ring[T], order, cols int, reflectors []reflector[T]) *Matrix[T] {
	q := Zeros(r, order, cols)
	for k := range cols {
		q.rawRow(k)[k] = r.One()
	}
	for _, h := range slices.Backward(reflectors) {
		h.left(q, h.first, cols)
	}
	return q
}

// A rotation is the Givens matrix [c s; −s c].
type rotation[T any] struct {
	ring Ring[T]
	c, s T
}

// rotation returns the one that maps (x, y) to (length, 0).
func (f *reals[T]) rotation(x, y T) (g rotation[T], length T) {
	if f.IsZero(y) {
		return rotation[T]{ring: f.Field, c: f.One(), s: f.Zero()}, x
	}
	v, e := f.moderate(x, y)
	length = f.sqrt(dot(f, v, v))
	return rotation[T]{ring: f.Field, c: f.Div(v[0], length), s: f.Div(v[1], length)}, f.ldexp(length, e)
}

func (g rotation[T]) apply(x, y T) (T, T) {
	r := g.ring
	return r.Add(r.Mul(g.c, x), r.Mul(g.s, y)), r.Sub(r.Mul(g.c, y), r.Mul(g.s, x))
}

// rows rotates rows i and k of m.
func (g rotation[T]) rows(m *Matrix[T], i, k int) {
	x, y := m.rawRow(i), m.rawRow(k)
	for j := range x {
		x[j], y[j] = g.apply(x[j], y[j])
	}
}

// columns rotates columns j and k of m.
func (g rotation[T]) columns(m *Matrix[T], j, k int) {
	for i := range m.rows {
		row := m.rawRow(i)
		row[j], row[k] = g.apply(row[j], row[k])
	}
}

func (m *Matrix[T]) negateColumn(j int) {
	for i := range m.rows {
		m.rawRow(i)[j] = m.ring.Neg(m.at(i, j))
	}
}
