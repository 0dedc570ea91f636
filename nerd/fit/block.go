package fit

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/nerds/nerds/internal/kernel"
)

// unreduced makes the kernels compute plain sums of float64 products.
var unreduced kernel.Modulus

func product(a, b kernel.Block) kernel.Block {
	c := kernel.NewBlock(a.Rows, b.Cols)
	unreduced.Product().OnAllCores(true).Apply(c, a, b)
	return c
}

func subtractProduct(c, a, b kernel.Block) { unreduced.Subtraction().Apply(c, a, b) }

func transpose(a kernel.Block) kernel.Block {
	t := kernel.NewBlock(a.Cols, a.Rows)
	for i := range a.Rows {
		for j, x := range a.Row(i) {
			t.Data[j*t.Stride+i] = x
		}
	}
	return t
}

// asDense shares the entries of a, which must have some.
func asDense(a kernel.Block) *mat.Dense {
	var dense mat.Dense
	dense.SetRawMatrix(blas64.General{Rows: a.Rows, Cols: a.Cols, Stride: a.Stride, Data: a.Data})
	return &dense
}

// columnsOf returns the given columns of m as rows.
func columnsOf(m *mat.Dense, cols []int) kernel.Block {
	length, _ := m.Dims()
	rows := kernel.NewBlock(len(cols), length)
	for k, j := range cols {
		mat.Col(rows.Row(k), j, m)
	}
	return rows
}

// stacked returns the rows of the parts, followed by zero rows up to the given number.
func stacked(rows, cols int, parts ...kernel.Block) kernel.Block {
	all, next := kernel.NewBlock(rows, cols), 0
	for _, part := range parts {
		for i := range min(part.Rows, rows-next) {
			copy(all.Row(next), part.Row(i))
			next++
		}
	}
	return all
}

// orthonormalize applies Gram–Schmidt to the rows of a, of which there are at most
// as many as columns. A row that depends on the others becomes a random direction.
func orthonormalize(a kernel.Block, rng *rand.Rand) kernel.Block {
	// A pass that keeps this much of a row's length has lost no digits (Kahan and Parlett).
	const kept, vanished = 0.5, 1e-100
	for i := 0; i < a.Rows; {
		row := a.Row(i)
		before := math.Sqrt(floats.Dot(row, row))
		if before < vanished {
			for j := range row {
				row[j] = rng.NormFloat64()
			}
			continue
		}
		for k := range i {
			floats.AddScaled(row, -floats.Dot(row, a.Row(k)), a.Row(k))
		}
		if after := math.Sqrt(floats.Dot(row, row)); after > kept*before {
			floats.Scale(1/after, row)
			i++
		}
	}
	return a
}
