package matio

import (
	"strings"

	"github.com/nerds/nerds/internal/packed"
)

var (
	latexBegin = pattern(`\\begin\{((?:[pbBvV]|small)?matrix\*?|array|tabular)\}(?:\[\w\])?`)
	// latexColumns matches the argument of array and tabular.
	latexColumns = pattern(`^\s*\{(?:[^{}]|\{[^{}]*\})*\}`)
	// latexFrame matches what may surround a matrix without changing its value.
	latexFrame   = pattern(`\\(begin|end)\{\w+\*?\}(\[\w+!?\])?|\\(left|right|[bB]igg?[lr]?|displaystyle|centering|q?quad)\b|\\(label|caption|tag)\{[^}]*\}|\\[\[\](){},;]|[$\[\]().,\s]`)
	latexComment = pattern(`(?m)(^|[^\\])%.*`)
	// latexRowStart matches the spacing and rules with which a row may begin.
	latexRowStart = pattern(`^(\[[-\d.]+[a-z]{2}\])?(\s*\\(hline|toprule|midrule|bottomrule))*`)
	latexSpace    = pattern(`\\[hv]?phantom\{[^{}]*\}|\\(displaystyle|left|right)\b|\\[,;:! ]|[$~]`)
	latexFraction = pattern(`^(-?)\s*\\(?:[dtcs]|nice)?frac\s*(?:\{([^{}]*)\}|(\d))\s*(?:\{([^{}]*)\}|(\d))$`)
	latexPower    = pattern(`\s*\\(?:cdot|times)\s*10\^(?:\{([-+]?\d+)\}|(\d))$`)
	latexFont     = pattern(`\\(?:(?:text|math)(?:bf|it|rm|sf|tt)?|bm|boldsymbol|emph|underline|num)\{([^{}]*)\}|\\(?:bf|bfseries|it)\b`)
	latexDots     = pattern(`^\\[lcvd]?dots`)
)

// latexPreamble is how far into a text its matrix may begin.
const latexPreamble = 4096

func (r *reader) isLaTeX() bool {
	start := r.text[:min(len(r.text), latexPreamble)]
	before, _, found := strings.Cut(start, `\begin{`)
	return found && !strings.Contains(before, `"`) && latexBegin().MatchString(start) // quotes belong to a table's label
}

func (r *reader) readLaTeX() (*packed.Rats, error) {
	if strings.IndexByte(r.text, '%') >= 0 {
		r.text = latexComment().ReplaceAllString(r.text, "$1")
	}
	r.text = strings.ReplaceAll(r.text, "\n{} &", "\n &") // the corner, as pandas writes it
	begin := latexBegin().FindStringSubmatchIndex(r.text)
	if begin == nil {
		return nil, errNoMatrix
	}
	name, at := r.text[begin[2]:begin[3]], begin[1]
	if name == "array" || name == "tabular" {
		at += len(latexColumns().FindString(r.text[at:]))
	}
	length := strings.Index(r.text[at:], `\end{`+name+`}`)
	if length < 0 {
		return nil, r.errorf(begin[0], `\begin{%s} has no \end; is the input truncated?`, name)
	}
	end := at + length
	// Whatever stands before an equals sign is the matrix's name.
	named := strings.LastIndexByte(r.text[:begin[0]], '=') + 1
	for _, outside := range []span{{named, begin[0]}, {end, len(r.text)}} {
		if rest := latexFrame().ReplaceAllString(r.at(outside), ""); rest != "" {
			return nil, r.errorf(outside.from, "the matrix is part of a formula, which is not evaluated; give the matrix alone")
		}
	}
	b := &block{dialect: dialect{delimiter: '&', syntax: latexCells, typeset: true, point: '.', symbols: r.symbols(), anyName: r.anyName && name != "tabular"}}
	for row := range strings.SplitSeq(r.text[at:end], `\\`) {
		from := at + len(latexRowStart().FindString(row))
		if at += len(row); strings.TrimSpace(r.text[from:at]) != "" {
			var err error
			if b.rows, err = r.addRow(b.rows, span{from, at}); err != nil {
				return nil, err
			}
		}
		at += len(`\\`)
	}
	if len(b.rows) > 0 {
		if name == "tabular" {
			return r.readRecords(b.rows, b.dialect)
		}
		b.cols = strings.Count(r.at(b.rows[0]), "&") + 1
	}
	return r.readBlock(b)
}

// spellLaTeX returns an entry as a numeral, or unchanged if it is none.
func spellLaTeX(cell string) string {
	if isPlainNumeral(cell) {
		return cell
	}
	text := strings.TrimSpace(latexSpace().ReplaceAllString(latexFont().ReplaceAllString(cell, "$1"), ""))
	if len(text) > 2 && text[0] == '{' && text[len(text)-1] == '}' {
		text = strings.TrimSpace(text[1 : len(text)-1])
	}
	if latexDots().MatchString(text) {
		return "..."
	}
	if parts := latexFraction().FindStringSubmatch(text); parts != nil {
		return orUnchanged(withSign(parts[1], strings.TrimSpace(parts[2]+parts[3]))+"/"+parts[4]+parts[5], cell)
	}
	text = latexPower().ReplaceAllString(text, "e$1$2")
	text = strings.Replace(strings.Replace(text, "- ", "-", 1), `\infty`, "inf", 1)
	return orUnchanged(text, cell)
}
