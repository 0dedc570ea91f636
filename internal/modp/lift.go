package modp

import (
	"context"
	"math"

	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/kernel"
	"github.com/nerds/nerds/internal/pages"
	"github.com/nerds/nerds/internal/parallel"
	"github.com/nerds/nerds/internal/progress"
)

// A Lifter expands X = A⁻¹·B in base p, by Dixon's method. From the residual
// R = B, each step takes the digit x = A⁻¹·R mod p and goes on with (R − A·x)/p.
//
// A, B and R are themselves held in base p, so no step touches a long integer.
// All are transposed, which makes the large factor of each product the right one.
type Lifter struct {
	Expansion
	prime   Prime
	inverse kernel.Panels
	a       []kernel.Panels
	b       [][]float32 // digit s joins the residual at step s
	// Digit j of the residual at step s is sums[(s+j) % len(sums)], not reduced.
	sums            []kernel.Block
	residual, digit kernel.Block // modulo p
	team            parallel.Team
}

// LiftingPrimes returns the primes with which a [Lifter] stays exact, for an A of
// order n whose entries have the given length.
func LiftingPrimes(n, length int) Primes {
	// Between carries a sum takes n products for each digit of A. Half of the range
	// is left for the carry and for B.
	const room = 1 << (kernel.ExactBits - 1)
	for half := float64(kernel.MaxPrime/2 + 1); ; half = math.Floor(half * 0.9) {
		// Judged at half the prime, the count also holds for the primes that follow.
		digits := digitCount(length, int64(half))
		if float64(n*digits)*half*min(half, math.Ldexp(1, length)) <= room {
			return PrimesUpTo(2 * int64(half-1))
		}
	}
}

// NewLifter starts from a run of e on [A | I] modulo p that found A invertible.
func NewLifter(a, b *intmat.Matrix, p Prime, e *Elimination) *Lifter {
	n, k := b.Rows, b.Cols
	l := &Lifter{
		Expansion: Expansion{Rows: n, Cols: k, adic: true},
		prime:     p,
		inverse:   kernel.NewPanels(n, n),
		a:         make([]kernel.Panels, digitCount(a.Bits(), p.Prime())),
		b:         make([][]float32, digitCount(b.Bits(), p.Prime())),
		residual:  kernel.NewBlock(k, n),
		digit:     kernel.NewBlock(k, n),
	}
	for j := range l.a {
		l.a[j], l.sums = kernel.NewPanels(n, n), append(l.sums, kernel.NewBlock(k, n))
	}
	for s := range l.b {
		l.b[s] = make([]float32, n*k)
	}
	rowOf := make([]int, n)
	for i, unknown := range e.Cols {
		rowOf[unknown] = i
	}
	grain := kernel.PanelWidth * (1 + entryGrain/(kernel.PanelWidth*(n+k)*len(l.a)))
	parallel.Ranges(n, grain, func(lo, hi int) {
		splitter := digitSplitter{p: p.Modulus}
		aDigits, bDigits := make([]float32, len(l.a)), make([]float32, len(l.b))
		for i := lo; i < hi; i++ {
			for j, x := range e.B().Row(rowOf[i]) {
				l.inverse.Set(j, i, float32(x))
				splitter.entry(a, i*n+j, aDigits)
				for d, digit := range aDigits {
					l.a[d].Set(j, i, digit)
				}
			}
			for j := range k {
				splitter.entry(b, i*k+j, bDigits)
				for s, digit := range bDigits {
					l.b[s][i*k+j] = digit
				}
			}
		}
		l.prepare(0, lo, hi)
	})
	return l
}

const (
	// A step on shareEntries entries of A and its inverse is worth sharing between cores.
	shareEntries = 48 << 10
	// batchWork multiply-adds are done between looks at the context.
	batchWork = 64 << 20
)

// Extend lifts until the modulus is at least 2^bits.
func (l *Lifter) Extend(ctx context.Context, bits int) error {
	n, length := l.Rows, l.Rows*l.Cols
	work := n * length * (len(l.a) + 1)
	parts := min(parallel.Workers(), 1+work/shareEntries)
	width := (n + parts*kernel.PanelWidth - 1) / (parts * kernel.PanelWidth) * kernel.PanelWidth
	last := int((Log(bits)*Bit + l.prime.log - 1) / l.prime.log)
	for first := len(l.planes); first < last; first = len(l.planes) {
		if err := progress.Report(ctx, "lifting", first, last); err != nil {
			return err
		}
		steps := min(last-first, 1+batchWork/(work+1))
		planes := pages.Make[float32](steps * length)
		for s := range steps {
			l.add(l.prime, planes[s*length:][:length])
		}
		l.team.Phases(2*steps, (n+width-1)/width, func(phase, part int) {
			step, lo, hi := first+phase/2, part*width, min(n, (part+1)*width)
			if phase%2 == 0 {
				l.solve(step, lo, hi)
			} else {
				l.update(step, lo, hi)
			}
		})
	}
	return nil
}

// prepare brings in B's digit for the step, and reduces the residual, in rows lo to hi−1.
func (l *Lifter) prepare(step, lo, hi int) {
	lowest := l.sums[step%len(l.sums)]
	for j := range l.Cols {
		sums, residual := lowest.Row(j)[lo:hi], l.residual.Row(j)[lo:hi]
		if step < len(l.b) {
			for i := range sums {
				sums[i] += float64(l.b[step][(lo+i)*l.Cols+j])
			}
		}
		for i, sum := range sums {
			residual[i] = l.prime.Reduce(sum)
		}
	}
}

// solve finds the step's digit of the unknowns lo to hi−1.
func (l *Lifter) solve(step, lo, hi int) {
	l.prime.Product().ApplyPanels(l.digit.Window(0, l.Cols, lo, hi), l.residual, l.inverse.Columns(lo, hi))
	for j := range l.Cols {
		column := l.planes[step][lo*l.Cols+j:]
		for i, x := range l.digit.Row(j)[lo:hi] {
			column[i*l.Cols] = float32(x)
		}
	}
}

// update takes A·x from rows lo to hi−1 of the residual, and divides them by p.
func (l *Lifter) update(step, lo, hi int) {
	for d, a := range l.a {
		sums := l.sums[(step+d)%len(l.sums)].Window(0, l.Cols, lo, hi)
		kernel.Modulus{}.Subtraction().ApplyPanels(sums, l.digit, a.Columns(lo, hi))
	}
	for j := range l.Cols {
		lowest, next := l.sums[step%len(l.sums)].Row(j)[lo:hi], l.sums[(step+1)%len(l.sums)].Row(j)[lo:hi]
		for i, sum := range lowest {
			carry, _ := l.prime.DivMod(sum)
			lowest[i] = 0 // it becomes the highest digit, and may be next as well
			next[i] += carry
		}
	}
	l.prepare(step+1, lo, hi)
}
