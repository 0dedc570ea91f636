package show

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/nerds/nerds/notebooks/show/internal/tex"
	"github.com/nerds/nerds/rational/matio"
)

const (
	heatMapAbove = 20  // rows and columns
	heatMapCells = 1e7 // past this, as a sparse matrix may be, looking at every entry takes too long
	scalarDigits = 60
	scalarLines  = 8
	labelWidth   = 12
)

func scalar(text string, o Options) fragment {
	limits := tex.Limits{Digits: scalarDigits, Width: pageWidth - labelWidth, Lines: scalarLines}
	if o.Full {
		limits.Digits, limits.Lines = 0, 0
	}
	return named(o.Name, formula(tex.Expression(text, limits).TeX, shorten(words(text).text, limits.Lines*limits.Width)))
}

// rationalScalar follows a fraction that is hard to size up with its decimal.
func rationalScalar(x *big.Rat, o Options) fragment {
	const easy = len("-99/99")
	text := x.RatString()
	f := scalar(text, o)
	if x.IsInt() || len(text) <= easy {
		return f
	}
	decimal := new(big.Float).SetPrec(64).SetRat(x).Text('g', floatDigits)
	return formula(f.latex+` \approx `+tex.Expression(decimal, tex.Limits{}).TeX, f.text+" ≈ "+decimal)
}

func matrixDisplay(g grid, o Options) Display {
	size := min(g.rows, g.cols)
	if g.value != nil && g.rows <= heatMapCells/max(g.cols, 1) && (o.HeatMap && size > 0 || size > heatMapAbove && !o.Full) {
		d := heatMap(g, o)
		d.Data[mimeText] = matrixView(g, o).text
		return d
	}
	return matrixView(g, o).display()
}

func matrixView(g grid, o Options) fragment {
	if o.RowLabels == nil && o.ColLabels == nil || g.rows == 0 || g.cols == 0 {
		return named(o.Name, g.formula(pageWidth-len(o.Name), o.Full))
	}
	var title fragment
	if o.Name != "" {
		title = words(o.Name).bold().block()
	}
	return stack(title, labelled(g, labeller(o.RowLabels), labeller(o.ColLabels), o.Full))
}

// labeller names an index by its label or, if it has none, by its number.
func labeller(labels []string) func(int) string {
	return func(i int) string {
		if i < len(labels) {
			return labels[i]
		}
		return strconv.Itoa(i + 1)
	}
}

// labelled sets a grid as a table, which keeps the labels out of LaTeX.
func labelled(g grid, rowLabel, colLabel func(int) string, full bool) fragment {
	e := g.excerpt(pageWidth, full)
	heading := func(label func(int) string, i int) []cell {
		if i == gap {
			return headings("…")
		}
		return headings(label(i))
	}
	rows := [][]cell{headings("")}
	for _, j := range e.cols {
		rows[0] = append(rows[0], heading(colLabel, j)...)
	}
	for k, i := range e.rows {
		row := heading(rowLabel, i)
		for _, x := range e.entries[k] {
			c := cell{fragment: formula(x.TeX, x.text)}
			if x.mark != 0 { // bold too, for viewers that drop styles
				c = cell{fragment: formula(`\mathbf{`+x.TeX+"}", x.text), shade: neutral}
			}
			c.html = strings.Replace(c.html, `\displaystyle `, "", 1)
			row = append(row, c)
		}
		rows = append(rows, row)
	}
	if e.abridged() {
		return stack(table(rows, right), note(fmt.Sprintf("(%d×%d)", g.rows, g.cols)))
	}
	return table(rows, right)
}

// tableDisplays shows a file's matrix with its labels and decimals, and then the reader's notes.
func tableDisplays(t *matio.Table, o Options) []Display {
	g := gridOf(t.Matrix)
	if t.Decimals {
		g.text = func(i, j int) string {
			x := t.Matrix.At(i, j)
			if places, ends := x.FloatPrec(); ends && places <= entryDigits {
				return x.FloatString(places)
			}
			return x.RatString()
		}
	}
	if o.RowLabels == nil && o.ColLabels == nil {
		o.RowLabels, o.ColLabels = t.RowLabels, t.ColLabels
	}
	displays := []Display{matrixDisplay(g, o)}
	if len(t.Notes) > 0 {
		displays = append(displays, note(strings.Join(t.Notes, "; ")).display())
	}
	return displays
}
