package proof

import (
	"math/big"
	"slices"

	"github.com/nerds/nerds/verify/identity/internal/syntax"
)

// The measures of a matrix are its determinant and its rank. Each rule for them
// equates the letter for its first matrix with values read off the others.

// measure returns the letter for the determinant or the rank of m, which is
// written as arg. A 1×1 matrix is its own determinant.
func (t *Theory) measure(op syntax.Op, arg syntax.Formula, m Blocks) Poly {
	if op == syntax.Det && m.IsScalar() {
		return t.traceOf(m)
	}
	value, _ := t.function(op, arg.Apply(op), m)
	return value.Cells[0]
}

// letterOf is measure for a matrix that the claim does not write.
func (t *Theory) letterOf(op syntax.Op, m Blocks) Poly {
	if op == syntax.Det {
		aligned(m.Rows, m.Cols)
	}
	if op == syntax.Det && !m.IsScalar() && len(m.Cells) == 1 && m.Cells[0].IsScalar() {
		value, _ := t.function(op, infix(t.factor(scalar(m.Cells[0])), "^", "^", sizeFormula(m.Rows[0])), m)
		return value.Cells[0]
	}
	return t.measure(op, t.written(m), m)
}

// power returns c^size, the determinant of c·I.
func (t *Theory) power(c Poly, size string) Poly {
	for _, factor := range slices.Sorted(slices.Values(syntax.Factors(size))) {
		if n, numeric := new(big.Int).SetString(factor, 10); numeric {
			c = t.raise(c, n)
		} else if len(c) > 0 && c.Key() != Constant(ratOne).Key() {
			c = t.letterOf(syntax.Det, Single(factor, factor, c))
		}
	}
	return c
}

// sizePower returns c^(p − q), where p and q are the positive and the negative
// terms of the exponent. Wherever that is defined, it times c^q is c^p.
func (t *Theory) sizePower(name syntax.Formula, c, exponent Poly) Blocks {
	powers := map[int]Poly{1: Constant(ratOne), -1: Constant(ratOne)}
	negative := false
	for _, m := range exponent.Monomials() {
		var sizes []string
		for _, r := range m.Scalars {
			sizes = append(sizes, t.Letters[r].Counts)
		}
		k := exponent[m].Num()
		powers[k.Sign()] = t.Mul(powers[k.Sign()], t.raise(t.power(c, syntax.Product(sizes...)), new(big.Int).Abs(k)))
		negative = negative || k.Sign() < 0
	}
	if !negative {
		return scalar(powers[1])
	}
	value, isNew := t.function(syntax.SizePow, name, Blocks{[]string{UnitSize}, []string{UnitSize, UnitSize}, []Poly{c, exponent}})
	if isNew {
		t.relate(t.Scale(powers[-1], value), scalar(powers[1]), "definition of the power")
	}
	return value
}

// Pieces cuts m into the diagonal blocks of a block triangular form, whose
// determinants multiply to m's, or of a block diagonal form, whose ranks add up to it.
func Pieces(op syntax.Op, m Blocks) []Blocks {
	if op == syntax.Det {
		for start := range m.Rows {
			in, out := reach(len(m.Rows), start, func(i, j int) bool { return len(m.At(i, j)) > 0 })
			if len(out) > 0 {
				return append(Pieces(op, m.Select(in, in)), Pieces(op, m.Select(out, out))...)
			}
		}
		return []Blocks{m}
	}
	first := slices.IndexFunc(m.Cells, func(p Poly) bool { return len(p) > 0 })
	if first < 0 {
		return nil
	}
	// The rows and then the columns are the vertices of a bipartite graph.
	n := len(m.Rows)
	in, out := reach(n+len(m.Cols), first/len(m.Cols), func(i, j int) bool {
		return min(i, j) < n && max(i, j) >= n && len(m.At(min(i, j), max(i, j)-n)) > 0
	})
	part := func(vertices []int) Blocks {
		rows, _ := slices.BinarySearch(vertices, n)
		for k := rows; k < len(vertices); k++ {
			vertices[k] -= n
		}
		return m.Select(vertices[:rows], vertices[rows:])
	}
	return append([]Blocks{part(in)}, Pieces(op, part(out))...)
}

// reach returns the vertices that a path leads to from start, and the others.
func reach(count, start int, edge func(i, j int) bool) (in, out []int) {
	in = []int{start}
	for k := 0; k < len(in); k++ {
		for j := range count {
			if edge(in[k], j) && !slices.Contains(in, j) {
				in = append(in, j)
			}
		}
	}
	for j := range count {
		if !slices.Contains(in, j) {
			out = append(out, j)
		}
	}
	slices.Sort(in)
	return in, out
}

// det reads the determinant off m's pieces.
func (t *Theory) det(m Blocks) Poly {
	aligned(m.Rows, m.Cols)
	product := Constant(ratOne)
	for _, piece := range Pieces(syntax.Det, m) {
		switch {
		case piece.HasScalarBlocks():
			product = t.Mul(product, t.expansion(piece))
		case len(piece.Cells) == 1 && piece.Cells[0].IsScalar():
			product = t.Mul(product, t.power(piece.Cells[0], piece.Rows[0]))
		default:
			product = t.Mul(product, t.letterOf(syntax.Det, piece))
		}
	}
	return product
}

// expansion is Laplace's along the first row, for a matrix of scalars.
func (t *Theory) expansion(m Blocks) Poly {
	if len(m.Cells) == 0 {
		return Constant(ratOne)
	}
	t.spend(len(m.Cells))
	sum, all := Poly{}, make([]int, len(m.Rows))
	for j := range all {
		all[j] = j
	}
	for j := range all {
		minor := t.expansion(m.Select(all[1:], slices.Delete(slices.Clone(all), j, j+1)))
		sum = t.Plus(sum, []*big.Rat{ratOne, ratMinusOne}[j%2], t.Mul(t.Trace(m.At(0, j), UnitSize), minor))
	}
	return sum
}

// rank reads the rank off m's pieces.
func (t *Theory) rank(m Blocks) Poly {
	sum := Poly{}
	for _, piece := range Pieces(syntax.Rank, m) {
		if len(piece.Cells) == 1 && piece.Cells[0].Number() != nil {
			sum = t.Plus(sum, ratOne, t.dimension(piece.Rows[0]))
		} else {
			sum = t.Plus(sum, ratOne, t.letterOf(syntax.Rank, piece))
		}
	}
	return sum
}

// measured returns the measure that the step is about.
func (a application) measured() syntax.Op {
	op, known := map[string]syntax.Op{"det": syntax.Det, "rank": syntax.Rank}[a.Function]
	if !known {
		failf("the rule does not apply to the function %.40q", a.Function)
	}
	return op
}

// measures returns the equation that gives the step's first matrix that measure.
func (a application) measures(op syntax.Op, value Poly) Poly {
	return a.Plus(a.letterOf(op, a.operands[0]), ratMinusOne, value)
}

// detOfProduct: if M = X₁⋯Xₖ with square factors, det M = det X₁ ⋯ det Xₖ.
func (a application) detOfProduct() Poly {
	a.needEqual(a.operands[0], a.Times(a.operands[1], a.operands[2:]...))
	product := Constant(ratOne)
	for _, x := range a.operands[1:] {
		product = a.Mul(product, a.det(x))
	}
	return a.measures(syntax.Det, product)
}

// deflate is Wedderburn's rank reduction. If ZMZ = Z, then MZ is a projector,
// whose rank is its trace, and it splits the range of M into its own and that of N = M − MZM.
func (a application) deflate() Poly {
	m, z, n := a.operands[0], a.operands[1], a.operands[2]
	a.needEqual(a.Times(z, m, z), z)
	a.needEqual(n, a.Minus(m, a.Times(m, z, m)))
	return a.measures(syntax.Rank, a.Plus(a.traceOf(a.Times(m, z)), ratOne, a.rank(n)))
}

// equivalent: no product raises a rank, so if Y = L·X·R and X = L₂·Y·R₂ the ranks are equal.
func (a application) equivalent() Poly {
	x, y := a.operands[0], a.operands[1]
	a.needEqual(y, a.Times(a.operands[2], x, a.operands[3]))
	a.needEqual(x, a.Times(a.operands[4], y, a.operands[5]))
	return a.measures(syntax.Rank, a.rank(y))
}

// mirror: transposition changes neither measure.
func (a application) mirror() Poly {
	a.needEqual(a.operands[1], a.Flip(a.operands[0]))
	if a.measured() == syntax.Det {
		return a.measures(syntax.Det, a.det(a.operands[1]))
	}
	return a.measures(syntax.Rank, a.rank(a.operands[1]))
}

// kronecker: X⊗Y has the rank rank X·rank Y and, for X of order m and Y of
// order n, the determinant (det X)ⁿ·(det Y)ᵐ.
func (a application) kronecker() Poly {
	x, y := a.operands[1], a.operands[2]
	a.needEqual(a.operands[0], a.Kron(x, y))
	if a.measured() == syntax.Rank {
		return a.measures(syntax.Rank, a.Mul(a.rank(x), a.rank(y)))
	}
	product := Constant(ratOne)
	for _, pair := range [][2]Blocks{{x, y}, {y, x}} {
		for _, size := range pair[1].Rows {
			product = a.Mul(product, a.power(a.det(pair[0]), size))
		}
	}
	return a.measures(syntax.Det, product)
}
