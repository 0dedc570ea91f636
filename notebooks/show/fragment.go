package show

import (
	"fmt"
	"html"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/nerds/nerds/notebooks/show/internal/tex"
)

// A fragment is part of a display, in both its forms. Styles are inline, because
// Jupyter strips style sheets from a notebook that it does not yet trust, and
// colours are translucent, so that they suit light and dark themes alike.
type fragment struct {
	html, text string
	// latex is set if the fragment is one formula, which more viewers can typeset than HTML.
	latex string
}

func (f fragment) display() Display {
	if f.latex != "" {
		return Display{Data: map[string]string{mimeText: f.text, mimeLaTeX: `$\displaystyle ` + f.latex + "$"}}
	}
	return Display{Data: map[string]string{mimeText: f.text, mimeHTML: f.html}}
}

// MathJax finds no delimiter that spans two elements.
var mathBreaker = strings.NewReplacer("$", "<span>$</span>", `\`, `<span>\</span>`)

// words is text that neither the browser, nor MathJax, nor a terminal will interpret.
func words(s string) fragment {
	s = strings.Map(func(c rune) rune {
		if unicode.IsControl(c) {
			return ' '
		}
		return c
	}, s)
	return fragment{html: mathBreaker.Replace(html.EscapeString(s)), text: s}
}

func formula(latex, text string) fragment {
	return fragment{html: `\(\displaystyle ` + html.EscapeString(latex) + `\)`, text: text, latex: latex}
}

func (f fragment) within(tag, style string) fragment {
	if style != "" {
		style = ` style="` + style + `"`
	}
	return fragment{html: "<" + tag + style + ">" + f.html + "</" + tag + ">", text: f.text}
}

func (f fragment) bold() fragment { return f.within("b", "") }

// block puts f on a line of its own, which scrolls if it is too wide.
func (f fragment) block() fragment { return f.within("div", "padding:0.3em 0;overflow-x:auto") }

func (f fragment) indented() fragment { return f.within("div", "margin:0 0 0.8em 1.5em") }

func sentence(s string) fragment { return words(s).block() }

func note(s string) fragment { return words(s).within("div", "padding:0.3em 0;opacity:0.75") }

func join(htmlGap, textGap string, parts []fragment) fragment {
	var htmls, texts []string
	for _, part := range parts {
		if part != (fragment{}) {
			htmls = append(htmls, part.html)
		}
		if part.text != "" {
			texts = append(texts, part.text)
		}
	}
	return fragment{html: strings.Join(htmls, htmlGap), text: strings.Join(texts, textGap)}
}

// line sets fragments side by side, and stack sets blocks one below another. Both skip empty ones.
func line(parts ...fragment) fragment  { return join(" ", " ", parts).block() }
func stack(parts ...fragment) fragment { return join("\n", "\n", parts) }

// flow sets fragments side by side as far as there is room.
func flow(parts ...fragment) fragment {
	boxes := make([]fragment, len(parts))
	for i, part := range parts {
		boxes[i] = part.within("div", "display:inline-block;vertical-align:top;margin:0.3em 2em 0.3em 0")
	}
	return stack(boxes...).block()
}

// folded hides the body until the reader asks for it.
func folded(summary string, body fragment) fragment {
	return stack(words(summary).within("summary", "cursor:pointer"), body).within("details", "")
}

// A tint is the colour of a verdict.
type tint string

const (
	good    tint = "rgba(46,160,67,0.3)"
	bad     tint = "rgba(248,81,73,0.35)"
	unsure  tint = "rgba(230,159,0,0.35)"
	neutral tint = "rgba(56,139,253,0.25)"
)

func badge(label string, colour tint) fragment {
	f := words(label).within("b", "padding:0.1em 0.5em;border-radius:0.3em;background-color:"+string(colour))
	f.text = "[" + label + "]"
	return f
}

// named puts "name =" before a formula.
func named(name string, f fragment) fragment {
	if name == "" {
		return f
	}
	gap := " "
	if strings.Contains(f.text, "\n") {
		gap = "\n"
	}
	return formula(tex.Expression(name, tex.Limits{}).TeX+" = "+f.latex, words(name).text+" ="+gap+f.text)
}

// A cell is one place in a table.
type cell struct {
	fragment
	heading bool
	shade   tint
}

func headings(labels ...string) []cell {
	cells := textCells(labels...)
	for i := range cells {
		cells[i].heading = true
	}
	return cells
}

func textCells(texts ...string) []cell {
	cells := make([]cell, len(texts))
	for i, text := range texts {
		cells[i].fragment = words(text)
	}
	return cells
}

type alignment string

const (
	left  alignment = "left"
	right alignment = "right"
)

func table(rows [][]cell, align alignment) fragment {
	var out strings.Builder
	texts := make([][]string, len(rows))
	for i, row := range rows {
		out.WriteString("<tr>")
		for _, c := range row {
			tag, style := "td", ""
			if c.heading {
				tag = "th"
			}
			if align == left { // Jupyter's own style aligns right
				style = "text-align:left;"
			}
			if c.shade != "" {
				style += "background-color:" + string(c.shade)
			}
			out.WriteString(c.within(tag, style).html)
			texts[i] = append(texts[i], c.text)
		}
		out.WriteString("</tr>\n")
	}
	return fragment{html: out.String(), text: aligned(texts, align)}.within("table", "margin:0").block()
}

// aligned pads the cells to the widths of their columns.
func aligned(rows [][]string, align alignment) string {
	var widths []int
	for _, row := range rows {
		for j, text := range row {
			if j == len(widths) {
				widths = append(widths, 0)
			}
			widths[j] = max(widths[j], utf8.RuneCountInString(text))
		}
	}
	lines := make([]string, len(rows))
	for i, row := range rows {
		padded := make([]string, len(row))
		for j, text := range row {
			padding := strings.Repeat(" ", widths[j]-utf8.RuneCountInString(text))
			if padded[j] = padding + text; align == left {
				padded[j] = text + padding
			}
		}
		lines[i] = strings.TrimRight(strings.Join(padded, "  "), " ")
	}
	return strings.Join(lines, "\n")
}

func plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}
