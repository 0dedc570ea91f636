package modp

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/nerds/nerds/internal/kernel"
)

// VectorPoly returns the minimal polynomial of a random vector, the constant first.
// It divides that of A, and is usually the same.
func (k *Krylov) VectorPoly(ctx context.Context, m kernel.Modulus) ([]float64, error) {
	return k.cycle(ctx, m)
}

// Generators returns rows V of residues such that V, V·A, V·A², … span everything. It
// follows a [Krylov.VectorPoly] of the given degree, which is less than the order.
//
// A few random rows do if the blocks of A are of like size. Otherwise that
// call's vector does, with the unit vectors that complete its sequence.
func (k *Krylov) Generators(ctx context.Context, m kernel.Modulus, degree int) (kernel.Block, error) {
	n := k.A.Rows
	if few := 2 * ((n-1)/degree + 1); few <= n-degree {
		span, v := NewElimination(few*degree, n, 0), kernel.NewBlock(few, n)
		random := rand.NewPCG(uint64(m.Prime()), 0)
		for i := range few * n {
			v.Row(i / n)[i%n] = m.Reduce(float64(random.Uint64() >> 40))
		}
		copy(span.Work.Data, v.Data)
		for top := few; top < few*degree; top += few {
			m.Product().Apply(span.Work.Window(top, top+few, 0, n), span.Work.Window(top-few, top, 0, n), k.A)
		}
		if err := span.Run(ctx, m, false); err != nil || span.Rank == n {
			return v, err
		}
	}
	span, v := NewElimination(degree, n, 0), kernel.NewBlock(n-degree+1, n)
	copy(span.Work.Data, k.sequence.Data)
	if err := span.Run(ctx, m, false); err != nil {
		return v, err
	}
	copy(v.Row(0), k.sequence.Row(0))
	for i, j := range span.Cols[degree:] {
		v.Row(i + 1)[j] = 1
	}
	return v, nil
}

// An Evaluator finds V·f(A) for one V and polynomials of one degree, reusing its memory.
// As Paterson and Stockmeyer do, it applies Horner's rule in Aˢ, with combinations of
// V, V·A, …, V·Aˢ⁻¹ as coefficients.
type Evaluator struct {
	v kernel.Block
	// A whole matrix is one row of powers and of sums, so one product forms all the combinations.
	powers, sums, weights kernel.Block
	squares               []kernel.Block // A², A⁴, …, Aˢ
}

// NewEvaluator makes room for the work. It does not change v.
func NewEvaluator(v kernel.Block, degree int) *Evaluator {
	e, n, step := &Evaluator{v: v}, v.Cols, 1
	// A squaring pays while it saves more than n rows of products.
	for ; v.Rows*(degree/step-degree/(2*step)-step) > n; step *= 2 {
		e.squares = append(e.squares, kernel.NewBlock(n, n))
	}
	terms := degree/step + 1
	e.powers, e.sums, e.weights = kernel.NewBlock(step, len(v.Data)), kernel.NewBlock(terms, len(v.Data)), kernel.NewBlock(terms, step)
	return e
}

// Vanishes reports whether V·f(a) = 0.
func (e *Evaluator) Vanishes(m kernel.Modulus, f []float64, a kernel.Block) bool {
	matrix := func(b kernel.Block, i int) kernel.Block {
		return kernel.Block{Rows: e.v.Rows, Cols: e.v.Cols, Stride: e.v.Stride, Data: b.Row(i)}
	}
	giant, step := a, e.powers.Rows
	for _, square := range e.squares {
		m.Product().Apply(square, giant, giant)
		giant = square
	}
	copy(e.powers.Row(0), e.v.Data)
	for i := 1; i < step; i++ {
		m.Product().Apply(matrix(e.powers, i), matrix(e.powers, i-1), a)
	}
	for i, c := range f {
		e.weights.Row(i / step)[i%step] = c * float64(1-i/step%2*2) // the rule below subtracts
	}
	m.Product().Apply(e.sums, e.weights, e.powers)
	for t := e.sums.Rows - 1; t > 0; t-- {
		m.Subtraction().Apply(matrix(e.sums, t-1), matrix(e.sums, t), giant)
	}
	return !slices.ContainsFunc(e.sums.Row(0), func(x float64) bool { return x != 0 })
}
