package derive

import (
	"fmt"
	"maps"
	"math/big"
	"slices"

	"github.com/nerds/nerds/verify/identity/internal/proof"
	"github.com/nerds/nerds/verify/identity/internal/syntax"
)

// linear reads p, in scalars alone, as a combination of ranks and of other monomials.
func (x *exploration) linear(p proof.Poly) form {
	sum := form{}
	for _, m := range p.Monomials() {
		i := slices.IndexFunc(x.Functions, func(f proof.Function) bool { return f.Op == syntax.Rank && f.Value.Cells[0][m] != nil })
		if i >= 0 {
			sum.Add(x.node(x.Functions[i].Arg), p[m])
			continue
		}
		key := "scalar " + m.Scalars
		if x.nodes[key] == nil {
			x.nodes[key] = &node{key: key, cost: -2000}
		}
		sum.Add(x.nodes[key], p[m])
	}
	return sum
}

// direction returns a text that is the same for the positive multiples of f, and the multiple that f is.
func direction(f form) (string, *big.Rat) {
	nodes := slices.SortedFunc(maps.Keys(f), compareNodes)
	if len(nodes) == 0 {
		return "", one
	}
	text, scale := "", new(big.Rat).Abs(f[nodes[0]])
	for _, n := range nodes {
		text += fmt.Sprintf("%p %v ", n, new(big.Rat).Quo(f[n], scale))
	}
	return text, scale
}

// A slack is a rank, in terms of the simplest nodes. No rank is negative.
type slack struct {
	proof.Blocks
	value form
}

// compareRanks uses that ranks are not negative, to prove an inequality and to
// find matrices that the assumptions make zero. It also writes ranks as traces.
func (x *exploration) compareRanks() {
	x.ranksAsTraces()
	moves := len(x.moves)
	for _, eq := range x.claim.Assumptions {
		if m := x.Minus(x.Value(eq.Left), x.Value(eq.Right)); eq.Relation == syntax.Equal && m.IsScalar() {
			x.note(x.linear(m.Cells[0]), func() {})
		}
	}
	var slacks []slack
	for _, n := range slices.SortedFunc(slices.Values(x.list), compareNodes) {
		if x.isNode(n.Blocks) || len(n.Cells) == 1 && !n.IsZero() {
			value, _ := x.span.Reduce(x.form(n.Blocks))
			slacks = append(slacks, slack{n.Blocks, value})
		}
	}
	zero := scalarMatrix(proof.Poly{})
	var conclusions []func()
	conclude := func(m proof.Blocks, squares []square) {
		gap := x.linear(m.Cells[0])
		for _, s := range squares {
			weight, _ := new(big.Rat).SetString(s.weight)
			gap.AddMultiple(weight.Neg(weight), x.form(s.f))
		}
		x.simplify(gap)
		conclusions = append(conclusions, func() { x.establish(m, squares) })
	}
	if x.Signed() && x.Claimed.IsScalar() {
		target, _ := x.span.Reduce(x.linear(x.Claimed.Cells[0]))
		if squares, found := sumOfSlacks(target, slacks); found {
			conclude(x.Claimed, squares)
		}
	}
	const mostVanishing = 4
	for _, s := range slacks {
		if len(x.moves) == moves || len(conclusions) >= mostVanishing {
			break
		}
		negative := form{}
		negative.AddMultiple(minusOne, s.value)
		if squares, found := multipleOfSlack(negative, slacks); found && !x.normalMatrix(s.Blocks).IsZero() {
			conclude(zero, append(squares, square{weight: "1", f: s.Blocks, rank: true}))
		}
	}
	if len(conclusions) == 0 && x.Signed() && x.round >= 2 {
		x.invertRemaining()
	}
	x.refresh()
	for _, conclusion := range conclusions {
		x.tolerate(conclusion)
	}
}

// multipleOfSlack writes the target as 0 or as a positive multiple of one rank.
func multipleOfSlack(target form, slacks []slack) ([]square, bool) {
	if len(target) == 0 {
		return nil, true
	}
	wanted, scale := direction(target)
	for _, s := range slacks {
		if len(s.value) != len(target) {
			continue
		}
		if text, own := direction(s.value); text == wanted {
			return []square{{weight: new(big.Rat).Quo(scale, own).RatString(), f: s.Blocks, rank: true}}, true
		}
	}
	return nil, false
}

// sumOfSlacks writes the target as a sum of at most two ranks.
func sumOfSlacks(target form, slacks []slack) ([]square, bool) {
	if squares, found := multipleOfSlack(target, slacks); found {
		return squares, true
	}
	for _, s := range slacks {
		rest := maps.Clone(target)
		rest.AddMultiple(minusOne, s.value)
		if squares, found := multipleOfSlack(rest, slacks); found {
			return append(squares, square{weight: "1", f: s.Blocks, rank: true}), true
		}
	}
	return nil, false
}

// simplest returns the matrices in whose ranks the claim's are written.
func (x *exploration) simplest() []*node {
	found := map[*node]bool{}
	for _, n := range x.wanted {
		rest, _ := x.span.Reduce(form{n: one})
		for simple := range rest {
			if len(simple.Cells) == 1 {
				found[simple] = true
			}
		}
	}
	return slices.SortedFunc(maps.Keys(found), compareNodes)
}

// ranksAsTraces proves rank P = tr(P·G) for an inner inverse G.
func (x *exploration) ranksAsTraces() {
	for _, n := range x.simplest() {
		for _, g := range x.of(n.Blocks) {
			x.tolerate(func() { x.activate(x.proveDeflation(n.Blocks, x.product(g, n.Blocks, g), proof.Zero(n.Rows, n.Cols))) })
		}
	}
}

// invertRemaining lets the next round pivot on the matrices that are left.
func (x *exploration) invertRemaining() {
	for _, n := range x.simplest() {
		if len(x.of(n.Blocks)) == 0 {
			x.pending = append(x.pending, n.Blocks, x.normalMatrix(x.Flip(n.Blocks)))
		}
	}
	for _, m := range x.arguments(syntax.Rank) { // a long product loses rank factor by factor
		if monomials := m.Cells[0].Monomials(); len(m.Cells) == 1 && len(monomials) == 1 && len([]rune(monomials[0].Word)) > 2 {
			letters := []rune(monomials[0].Word)
			start := string(letters[:len(letters)-1])
			rows, cols := x.Shape(start)
			x.pending = append(x.pending, proof.Single(rows, cols, word(start)))
		}
	}
}
