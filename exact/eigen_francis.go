package exact

import (
	"fmt"

	"github.com/nerds/nerds/internal/progress"
)

// stallSteps is the number of steps without a new eigenvalue after which the
// usual shifts are presumed to be going round in a circle.
const stallSteps = 10

// shifted reduces h to Hessenberg form, and then splits 1×1 and 2×2 blocks off its end.
func (it *qrIteration[T]) shifted() error {
	n, ctx := it.h.rows, it.settings.Context
	for k := 0; k+2 < n; k++ {
		if err := progress.Report(ctx, "reflecting", k, n-2); err != nil {
			return err
		}
		reflection := it.clearBelow(it.h, k+1, k)
		reflection.right(it.h, 0, n)
		reflection.right(it.q, 0, it.q.rows)
	}
	for hi, steps := n-1, 0; hi >= 0; steps++ {
		if err := progress.Report(ctx, "finding eigenvalues", n-1-hi, n); err != nil {
			return err
		}
		switch lo := it.blockStart(hi, steps >= stallSteps); {
		case lo == hi:
			it.readRealValue(hi)
			hi, steps = lo-1, 0
		case lo == hi-1:
			it.settlePair(lo)
			hi, steps = lo-1, 0
		case steps > it.stepLimit(n):
			return fmt.Errorf("%w: %d eigenvalues are unsettled after %d steps over %v", ErrNoConvergence, hi+1, steps, it.Field)
		default:
			it.francisStep(lo, hi, it.shift(hi, steps))
		}
	}
	return nil
}

// blockStart returns the start of the longest block that ends at hi and has no
// negligible entry below its diagonal. Judging an entry by its neighbours keeps
// small eigenvalues; once stalled, it is enough to be small beside the whole matrix.
func (it *qrIteration[T]) blockStart(hi int, stalled bool) int {
	for k := hi; k > 0; k-- {
		x := it.h.at(k, k-1)
		if it.negligible(x, it.Add(it.abs(it.h.at(k-1, k-1)), it.abs(it.h.at(k, k)))) || stalled && it.negligible(x, it.size) {
			it.h.rawRow(k)[k-1] = it.Zero()
			return k
		}
	}
	return 0
}

// pairOffset returns z with Im z ≥ 0 for the block [a b; c d] at (k, k). If z is
// not real, the eigenvalues are d + z and its conjugate. Otherwise they are
// d + z, the farther from d, and a − z.
func (it *qrIteration[T]) pairOffset(k int) Eigenvalue[T] {
	h := it.h
	v, e := it.moderate(it.ldexp(it.Sub(h.at(k, k), h.at(k+1, k+1)), -1), h.at(k, k+1), h.at(k+1, k))
	half := v[0]
	discriminant := it.Add(it.Mul(half, half), it.Mul(v[1], v[2]))
	root := it.sqrt(it.abs(discriminant))
	if it.negative(discriminant) {
		return Eigenvalue[T]{Re: it.ldexp(half, e), Im: it.ldexp(root, e)}
	}
	return Eigenvalue[T]{Re: it.ldexp(it.Add(half, it.withSign(root, half)), e), Im: it.Zero()}
}

// settlePair reads the eigenvalues of the 2×2 block at (k, k), and makes it
// triangular if they are real.
func (it *qrIteration[T]) settlePair(k int) {
	h := it.h
	if it.symmetric { // rounding must not make up a complex pair
		h.rawRow(k)[k+1] = h.at(k+1, k)
	}
	z := it.pairOffset(k)
	far := it.Add(h.at(k+1, k+1), z.Re)
	if !it.IsZero(z.Im) {
		it.values[k], it.values[k+1] = Eigenvalue[T]{Re: far, Im: z.Im}, Eigenvalue[T]{Re: far, Im: it.Neg(z.Im)}
		return
	}
	near := it.nearerValue(k, z.Re)
	g, _ := it.rotation(z.Re, h.at(k+1, k)) // (z, c) is an eigenvector for d + z
	g.rows(h, k, k+1)
	g.columns(h, k, k+1)
	g.columns(it.q, k, k+1)
	h.rawRow(k)[k], h.rawRow(k + 1)[k], h.rawRow(k + 1)[k+1] = far, it.Zero(), near
	it.readRealValue(k)
	it.readRealValue(k + 1)
}

// nearerValue returns a − z for a real pairOffset z, as d − bc/z, which does not cancel.
func (it *qrIteration[T]) nearerValue(k int, z T) T {
	d := it.h.at(k+1, k+1)
	if it.IsZero(z) {
		return d
	}
	return it.Sub(d, it.Mul(it.Div(it.h.at(k, k+1), z), it.h.at(k+1, k)))
}

// shift returns the eigenvalue of the last 2×2 block that is nearer to the
// last entry, or now and then an arbitrary number of a fitting size.
func (it *qrIteration[T]) shift(hi, steps int) Eigenvalue[T] {
	last := it.h.at(hi, hi)
	if steps > 0 && steps%stallSteps == 0 {
		size := it.Add(it.abs(it.h.at(hi, hi-1)), it.abs(it.h.at(hi-1, hi-2)))
		return Eigenvalue[T]{Re: it.Add(last, it.Sub(size, it.ldexp(size, -2))), Im: it.ldexp(size, -1-steps/stallSteps%3)}
	}
	z := it.pairOffset(hi - 1)
	if it.IsZero(z.Im) {
		return Eigenvalue[T]{Re: it.nearerValue(hi-1, z.Re), Im: z.Im}
	}
	return Eigenvalue[T]{Re: it.Add(last, z.Re), Im: z.Im}
}

// francisStep is two QR steps, with a shift s and its conjugate, in real
// arithmetic: reflecting the first column of (H − s)(H − s̄) makes a bulge, and
// further reflections chase it off the end.
func (it *qrIteration[T]) francisStep(lo, hi int, s Eigenvalue[T]) {
	h := it.h
	v, _ := it.moderate(it.Sub(h.at(lo, lo), s.Re), it.Sub(h.at(lo+1, lo+1), s.Re), s.Im, h.at(lo, lo+1), h.at(lo+1, lo), h.at(lo+2, lo+1))
	first, second, im, above, below, next := v[0], v[1], v[2], v[3], v[4], v[5]
	column := []T{
		dot(it, []T{first, im, above}, []T{first, im, below}),
		it.Mul(below, it.Add(first, second)),
		it.Mul(below, next),
	}
	for k := lo; k < hi; k++ {
		end := min(k+3, hi+1)
		if k > lo {
			column = h.Slice(k, end, k-1, k).data
		}
		reflection, beta := it.reflector(k, column)
		for i := k; i < end && k > lo; i++ {
			h.rawRow(i)[k-1], beta = beta, it.Zero()
		}
		reflection.left(h, k, h.cols)
		reflection.right(h, 0, min(end, hi)+1)
		reflection.right(it.q, 0, it.q.rows)
	}
}
