package kernel

import "github.com/nerds/nerds/internal/pages"

// maxLanes is the number of entries in the widest vector.
const maxLanes = 8

// A Grid is a matrix, or a window on one, stored row by row.
type Grid[E any] struct {
	Rows, Cols, Stride int
	Data               []E
}

// A Block is what the kernels multiply.
//
// Kernels work on whole vectors. In a product's result and right factor, each
// row is therefore followed by slack up to the next multiple of maxLanes
// columns, and the slack is treated as more columns. [NewBlock] leaves room for
// every window that reaches the right edge, and zero slack stays zero.
type Block = Grid[float64]

// Stride returns the distance between the rows of a new Block. It is an odd
// number of cache lines, which spreads a column over all the sets of a cache.
func Stride(cols int) int { return (roundUp(cols+maxLanes-1, maxLanes)) | maxLanes }

// NewBlock returns a zero matrix.
func NewBlock(rows, cols int) Block {
	var fresh Space
	return fresh.Block(rows, cols)
}

// Row returns row i, without its slack.
func (b Grid[E]) Row(i int) []E { return b.Data[i*b.Stride:][:b.Cols] }

// Window returns rows i0 to i1−1 and columns j0 to j1−1, sharing b's entries.
func (b Grid[E]) Window(i0, i1, j0, j1 int) Grid[E] {
	return Grid[E]{Rows: i1 - i0, Cols: j1 - j0, Stride: b.Stride, Data: b.Data[min(i0*b.Stride+j0, len(b.Data)):]}
}

// SetTranspose sets b to the transpose of a, with which it shares no entry.
func (b Grid[E]) SetTranspose(a Grid[E]) {
	for top := 0; top < a.Rows; top += maxLanes { // a strip fills whole cache lines of b
		strip := a.Window(top, min(top+maxLanes, a.Rows), 0, a.Cols)
		for j := range a.Cols {
			to, column := b.Data[j*b.Stride+top:][:strip.Rows], strip.Data[j:]
			for i := range to {
				to[i] = column[i*strip.Stride]
			}
		}
	}
}

// PanelWidth is the number of columns in a panel.
const PanelWidth = 24

// Panels is a right factor that is used many times. Its entries, below 2²⁴, are
// float32 and lie in the order in which the kernels read them: panels of
// PanelWidth columns, each row by row. A product with few rows is limited by
// memory, and this halves its traffic.
type Panels struct {
	Rows, Cols int
	data       []float32
}

// NewPanels returns a zero matrix.
func NewPanels(rows, cols int) Panels {
	return Panels{Rows: rows, Cols: cols, data: pages.Make[float32](rows * roundUp(cols, PanelWidth))}
}

// Set sets the entry in row i and column j.
func (p Panels) Set(i, j int, x float32) {
	p.data[(int(uint(j)/PanelWidth)*p.Rows+i)*PanelWidth+int(uint(j)%PanelWidth)] = x
}

// Fill copies b, which has the shape of p.
func (p Panels) Fill(b Block) {
	for j := 0; j < p.Cols; j += PanelWidth {
		width := min(PanelWidth, p.Cols-j)
		for i := range p.Rows {
			to := p.data[j*p.Rows+i*PanelWidth:][:width]
			for k, x := range b.Data[i*b.Stride+j:][:width] {
				to[k] = float32(x)
			}
		}
	}
}

// Columns returns columns j0 to j1−1, for j0 a multiple of PanelWidth, sharing p's entries.
func (p Panels) Columns(j0, j1 int) Panels {
	return Panels{Rows: p.Rows, Cols: j1 - j0, data: p.data[j0*p.Rows:]}
}

func roundUp(n, unit int) int { return (n + unit - 1) / unit * unit }
