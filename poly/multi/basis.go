package multi

import (
	"math/rand/v2"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/intmat"
)

// A basis is the pivot columns of a matrix, with as many rows on which they are invertible.
type basis struct {
	rows, cols []int
	solved     *solution // for the other columns, once it is known
}

// basis takes the pivots of an image of a. A minor that is not zero in an image is
// not zero, so only the zeros need a proof, and an unlucky point costs another try.
func (k Field) basis(a cleared) *basis {
	r := k.ring
	if len(a.layout.squares) > maxSplitRadicals {
		return r.basisByMinors(a.polyMatrix)
	}
	source := rand.NewPCG(1, 2)
	for try := 0; ; try++ {
		prime, point := a.layout.randomPoint(try, source)
		image := prime.valuesAt(a.polyMatrix, point)
		b := &basis{cols: must(exact.RREF(image, r.budget.options())).Pivots, rows: intmat.UpTo(a.Rows())}
		if len(b.cols) < a.Rows() {
			b.rows = must(exact.RREF(image.Select(b.rows, b.cols).Transpose(), r.budget.options())).Pivots
		}
		if slices.Equal(b.cols, intmat.UpTo(min(a.Rows(), a.Cols()))) || b.holds(r, a) {
			return b
		}
	}
}

// solve writes the other columns in terms of the basis, on its rows.
func (b *basis) solve(r Ring, a cleared) *solution {
	if b.solved == nil {
		b.solved = &solution{numerators: exact.Zeros(r, len(b.cols), 0)}
		if free := intmat.Without(a.Cols(), b.cols); len(free) > 0 {
			b.solved = r.cramer(a.Select(b.rows, b.cols), a.Select(b.rows, free))
		}
	}
	return b.solved
}

// holds reports whether each other column is a combination of the basis's columns before it.
func (b *basis) holds(r Ring, a cleared) bool {
	s, free, others := b.solve(r, a), intmat.Without(a.Cols(), b.cols), intmat.Without(a.Rows(), b.rows)
	for i, pivot := range b.cols {
		for j, col := range free {
			if col < pivot && s.numerators.At(i, j).Len() > 0 {
				return false
			}
		}
	}
	combined := must(exact.Mul(a.Select(others, b.cols), s.numerators, r.budget.options()))
	return combined.Equal(a.Select(others, free).Scale(s.det))
}

// basisByMinors needs no image: a column depends on those before it if every minor
// that borders their invertible block is zero (Kronecker).
func (r Ring) basisByMinors(a *polyMatrix) *basis {
	b := new(basis)
	for j := range a.Cols() {
		for _, i := range intmat.Without(a.Rows(), b.rows) {
			rows, cols := append(slices.Clone(b.rows), i), append(slices.Clone(b.cols), j)
			if r.det(a.Select(rows, cols)).Len() > 0 {
				slices.Sort(rows)
				b.rows, b.cols = rows, cols
				break
			}
		}
	}
	return b
}
