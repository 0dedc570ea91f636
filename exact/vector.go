package exact

// A vectorRing does the two inner loops of the algorithms without a call
// through an interface for each entry. Its results are those of the plain loops.
type vectorRing[T any] interface {
	dot(x, y []T) T
	subtractScaled(y []T, c T, x []T)
}

// dot takes len(x) products and one addition fewer.
func dot[T any](r Ring[T], x, y []T) T {
	if len(x) == 0 {
		return r.Zero()
	}
	if fast, ok := vectorLoops(r); ok {
		return fast.dot(x, y[:len(x)])
	}
	sum := r.Mul(x[0], y[0])
	for k := 1; k < len(x); k++ {
		sum = r.Add(sum, r.Mul(x[k], y[k]))
	}
	return sum
}

// subtractScaled takes c·x from the first len(x) entries of y.
func subtractScaled[T any](r Ring[T], y []T, c T, x []T) {
	if fast, ok := vectorLoops(r); ok {
		fast.subtractScaled(y[:len(x)], c, x)
		return
	}
	for j, entry := range x {
		y[j] = r.Sub(y[j], r.Mul(c, entry))
	}
}

// divideAll divides the entries of y by d. Residues take one inverse for them all.
func divideAll[T any](f Field[T], y []T, d T) {
	divide := f.Div
	if _, ours := vectorLoops(f); ours && Precision(f) == 0 {
		divide, d = f.Mul, f.Div(f.One(), d)
	}
	for j, entry := range y {
		y[j] = divide(entry, d)
	}
}

// vectorLoops passes over a user's ring that embeds one of ours: it would
// inherit the loops, and they would bypass its own arithmetic.
func vectorLoops[T any](r Ring[T]) (vectorRing[T], bool) {
	switch any(r).(type) {
	case Float64Field, PrimeField, residues, residueField:
		fast, ok := r.(vectorRing[T])
		return fast, ok
	default:
		return nil, false
	}
}

func (f Float64Field) dot(x, y []float64) float64 {
	sum := 0.0
	for k, entry := range x {
		sum += f.Mul(entry, y[k])
	}
	return sum
}

func (f Float64Field) subtractScaled(y []float64, c float64, x []float64) {
	for j, entry := range x {
		y[j] -= f.Mul(c, entry)
	}
}
