package modp

import (
	"context"
	"math/rand/v2"

	"github.com/nerds/nerds/internal/kernel"
)

// Krylov finds characteristic polynomials of one order, reusing its memory.
//
// The rows v, vA, vA², … span an invariant subspace, and the first of them that
// depends on those before gives the characteristic polynomial of A there. The
// rest is that of A on the quotient space. Any v ≠ 0 is right; a random one
// usually leaves no quotient.
type Krylov struct {
	// A is filled by the caller before each call of CharPoly.
	A kernel.Block

	panels    kernel.Panels
	sequence  kernel.Block
	relations map[int]*Elimination // by the length of the sequence
}

// NewKrylov makes room for matrices of order n.
func NewKrylov(n int) *Krylov {
	return &Krylov{
		A: kernel.NewBlock(n, n), panels: kernel.NewPanels(n, n), sequence: kernel.NewBlock(n+1, n),
		relations: map[int]*Elimination{},
	}
}

// CharPoly returns det(xI − A), the constant first.
func (k *Krylov) CharPoly(ctx context.Context, m kernel.Modulus) ([]float64, error) {
	product := []float64{1}
	for k.A.Rows > 0 {
		factor, err := k.cycle(ctx, m)
		if err != nil {
			return nil, err
		}
		degree := len(factor) - 1
		if degree == k.A.Rows {
			return multiplyPolys(m, product, factor), nil
		}
		// A short factor may repeat often, as in the identity, so take ever more copies at once.
		for copies := 1; copies == 1 || k.annuls(m, factor, copies); copies *= 2 {
			rest, err := k.quotient(ctx, m, copies*degree)
			if err != nil {
				return nil, err
			}
			if rest == nil { // never for one copy, whose rows cycle found independent
				break
			}
			for range copies {
				product = multiplyPolys(m, product, factor)
			}
			k = rest
		}
	}
	return product, nil
}

// begin fills the first rows of the sequence at random, and none of them with zero.
func (k *Krylov) begin(m kernel.Modulus, rows int) {
	k.panels.Fill(k.A)
	random := rand.NewPCG(uint64(m.Prime()), uint64(k.A.Rows))
	for i := range rows {
		row := k.sequence.Row(i)
		for j := range row {
			row[j] = m.Reduce(float64(random.Uint64() >> 40))
		}
		row[i] = 1
	}
}

// annuls fills the sequence with V, V·A, V·A², … for some rows V, and reports whether
// V·f(A) = 0. If the rows before the last power are also independent, they span a
// subspace on which the characteristic polynomial is f to the number of rows.
func (k *Krylov) annuls(m kernel.Modulus, f []float64, rows int) bool {
	n := k.A.Rows
	if rows*len(f) > n {
		return false
	}
	k.begin(m, rows)
	power := func(e int) kernel.Block { return k.sequence.Window(e*rows, (e+1)*rows, 0, n) }
	for e := 1; e < len(f); e++ {
		m.Product().ApplyPanels(power(e), power(e-1), k.panels)
	}
	for i := range rows {
		for j := range n {
			sum := 0.0
			for e, coefficient := range f {
				sum = m.Reduce(sum + coefficient*k.sequence.Row(e*rows + i)[j])
			}
			if sum != 0 {
				return false
			}
		}
	}
	return true
}

// cycle fills the sequence up to a dependent row, and returns v's minimal polynomial.
func (k *Krylov) cycle(ctx context.Context, m kernel.Modulus) ([]float64, error) {
	n := k.A.Rows
	k.begin(m, 1)
	// Looking early spares a matrix with many short cycles a full sequence for each.
	for have, length := 1, 4; ; length *= 4 {
		if 3*length > n {
			length = n + 1
		}
		for ; have < length; have++ {
			m.Product().ApplyPanels(k.sequence.Window(have, have+1, 0, n), k.sequence.Window(have-1, have, 0, n), k.panels)
		}
		e, err := k.relate(ctx, m, length)
		if err != nil {
			return nil, err
		}
		if e.Rank < length {
			minimal := make([]float64, e.Rank+1)
			minimal[e.Rank] = 1
			for j := e.Rank; j < length; j++ {
				for i := 0; e.Cols[j] == e.Rank && i < e.Rank; i++ {
					minimal[e.Cols[i]] = -e.Work.Row(i)[j]
				}
			}
			return minimal, nil
		}
	}
}

// relate eliminates the matrix whose columns are the first rows of the sequence.
func (k *Krylov) relate(ctx context.Context, m kernel.Modulus, length int) (*Elimination, error) {
	if k.relations[length] == nil {
		k.relations[length] = NewElimination(k.A.Rows, length, 0)
	}
	e := k.relations[length]
	e.Work.SetTranspose(k.sequence.Window(0, length, 0, k.A.Rows))
	return e, e.Run(ctx, m, false)
}

// quotient returns A modulo the span of the first rows of the sequence. If those
// reduce to [I X] with the pivot columns P first, it is A[N,N] − A[N,P]·X on the
// other indices N. It returns nil if they are dependent.
func (k *Krylov) quotient(ctx context.Context, m kernel.Modulus, rank int) (*Krylov, error) {
	n := k.A.Rows
	span := NewElimination(rank, n, 0)
	copy(span.Work.Data, k.sequence.Data)
	if err := span.Run(ctx, m, false); err != nil || span.Rank < rank {
		return nil, err
	}
	rest, pivots := NewKrylov(n-rank), kernel.NewBlock(n-rank, rank)
	for i, row := range span.Cols[rank:] {
		gather(pivots.Row(i), k.A.Row(row), span.Cols[:rank])
		gather(rest.A.Row(i), k.A.Row(row), span.Cols[rank:])
	}
	m.Subtraction().Apply(rest.A, pivots, span.Work.Window(0, rank, rank, n))
	return rest, nil
}

func gather(to, from []float64, indices []int) {
	for j, index := range indices {
		to[j] = from[index]
	}
}

func multiplyPolys(m kernel.Modulus, f, g []float64) []float64 {
	product := make([]float64, len(f)+len(g)-1)
	for i, x := range f {
		for j, y := range g {
			product[i+j] = m.Reduce(product[i+j] + x*y)
		}
	}
	return product
}
