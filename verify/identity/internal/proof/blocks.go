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

// blocks is a matrix of polynomials, with the sizes of its rows and columns.
type blocks struct {
	rows, cols []string
	cells      []Poly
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
		panic(failure{ErrPartition})
	}
}

func build(rows, cols []string, cell func(i, j int) Poly) blocks {
	m := blocks{rows: rows, cols: cols}
	for i := range rows {
		for j := range cols {
			m.cells = append(m.cells, cell(i, j))
		}
	}
	return m
}

func scalar(p Poly) blocks { return blocks{[]string{UnitSize}, []string{UnitSize}, []Poly{p}} }

func identity(sizes []string) blocks {
	return build(sizes, sizes, func(i, j int) Poly {
		if i == j {
			return constant(ratOne)
		}
		return Poly{}
	})
}

func (m blocks) at(i, j int) Poly { return m.cells[i*len(m.cols)+j] }

func (m blocks) isScalar() bool {
	return len(m.cells) == 1 && m.rows[0] == UnitSize && m.cols[0] == UnitSize
}

func (m blocks) key() string {
	var key strings.Builder
	fmt.Fprint(&key, m.rows, m.cols)
	for _, p := range m.cells {
		key.WriteString(p.Key() + ";")
	}
	return key.String()
}

// combine returns m + x·n.
func (a *alphabet) combine(m blocks, x *big.Rat, n blocks) blocks {
	aligned(m.rows, n.rows)
	aligned(m.cols, n.cols)
	a.spend(len(m.cells))
	return build(m.rows, m.cols, func(i, j int) Poly { return a.plus(m.at(i, j), x, n.at(i, j)) })
}

func (a *alphabet) times(m, n blocks) blocks {
	aligned(m.cols, n.rows)
	a.spend(len(m.cells) * len(n.cols))
	return build(m.rows, n.cols, func(i, j int) Poly {
		sum := Poly{}
		for k := range m.cols {
			a.addProduct(sum, m.at(i, k), n.at(k, j))
		}
		return sum
	})
}

// scale returns s·m for a polynomial s in scalars alone.
func (a *alphabet) scale(s Poly, m blocks) blocks {
	a.spend(len(m.cells))
	return build(m.rows, m.cols, func(i, j int) Poly { return a.mul(s, m.at(i, j)) })
}

func (a *alphabet) flip(m blocks) blocks {
	a.spend(len(m.cells))
	return build(m.cols, m.rows, func(i, j int) Poly { return a.transpose(m.at(j, i)) })
}

// assemble joins a grid of matrices, given row by row.
func assemble(grid []blocks, width int) blocks {
	var whole blocks
	for _, m := range grid[:width] {
		whole.cols = append(whole.cols, m.cols...)
	}
	for row := range slices.Chunk(grid, width) {
		for j, m := range row {
			aligned(m.rows, row[0].rows)
			aligned(m.cols, grid[j].cols)
		}
		whole.rows = append(whole.rows, row[0].rows...)
		for i := range row[0].rows {
			for _, m := range row {
				whole.cells = append(whole.cells, m.cells[i*len(m.cols):(i+1)*len(m.cols)]...)
			}
		}
	}
	return whole
}
