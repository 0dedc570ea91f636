package exact

import (
	"context"
	"math"
	"math/big"

	"github.com/nerds/nerds/internal/run"
)

// Costs are in nanoseconds, from the structure suite of tools/bench and the
// engine's benchmarks. They only choose where elimination turns dense.
const (
	visitCost  = 30   // looking at one entry, sparse or dense
	ringCost   = 30   // a product and a sum through a ring
	kernelCost = 0.15 // the same in a large dense product
	// The same for fractions of w words is fractionCost + wordCost·w + gcdCost·w².
	fractionCost, wordCost, gcdCost = 400, 600, 8
	// The engine's digits have about this many bits.
	digitBits = 23
)

// One fraction past shortBits makes every entry of a packed matrix two big.Ints, of four words each.
const shortBits, longCells = 63, 8

func isFraction[T any]() bool {
	_, ok := any(*new(T)).(*big.Rat)
	return ok
}

// bitsOf returns the length of x if it is a fraction, and 0 for other types.
func bitsOf[T any](x T) int {
	fraction, ok := any(x).(*big.Rat)
	switch {
	case !ok:
		return 0
	case fraction.IsInt():
		return fraction.Num().BitLen()
	default:
		return fraction.Num().BitLen() + fraction.Denom().BitLen()
	}
}

// memoryOf estimates the words that a row takes.
func memoryOf[T any](row sparseRow[T]) float64 {
	bits := 0
	for _, x := range row {
		bits += bitsOf(x.value)
	}
	return float64(len(row)*nonzeroCells + bits/64)
}

// A sparseSize describes the rows that remain.
type sparseSize struct {
	rows, cols, nonzeros, memory float64
	// rowBits is the mean over the rows of the longest entry's length.
	rowBits float64
}

func (e *sparseElimination[T]) measure() sparseSize {
	size := sparseSize{rows: float64(len(e.rest))}
	for _, row := range e.rest {
		longest := 0
		for _, x := range e.left(row.entries) {
			longest = max(longest, bitsOf(x.value))
			size.cols += 1 / float64(e.columns[x.col].count)
		}
		size.nonzeros += float64(len(row.entries))
		size.memory += memoryOf(row.entries)
		size.rowBits += float64(longest) / size.rows
	}
	size.cols = math.Round(size.cols)
	return size
}

// denseCost is that of finishing with all the entries, or infinite if they pass the limit.
func (e *sparseElimination[T]) denseCost(size sparseSize) float64 {
	cells, order := size.rows*size.cols, min(size.rows, size.cols)
	memory := 2 * cells // the values, and the ring's own form of them
	if size.rowBits > shortBits {
		memory *= longCells
	}
	if memory > float64(run.Cells(e.ctx)) {
		return math.Inf(1)
	}
	if _, fast := withJobs[T](e.field).(determiner[T]); !fast {
		return cells * (visitCost + order/3*ringCost)
	}
	cost := cells * (visitCost + order/3*kernelCost)
	if isFraction[T]() {
		// Lifting takes twice Hadamard's bound in digits, each a product with every
		// limb of the matrix. Reading the answer back is quadratic in its length.
		digits, limbs := 2*order*(size.rowBits+1)/digitBits, size.rowBits/digitBits+2
		cost += digits * (cells*limbs + digits*order) * kernelCost
	}
	return cost
}

// A roundForecast is made before a round of elimination.
type roundForecast struct {
	// memory bounds that of the rows after the round.
	memory float64
	// cost is the round's own, and ahead a guess at that of all later ones.
	cost, ahead float64
}

func (e *sparseElimination[T]) forecast(size sparseSize, pivots []sparsePivot[T]) roundForecast {
	updates, removed := 0.0, 0.0
	for _, p := range pivots {
		length, count := float64(len(e.rest[p.at].entries)), float64(e.columns[p.col].count)
		updates, removed = updates+(length-1)*(count-1), removed+length+count-1
	}
	each := float64(ringCost)
	if words := size.rowBits / 128; isFraction[T]() {
		each = fractionCost + wordCost*words + gcdCost*words*words
	}
	taken := float64(len(pivots))
	growth := min(size.nonzeros+updates-removed, (size.rows-taken)*(size.cols-taken)) / size.nonzeros
	cost := updates*each + size.nonzeros*visitCost
	// A pivot's updates go as the square of the rows' length.
	return roundForecast{memory: size.memory * growth, cost: cost, ahead: cost * (size.rows/taken - 1) * max(1, growth*growth)}
}

// isQuicklyRanked reports whether one dense elimination modulo a prime costs less than
// to set up a sparse one, for a ring that has the former.
func isQuicklyRanked[T any](ctx context.Context, m *Matrix[T]) bool {
	const setUpCost = 4000 // for each nonzero entry: its conversion, and the first rounds
	if _, fast := withJobs(m.ring).(ranker[T]); !fast || m.reserve(ctx) != nil {
		return false
	}
	cost := float64(m.rows) * float64(m.cols) * (visitCost + float64(min(m.rows, m.cols))/3*kernelCost)
	for i := 0; i < m.rows && cost > 0; i++ {
		for range m.Nonzeros(i) {
			cost -= setUpCost
		}
	}
	return cost < 0
}

// reserveTrend refuses early where the fill is bound to pass the limit. Once it grows,
// it seldom slows. So it takes the last round's fill for each pivot to hold for half
// of the way down to an order that fits as a dense matrix.
func (e *sparseElimination[T]) reserveTrend(last, now sparseSize) error {
	if last.rows <= now.rows || now.nonzeros <= last.nonzeros {
		return nil
	}
	way := min(now.rows, now.cols) - math.Sqrt(float64(run.Cells(e.ctx)))
	fill := (now.nonzeros - last.nonzeros) / (last.rows - now.rows) * max(way, 0) / 2
	return run.Reserve(e.ctx, "the fill of sparse elimination", now.memory+fill*nonzeroCells)
}
