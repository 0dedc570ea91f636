package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/poly"
	"github.com/nerds/nerds/poly/algebraic"
	"github.com/nerds/nerds/poly/multi"
)

// An exactValue is an eigenvalue, as eig and jordan write it.
type exactValue[T any] struct {
	algebraic.Eigenvalue[T] // whose Value is nil if it is no complex number
	text                    string
	// name stands for the value in the entries of vectors. It is empty where those are written out.
	name string
}

// exactSpectrum returns the distinct eigenvalues of the command's matrix.
func exactSpectrum[T any](c *computation[T]) ([]exactValue[T], error) {
	if exact.Precision(c.ring) > 0 {
		return nil, fmt.Errorf("--field: exact eigenvalues need exact numbers, such as rat, and %s rounds", c.field)
	}
	values, err := algebraic.Eigenvalues(c.operands[0], c.opts...)
	if err != nil {
		return nil, err
	}
	spectrum, named := make([]exactValue[T], len(values)), 0
	for k, x := range values {
		if err := c.ctx.Err(); err != nil {
			return nil, err
		}
		v, f := exactValue[T]{Eigenvalue: x, text: x.String()}, x.Factor.Poly
		if _, overQ := any(f).(algebraic.Element); f.Degree() > 2 || f.Degree() == 2 && !overQ {
			named++
			v.name = freshName(c, fmt.Sprint("r", named))
		}
		spectrum[k] = v
	}
	return spectrum, nil
}

// freshName repeats the first letter of a name until it is no symbol of the matrix.
func freshName[T any](c *computation[T], name string) string {
	if a, ok := any(c.operands[0]).(*exact.Matrix[*multi.Fraction]); ok {
		for slices.ContainsFunc(a.RawEntries(), func(x *multi.Fraction) bool { return slices.Contains(x.Symbols(), name) }) {
			name = name[:1] + name
		}
	}
	return name
}

// chainsOf returns the Jordan chains of each eigenvalue, each chain as its columns in text.
func chainsOf[T any](c *computation[T], spectrum []exactValue[T], onlyEigenvectors bool) ([][][][]string, error) {
	texts, known := make([][][][]string, len(spectrum)), map[*poly.Poly[T]][]*exact.Matrix[*poly.Poly[T]]{}
	basis := genericBasis[T]{c: c}
	for k, v := range spectrum {
		if known[v.Factor.Poly] == nil { // the roots of a factor share their chains
			chains, err := poly.JordanChains(c.operands[0], v.Factor, c.opts...)
			if err != nil {
				return nil, err
			}
			known[v.Factor.Poly] = chains
			basis.add(v.Factor.Poly, chains)
		}
		for _, chain := range known[v.Factor.Poly] {
			if err := c.ctx.Err(); err != nil {
				return nil, err
			}
			if onlyEigenvectors {
				chain = chain.Slice(0, chain.Rows(), 0, 1)
			}
			texts[k] = append(texts[k], v.columns(chain))
		}
	}
	return texts, basis.note()
}

// columns writes a matrix of polynomials in the eigenvalue.
func (v exactValue[T]) columns(m *exact.Matrix[*poly.Poly[T]]) [][]string {
	format := func(p *poly.Poly[T]) string {
		return strings.ReplaceAll(poly.NewRing(p.Ring(), v.name).Format(p), " ", "")
	}
	switch f := any(v.Factor.Poly).(type) {
	case *poly.Poly[*multi.Fraction]:
		value := any(multi.Fractions.FromPoly(multi.Var(v.name))).(T)
		format = func(p *poly.Poly[T]) string { return p.Ring().Format(p.Eval(value)) }
	case algebraic.Element:
		if f.Degree() == 2 {
			field := algebraic.NewField(v.Value)
			format = func(p *poly.Poly[T]) string { return field.Format(any(p).(algebraic.Element)) }
		}
	}
	columns := make([][]string, m.Cols())
	for j := range columns {
		for _, p := range m.Col(j) {
			columns[j] = append(columns[j], format(p))
		}
	}
	return columns
}

// sideBySide returns the rows of the matrix with the given columns.
func sideBySide(columns [][]string) [][]string {
	rows := [][]string{}
	for j, column := range columns {
		for i, entry := range column {
			if j == 0 {
				rows = append(rows, nil)
			}
			rows[i] = append(rows[i], entry)
		}
	}
	return rows
}

// printCells is printMatrix for entries that are text already.
func (app *app) printCells(rows [][]string) {
	if app.width > 0 && len(rows) > 0 {
		shape := exact.Shape{Rows: len(rows), Cols: len(rows[0])}
		app.printf("%s", display{shape: shape, entry: func(i, j int) string { return rows[i][j] }}.render(app.width))
		return
	}
	for _, row := range rows {
		app.printf("%s\n", strings.Join(row, " "))
	}
}
