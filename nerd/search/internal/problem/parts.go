package problem

import (
	"math/big"
	"slices"

	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/internal/skeleton"
	"github.com/nerds/nerds/nerd/certificate"
)

// A Part is a diagonal block of a reducible matrix.
type Part struct {
	*Problem
	Indices []int
}

// split finds the parts: the components of the graph of A or, if that is
// connected, its strong components, with no edge from one to a later one.
func (p *Problem) split() {
	forward := func(i, j int) bool { return !p.IsZero(i, j) }
	backward := func(i, j int) bool { return !p.IsZero(j, i) }
	sets := traverse(skeleton.All(p.N), func(i, j int) bool { return forward(i, j) || backward(i, j) })
	p.Separate = len(sets) > 1
	if !p.Separate {
		// Kosaraju's algorithm: the vertex finished last lies in a component with no backward edge into it.
		order := slices.Concat(traverse(skeleton.All(p.N), backward)...)
		slices.Reverse(order)
		sets = traverse(order, forward)
	}
	if len(sets) < 2 {
		return
	}
	for _, set := range sets {
		slices.Sort(set)
		block := p.A.Gather(len(set), len(set), func(i, j int) int { return set[i]*p.N + set[j] })
		p.Parts = append(p.Parts, Part{Problem: New(block, p.Settings), Indices: set})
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

// Gather adds up the lower bounds of the parts and, if they are separate, the upper ones.
func (p *Problem) Gather() {
	if len(p.Parts) == 0 {
		return
	}
	for _, part := range p.Parts {
		part.Gather()
	}
	for _, f := range Fields {
		for _, m := range allModes {
			p.gather(f, m)
		}
	}
}

func (p *Problem) gather(f Field, m Mode) {
	sum := new(certificate.Sum)
	var blocks []Bounds
	for _, part := range p.Parts {
		b := part.Over(f, m)
		if b.Lower > 0 {
			sum.Parts = append(sum.Parts, certificate.Part{Indices: part.Indices, Proof: b.Proof})
		}
		blocks = append(blocks, b)
	}
	p.Prove(simplified(sum))
	if !p.Separate {
		return
	}
	joined := p.Joined(blocks)
	if joined.Decomposition != nil {
		f = Rational
	}
	p.record(f, m, joined.Upper, joined.Decomposition, joined.Witness)
}

// Joined returns the upper bound that those of the separate parts add up to.
func (p *Problem) Joined(blocks []Bounds) Bounds {
	upper := 0
	for _, b := range blocks {
		upper += b.Upper
	}
	if slices.ContainsFunc(blocks, func(b Bounds) bool { return b.Decomposition == nil }) {
		return Bounds{Upper: upper, Witness: func() (certificate.Witness, error) { return p.direct(blocks) }}
	}
	return rationalBounds(upper, func() (*Decomposition, error) { return p.join(blocks, upper) })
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
		whole.Rows, whole.Cols = append(whole.Rows, skeleton.At(part.Indices, block.Rows)...), append(whole.Cols, skeleton.At(part.Indices, block.Cols)...)
	}
	return whole
}

// direct puts witnesses of separate parts together.
func (p *Problem) direct(blocks []Bounds) (certificate.Witness, error) {
	sum := new(certificate.Direct)
	for k, part := range p.Parts {
		w, err := blocks[k].Witness()
		if err != nil {
			return nil, err
		}
		sum.Summands = append(sum.Summands, certificate.Summand{Indices: part.Indices, Witness: w})
	}
	return sum, nil
}

// join puts decompositions of separate parts together.
func (p *Problem) join(blocks []Bounds, rank int) (*Decomposition, error) {
	d, f := make([]*big.Rat, p.N), skeleton.Factors{C: packed.New(p.N, rank), R: packed.New(rank, p.N)}
	offset := 0
	for k, part := range p.Parts {
		dec, err := blocks[k].Decomposition()
		if err != nil {
			return nil, err
		}
		partD, c, r := dec.D(), dec.C(), dec.R()
		for local, i := range part.Indices {
			d[i] = partD[local]
			for l := range dec.Rank() {
				f.C.Set(i*rank+offset+l, c.At(local, l))
				f.R.Set((offset+l)*p.N+i, r.At(l, local))
			}
		}
		offset += dec.Rank()
	}
	return newDecomposition(d, f)
}
