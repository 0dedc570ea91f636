package residue

import (
	"math/rand/v2"
	"slices"
)

// An Echelon is the span of some rows, on a set of columns that may shrink.
// Rows come one at a time, so the caller can choose each in the light of the last.
type Echelon struct {
	f Field
	// Pivots holds the pivot column of each row that was taken.
	Pivots []int
	// Work counts the multiplications so far.
	Work int

	live []int      // the columns without a pivot, the preferred ones first
	u    [][]uint64 // u[j] is column j of the reduced rows, whose pivots are 1
	l    []uint64   // the coefficients of the last row looked at
}

// NewEchelon returns room for rows of the given length. Call Reset before use.
func NewEchelon(f Field, width int) *Echelon { return &Echelon{f: f, u: make([][]uint64, width)} }

// Reset empties the span and sets its columns, in the order in which they are preferred as pivots.
func (e *Echelon) Reset(cols []int) {
	e.Pivots, e.live = e.Pivots[:0], append(e.live[:0], cols...)
	for _, j := range cols {
		e.u[j] = e.u[j][:0]
	}
}

// Free returns the columns that have no pivot, for reading only.
func (e *Echelon) Free() []int { return e.live }

// Drop gives up a column that has no pivot.
func (e *Echelon) Drop(col int) {
	if k := slices.Index(e.live, col); k >= 0 {
		e.live = slices.Delete(e.live, k, k+1)
	}
}

// Add takes row into the span if it differs from it in a free column other than
// the barred ones, and returns that column, or −1.
func (e *Echelon) Add(row []uint64, barred func(col int) bool) int {
	e.project(func(j int) uint64 { return row[j] })
	e.Work += len(e.live) * (len(e.l) + 1)
	rest := func(j int) uint64 { return e.f.Sub(row[j], e.f.Dot(e.l, e.u[j])) }
	k := slices.IndexFunc(e.live, func(j int) bool { return (barred == nil || !barred(j)) && rest(j) != 0 })
	if k < 0 {
		return -1
	}
	pivot := e.live[k]
	inverse := e.f.Inv(rest(pivot))
	e.Pivots, e.live = append(e.Pivots, pivot), slices.Delete(e.live, k, k+1)
	for _, j := range e.live {
		e.u[j] = append(e.u[j], e.f.Mul(rest(j), inverse))
	}
	return pivot
}

// Rest returns row less the vector of the span that agrees with it in the pivot columns, on the free ones.
func (e *Echelon) Rest(row []uint64) []uint64 {
	e.project(func(j int) uint64 { return row[j] })
	rest := make([]uint64, len(e.live))
	for k, j := range e.live {
		rest[k] = e.f.Sub(row[j], e.f.Dot(e.l, e.u[j]))
	}
	return rest
}

// Predict returns the entry in a free column of the one vector of the span that
// has the given entries in the pivot columns.
func (e *Echelon) Predict(entry func(pivot int) uint64, col int) uint64 {
	e.project(entry)
	return e.f.Dot(e.l, e.u[col])
}

// NullVector returns a random vector that is orthogonal to the span, and is zero but in the pivot
// columns and the free ones that are not barred.
func (e *Echelon) NullVector(rng *rand.Rand, barred func(col int) bool) []uint64 {
	v, owed := make([]uint64, len(e.u)), make([]uint64, len(e.Pivots))
	set := func(j int, x uint64) {
		v[j] = x
		e.f.SubMultiple(owed[:len(e.u[j])], e.u[j], x)
	}
	for _, j := range e.live {
		if !barred(j) {
			set(j, rng.Uint64N(uint64(e.f)))
		}
	}
	for k, j := range slices.Backward(e.Pivots) {
		set(j, owed[k])
	}
	return v
}

func (e *Echelon) project(entry func(pivot int) uint64) {
	e.l = e.l[:0]
	for _, j := range e.Pivots {
		e.l = append(e.l, e.f.Sub(entry(j), e.f.Dot(e.l, e.u[j])))
	}
	e.Work += len(e.l) * len(e.l) / 2
}
