package lattice

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/progress"
)

// On knapsack and q-ary lattices, 16 to 32 feedBits and a feedDelta from 0.75 to 0.99
// change the time by less than a factor of two.
const (
	// feedBits of a long column come into view in each round.
	feedBits = 24
	// While columns are fed, a loose δ spares exchanges that the next round would undo.
	feedDelta = 0.75
	// Columns are kept apart once they are this much longer than the shortest.
	longBits = 64
	// The last rounds aim a little past the goal, so that rounding does not leave them short of it.
	finalDelta = lovaszPercent/100.0 + 1e-6

	allFed  = math.MaxInt
	zeroRow = math.MinInt // the length of one
)

// Shorten is the part of [Reduce] that is done in floating point. It returns nonzero
// rows that generate the lattice of b. They are nearly always a reduced basis, but
// nothing proves it.
func Shorten(ctx context.Context, b *intmat.Matrix) (*intmat.Matrix, error) {
	s := newShortener(b)
	err := s.start(ctx, b)
	if err == nil {
		err = s.settle(ctx)
	}
	if err != nil {
		return nil, err
	}
	lengths := s.lengths(allFed)
	order, rank := zerosLast(b.Rows, func(i int) bool { return lengths[i] == zeroRow })
	return product(ctx, s.transform.Select(order[:rank], intmat.UpTo(b.Rows)), b)
}

// feed starts with long columns scaled down to the length of the shortest, and lets
// them grow back a few bits a round: the gradual feeding of van Hoeij and Novocin.
func (s *shortener) feed(ctx context.Context) error {
	total := slices.Max(append(s.shifts, 1)) // one loose round pays even where no column is long
	for fed, step := 0, feedBits; fed < total; {
		if err := progress.Report(ctx, "reducing the lattice", fed, total); err != nil {
			return err
		}
		fed += step
		changed, err := s.round(ctx, fed, feedDelta)
		if err != nil {
			return err
		}
		step *= 2 // where nothing happens, as with one huge entry
		if changed {
			step = feedBits
		}
	}
	return nil
}

// settle takes rounds on the rows as they are. Rows that are nearly dependent need
// many, and rounding could keep others changing for ever, so it stops once they get no shorter.
func (s *shortener) settle(ctx context.Context) error {
	const patience = 3
	for least, idle := math.MaxInt, 0; idle < patience; idle++ {
		changed, err := s.round(ctx, allFed, finalDelta)
		if !changed || err != nil {
			return err
		}
		total := 0
		for _, length := range s.lengths(allFed) {
			total += max(length, 0)
		}
		if total < least {
			least, idle = total, 0
		}
	}
	return nil
}

// A shortener holds the rows, and the transform that gave them. Long and short
// columns are apart, as a product pads every entry to the longest.
type shortener struct {
	parts     [2]*intmat.Matrix
	transform *intmat.Matrix
	shifts    []int // for each column of the parts, the bits by which it starts scaled down
}

func newShortener(b *intmat.Matrix) *shortener {
	lengths := make([]int, b.Cols)
	for k := range b.Len() {
		lengths[k%b.Cols] = max(lengths[k%b.Cols], b.EntryBits(k))
	}
	shortest := math.MaxInt
	for _, length := range lengths {
		if length > 0 {
			shortest = min(shortest, length)
		}
	}
	s := &shortener{transform: intmat.Identity(b.Rows)}
	for p := range s.parts {
		var cols []int
		for j, length := range lengths {
			if length > 0 && (length-shortest > longBits) == (p == 1) {
				cols, s.shifts = append(cols, j), append(s.shifts, length-shortest)
			}
		}
		s.parts[p] = b.Select(intmat.UpTo(b.Rows), cols)
	}
	return s
}

// round reduces the leading bits of the rows, with the given bits of each column
// fed, and applies the transform to the integers. It reports whether they changed.
func (s *shortener) round(ctx context.Context, fed int, delta float64) (bool, error) {
	live, rows := s.floats(fed)
	f := newFloating(rows)
	changed := f.reduce(ctx, delta)
	if !changed {
		return false, ctx.Err()
	}
	u := intmat.Identity(s.transform.Rows)
	for i, row := range f.rows {
		for j, x := range row[:len(live)] {
			u.Small[live[i]*u.Cols+live[j]] = int64(x)
		}
	}
	return true, s.apply(ctx, u)
}

func (s *shortener) apply(ctx context.Context, u *intmat.Matrix) (err error) {
	for _, m := range []**intmat.Matrix{&s.parts[0], &s.parts[1], &s.transform} {
		if *m, err = product(ctx, u, *m); err != nil {
			return err
		}
	}
	return ctx.Err()
}

// floats returns the rows whose lengths are within rangeBits of the median, and their
// places. They are scaled to a median of 1, and followed by a zero for each row.
func (s *shortener) floats(fed int) (live []int, rows [][]float64) {
	lengths := s.lengths(fed)
	sorted := slices.DeleteFunc(slices.Sorted(slices.Values(lengths)), func(length int) bool { return length == zeroRow })
	if len(sorted) == 0 {
		return nil, nil
	}
	median, all := sorted[len(sorted)/2], make([][]float64, len(lengths))
	for i, length := range lengths {
		if median-rangeBits < length && length < median+rangeBits {
			all[i] = make([]float64, len(s.shifts)+len(all))
			live, rows = append(live, i), append(rows, all[i])
		}
	}
	var scratch big.Int
	s.each(fed, func(m *intmat.Matrix, k, i, j, shift int) {
		lead, small := m.Int64(k)
		if !small {
			dropped := m.EntryBits(k) - 62
			lead, shift = scratch.Rsh(&m.Big[k], uint(dropped)).Int64(), shift-dropped
		}
		if all[i] != nil {
			all[i][j] = math.Ldexp(float64(lead), -median-shift)
		}
	})
	return live, rows
}

// each visits the nonzero entries: entry k of m is in row i and column j, which is scaled down by shift bits.
func (s *shortener) each(fed int, visit func(m *intmat.Matrix, k, i, j, shift int)) {
	first := 0
	for _, m := range s.parts {
		for i := range m.Rows {
			for j, shift := range s.shifts[first:][:m.Cols] {
				if k := i*m.Cols + j; m.Sign(k) != 0 {
					visit(m, k, i, first+j, max(0, shift-fed))
				}
			}
		}
		first += m.Cols
	}
}

// lengths returns that of each row's longest entry, as it is scaled, or zeroRow.
func (s *shortener) lengths(fed int) []int {
	lengths := slices.Repeat([]int{zeroRow}, s.transform.Rows)
	s.each(fed, func(m *intmat.Matrix, k, i, _, shift int) { lengths[i] = max(lengths[i], m.EntryBits(k)-shift) })
	return lengths
}
