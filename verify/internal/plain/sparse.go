package plain

import (
	"iter"
	"math/big"
	"slices"

	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/internal/progress"
)

// A sparseEquation is the claim diag(Diagonal) + P·Q = Want for a square, sparse Want.
type sparseEquation struct {
	Diagonal []*big.Rat // empty if there is none
	P, Q     *packed.Rats
	Want     *packed.Sparse
	Mismatch Mismatch
}

// Check compares each row on the diagonal and where Want is not zero. The row is zero
// elsewhere exactly if those entries make up its whole sum of squares, which for a
// row p of P is p·(Q·Qᵀ)·pᵀ. Scales do not move zeros, so the sums are taken on numerators.
func (e *sparseEquation) Check(b *Budget) error {
	n, m := e.P.Num.Rows, e.P.Num.Cols
	cost, err := e.productCost(b)
	if err != nil {
		return err
	}
	columns := newFactor(e.Q).columns
	gram, err := gramOf(b, columns, m, cost)
	if err != nil {
		return err
	}
	if err := b.Spend(cost * (float64(n)*float64(len(gram)) + float64(len(e.Want.Index)+n)*float64(m+1))); err != nil {
		return err
	}
	var p vector
	var rest, term big.Int
	for i := range n {
		if err := progress.Report(b.Ctx, "checking", i, n); err != nil {
			return err
		}
		p.load(e.P, i*m, 1, m)
		rest.SetInt64(0)
		for _, g := range gram {
			rest.Add(&rest, term.Mul(term.Mul(&p.nums[g.row], &p.nums[g.col]), g.value))
		}
		support := e.Want.Index[e.Want.Starts[i]:e.Want.Starts[i+1]]
		if !slices.Contains(support, i) {
			support = append(slices.Clip(support), i)
		}
		if e.compare(i, &p, columns, slices.Values(support), &rest) != nil || rest.Sign() != 0 {
			return e.compare(i, &p, columns, everyColumn(n), &rest) // which finds the first wrong entry
		}
	}
	return nil
}

func everyColumn(n int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for j := range n {
			if !yield(j) {
				return
			}
		}
	}
}

// productCost bounds the work of one product of numerators.
func (e *sparseEquation) productCost(b *Budget) (float64, error) {
	const overhead = 20 // of the calls to math/big
	words := 0.0
	for _, m := range [...]*packed.Rats{e.P, e.Q.Transpose()} {
		sizes, err := b.rowBits(m)
		if err != nil {
			return 0, err
		}
		words += WordsOf(slices.Max(append(sizes, 0)))
	}
	return overhead + words*words, nil
}

type gramEntry struct {
	row, col int
	value    *big.Int
}

// gramOf lists the nonzero entries of Q·Qᵀ, for Q the numerators of the columns.
func gramOf(b *Budget, columns []vector, m int, cost float64) ([]gramEntry, error) {
	sums := map[[2]int]*big.Int{}
	var gram []gramEntry
	var term big.Int
	for j := range columns {
		var places []int
		for k := range m {
			if columns[j].nums[k].Sign() != 0 {
				places = append(places, k)
			}
		}
		if err := b.Spend(cost * float64(len(places)*len(places))); err != nil {
			return nil, err
		}
		for _, k := range places {
			for _, l := range places {
				sum := sums[[2]int{k, l}]
				if sum == nil {
					sum = new(big.Int)
					sums[[2]int{k, l}], gram = sum, append(gram, gramEntry{k, l, sum})
				}
				sum.Add(sum, term.Mul(&columns[j].nums[k], &columns[j].nums[l]))
			}
		}
	}
	return gram, nil
}

// compare compares row i in the given columns, and takes the squares of their numerators from rest.
func (e *sparseEquation) compare(i int, p *vector, columns []vector, cols iter.Seq[int], rest *big.Int) error {
	var num, term big.Int
	for j := range cols {
		num.SetInt64(0)
		for k := range p.nums {
			num.Add(&num, term.Mul(&p.nums[k], &columns[j].nums[k]))
		}
		rest.Sub(rest, term.Mul(&num, &num))
		var got total
		got.add(&num, term.Mul(&p.den, &columns[j].den))
		if j == i && len(e.Diagonal) > 0 {
			got.add(e.Diagonal[i].Num(), e.Diagonal[i].Denom())
		}
		if want := e.Want.At(i, j); !got.equals(want) {
			return e.Mismatch(i, j, got.rat(), want)
		}
	}
	return nil
}

// CheckFactors checks that diag(d) + c·r = a, in the way that suits the form of a.
func CheckFactors(b *Budget, a packed.View, d []*big.Rat, c, r *packed.Rats, mismatch Mismatch) error {
	// Where the rank is a good part of the order, C is nearly as large as all of a, and its Gram matrix costs more.
	const lowRank, share = 32, 16
	sparse, ok := a.(*packed.Sparse)
	if m := c.Num.Cols; ok && (m <= lowRank || share*m < len(d)) {
		e := sparseEquation{Diagonal: d, P: c, Q: r, Want: sparse, Mismatch: mismatch}
		return e.Check(b)
	}
	if ok {
		a = sparse.Dense()
	}
	if err := b.SpendOnProduct(c, r); err != nil {
		return err
	}
	e := Equation{Diagonal: d, P: c, Q: r, Want: a.(*packed.Rats), Mismatch: mismatch}
	return e.Check(b.Ctx)
}
