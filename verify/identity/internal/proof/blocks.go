package proof

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/nerds/nerds/verify/identity/internal/syntax"
)

// ErrPartition reports a claim that combines matrices cut into blocks in
// different ways, as when a 2×2 variable meets [a, b; c, d].
var ErrPartition = errors.New("its matrices are cut into blocks in different ways")

// Blocks is a matrix of polynomials, with the sizes of its rows and columns.
type Blocks struct {
	Rows, Cols []string
	Cells      []Poly
}

func partition(size syntax.Size) []string {
	parts := make([]string, len(size))
	for i, part := range size {
		parts[i] = part.String()
	}
	return parts
}

func aligned(a, b []string) {
	if !slices.Equal(a, b) {
		Fail(ErrPartition)
	}
}

// Build makes a matrix cell by cell.
func Build(rows, cols []string, cell func(i, j int) Poly) Blocks {
	m := Blocks{Rows: rows, Cols: cols}
	for i := range rows {
		for j := range cols {
			m.Cells = append(m.Cells, cell(i, j))
		}
	}
	return m
}

// Single returns p as a matrix of one block.
func Single(rows, cols string, p Poly) Blocks {
	return Blocks{[]string{rows}, []string{cols}, []Poly{p}}
}

func scalar(p Poly) Blocks { return Single(UnitSize, UnitSize, p) }

// Zero returns the zero matrix.
func Zero(rows, cols []string) Blocks {
	return Build(rows, cols, func(_, _ int) Poly { return Poly{} })
}

// Identity returns the identity matrix.
func Identity(sizes []string) Blocks {
	return Build(sizes, sizes, func(i, j int) Poly {
		if i == j {
			return Constant(ratOne)
		}
		return Poly{}
	})
}

// At returns a block.
func (m Blocks) At(i, j int) Poly { return m.Cells[i*len(m.Cols)+j] }

// Select returns the blocks in the given rows and columns.
func (m Blocks) Select(rows, cols []int) Blocks {
	pick := func(sizes []string, places []int) (picked []string) {
		for _, i := range places {
			picked = append(picked, sizes[i])
		}
		return picked
	}
	return Build(pick(m.Rows, rows), pick(m.Cols, cols), func(i, j int) Poly { return m.At(rows[i], cols[j]) })
}

// IsZero reports whether every block is the zero polynomial.
func (m Blocks) IsZero() bool {
	return !slices.ContainsFunc(m.Cells, func(p Poly) bool { return len(p) > 0 })
}

// IsScalar reports whether m is 1×1.
func (m Blocks) IsScalar() bool {
	return len(m.Cells) == 1 && m.Rows[0] == UnitSize && m.Cols[0] == UnitSize
}

// HasScalarBlocks reports whether every block is 1×1.
func (m Blocks) HasScalarBlocks() bool {
	return !slices.ContainsFunc(slices.Concat(m.Rows, m.Cols), func(size string) bool { return size != UnitSize })
}

// Key returns a text that is the same for equal matrices and no others.
func (m Blocks) Key() string {
	var key strings.Builder
	fmt.Fprint(&key, m.Rows, m.Cols)
	for _, p := range m.Cells {
		key.WriteString(p.Key() + ";")
	}
	return key.String()
}

// Combine returns m + x·n.
func (a *alphabet) Combine(m Blocks, x *big.Rat, n Blocks) Blocks {
	aligned(m.Rows, n.Rows)
	aligned(m.Cols, n.Cols)
	a.spend(len(m.Cells))
	return Build(m.Rows, m.Cols, func(i, j int) Poly { return a.Plus(m.At(i, j), x, n.At(i, j)) })
}

// Minus returns m − n.
func (a *alphabet) Minus(m, n Blocks) Blocks { return a.Combine(m, ratMinusOne, n) }

// Times returns the product of the matrices.
func (a *alphabet) Times(m Blocks, others ...Blocks) Blocks {
	for _, n := range others {
		aligned(m.Cols, n.Rows)
		a.spend(len(m.Cells) * len(n.Cols))
		m = Build(m.Rows, n.Cols, func(i, j int) Poly {
			sum := Poly{}
			for k := range m.Cols {
				a.addProduct(sum, m.At(i, k), n.At(k, j))
			}
			return sum
		})
	}
	return m
}

// traceOf returns the trace of m, in scalars alone.
func (a *alphabet) traceOf(m Blocks) Poly {
	aligned(m.Rows, m.Cols)
	sum := Poly{}
	for i, size := range m.Rows {
		sum = a.Plus(sum, ratOne, a.Trace(m.At(i, i), size))
	}
	return sum
}

// Scale returns s·m for a polynomial s in scalars alone.
func (a *alphabet) Scale(s Poly, m Blocks) Blocks {
	a.spend(len(m.Cells))
	return Build(m.Rows, m.Cols, func(i, j int) Poly { return a.Mul(s, m.At(i, j)) })
}

// Flip returns the transpose of m.
func (a *alphabet) Flip(m Blocks) Blocks {
	a.spend(len(m.Cells))
	return Build(m.Cols, m.Rows, func(i, j int) Poly { return a.Mirrored(m.At(j, i)) })
}

// Assemble joins a grid of matrices, given row by row.
func Assemble(width int, grid ...Blocks) Blocks {
	var whole Blocks
	for _, m := range grid[:width] {
		whole.Cols = append(whole.Cols, m.Cols...)
	}
	for row := range slices.Chunk(grid, width) {
		for j, m := range row {
			aligned(m.Rows, row[0].Rows)
			aligned(m.Cols, grid[j].Cols)
		}
		whole.Rows = append(whole.Rows, row[0].Rows...)
		for i := range row[0].Rows {
			for _, m := range row {
				whole.Cells = append(whole.Cells, m.Cells[i*len(m.Cols):(i+1)*len(m.Cols)]...)
			}
		}
	}
	return whole
}
