// Generate writes the vector kernels of package kernel. It is a module of its
// own so that users of the toolkit do not depend on avo.
package main

import (
	"fmt"

	b "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// Offsets of the fields of kernel.job.
const (
	jobA         = 0
	jobB         = 24
	jobNarrowB   = 48
	jobC         = 72
	jobRows      = 96
	jobCols      = 104
	jobDepth     = 112
	jobAStride   = 120
	jobBStride   = 128
	jobPanelStep = 136
	jobCStride   = 144
	jobKeep      = 152
	jobSign      = 160
	jobP         = 168
	jobInverse   = 176
	jobRounder   = 184
)

const (
	panelWidth  = 24
	wideVectors = 3 // a tile is this many vectors wide, except at the right edge
)

type instructionSet struct {
	name      string
	lanes     int
	tileRows  int // with wideVectors, as many accumulators as leave four registers free
	newVector func() reg.VecVirtual
}

func main() {
	b.ConstraintExpr("!purego")
	for _, set := range []instructionSet{{"AVX512", 8, 8, b.ZMM}, {"AVX2", 4, 4, b.YMM}} {
		(&function{instructionSet: set, bSize: 8}).emit("run"+set.name, jobB)
		(&function{instructionSet: set, bSize: 4}).emit("runNarrow"+set.name, jobNarrowB)
	}
	b.Generate()
}

// A function is one kernel while it is being written.
type function struct {
	instructionSet
	bSize  int // bytes in an entry of B
	labels int

	job, aStride, aStride3, bStride reg.Register // strides in bytes
	bTile, cTile, colsLeft          reg.Register
	aRow, cRow, rowsLeft, cStride   operand.Mem
	bStep, nextBStep                operand.Mem
}

func (f *function) field(offset int) operand.Mem { return operand.Mem{Base: f.job, Disp: offset} }

func (f *function) newLabel(name string) string {
	f.labels++
	return fmt.Sprintf("%s%d", name, f.labels)
}

func load(from operand.Op) reg.Register {
	r := b.GP64()
	b.MOVQ(from, r)
	return r
}

func spill(from operand.Op) operand.Mem {
	local := b.AllocLocal(8)
	b.MOVQ(from, local)
	return local
}

func times(factor int, from operand.Op) reg.Register {
	r := b.GP64()
	b.IMUL3Q(operand.U8(factor), from, r)
	return r
}

// while repeats body as long as counter is at least step, taking step off each time.
func (f *function) while(counter operand.Op, step int, body func()) {
	top, done := f.newLabel("loop"), f.newLabel("done")
	b.Label(top)
	b.CMPQ(counter, operand.U8(step))
	b.JLT(operand.LabelRef(done))
	body()
	b.SUBQ(operand.U8(step), counter)
	b.JMP(operand.LabelRef(top))
	b.Label(done)
}

func (f *function) emit(name string, bField int) {
	b.TEXT(name, b.NOSPLIT, "func(j *struct{})")
	f.job = b.Load(b.Param("j"), b.GP64())
	f.aStride = times(8, f.field(jobAStride))
	f.aStride3 = times(3, f.aStride)
	f.bStride = times(f.bSize, f.field(jobBStride))
	f.cStride = spill(times(8, f.field(jobCStride)))
	f.aRow = spill(load(f.field(jobA)))
	f.cRow = spill(load(f.field(jobC)))
	f.rowsLeft = spill(load(f.field(jobRows)))
	f.bStep, f.nextBStep = b.AllocLocal(8), b.AllocLocal(8)
	for rows := f.tileRows; rows > 0; rows /= 2 {
		b.Commentf("Strips of %d rows.", rows)
		f.while(f.rowsLeft, rows, func() { f.strip(rows, bField) })
	}
	b.VZEROUPPER()
	b.RET()
}

// strip updates the next rows of C, tile by tile.
func (f *function) strip(rows, bField int) {
	f.bTile, f.cTile, f.colsLeft = load(f.field(bField)), load(f.cRow), load(f.field(jobCols))
	b.ADDQ(operand.U8(f.lanes-1), f.colsLeft) // a part of a vector counts as a whole one

	vectors := wideVectors
	if rows == 1 { // a whole panel, or too few sums would be in flight
		vectors = panelWidth / f.lanes
	}
	// Where a panel holds two tiles, the steps through B alternate: across half a panel, then to the next.
	width := vectors * f.lanes
	toNextPanel := times(f.bSize, f.field(jobPanelStep))
	if width == panelWidth {
		b.MOVQ(toNextPanel, f.bStep)
	} else {
		b.MOVQ(operand.U32(width*f.bSize), f.bStep)
		b.SUBQ(f.bStep, toNextPanel)
		b.MOVQ(toNextPanel, f.nextBStep)
	}
	f.while(f.colsLeft, width, func() {
		f.tile(rows, vectors)
		step := load(f.bStep)
		b.ADDQ(step, f.bTile)
		if width != panelWidth {
			b.MOVQ(load(f.nextBStep), f.bStep)
			b.MOVQ(step, f.nextBStep)
		}
	})
	f.while(f.colsLeft, f.lanes, func() {
		f.tile(rows, 1)
		b.ADDQ(operand.U8(f.lanes*f.bSize), f.bTile)
	})
	b.ADDQ(times(rows, f.aStride), f.aRow)
	b.ADDQ(times(rows, f.cStride), f.cRow)
}

// tile updates rows × vectors registers' worth of C and moves on to the next.
func (f *function) tile(rows, vectors int) {
	sums := make([][]reg.VecVirtual, rows)
	for i := range sums {
		for range vectors {
			sum := f.newVector()
			b.VXORPD(sum, sum, sum)
			sums[i] = append(sums[i], sum)
		}
	}
	f.accumulate(sums)

	sign, keep := f.broadcast(f.field(jobSign)), f.broadcast(f.field(jobKeep))
	f.eachEntry(sums, func(sum reg.VecVirtual, c operand.Mem) {
		b.VMULPD(sign, sum, sum)
		b.VFMADD231PD(c, keep, sum)
	})
	p, inverse, rounder := f.broadcast(f.field(jobP)), f.broadcast(f.field(jobInverse)), f.broadcast(f.field(jobRounder))
	f.eachEntry(sums, func(sum reg.VecVirtual, c operand.Mem) {
		quotient := f.newVector()
		b.VMOVAPD(rounder, quotient)
		b.VFMADD231PD(sum, inverse, quotient)
		b.VSUBPD(rounder, quotient, quotient)
		b.VFNMADD231PD(quotient, p, sum)
		b.VMOVUPD(sum, c)
	})
	b.ADDQ(operand.U32(vectors*f.lanes*8), f.cTile)
}

// accumulate adds one outer product, a column of A by a row of B, for each unit of depth.
func (f *function) accumulate(sums [][]reg.VecVirtual) {
	bRow, depth := load(f.bTile), load(f.field(jobDepth))
	quads := []reg.Register{load(f.aRow)} // each reaches four rows of A
	if len(sums) > 4 {
		quads = append(quads, b.GP64())
		b.LEAQ(operand.Mem{Base: quads[0], Index: f.aStride, Scale: 4}, quads[1])
	}
	top, done := f.newLabel("term"), f.newLabel("summed")
	b.TESTQ(depth, depth)
	b.JZ(operand.LabelRef(done))
	b.Label(top)
	row := make([]reg.VecVirtual, len(sums[0]))
	for v := range row {
		row[v] = f.newVector()
		from := operand.Mem{Base: bRow, Disp: v * f.lanes * f.bSize}
		if f.bSize == 4 {
			b.VCVTPS2PD(from, row[v])
		} else {
			b.VMOVUPD(from, row[v])
		}
	}
	for i := range sums {
		base := quads[i/4]
		x := f.broadcast([]operand.Mem{
			{Base: base},
			{Base: base, Index: f.aStride, Scale: 1},
			{Base: base, Index: f.aStride, Scale: 2},
			{Base: base, Index: f.aStride3, Scale: 1},
		}[i%4])
		for v := range row {
			b.VFMADD231PD(row[v], x, sums[i][v])
		}
	}
	for _, quad := range quads {
		b.ADDQ(operand.U8(8), quad)
	}
	b.ADDQ(f.bStride, bRow)
	b.DECQ(depth)
	b.JNZ(operand.LabelRef(top))
	b.Label(done)
}

func (f *function) broadcast(from operand.Mem) reg.VecVirtual {
	v := f.newVector()
	b.VBROADCASTSD(from, v)
	return v
}

// eachEntry pairs each accumulator with its place in C.
func (f *function) eachEntry(sums [][]reg.VecVirtual, visit func(sum reg.VecVirtual, c operand.Mem)) {
	c := load(f.cTile)
	for i, row := range sums {
		if i > 0 {
			b.ADDQ(f.cStride, c)
		}
		for v, sum := range row {
			visit(sum, operand.Mem{Base: c, Disp: v * f.lanes * 8})
		}
	}
}
