package search

import (
	"context"
	"math/big"
	"slices"

	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/nerd/search/internal/skeleton"
)

// A part is a diagonal block of a reducible matrix.
type part struct {
	*problem
	indices []int
}

// split finds the parts: the components of the graph of A or, if that is
// connected, its strong components, with no edge from one to a later one.
func (p *problem) split() {
	forward := func(i, j int) bool { return !p.isZero(i, j) }
	backward := func(i, j int) bool { return !p.isZero(j, i) }
	sets := traverse(skeleton.All(p.n), func(i, j int) bool { return forward(i, j) || backward(i, j) })
	if p.separate = len(sets) > 1; !p.separate {
		// Kosaraju's algorithm: the vertex finished last lies in a component with no backward edge into it.
		order := slices.Concat(traverse(skeleton.All(p.n), backward)...)
		slices.Reverse(order)
		sets = traverse(order, forward)
	}
	if len(sets) < 2 {
		return
	}
	for _, set := range sets {
		slices.Sort(set)
		block := p.a.Gather(len(set), len(set), func(i, j int) int { return set[i]*p.n + set[j] })
		p.parts = append(p.parts, part{problem: p.newProblem(block), indices: set})
	}
}

// traverse searches depth first from each root in turn, and returns the vertices
// of each tree in the order in which they were finished.
func traverse(roots []int, edge func(from, to int) bool) (trees [][]int) {
	seen := make([]bool, len(roots))
	var tree []int
	var visit func(from int)
	visit = func(from int) {
		seen[from] = true
		for to := range seen {
			if !seen[to] && edge(from, to) {
				visit(to)
			}
		}
		tree = append(tree, from)
	}
	for _, root := range roots {
		if !seen[root] {
			tree = nil
			visit(root)
			trees = append(trees, tree)
		}
	}
	return trees
}

func (p *problem) gatherAll() {
	for _, part := range p.parts {
		part.gatherAll()
	}
	p.gather()
}

// gather adds up the lower bounds of the parts and, if they are separate, the upper ones.
func (p *problem) gather() {
	if len(p.parts) == 0 {
		return
	}
	for _, m := range modes {
		sum, upper := new(certificate.Sum), 0
		var blocks []bounds
		for _, part := range p.parts {
			b := part.best[m]
			if b.lower > 0 {
				sum.Parts = append(sum.Parts, certificate.Part{Indices: part.indices, Proof: b.proof})
			}
			upper, blocks = upper+b.upper, append(blocks, b)
		}
		p.prove(simplified(sum))
		if p.separate {
			p.attain(m, upper, func() (*decomposition, error) { return p.join(blocks, upper) })
		}
	}
	if p.separate {
		p.gatherBeyond()
	}
}

// simplified returns a sum of blocks as the one block that it is, and any other sum unchanged.
func simplified(sum *certificate.Sum) certificate.Proof {
	const longest = 200 // beyond which the parts are much the quicker to check
	if len(sum.Parts) > 1 && sum.Rank() > longest {
		return sum
	}
	whole := new(certificate.Block)
	for _, part := range sum.Parts {
		block, ok := part.Proof.(*certificate.Block)
		if !ok {
			return sum
		}
		whole.Rows, whole.Cols = append(whole.Rows, at(part.Indices, block.Rows)...), append(whole.Cols, at(part.Indices, block.Cols)...)
	}
	return whole
}

func (p *problem) gatherBeyond() {
	total, seen := Beyond{Exact: true}, false
	for _, part := range p.parts {
		rank := part.best[p.goal].upper
		if b := part.beyond; b != nil && b.Rank < rank {
			rank, seen = b.Rank, true
			total.Complex, total.Exact = total.Complex || b.Complex, total.Exact && b.Exact
		}
		total.Rank += rank
	}
	if p.beyond = nil; seen {
		p.beyond = &total
	}
}

// join puts decompositions of separate parts together.
func (p *problem) join(blocks []bounds, rank int) (*decomposition, error) {
	d, f := make([]*big.Rat, p.n), skeleton.Factors{C: packed.New(p.n, rank), R: packed.New(rank, p.n)}
	offset := 0
	for k, part := range p.parts {
		dec, err := blocks[k].decomposition()
		if err != nil {
			return nil, err
		}
		partD, c, r := dec.D(), dec.C(), dec.R()
		for local, i := range part.indices {
			d[i] = partD[local]
			for l := range dec.Rank() {
				f.C.Set(i*rank+offset+l, c.At(local, l))
				f.R.Set((offset+l)*p.n+i, r.At(l, local))
			}
		}
		offset += dec.Rank()
	}
	return newDecomposition(d, f)
}

// proposeParts tries the best diagonals of the parts of a block triangular matrix together.
func (p *problem) proposeParts(ctx context.Context) error {
	if len(p.parts) == 0 {
		return nil
	}
	for _, m := range modes {
		d := make([]*big.Rat, p.n)
		for _, part := range p.parts {
			dec, err := part.best[m].decomposition()
			if err != nil {
				return err
			}
			for local, x := range dec.D() {
				d[part.indices[local]] = x
			}
		}
		if err := p.propose(ctx, d); err != nil {
			return err
		}
	}
	return nil
}
