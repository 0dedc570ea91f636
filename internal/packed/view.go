package packed

import (
	"math/big"

	"github.com/nerds/nerds/exact"
)

// A View is a [*Rats] or a [*Sparse], for work that looks at only some of the entries.
type View interface {
	exact.Store[*big.Rat]
	Shape() exact.Shape
	IsZero(i, j int) bool
	// Select returns the given rows and columns with all their entries.
	Select(rows, cols []int) *Rats
}

// IsZero reports whether the entry in row i and column j is zero.
func (r *Rats) IsZero(i, j int) bool { return r.Num.Sign(i*r.Num.Cols+j) == 0 }

// Select returns the given rows and columns.
func (r *Rats) Select(rows, cols []int) *Rats {
	return r.Gather(len(rows), len(cols), func(k, l int) int { return rows[k]*r.Num.Cols + cols[l] })
}

// IsZero reports whether the entry in row i and column j is zero.
func (s *Sparse) IsZero(i, j int) bool {
	_, found := s.Find(i, j)
	return !found
}

// Shape returns the numbers of rows and columns.
func (r *Rats) Shape() exact.Shape { return exact.Shape{Rows: r.Num.Rows, Cols: r.Num.Cols} }

// Shape returns the numbers of rows and columns.
func (s *Sparse) Shape() exact.Shape { return exact.Shape{Rows: s.Rows(), Cols: s.Cols} }
