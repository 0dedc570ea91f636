package show

import (
	"cmp"
	"fmt"
	"math/big"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/nerd"
	"github.com/nerds/nerds/poly"
	"github.com/nerds/nerds/poly/algebraic"
)

// displayOver reports whether b holds a matrix, a polynomial or factors over T, and displays them.
func displayOver[T any](b boxed, o Options) (Display, bool) {
	var f fragment
	switch b := b.(type) {
	case box[*exact.Matrix[T]]:
		return matrixDisplay(gridOf(b.v), o), true
	case box[*poly.Poly[T]]:
		f = scalar(b.v.String(), o)
	case box[*nerd.Decomposition[T]]:
		f = decomposition(b.v, o)
	case box[*exact.Solution[T]]:
		f = solution(b.v, o)
	case box[*exact.Echelon[T]]:
		f = matrixView(withLeadingOnes(b.v.Matrix, b.v.Pivots), o)
	case box[*exact.LUFactors[T]]:
		f = parts(o, "P·A = L·U", part{"P", gridOf(b.v.P())}, part{"L", gridOf(b.v.L())}, part{"U", gridOf(b.v.U())})
	case box[*exact.RowReduction[T]]:
		f = parts(o, "E·A = U, in "+plural(len(b.v.Steps), "row operation"),
			part{"E", gridOf(b.v.Transform)}, part{"U", withLeadingOnes(b.v.Echelon, b.v.Pivots)})
	case box[*exact.Orthogonalization[T]]:
		f = parts(o, "A = μ·B, where B has orthogonal rows", part{"mu", gridOf(b.v.Mu)}, part{"B", gridOf(b.v.Vectors)})
	case box[*exact.QRFactors[T]]:
		f = parts(o, "A = Q·R", part{"Q", gridOf(b.v.Q)}, part{"R", gridOf(b.v.R)})
	case box[*exact.SVDFactors[T]]:
		f = parts(o, "A = U·Σ·Vᵀ", part{"U", gridOf(b.v.U)}, part{"Sigma", diagonalGrid(b.v.U.Ring(), b.v.Values)}, part{"V", gridOf(b.v.V)})
	case box[*exact.SchurFactors[T]]:
		f = parts(o, "A = Q·T·Qᵀ", part{"Q", gridOf(b.v.Q)}, part{"T", gridOf(b.v.Form)})
	default:
		return Display{}, false
	}
	return f.display(), true
}

// A part is one matrix of a factorization.
type part struct {
	name string
	grid grid
}

func parts(o Options, caption string, list ...part) fragment {
	if o.Name != "" {
		caption = o.Name + ": " + caption
	}
	formulas := make([]fragment, len(list))
	for i, p := range list {
		formulas[i] = matrixView(p.grid, Options{Name: p.name, Full: o.Full})
	}
	return stack(sentence(caption), flow(formulas...))
}

func withLeadingOnes[T any](a *exact.Matrix[T], columns []int) grid {
	g := gridOf(a)
	g.marks = map[exact.Position]mark{}
	for i, j := range columns {
		g.marks[exact.Position{Row: i, Col: j}] = pivot
	}
	return g
}

func solution[T any](s *exact.Solution[T], o Options) fragment {
	if s.Nullspace == nil || s.Nullspace.Cols() == 0 {
		return matrixView(gridOf(s.X), o)
	}
	return parts(o, "The solutions are X + N·Z, for every Z.", part{"X", gridOf(s.X)}, part{"N", gridOf(s.Nullspace)})
}

// eigenvalues uses the ring only to format them.
func eigenvalues[T any](ring exact.Ring[T], values []exact.Eigenvalue[T], o Options) fragment {
	g := grid{rows: len(values), cols: 2, rounded: true, text: func(i, j int) string {
		return ring.Format([]T{values[i].Re, values[i].Im}[j])
	}}
	o.ColLabels = []string{"real part", "imaginary part"}
	return matrixView(g, o)
}

func exactEigenvalues(values []algebraic.Eigenvalue[*big.Rat]) fragment {
	rows := [][]cell{headings("eigenvalue", "multiplicity")}
	for _, v := range values {
		rows = append(rows, append([]cell{{fragment: scalar(v.Value.String(), Options{})}}, textCells(fmt.Sprint(v.Factor.Multiplicity))...))
	}
	return table(rows, right)
}

func decomposition[T any](a *nerd.Decomposition[T], o Options) fragment {
	return sumOfParts(markedDiagonal(a.Ring(), a.D()), gridOf(a.C()), gridOf(a.R()), o)
}

// markedDiagonal marks the zeros of D, which the algorithms would divide by.
func markedDiagonal[T any](ring exact.Ring[T], d []T) grid {
	g := diagonalGrid(ring, d)
	g.marks = map[exact.Position]mark{}
	for i, x := range d {
		if ring.IsZero(x) {
			g.marks[exact.Position{Row: i, Col: i}] = zeroPivot
		}
	}
	return g
}

// sumOfParts writes D + C·R as one formula if it fits the page, and otherwise part by part.
func sumOfParts(d, c, r grid, o Options) fragment {
	name := cmp.Or(o.Name, "A")
	width := len(name) + len(" = + ")
	for _, g := range []grid{d, c, r} {
		width += g.excerpt(pageWidth, o.Full).width + columnGap
	}
	if width > pageWidth || d.rows > maxShown {
		row := grid{rows: 1, cols: d.cols, rounded: d.rounded, marks: map[exact.Position]mark{}}
		row.text = func(_, j int) string { return d.text(j, j) }
		for at, m := range d.marks {
			row.marks[exact.Position{Col: at.Col}] = m
		}
		caption := fmt.Sprintf("%s = D + C·R, with n = %d and m = %d", name, d.rows, c.cols)
		lying := grid{rows: c.cols, cols: c.rows, rounded: c.rounded, text: func(i, j int) string { return c.text(j, i) }}
		return parts(Options{Full: o.Full}, caption, part{"diag(D)", row}, part{"C^T", lying}, part{"R", r})
	}
	texts := []fragment{words(name + " = D + C·R")}
	var latex []string
	for _, p := range []part{{"D", d}, {"C", c}, {"R", r}} {
		f := p.grid.formula(pageWidth, o.Full)
		latex, texts = append(latex, `\underset{`+p.name+`}{`+f.latex+`}`), append(texts, named(p.name, f))
	}
	return formula(named(name, formula(latex[0]+" + "+latex[1]+latex[2], "")).latex, stack(texts...).text)
}
