package derive

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/nerds/nerds/verify/identity/internal/linear"
	"github.com/nerds/nerds/verify/identity/internal/proof"
	"github.com/nerds/nerds/verify/identity/internal/syntax"
)

// Determinants and ranks are explored alike. A move, such as a block
// elimination, is a linear relation among the ranks of some matrices, or the
// logarithms of their determinants. Elimination then writes those of the claim
// in the simplest ones, and only the moves that it uses are proved. It merely
// selects them, so no harm comes of a determinant that is 0 or negative.

// A node is a matrix whose measure has a letter or is a number.
type node struct {
	proof.Blocks
	key      string
	cost     int // how complicated it is
	depth    int // the moves from the claim to it
	expanded bool
}

type form = linear.Vector[*node]

// An exploration is that of one measure, from one basis.
type exploration struct {
	*inverses
	op     syntax.Op
	nodes  map[string]*node
	list   []*node
	wanted []*node // to be simplified
	depth  int     // of new nodes

	span  *linear.Span[*node]
	moves []move
}

type move struct {
	relation form
	prove    func()
}

// expansions is how many nodes each round explores.
var expansions = [AllRounds]int{25, 50, 80, 150}

// compareNodes puts scalars first, and single blocks before others.
func compareNodes(a, b *node) int {
	return cmp.Or(min(a.cost, 0)-min(b.cost, 0), len(a.Cells)-len(b.Cells), a.cost-b.cost, strings.Compare(a.key, b.key))
}

func (d *deduction) relateMeasures() {
	for _, op := range []syntax.Op{syntax.Det, syntax.Rank} {
		if len(d.arguments(op)) > 0 {
			d.attemptTactic(func() { d.explore(op) })
		}
	}
}

func (d *deduction) explore(op syntax.Op) {
	roots := d.roots(op)
	var blocks []proof.Blocks
	for _, m := range roots {
		for k := range m.Cells {
			blocks = append(blocks, cell(m, k/len(m.Cols), k%len(m.Cols)))
		}
	}
	joined := roots
	for _, p := range roots {
		for _, q := range roots {
			if op == syntax.Rank && d.round == 3 && len(roots) <= 2 && len(p.Cells)+len(q.Cells) == 2 && p.Cols[0] == q.Rows[0] {
				joined, blocks = append(slices.Clip(joined), d.product(p, q)), append(blocks, d.product(p, q))
			}
		}
	}
	x := &exploration{inverses: d.learnInverses(op == syntax.Rank, blocks), op: op, nodes: map[string]*node{}, span: linear.NewSpan(compareNodes)}
	for _, m := range roots {
		x.wanted = append(x.wanted, x.root(m))
	}
	x.useStructure()
	x.combine(joined)
	for range expansions[d.round] {
		waiting := slices.DeleteFunc(slices.Clone(x.list), func(n *node) bool { return n.expanded })
		if len(waiting) == 0 {
			break
		}
		n := slices.MinFunc(waiting, func(a, b *node) int { return cmp.Compare(a.urgency(), b.urgency()) })
		n.expanded, x.depth = true, n.depth+1
		d.tolerate(func() { x.expand(n) })
	}
	for _, n := range x.wanted {
		x.simplify(form{n: one})
		if d.claim.Relation != syntax.Equal {
			x.showNonzero(n)
		}
	}
	if op == syntax.Rank {
		x.compareRanks()
	} else {
		x.keepSigns()
	}
}

// keepSigns makes up for the logarithm's taking −1 for 1. A scalar that it takes
// for 1 may be the value of a determinant of which only the square is proved.
func (x *exploration) keepSigns() {
	for _, n := range x.list {
		if rest, _ := x.span.Reduce(form{n: one}); n.cost < 0 && len(rest) == 0 {
			x.simplify(form{n: one})
		}
	}
}

func (n *node) urgency() int {
	const perMove = 4
	if n.depth == 0 {
		return 0
	}
	return n.cost + perMove*n.depth
}

// roots returns the matrices that the claim measures, and those that are left in its remainders.
func (d *deduction) roots(op syntax.Op) []proof.Blocks {
	roots := d.arguments(op)
	if op == syntax.Rank {
		roots = append(roots, d.pending...)
	}
	left := ""
	for _, p := range slices.Concat(d.remainders(), d.normalMatrix(d.Claimed).Cells) {
		for m := range p {
			left += m.Scalars
		}
	}
	for _, f := range d.Functions {
		if r, _ := soleLetter(f.Value); f.Op == op && int(r) >= d.Initial && strings.ContainsRune(left, r) {
			roots = append(roots, f.Arg)
		}
	}
	return roots
}

// root returns the node of a matrix of the claim, and ties its letter to its
// normal form. For a skew matrix it proves det K = (−1)ⁿ·det K, which no simpler node would show.
func (x *exploration) root(m proof.Blocks) *node {
	n := x.node(m)
	if normal := x.normalMatrix(m); !x.isNode(m) || normal.Key() != m.Key() {
		n.expanded = n.expanded || x.form(normal)[n] == nil
		x.transform(n, nil, nil)
		x.tolerate(x.moves[len(x.moves)-1].prove) // the letter may be all that changes
	}
	if x.op == syntax.Det && x.normalMatrix(x.Combine(m, one, x.Flip(m))).IsZero() {
		minusI, negative := x.Scale(constant(-1), proof.Identity(m.Rows)), x.Scale(constant(-1), m)
		x.proveMirror(m, negative)
		x.proveFactors(negative, minusI, m)
	}
	return n
}

// isNode reports whether the rules give m's measure a letter, and do not read it off.
func (x *exploration) isNode(m proof.Blocks) bool {
	pieces := proof.Pieces(x.op, m)
	if x.op == syntax.Det && m.HasScalarBlocks() {
		return false
	}
	return len(pieces) == 1 && len(pieces[0].Cells) == len(m.Cells) && (len(m.Cells) > 1 || !m.Cells[0].IsScalar())
}

func (x *exploration) node(m proof.Blocks) *node {
	key := m.Key()
	if x.nodes[key] != nil {
		return x.nodes[key]
	}
	n := &node{Blocks: m, key: key, depth: x.depth, cost: len(m.Cells)}
	for _, p := range m.Cells {
		for term := range p {
			n.cost += 1 + len([]rune(term.Scalars+term.Word))
		}
	}
	isNumber := len(m.Cells) == 1 && (m.IsZero() || m.Cells[0].Number() != nil)
	switch {
	case isNumber && (x.op == syntax.Rank || m.IsZero()) || x.op == syntax.Det && m.HasScalarBlocks():
		n.cost, n.expanded = n.cost-1000, true // plain scalars are the simplest of all
	case len(m.Cells) == 1 && m.Cells[0].IsScalar():
		n.depth = 0
	}
	x.nodes[key], x.list = n, append(x.list, n)
	return n
}

// form returns the sum of the nodes that the rules read off the matrices.
func (x *exploration) form(matrices ...proof.Blocks) form {
	sum := form{}
	for _, m := range matrices {
		for _, piece := range proof.Pieces(x.op, m) {
			number := piece.Cells[0].Number()
			switch {
			case len(piece.Cells) > 1 || number == nil:
				sum.Add(x.node(piece), one)
			case x.op == syntax.Rank:
				sum.AddMultiple(one, x.linear(x.Trace(constant(1), piece.Rows[0])))
			case number.Cmp(one) != 0:
				sum.Add(x.node(piece), one)
			}
		}
	}
	return sum
}

// relate notes that n's measure is that of the matrices together.
func (x *exploration) relate(n *node, prove func(), matrices ...proof.Blocks) {
	relation := x.form(matrices...)
	relation.Add(n, minusOne)
	x.note(relation, prove)
}

func (x *exploration) note(relation form, prove func()) {
	x.span.Add(relation)
	x.moves = append(x.moves, move{relation, prove})
}

// simplify proves the moves that write f in the simplest nodes. A determinant
// that they cancel has to be shown nonzero, by that of the inverse.
func (x *exploration) simplify(f form) {
	_, used := x.span.Reduce(f)
	for _, k := range slices.Sorted(maps.Keys(used)) {
		x.tolerate(x.moves[k].prove)
		x.moves[k].prove = func() {}
		for _, n := range slices.SortedFunc(maps.Keys(x.moves[k].relation), compareNodes) {
			if n.cost <= cheapUnit {
				x.showNonzero(n)
			}
		}
	}
}

func (x *exploration) showNonzero(n *node) {
	if x.op == syntax.Det && len(n.Cells) == 1 && !n.IsScalar() {
		for _, inverse := range x.of(n.Blocks) {
			x.tolerate(func() { x.proveInverse(n.Blocks, inverse) })
		}
	}
}

// cheapUnit is the cost of a single letter.
const cheapUnit = 3

func cell(m proof.Blocks, i, j int) proof.Blocks { return m.Select([]int{i}, []int{j}) }
