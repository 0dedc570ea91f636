package exact

import (
	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/internal/run"
)

// DetBareiss returns det a by fraction-free elimination: each step replaces an
// entry by a 2×2 minor with the pivot, divided by the pivot before. Every entry
// on the way is a minor of a, so each division is exact (Sylvester's identity)
// and any [Domain] will do. Zero pivots and observers are treated as in [RREFGauss].
func DetBareiss[T any](a *Matrix[T], opts ...Option) (T, error) {
	f := a.ring
	if err := needSquare("a determinant", a); err != nil {
		return f.Zero(), err
	}
	quo, err := exactDivision(f)
	if err != nil {
		return f.Zero(), err
	}
	settings, work, n := run.Apply(opts), a.scratch(), a.rows
	det, oddSwaps := f.One(), false
	for k := range n {
		if err := progress.Report(settings.Context, "eliminating", k, n); err != nil {
			return f.Zero(), err
		}
		emitPivot(settings, work, k, k)
		best, err := printedPivot(work, k, k, settings)
		if err != nil {
			return f.Zero(), err
		}
		if best > k {
			work.swapRows(k, best)
			oddSwaps = !oddSwaps
		}
		if best < 0 {
			return f.Zero(), work.CheckFinite()
		}
		if err := bareissStep(quo, work, k); err != nil {
			return f.Zero(), err
		}
		det = work.at(k, k)
	}
	if err := work.CheckFinite(); err != nil {
		return f.Zero(), err
	}
	return a.own(negateIf(f, oddSwaps, det)), nil
}

func bareissStep[T any](quo func(x, y T) (T, error), work *Matrix[T], k int) (err error) {
	source := work.rawRow(k)
	for i := k + 1; i < work.rows; i++ {
		target := work.rawRow(i)
		for j := k + 1; j < work.cols; j++ {
			target[j] = crossDifference(work.ring, source[k], source[j], target[k], target[j])
			if k == 0 {
				continue
			}
			if target[j], err = quo(target[j], work.at(k-1, k-1)); err != nil {
				return err
			}
		}
		target[k] = work.ring.Zero()
	}
	return nil
}

// crossDifference returns the determinant of [a b; c d].
func crossDifference[T any](r Ring[T], a, b, c, d T) T { return r.Sub(r.Mul(a, d), r.Mul(b, c)) }
