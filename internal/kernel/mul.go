package kernel

import (
	"sync"

	"github.com/nerds/nerds/internal/parallel"
)

const (
	// blockCols columns by MaxTerms rows of B stay in the second-level cache.
	blockCols = 10 * PanelWidth
	// blockRows bounds one call of the assembly, which cannot be preempted.
	blockRows = 512
	// Copying a block of B into panels pays once packRows rows read it, and it
	// spans more than packSpan entries of memory.
	packRows = 48
	packSpan = 48 << 10
	// shareWork multiply-adds outweigh the cost of waking other cores.
	shareWork = 8 << 20
)

// An Op is an update C ← keep·C + sign·A·B modulo a prime, or over the integers.
// Modulo a prime, no entry may exceed MaxPrime/2 + 1 in magnitude.
// C shares no entry with A or B.
type Op struct {
	modulus    Modulus
	keep, sign float64
	shared     bool
}

// Product returns the update C ← A·B.
func (m Modulus) Product() Op { return Op{modulus: m, sign: 1} }

// Subtraction returns the update C ← C − A·B.
func (m Modulus) Subtraction() Op { return Op{modulus: m, keep: 1, sign: -1} }

// OnAllCores returns op with large work shared between cores, if shared is true.
func (op Op) OnAllCores(shared bool) Op {
	op.shared = shared
	return op
}

// Scale multiplies c by the residue s.
func (m Modulus) Scale(c Block, s float64) {
	j := job{c: c.Data, rows: c.Rows, cols: c.Cols, cStride: c.Stride, keep: s, modulus: m}
	j.run()
}

// Apply updates c.
func (op Op) Apply(c, a, b Block) {
	switch {
	case c.Rows == 0 || c.Cols == 0:
	case op.shared && c.Rows*c.Cols*a.Cols >= shareWork:
		op.share(c, a, b)
	case a.Cols <= MaxTerms && c.Rows <= blockRows && b.Rows*b.Stride <= packSpan:
		var j job
		op.describe(&j, &c, &a, 0)
		j.b, j.bStride, j.panelStep = b.Data, b.Stride, PanelWidth
		j.run()
	default:
		op.applyInBlocks(c, a, b)
	}
}

// Clear is [Op.Apply] within w, for elimination: to rows lo to hi−1, right of count
// columns from col on, it applies those columns times the count rows from row on.
func (op *Op) Clear(w *Block, lo, hi, row, col, count int) {
	rest := col + count
	if count > MaxTerms || hi-lo > blockRows || count*w.Stride > packSpan || op.shared && (hi-lo)*count*w.Cols >= shareWork {
		op.Apply(w.Window(lo, hi, rest, w.Cols), w.Window(lo, hi, col, rest), w.Window(row, row+count, rest, w.Cols))
		return
	}
	// Most updates are so small that making their windows would take longer.
	var j job
	j.a, j.b, j.c = w.Data[lo*w.Stride+col:], w.Data[row*w.Stride+rest:], w.Data[lo*w.Stride+rest:]
	j.aStride, j.bStride, j.cStride, j.panelStep = w.Stride, w.Stride, w.Stride, PanelWidth
	j.rows, j.cols, j.depth = hi-lo, w.Cols-rest, count
	j.keep, j.sign, j.modulus = op.keep, op.sign, op.modulus
	j.run()
}

// ApplyPanels is [Op.Apply] for a prepared right factor, on one core.
func (op Op) ApplyPanels(c, a Block, b Panels) {
	if c.Rows == 0 || c.Cols == 0 {
		return
	}
	// One strip of rows reads B once anyway; more strips find each block in the cache.
	width := c.Cols
	if c.Rows > 2 {
		width = 2 * blockCols
	}
	for col := 0; col < c.Cols; col += width {
		part := c.Window(0, c.Rows, col, min(col+width, c.Cols))
		for k := 0; k == 0 || k < a.Cols; k += MaxTerms {
			var j job
			op.describe(&j, &part, &a, k)
			j.narrowB, j.bStride, j.panelStep = b.data[col*b.Rows+k*PanelWidth:], PanelWidth, b.Rows*PanelWidth
			j.run()
		}
	}
}

// describe fills in all but B, for the terms from k on.
func (op Op) describe(j *job, c, a *Block, k int) {
	j.a, j.aStride, j.depth = a.Data[k:], a.Stride, min(MaxTerms, a.Cols-k)
	j.c, j.cStride, j.rows, j.cols = c.Data, c.Stride, c.Rows, c.Cols
	j.keep, j.sign, j.modulus = op.keep, op.sign, op.modulus
	if k > 0 {
		j.keep = 1
	}
}

// share splits c by columns, so that no block of B is packed twice, unless it is tall.
func (op Op) share(c, a, b Block) {
	alone, workers := op.OnAllCores(false), parallel.Workers()
	if c.Rows > 2*c.Cols {
		parallel.Ranges(c.Rows, roundUp(c.Rows/workers+1, maxLanes), func(lo, hi int) {
			alone.Apply(c.Window(lo, hi, 0, c.Cols), a.Window(lo, hi, 0, a.Cols), b)
		})
		return
	}
	parts := roundUp(c.Cols/blockCols+1, workers)
	parallel.Ranges(c.Cols, roundUp(c.Cols/parts+1, PanelWidth), func(lo, hi int) {
		alone.Apply(c.Window(0, c.Rows, lo, hi), a, b.Window(0, b.Rows, lo, hi))
	})
}

type packBuffer [MaxTerms*blockCols + maxLanes]float64

var packBuffers = sync.Pool{New: func() any { return new(packBuffer) }}

// A blocking says how a packed block of B is laid out and walked.
type blocking struct {
	// width is that of the packed panels. One call covers rows by cols entries of C.
	width, rows, cols int
}

func currentBlocking() blocking {
	// An AVX2 tile is half a panel wide and four rows high, so it reads B three times
	// as fast as A. There the half panel stays in the first-level cache, and A streams.
	if current == AVX2 {
		return blocking{width: PanelWidth / 2, rows: 64, cols: PanelWidth / 2}
	}
	return blocking{width: PanelWidth, rows: blockRows, cols: blockCols}
}

func (op Op) applyInBlocks(c, a, b Block) {
	var buffer *packBuffer
	walk := blocking{rows: blockRows, cols: blockCols}
	if c.Rows >= packRows {
		buffer, walk = packBuffers.Get().(*packBuffer), currentBlocking()
		defer packBuffers.Put(buffer)
	}
	for col := 0; col < c.Cols; col += blockCols {
		end := min(col+blockCols, c.Cols)
		for k := 0; k == 0 || k < a.Cols; k += MaxTerms {
			part := b.Window(k, min(k+MaxTerms, b.Rows), col, end)
			j := job{b: part.Data, bStride: part.Stride, panelStep: PanelWidth}
			if buffer != nil {
				buffer.pack(part, walk.width)
				j.bStride, j.panelStep = walk.width, part.Rows*walk.width
			}
			for i := 0; i < c.Rows; i += walk.rows {
				aRows := a.Window(i, min(i+walk.rows, c.Rows), 0, a.Cols)
				for left := col; left < end; left += walk.cols {
					cPart := c.Window(i, i+aRows.Rows, left, min(left+walk.cols, end))
					op.describe(&j, &cPart, &aRows, k)
					if buffer != nil {
						j.b = buffer[(left-col)*part.Rows:]
					}
					j.run()
				}
			}
		}
	}
}

// pack lays b out in panels of the given width, with its slack.
func (buffer *packBuffer) pack(b Block, width int) {
	cols := roundUp(b.Cols, maxLanes)
	for i := range b.Rows {
		row := b.Data[i*b.Stride:][:cols]
		for j := 0; j < cols; j += width {
			copy(buffer[j*b.Rows+i*width:][:width], row[j:])
		}
	}
}
