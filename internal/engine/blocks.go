package engine

import (
	"context"
	"math/big"
	"slices"

	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/long"
)

// diagonalBlocks returns the indices of each diagonal block, if one permutation of rows and
// columns makes the square a block triangular. Otherwise it returns nil. The blocks are the strong
// components of the graph of nonzero entries, by Kosaraju's algorithm.
func diagonalBlocks(a *intmat.Matrix) [][]int {
	n := a.Rows
	if forced != cheapest || n < 2 {
		return nil
	}
	forward := walk{a: a, rowStep: n, colStep: 1, unseen: intmat.UpTo(n), finished: make([]int, 0, n)}
	for len(forward.unseen) > 0 {
		forward.visit(0)
	}
	backward := walk{a: a, rowStep: 1, colStep: n, unseen: intmat.UpTo(n), finished: make([]int, 0, n)}
	var blocks [][]int
	for _, i := range slices.Backward(forward.finished) {
		if at, from := slices.Index(backward.unseen, i), len(backward.finished); at >= 0 {
			backward.visit(at)
			blocks = append(blocks, backward.finished[from:])
		}
	}
	if len(blocks) == 1 {
		return nil
	}
	return blocks
}

// A walk is a depth-first search. It looks only towards unseen indices, so a dense matrix takes O(n) steps.
type walk struct {
	a                *intmat.Matrix
	rowStep, colStep int
	unseen, finished []int
}

func (w *walk) visit(at int) {
	i, last := w.unseen[at], len(w.unseen)-1
	w.unseen[at], w.unseen = w.unseen[last], w.unseen[:last]
	for {
		next := slices.IndexFunc(w.unseen, func(j int) bool { return w.a.Sign(i*w.rowStep+j*w.colStep) != 0 })
		if next < 0 {
			break
		}
		w.visit(next)
	}
	w.finished = append(w.finished, i)
}

// detByBlocks multiplies the determinants of the blocks, by halves.
func detByBlocks(ctx context.Context, a *intmat.Matrix, blocks [][]int) (*big.Int, error) {
	if len(blocks) == 1 {
		return Det(ctx, a.Select(blocks[0], blocks[0]))
	}
	left, err := detByBlocks(ctx, a, blocks[:len(blocks)/2])
	if err != nil || left.Sign() == 0 {
		return left, err
	}
	right, err := detByBlocks(ctx, a, blocks[len(blocks)/2:])
	if err != nil {
		return nil, err
	}
	return long.Mul(left, left, right), nil
}

// charPolyByBlocks multiplies the polynomials of the blocks.
func charPolyByBlocks(ctx context.Context, a *intmat.Matrix, scales []big.Int, blocks [][]int) (*intmat.Matrix, error) {
	product := []big.Int{*big.NewInt(1)}
	var scratch, term big.Int
	for _, block := range blocks {
		var own []big.Int
		for k := 0; scales != nil && k < len(block); k++ {
			own = append(own, scales[block[k]])
		}
		factor, err := CharPoly(ctx, a.Select(block, block), own)
		if err != nil {
			return nil, err
		}
		next := make([]big.Int, len(product)+len(block))
		for i := 0; i < factor.Cols && ctx.Err() == nil; i++ {
			coefficient := factor.Entry(i, &scratch)
			for j := range product {
				next[i+j].Add(&next[i+j], long.Mul(&term, coefficient, &product[j]))
			}
		}
		product = next
	}
	return (&intmat.Matrix{Rows: 1, Cols: len(product), Big: product}).Narrow(), ctx.Err()
}
