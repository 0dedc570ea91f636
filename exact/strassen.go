package exact

// MulStrassen returns a·b by Strassen's seven products and eighteen sums of
// halves, down to single entries: order 2ᵏ takes 7ᵏ products. An odd last row
// or column is multiplied naively, so any shapes will do, without padding.
func MulStrassen[T any](a, b *Matrix[T], opts ...Option) (*Matrix[T], error) {
	return productByBlocks(a, b, opts, (*blockProduct[T]).strassen)
}

func (p *blockProduct[T]) strassen(c, a, b window[T]) {
	if p.err != nil || min(a.rows, a.cols, b.cols) < 2 {
		p.naive(c, a, b, false)
		return
	}
	rows, inner, cols := a.rows&^1, a.cols&^1, b.cols&^1
	even := c.part(0, rows, 0, cols)
	p.sevenProducts(even, a.part(0, rows, 0, inner), b.part(0, inner, 0, cols))
	if inner < a.cols {
		p.naive(even, a.part(0, rows, inner, a.cols), b.part(inner, b.rows, 0, cols), true)
	}
	if cols < b.cols {
		p.naive(c.part(0, rows, cols, c.cols), a.part(0, rows, 0, a.cols), b.part(0, b.rows, cols, b.cols), false)
	}
	if rows < a.rows {
		p.naive(c.part(rows, c.rows, 0, c.cols), a.part(rows, a.rows, 0, a.cols), b, false)
	}
}

// sevenProducts sets c to a·b, for even sizes.
func (p *blockProduct[T]) sevenProducts(whole, left, right window[T]) {
	a, b, c := left.quarters(), right.quarters(), whole.quarters()
	rows, inner, cols := left.rows/2, left.cols/2, right.cols/2
	s, t, product := newWindow[T](rows, inner), newWindow[T](inner, cols), newWindow[T](rows, cols)
	add := func(z, x, y window[T]) window[T] { return p.entrywise(z, x, y, Ring[T].Add) }
	sub := func(z, x, y window[T]) window[T] { return p.entrywise(z, x, y, Ring[T].Sub) }

	// C₁₁ = P₁ + P₄ − P₅ + P₇     C₁₂ = P₃ + P₅
	// C₂₁ = P₂ + P₄               C₂₂ = P₁ − P₂ + P₃ + P₆
	p.strassen(c[0][0], add(s, a[0][0], a[1][1]), add(t, b[0][0], b[1][1])) // P₁
	p.strassen(c[1][0], add(s, a[1][0], a[1][1]), b[0][0])                  // P₂
	p.strassen(c[0][1], a[0][0], sub(t, b[0][1], b[1][1]))                  // P₃
	add(c[1][1], sub(c[1][1], c[0][0], c[1][0]), c[0][1])

	p.strassen(product, a[1][1], sub(t, b[1][0], b[0][0])) // P₄
	add(c[0][0], c[0][0], product)
	add(c[1][0], c[1][0], product)

	p.strassen(product, add(s, a[0][0], a[0][1]), b[1][1]) // P₅
	sub(c[0][0], c[0][0], product)
	add(c[0][1], c[0][1], product)

	p.strassen(product, sub(s, a[1][0], a[0][0]), add(t, b[0][0], b[0][1])) // P₆
	add(c[1][1], c[1][1], product)

	p.strassen(product, sub(s, a[0][1], a[1][1]), add(t, b[1][0], b[1][1])) // P₇
	add(c[0][0], c[0][0], product)

	p.advance(rows * inner * cols) // the product saved
}

// entrywise sets z to op of x and y, and returns it. After cancellation the
// entries may be unset, so it does nothing.
func (p *blockProduct[T]) entrywise(z, x, y window[T], op func(Ring[T], T, T) T) window[T] {
	for i := 0; i < z.rows && p.err == nil; i++ {
		target, left, right := z.row(i), x.row(i), y.row(i)
		for j := range target {
			target[j] = op(p.ring, left[j], right[j])
		}
	}
	return z
}
