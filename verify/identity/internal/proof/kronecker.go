package proof

import (
	"strings"

	"github.com/nerds/nerds/verify/identity/internal/syntax"
)

// Kronecker products, vec, diag and entrywise products are written in three
// kinds of letter: I⊗X⊗I for a letter X; vec(I); and copy(n), the n²×n matrix
// that takes eᵢ to eᵢ⊗eᵢ. Then
//
//	X⊗Y = (X⊗I)·(I⊗Y)       vec X = (I⊗X)·vec I
//	X∘Y = copy'·(X⊗Y)·copy  diag v = copy'·(v⊗I)

// A Lift is I⊗Of⊗I, with identities of the sizes Left and Right. Of is itself
// neither lifted nor transposed.
type Lift struct {
	Left  string
	Of    rune
	Right string
}

// A wiring is a letter whose entries are 1 where all its indices agree, and 0 elsewhere.
type wiring int

const (
	vecOfIdentity wiring = iota + 1
	copier
)

func sizeFormula(size string) syntax.Formula {
	var latex []string
	for _, factor := range strings.Split(size, "*") {
		if !syntax.IsSize(factor, nil) {
			factor = syntax.LaTeXName(factor)
		}
		latex = append(latex, factor)
	}
	if len(latex) > 1 {
		size = "(" + size + ")"
	}
	return syntax.Formula{Text: size, LaTeX: "{" + strings.Join(latex, ` \cdot `) + "}"}
}

func (a *alphabet) wire(kind wiring, size string) Blocks {
	if size == UnitSize {
		return Identity([]string{size})
	}
	n := sizeFormula(size)
	l := Letter{Rows: syntax.Product(size, size), Cols: size, wiring: kind}
	l.Formula = syntax.Formula{Text: "copy(I: " + n.Text + ")", LaTeX: `\operatorname{copy}_` + n.LaTeX}
	if kind == vecOfIdentity {
		l.Formula, l.Cols = syntax.Formula{Text: "I: " + n.Text, LaTeX: "I_" + n.LaTeX}.Apply(syntax.Vec), UnitSize
	}
	return Single(l.Rows, l.Cols, a.named(l))
}

// Lift returns I⊗p⊗I. That map keeps sums and products, so it goes letter by letter.
func (a *alphabet) Lift(left string, p Poly, right string) Poly {
	sum := Poly{}
	for _, m := range p.Monomials() {
		term := Poly{{Scalars: m.Scalars}: p[m]}
		for _, r := range m.Word {
			term = a.Mul(term, a.liftLetter(Lift{left, r, right}))
		}
		a.addProduct(sum, term, Constant(ratOne))
	}
	return sum
}

func (a *alphabet) liftLetter(lift Lift) Poly {
	l := a.Letters[lift.Of]
	switch {
	case lift.Left == UnitSize && lift.Right == UnitSize:
		return a.Letter(lift.Of)
	case l.Transposed:
		return a.Mirrored(a.liftLetter(Lift{lift.Left, l.transpose, lift.Right}))
	case l.Lift != nil:
		return a.liftLetter(Lift{syntax.Product(lift.Left, l.Lift.Left), l.Lift.Of, syntax.Product(l.Lift.Right, lift.Right)})
	case a.lifts[lift] != nil:
		return a.lifts[lift]
	}
	name := l.Formula
	if n := sizeFormula(lift.Right); lift.Right != UnitSize {
		name = syntax.Formula{Text: "kron(" + name.Text + ", I: " + n.Text + ")", LaTeX: name.LaTeX + ` \otimes I_` + n.LaTeX}
	}
	if n := sizeFormula(lift.Left); lift.Left != UnitSize {
		name = syntax.Formula{Text: "kron(I: " + n.Text + ", " + name.Text + ")", LaTeX: "I_" + n.LaTeX + ` \otimes ` + name.LaTeX}
	}
	name.LaTeX = bracket(name).LaTeX
	a.lifts[lift] = a.add(Letter{
		Formula: name, Lift: &lift, Diagonal: l.Diagonal,
		Rows: syntax.Product(lift.Left, l.Rows, lift.Right), Cols: syntax.Product(lift.Left, l.Cols, lift.Right),
	})
	return a.lifts[lift]
}

// pairs lists the sizes along a side of a Kronecker product. Its indices run
// through the blocks in turn only if the inner side is one block or the outer is all scalars.
func pairs(outer, inner []string) []string {
	if len(inner) > 1 && !(Blocks{Rows: outer}).HasScalarBlocks() {
		Fail(ErrPartition)
	}
	var sizes []string
	for _, p := range outer {
		for _, q := range inner {
			sizes = append(sizes, syntax.Product(p, q))
		}
	}
	return sizes
}

// Kron returns the Kronecker product x⊗y.
func (a *alphabet) Kron(x, y Blocks) Blocks {
	a.spend(len(x.Cells) * len(y.Cells))
	return Build(pairs(x.Rows, y.Rows), pairs(x.Cols, y.Cols), func(row, col int) Poly {
		i, k, j, l := row/len(y.Rows), row%len(y.Rows), col/len(y.Cols), col%len(y.Cols)
		return a.Mul(a.Lift(UnitSize, x.At(i, j), y.Rows[k]), a.Lift(x.Cols[j], y.At(k, l), UnitSize))
	})
}

func (a *alphabet) vec(x Blocks) Blocks {
	return Build(pairs(x.Cols, x.Rows), []string{UnitSize}, func(row, _ int) Poly {
		j, i := row/len(x.Rows), row%len(x.Rows)
		return a.Mul(a.Lift(x.Cols[j], x.At(i, j), UnitSize), a.wire(vecOfIdentity, x.Cols[j]).Cells[0])
	})
}

func (a *alphabet) diag(v Blocks) Blocks {
	return Build(v.Rows, v.Rows, func(i, j int) Poly {
		if i != j {
			return Poly{}
		}
		return a.Mul(a.Flip(a.wire(copier, v.Rows[i])).Cells[0], a.Lift(UnitSize, v.At(i, 0), v.Rows[i]))
	})
}

// entrywise fails at the first blocks that differ in shape, whose product fits no copier.
func (a *alphabet) entrywise(x, y Blocks) Blocks {
	return Build(x.Rows, x.Cols, func(i, j int) Poly {
		both := a.Kron(x.Select([]int{i}, []int{j}), y.Select([]int{i}, []int{j}))
		return a.Times(a.Flip(a.wire(copier, x.Rows[i])), both, a.wire(copier, x.Cols[j])).Cells[0]
	})
}

func (a application) liftBySizes(p Poly) Poly {
	if len(a.Sizes) != 2 {
		failf("it needs the sizes of two identities")
	}
	a.needSizes(a.Sizes)
	return a.Lift(a.Sizes[0], p, a.Sizes[1])
}

func (a application) liftStep() Poly { return a.liftBySizes(a.step(a.Of)) }
