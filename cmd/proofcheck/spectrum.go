package main

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/poly"
	"github.com/nerds/nerds/poly/algebraic"
	"github.com/nerds/nerds/rational"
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
	values, err := eigenvaluesOf(c)
	if err != nil {
		return nil, err
	}
	spectrum, named, counts := make([]exactValue[T], len(values)), 0, map[*poly.Poly[T]]int{}
	for k, x := range values {
		v, f := exactValue[T]{Eigenvalue: x}, x.Factor.Poly
		counts[f]++
		switch {
		case f.Degree() == 1:
			v.text = c.ring.Format(c.ring.Neg(f.Coeff(0)))
		case x.Value != nil:
			v.text = x.Value.String()
		default:
			v.text = fmt.Sprintf("root(%s,%d)", unspaced(f, "x"), counts[f])
		}
		if f.Degree() > 2 || f.Degree() == 2 && x.Value == nil {
			named++
			v.name = fmt.Sprint("r", named)
		}
		spectrum[k] = v
	}
	return spectrum, nil
}

func eigenvaluesOf[T any](c *computation[T]) ([]algebraic.Eigenvalue[T], error) {
	if a, ok := any(c.operands[0]).(*rational.Matrix); ok {
		values, err := algebraic.Eigenvalues(a, c.opts...)
		return any(values).([]algebraic.Eigenvalue[T]), err
	}
	if exact.Precision(c.ring) > 0 {
		return nil, fmt.Errorf("--field: exact eigenvalues need exact numbers, such as rat, and %s rounds", c.field)
	}
	coeffs, err := exact.CharPoly(c.operands[0], c.opts...)
	if err != nil {
		return nil, err
	}
	factors, err := poly.Factors(poly.New(c.ring, coeffs...), c.opts...)
	var values []algebraic.Eigenvalue[T]
	for _, f := range factors {
		for range f.Poly.Degree() {
			values = append(values, algebraic.Eigenvalue[T]{Factor: f})
		}
	}
	return values, err
}

func unspaced[T any](p *poly.Poly[T], variable string) string {
	return strings.ReplaceAll(poly.NewRing(p.Ring(), variable).Format(p), " ", "")
}

// chainsOf returns the Jordan chains of each eigenvalue, each chain as its columns in text.
func chainsOf[T any](c *computation[T], spectrum []exactValue[T], onlyEigenvectors bool) ([][][][]string, error) {
	texts, known := make([][][][]string, len(spectrum)), map[*poly.Poly[T]][]*exact.Matrix[*poly.Poly[T]]{}
	for k, v := range spectrum {
		if known[v.Factor.Poly] == nil { // the roots of a factor share their chains
			chains, err := poly.JordanChains(c.operands[0], v.Factor, c.opts...)
			if err != nil {
				return nil, err
			}
			known[v.Factor.Poly] = chains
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
	return texts, nil
}

// columns writes a matrix of polynomials in the eigenvalue.
func (v exactValue[T]) columns(m *exact.Matrix[*poly.Poly[T]]) [][]string {
	format := func(p *poly.Poly[T]) string { return unspaced(p, v.name) }
	if v.Value != nil && v.name == "" {
		field := algebraic.NewField(v.Value)
		format = func(p *poly.Poly[T]) string { return field.Format(any(p).(*poly.Poly[*big.Rat])) }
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
