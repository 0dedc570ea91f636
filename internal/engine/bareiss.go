package engine

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"github.com/nerds/nerds/internal/intmat"
)

// A tableau is a matrix after fraction-free Gauss–Jordan elimination, by Bareiss's
// method, in which every entry is a minor. Outside the pivot columns, its first
// rows are the reduced row echelon form times the last pivot.
type tableau struct {
	*intmat.Matrix
	pivots []int
	odd    bool // the number of row exchanges
}

// eliminateDirectly returns the tableau of [a | b], or nil if primes are the
// better way. If b is nil, only the rank and the last pivot are worked out.
func eliminateDirectly(ctx context.Context, a, b *intmat.Matrix) (*tableau, error) {
	// Words are worth a try if minors might fit, up to an order where primes win anyway.
	const wordOrder, hopefulBits, wordEntries = 12, 66, 400
	order := min(a.Rows, a.Cols)
	if order <= wordOrder && a.Len() <= wordEntries && order*a.Bits() <= hopefulBits && forced <= direct {
		if t := (&tableau{Matrix: intmat.Beside(a, b)}); t.Big == nil && t.eliminate(b != nil, t.updateWords) {
			return t, nil
		}
	}
	if order > 0 && !favoursDirect(a) {
		return nil, nil
	}
	return eliminateLong(ctx, a, b)
}

func eliminateLong(ctx context.Context, a, b *intmat.Matrix) (*tableau, error) {
	t := &tableau{Matrix: intmat.Beside(a, b)}
	t.Widen()
	t.eliminate(b != nil, func(i, j, from int) bool { return t.updateLong(ctx, i, j, from) })
	return t, ctx.Err()
}

// eliminate reports false if an update does. The update clears (i, j) with the
// new pivot row, from a given column on.
func (t *tableau) eliminate(jordan bool, update func(i, j, from int) bool) bool {
	t.pivots = make([]int, 0, min(t.Rows, t.Cols))
	firstFree := t.Cols
	for j := 0; j < t.Cols && len(t.pivots) < t.Rows; j++ {
		rank := len(t.pivots)
		found := rank
		for found < t.Rows && t.Sign(found*t.Cols+j) == 0 {
			found++
		}
		if found == t.Rows {
			firstFree = min(firstFree, j)
			continue
		}
		if found != rank {
			t.exchange(found, rank)
		}
		for i := range t.Rows {
			if i > rank && !update(i, j, j+1) || jordan && i < rank && !update(i, j, min(firstFree, j+1)) {
				return false
			}
		}
		t.pivots = append(t.pivots, j)
	}
	return true
}

func (t *tableau) exchange(i, k int) {
	t.odd = !t.odd
	for j := range t.Cols {
		if x, y := i*t.Cols+j, k*t.Cols+j; t.Big != nil {
			t.Big[x], t.Big[y] = t.Big[y], t.Big[x]
		} else {
			t.Small[x], t.Small[y] = t.Small[y], t.Small[x]
		}
	}
}

// lastPivot returns the index of the last pivot's entry, or −1 if there is none.
func (t *tableau) lastPivot() int {
	if rank := len(t.pivots); rank > 0 {
		return (rank-1)*t.Cols + t.pivots[rank-1]
	}
	return -1
}

// spent reports whether k is a pivot column, j being the newest. These keep stale
// values, among them the divisor.
func (t *tableau) spent(k, j int) bool { return k == j || k < j && slices.Contains(t.pivots, k) }

// updateWords reports false on overflow.
func (t *tableau) updateWords(i, j, from int) bool {
	row, pivotRow := t.Small[i*t.Cols:][:t.Cols], t.Small[len(t.pivots)*t.Cols:][:t.Cols]
	pivot, factor, divisor := pivotRow[j], row[j], int64(1)
	if at := t.lastPivot(); at >= 0 {
		divisor = t.Small[at]
	}
	for k := from; k < len(row); k++ {
		if t.spent(k, j) {
			continue
		}
		hi, lo := mulSigned(row[k], pivot)
		otherHi, otherLo := mulSigned(pivotRow[k], factor)
		lo, borrow := bits.Sub64(lo, otherLo, 0)
		hi -= otherHi + borrow
		sign := uint64(int64(hi) >> 63)
		lo, borrow = bits.Sub64(lo^sign, sign, 0)
		hi = hi ^ sign - sign - borrow
		if hi<<1|lo>>63 >= intmat.Abs(divisor) {
			return false
		}
		quotient, _ := bits.Div64(hi, lo, intmat.Abs(divisor))
		sign ^= uint64(divisor >> 63)
		row[k] = int64(quotient ^ sign - sign)
	}
	return true
}

// mulSigned returns x·y in two's complement.
func mulSigned(x, y int64) (hi, lo uint64) {
	hi, lo = bits.Mul64(uint64(x), uint64(y))
	return hi - uint64(x>>63&y) - uint64(y>>63&x), lo
}

// updateLong reports false once ctx is done.
func (t *tableau) updateLong(ctx context.Context, i, j, from int) bool {
	row, pivotRow := t.Big[i*t.Cols:][:t.Cols], t.Big[len(t.pivots)*t.Cols:][:t.Cols]
	factor := row[j]
	var other big.Int
	for k := from; k < len(row) && ctx.Err() == nil; k++ {
		if t.spent(k, j) {
			continue
		}
		x := new(big.Int).Mul(&row[k], &pivotRow[j])
		x.Sub(x, other.Mul(&pivotRow[k], &factor))
		if at := t.lastPivot(); at >= 0 {
			x.Quo(x, &t.Big[at])
		}
		row[k] = *x
	}
	return ctx.Err() == nil
}

// det returns the determinant of a square matrix.
func (t *tableau) det() *big.Int {
	if len(t.pivots) < t.Rows {
		return new(big.Int)
	}
	det := t.denominator()
	if t.odd {
		det.Neg(det)
	}
	return det
}

func (t *tableau) denominator() *big.Int {
	if at := t.lastPivot(); at >= 0 {
		x := new(big.Int)
		return x.Set(t.Entry(at, x))
	}
	return big.NewInt(1)
}

// echelon reads off the reduced row echelon form.
func (t *tableau) echelon() *Echelon {
	free := complement(t.pivots, t.Cols)
	num := t.Gather(len(t.pivots), len(free), func(i, j int) int { return i*t.Cols + free[j] })
	return &Echelon{Pivots: t.pivots, Free: free, Fractions: Fractions{Num: num, Den: t.denominator()}}
}

// complement lists the indices below n that are not in the ascending list.
func complement(list []int, n int) []int {
	rest := make([]int, 0, n-len(list))
	for i := range n {
		if _, found := slices.BinarySearch(list, i); !found {
			rest = append(rest, i)
		}
	}
	return rest
}
