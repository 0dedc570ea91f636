package proof

import "strings"

// The rules of this file hold in any algebra of matrices.

func (a application) transposeStep() Poly { return a.Mirrored(a.step(a.Of)) }

func (a application) nameScalar() Poly {
	word := a.productOf(a.Word)
	if a.shapeOf(word) != (shape{UnitSize, UnitSize}) {
		failf("the word is not 1×1")
	}
	return a.Plus(word, ratMinusOne, a.Trace(word, UnitSize))
}

func (a application) traceStep() Poly {
	p := a.checkedProduct(a.productOf(a.Word), a.step(a.Of))
	s := a.shapeOf(p)
	if s.rows == "" || s.rows != s.cols {
		failf("a trace needs a square matrix")
	}
	return a.Trace(p, s.rows)
}

// A shape is empty for a polynomial in scalars alone.
type shape struct{ rows, cols string }

func (t *Theory) shapeOf(p Poly) shape {
	for m := range p {
		if rows, cols := t.Shape(m.Word); m.Word != "" {
			return shape{rows, cols}
		}
	}
	return shape{}
}

func (t *Theory) checkedProduct(p, q Poly) Poly {
	if x, y := t.shapeOf(p), t.shapeOf(q); x.cols != "" && y.rows != "" && x.cols != y.rows {
		failf("cannot multiply %s×%s by %s×%s", x.rows, x.cols, y.rows, y.cols)
	}
	return t.Mul(p, q)
}

func (t *Theory) productOf(names []string) Poly {
	var scalars, word []rune
	for _, name := range names {
		if !t.has(name) {
			failf("the claim has nothing named %.80q", name)
		}
		switch r := t.byName[name]; {
		case t.Letters[r].Rows == "":
			scalars = append(scalars, r)
		case len(word) > 0 && t.Letters[word[len(word)-1]].Cols != t.Letters[r].Rows:
			failf("cannot multiply by %s there", name)
		default:
			word = append(word, r)
		}
	}
	return Poly{{sortedRunes(string(scalars)), string(word)}: ratOne}
}

func (a application) sum() Poly {
	sum, shapes := Poly{}, map[shape]bool{}
	for _, term := range a.Terms {
		p := a.checkedProduct(a.checkedProduct(a.productOf(term.Left), a.step(term.Of)), a.productOf(term.Right))
		shapes[a.shapeOf(p)] = true
		a.addProduct(sum, Constant(coefficient(term.Coefficient)), p)
	}
	hasScalar := shapes[shape{}]
	delete(shapes, shape{})
	for s := range shapes {
		if len(shapes) > 1 || hasScalar && s.rows != s.cols {
			failf("the terms differ in shape")
		}
	}
	return sum
}

// swap moves a square factor of all but the constant term to the other
// side. A one-sided inverse of a square matrix is two-sided.
func (a application) swap() Poly {
	p, factor := a.step(a.Of), a.productOf(a.Word)
	s, word := a.shapeOf(factor), factor.Monomials()[0].Word
	if p[Monomial{}] == nil || s != a.shapeOf(p) { // with a constant term, p is square
		failf("only X*Y == I with square X and Y can be swapped")
	}
	for _, fromLeft := range []bool{true, false} {
		swapped := Poly{{}: p[Monomial{}]}
		for m, x := range p {
			if rest, found := strings.CutPrefix(m.Word, word); found && fromLeft {
				swapped[Monomial{m.Scalars, rest + word}] = x
			}
			if rest, found := strings.CutSuffix(m.Word, word); found && !fromLeft {
				swapped[Monomial{m.Scalars, word + rest}] = x
			}
		}
		if len(swapped) == len(p) {
			return swapped
		}
	}
	failf("the word is not a factor")
	return nil
}
