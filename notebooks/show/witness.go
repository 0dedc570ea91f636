package show

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/nerd/search"
	"github.com/nerds/nerds/notebooks/show/internal/tex"
	"github.com/nerds/nerds/rational"
)

// answerView shows the decomposition. One that is not rational is rounded, after what is exact of its D.
func answerView(a *search.Answer, o Options) fragment {
	const bits = 128
	if a.Certificate.Witness == nil {
		return witnessView(a.Certificate, o)
	}
	formulas, err := a.Formulas(context.Background())
	if err != nil {
		return witnessView(a.Certificate, o)
	}
	rounded, err := a.ComplexFloats(context.Background(), bits)
	if err != nil {
		return witnessView(a.Certificate, o)
	}
	exactly := witnessView(a.Certificate, o)
	switch {
	case formulas == nil:
	case slices.ContainsFunc(formulas, func(text string) bool { return len(text) > entryDigits }):
		var entries []fragment
		for i, text := range formulas[:min(len(formulas), maxShown)] {
			entries = append(entries, scalar(text, Options{Name: fmt.Sprint("d_", i+1), Full: o.Full}).block())
		}
		exactly = stack(exactly, folded("D, exactly", stack(entries...)))
	default:
		exactly = named("diag(D)", textGrid([][]string{formulas}, len(formulas)).formula(pageWidth-labelWidth, o.Full)).block()
	}
	return stack(exactly, folded("D, C and R, rounded", decomposition(rounded, Options{Full: o.Full}).block()))
}

// witnessView shows as much of the decomposition as a well-formed certificate holds in a form for people.
func witnessView(c *certificate.Certificate, o Options) fragment {
	full := Options{Full: o.Full}
	switch w := c.Witness.(type) {
	case nil:
		entries := func(m [][]*big.Rat, cols int) grid {
			return grid{rows: len(m), cols: cols, text: func(i, j int) string { return m[i][j].RatString() }}
		}
		return sumOfParts(markedDiagonal(rational.Q, c.D), entries(c.C, c.Upper), entries(c.R, c.N), full).block()
	case *certificate.Symbolic:
		d := grid{rows: c.N, cols: c.N, text: func(i, j int) string { return map[bool]string{true: w.D[i]}[i == j] }}
		return sumOfParts(d, textGrid(w.C, c.Upper), textGrid(w.R, c.N), full).block()
	case *certificate.Enclosure:
		radius := new(big.Float).SetRat(w.Radius).Text('g', 2)
		box := formula(`\text{radius}\approx `+tex.Expression(radius, tex.Limits{}).TeX, "radius ≈ "+radius)
		return stack(pointsView("centre", w.Centre, o), box.block())
	default:
		return pointsView("diag(D), rounded", c.Decimals, o)
	}
}

func textGrid(rows [][]string, cols int) grid {
	return grid{rows: len(rows), cols: cols, text: func(i, j int) string { return rows[i][j] }}
}

func pointsView(name string, points []certificate.Point, o Options) fragment {
	if len(points) == 0 {
		return fragment{}
	}
	g := grid{rows: 1, cols: len(points), rounded: true, text: func(_, j int) string {
		re, im := new(big.Float).SetRat(points[j].Re), new(big.Float).SetRat(points[j].Im)
		if im.Sign() == 0 {
			return fmt.Sprintf("%.30g", re)
		}
		return fmt.Sprintf("%.30g%+.30g*i", re, im)
	}}
	return named(name, g.formula(pageWidth-len(name), o.Full)).block()
}
