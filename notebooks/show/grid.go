package show

import (
	"math/big"
	"regexp"
	"slices"
	"strings"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/notebooks/show/internal/tex"
)

const (
	pageWidth   = 100 // in digits: what a notebook of ordinary width holds
	maxShown    = 16  // rows, and columns
	entryDigits = 20
	floatDigits = 6
	columnGap   = 2
	// gap stands, in a list of indices, for those that are left out.
	gap = -1
)

// A grid is a matrix as the views see it: entries on demand, whatever their type.
type grid struct {
	rows, cols int
	text       func(i, j int) string
	// value is nil unless the entries are numbers. It returns nil for an infinity or NaN.
	value   func(i, j int) *big.Rat
	rounded bool
	marks   map[exact.Position]mark
}

type mark int

const (
	pivot mark = iota + 1
	zeroPivot
)

func gridOf[T any](a *exact.Matrix[T]) grid {
	if a == nil {
		return grid{}
	}
	ring := a.Ring()
	g := grid{rows: a.Rows(), cols: a.Cols(), rounded: exact.Precision(ring) > 0}
	g.text = func(i, j int) string { return ring.Format(a.At(i, j)) }
	if numbers, ok := ring.(exact.NumberField[T]); ok {
		g.value = func(i, j int) *big.Rat {
			if x, err := numbers.ToRat(a.At(i, j)); err == nil {
				return x
			}
			return nil
		}
	}
	return g
}

// diagonalGrid leaves the entries off the diagonal blank.
func diagonalGrid[T any](ring exact.Ring[T], d []T) grid {
	return grid{rows: len(d), cols: len(d), rounded: exact.Precision(ring) > 0, text: func(i, j int) string {
		if i != j {
			return ""
		}
		return ring.Format(d[i])
	}}
}

// An excerpt is the part of a grid that is shown.
type excerpt struct {
	rows, cols []int // with a gap where some are left out
	entries    [][]entry
	width      int
}

type entry struct {
	tex.Math
	text string
	mark mark
	tall bool // a quotient of polynomials, which is too much for a small fraction
}

// ends returns at most so many of the indices below n: the first ones, a gap and the last.
func ends(n, most int) []int {
	indices := make([]int, min(n, most))
	for i := range indices {
		indices[i] = i
	}
	if n > most {
		indices[most-2], indices[most-1] = gap, n-1
	}
	return indices
}

// fewestShown is a first index, the gap and the last.
const fewestShown = 3

// excerpt drops columns until the rest fit the width.
func (g grid) excerpt(width int, full bool) excerpt {
	if full {
		return g.cut(ends(g.rows, g.rows), ends(g.cols, g.cols), true)
	}
	for most := maxShown; ; most-- {
		if e := g.cut(ends(g.rows, maxShown), ends(g.cols, most), false); e.width <= width || most == fewestShown {
			return e
		}
	}
}

func (g grid) cut(rows, cols []int, full bool) excerpt {
	e := excerpt{rows: rows, cols: cols, entries: make([][]entry, len(rows))}
	for _, j := range cols {
		widest := 0
		for k, i := range rows {
			x := g.entry(i, j, full)
			e.entries[k], widest = append(e.entries[k], x), max(widest, x.Width)
		}
		e.width += widest + columnGap
	}
	return e
}

func (g grid) entry(i, j int, full bool) entry {
	switch {
	case i == gap && j == gap:
		return entry{Math: tex.Math{TeX: `\ddots `, Width: 2}, text: "⋱"}
	case i == gap:
		return entry{Math: tex.Math{TeX: `\vdots `, Width: 1}, text: "⋮"}
	case j == gap:
		return entry{Math: tex.Math{TeX: `\cdots `, Width: 2}, text: "⋯"}
	}
	text := g.text(i, j)
	if text == "" {
		return entry{text: "·"}
	}
	var limits tex.Limits
	if !full {
		limits = tex.Limits{Digits: entryDigits, Width: pageWidth/min(g.cols, fewestShown) - 2*columnGap, Lines: 1}
		if g.rounded {
			text = roundDecimal(text)
		}
	}
	x := entry{
		Math: tex.Expression(text, limits), text: shorten(words(text).text, 2*limits.Width),
		mark: g.marks[exact.Position{Row: i, Col: j}], tall: strings.Contains(text, "/(") || strings.Contains(text, ")/"),
	}
	if !x.tall && strings.HasPrefix(strings.TrimPrefix(x.TeX, "-"), `\frac`) {
		x.Width -= x.Width / 4 // in an array, a fraction is set in smaller type
	}
	switch x.mark {
	case pivot:
		x.text, x.Width = "["+x.text+"]", x.Width+1
	case zeroPivot:
		x.text, x.Width = "[0!]", 2
	}
	return x
}

// inBrackets is the entry as a formula sets it, with its mark.
func (x entry) inBrackets() string {
	switch {
	case x.mark == zeroPivot:
		return `{\color{red}{\boxed{\mathbf{0}}}}`
	case x.mark == pivot:
		return `\boxed{` + x.TeX + "}"
	case x.tall:
		return `\displaystyle ` + x.TeX
	}
	return x.TeX
}

var decimals = regexp.MustCompile(`[0-9]+(\.[0-9]+)?(e[-+]?[0-9]+)?`)

// roundDecimal rounds each number in the text: a complex one has two.
func roundDecimal(text string) string {
	return decimals.ReplaceAllStringFunc(text, func(number string) string {
		x, _, err := big.ParseFloat(number, 10, 64, big.ToNearestEven)
		if err != nil {
			return number
		}
		return x.Text('g', floatDigits)
	})
}

// shorten keeps the two ends of a text longer than a positive limit.
func shorten(text string, limit int) string {
	runes := []rune(text)
	if limit == 0 || len(runes) <= limit {
		return text
	}
	return string(runes[:limit/2]) + "…" + string(runes[len(runes)-limit/2:])
}

func (e excerpt) abridged() bool { return slices.Contains(e.rows, gap) || slices.Contains(e.cols, gap) }

// formula typesets the grid in brackets, with its shape if that cannot be seen.
func (g grid) formula(width int, full bool) fragment {
	shape := exact.Shape{Rows: g.rows, Cols: g.cols}.String()
	subscript := "_{" + strings.Replace(shape, "×", `\times `, 1) + "}"
	if g.rows == 0 || g.cols == 0 {
		return formula(`[\ ]`+subscript, "[] ("+shape+")")
	}
	e := g.excerpt(width, full)
	lines, texts := make([]string, len(e.rows)), make([][]string, len(e.rows))
	for i, row := range e.entries {
		latex := make([]string, len(row))
		for j, x := range row {
			latex[j], texts[i] = x.inBrackets(), append(texts[i], x.text)
		}
		lines[i] = strings.Join(latex, " & ")
	}
	newline := ` \\ `
	switch all := strings.Join(lines, ""); {
	case strings.Contains(all, `\displaystyle`):
		newline = ` \\[10pt] `
	case strings.Contains(all, `\frac`), strings.Contains(all, `\boxed`):
		newline = ` \\[3pt] `
	}
	latex := `\left[\begin{array}{` + strings.Repeat("r", len(e.cols)) + "}" + strings.Join(lines, newline) + `\end{array}\right]`
	text := aligned(texts, right)
	if e.abridged() {
		latex, text = latex+subscript, text+"\n("+shape+")"
	}
	return formula(latex, text)
}
