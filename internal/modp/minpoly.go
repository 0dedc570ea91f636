package modp

import (
	"context"
	"slices"

	"github.com/nerds/nerds/internal/kernel"
)

// VectorPoly returns the minimal polynomial of a random vector, the constant first.
// It divides that of A, and is usually the same.
func (k *Krylov) VectorPoly(ctx context.Context, m kernel.Modulus) ([]float64, error) {
	return k.cycle(ctx, m)
}

// IsRootOf reports whether f(A) = 0, for the f that [Krylov.VectorPoly] has just returned.
//
// It annuls the span of that vector's sequence, so only the unit vectors V that
// complete the span are left to try. V·f(A) is found as Paterson and Stockmeyer do,
// by Horner's rule in Aˢ with combinations of V, V·A, …, V·Aˢ⁻¹ as coefficients.
func (k *Krylov) IsRootOf(m kernel.Modulus, f []float64) bool {
	n, degree := k.A.Rows, len(f)-1
	span := NewElimination(degree, n, 0)
	copy(span.Work.Data, k.sequence.Data)
	_ = span.Run(context.Background(), m, false) // only a context could stop it
	rows := n - degree

	// A squaring pays while it saves more than n rows of products.
	step, giant := 1, k.A
	for ; rows*(degree/step-degree/(2*step)-step) > n; step *= 2 {
		square := kernel.NewBlock(n, n)
		m.Product().Apply(square, giant, giant)
		giant = square
	}
	// Each power is one row of powers, so that one product forms all the combinations.
	stride, terms := kernel.Stride(n), degree/step+1
	powers, sums, weights := kernel.NewBlock(step, rows*stride), kernel.NewBlock(terms, rows*stride), kernel.NewBlock(terms, step)
	matrix := func(b kernel.Block, i int) kernel.Block {
		return kernel.Block{Rows: rows, Cols: n, Stride: stride, Data: b.Row(i)}
	}
	for i, j := range span.Cols[degree:] {
		matrix(powers, 0).Row(i)[j] = 1
	}
	for e := 1; e < step; e++ {
		m.Product().Apply(matrix(powers, e), matrix(powers, e-1), k.A)
	}
	for e, c := range f {
		weights.Row(e / step)[e%step] = c * float64(1-e/step%2*2) // the rule below subtracts
	}
	m.Product().Apply(sums, weights, powers)
	for t := terms - 1; t > 0; t-- {
		m.Subtraction().Apply(matrix(sums, t-1), matrix(sums, t), giant)
	}
	return !slices.ContainsFunc(sums.Row(0), func(x float64) bool { return x != 0 })
}
