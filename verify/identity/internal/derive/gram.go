package derive

import (
	"cmp"
	"maps"
	"slices"

	"github.com/nerds/nerds/verify/identity/internal/cone"
	"github.com/nerds/nerds/verify/identity/internal/linear"
	"github.com/nerds/nerds/verify/identity/internal/proof"
)

// A matrix is a sum of squares F'·H·F, with each F a combination of given
// monomials eᵢ, just if it is Σ Gᵢⱼ·eᵢ'·H·eⱼ for a semidefinite Gram matrix G.
// Modulo the premises, those are linear equations for G.

// A square is weight·f'·middle·f, or weight·rank f.
type square struct {
	weight string
	f      proof.Blocks
	middle *proof.Blocks
	rank   bool
}

// A candidate is a monomial that a block of F may have.
type candidate struct {
	proof.Monomial
	rows, cols string
	column     int // of the target, unless that is a scalar
}

// An element is a candidate in one block row of the F for one middle.
type element struct {
	candidate
	middle, row int // the middle indexes Semidefinite, or is −1 for I
}

// A gram is the search for one sum of squares.
type gram struct {
	*deduction
	target   proof.Blocks
	elements []element
	traces   *closure // if the target is a scalar
}

// A slot is the place of a coefficient in a matrix of polynomials.
type slot struct {
	cell int
	proof.Monomial
}

// maxElements keeps the pairs, each of which is rewritten, to a few thousand.
const maxElements = 90

func (d *deduction) newGram(target proof.Blocks, candidates []candidate) *gram {
	g, limit := &gram{deduction: d, target: target}, maxElements
	if target.IsZero() || target.IsScalar() { // fewer pairs are ruled out at once, and traces cost more
		limit /= 2
	}
	for _, c := range candidates {
		for h, middle := range d.Semidefinite[:d.assumed] { // the others are sums of squares
			for row, size := range middle.Rows {
				if size == c.rows && len(g.elements) < limit {
					g.elements = append(g.elements, element{c, h, row})
				}
			}
		}
		if len(g.elements) < limit {
			g.elements = append(g.elements, element{c, -1, 0})
		}
	}
	if target.IsScalar() {
		g.traces = d.newClosure(proof.UnitSize, proof.UnitSize)
		g.traces.includeTraces()
		g.traces.include(target.Cells[0])
	}
	return g
}

// image returns e'·H·f + f'·H·e, or nil if the two cannot be in one square.
func (g *gram) image(e, f element) *proof.Blocks {
	if e.middle != f.middle || e.middle < 0 && e.rows != f.rows || g.traces != nil && e.cols != f.cols {
		return nil
	}
	image := proof.Zero(g.target.Rows, g.target.Rows)
	for _, pair := range [][2]element{{e, f}, {f, e}} {
		middle := constant(1)
		if e.middle >= 0 {
			middle = g.Semidefinite[e.middle].At(pair[0].row, pair[1].row)
		}
		p := g.Mul(g.Mul(g.Mirrored(term(pair[0].Monomial)), middle), term(pair[1].Monomial))
		if g.traces != nil {
			p = g.Trace(p, e.cols)
			g.traces.include(p)
		}
		cell := pair[0].column*len(image.Cols) + pair[1].column
		image.Cells[cell] = g.Plus(image.Cells[cell], one, p)
		if e == f {
			break
		}
	}
	return &image
}

func (g *gram) coordinates(m proof.Blocks) linear.Vector[slot] {
	coordinates := linear.Vector[slot]{}
	for cell, p := range m.Cells {
		var rest vector
		if g.traces != nil {
			rest, _ = g.traces.span.Reduce(vector(p))
		} else {
			rest = vector(g.normal(p))
		}
		for monomial, x := range rest {
			coordinates[slot{cell, monomial}] = x
		}
	}
	return coordinates
}

// solve returns squares that add up to the target. For the target 0 it returns as many as it can.
func (g *gram) solve() ([]square, bool) {
	var places []cone.Place
	var images []proof.Blocks
	for j, f := range g.elements {
		for i, e := range slices.Backward(g.elements[:j+1]) {
			if image := g.image(e, f); image != nil {
				places, images = append(places, cone.At(i, j)), append(images, *image)
			}
		}
	}
	symmetric := func(combination linear.Vector[int]) cone.Symmetric {
		m := cone.Symmetric{}
		for k, x := range combination {
			m[places[k]] = x
		}
		return m
	}
	span := linear.NewSpan(func(s, t slot) int { return cmp.Or(s.cell-t.cell, compareMonomials(s.Monomial, t.Monomial)) })
	var directions []cone.Symmetric
	for _, image := range images {
		vanishing := span.Add(g.coordinates(image))
		if vanishing != nil {
			directions = append(directions, symmetric(vanishing))
		}
	}
	rest, combination := span.Reduce(g.coordinates(g.target))
	if len(rest) > 0 || len(combination) == 0 && !g.target.IsZero() {
		return nil, len(rest) == 0
	}
	found, ok := cone.Search(g.ctx, symmetric(combination), directions, len(g.elements))
	if !ok {
		return nil, false
	}
	squares := make([]square, len(found))
	for i, s := range found {
		squares[i] = g.square(s)
	}
	return squares, true
}

// square assembles F from elements, which have one middle as G has no entry between two.
func (g *gram) square(found cone.Square) square {
	s := square{weight: found.Weight.RatString()}
	indices := slices.Sorted(maps.Keys(found.Vector))
	first := g.elements[indices[0]]
	rows, cols := []string{first.rows}, g.target.Cols
	if first.middle >= 0 {
		s.middle = new(g.Semidefinite[first.middle])
		rows = s.middle.Rows
	}
	if g.traces != nil {
		cols = []string{first.cols}
	}
	s.f = proof.Zero(rows, cols)
	for _, i := range indices {
		e := g.elements[i]
		vector(s.f.At(e.row, e.column)).Add(e.Monomial, found.Vector[i])
	}
	return s
}
