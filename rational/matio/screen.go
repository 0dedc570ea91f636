package matio

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/nerds/nerds/internal/numeral"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/rational"
)

// prompts are those of MATLAB, Octave, R, Python, Sage, Julia, PARI/GP, Maxima and the notebooks.
const prompts = `(?:>{1,3}|octave(?::\d+)?>|sage:|julia>|gp ?>|\?|\(%i\d+\)|In ?\[\d+\]:=?)`

var (
	commandLine = pattern(`^` + prompts + ` [A-Za-z_\[({]`)
	barePrompt  = pattern(`^` + prompts + `$`)
	// pandasFooter matches the line below a frame or a series.
	pandasFooter = pattern(`^\[\d+ rows x \d+ columns\]$|^(Name: .*, )?dtype: \w+$`)
	// vectorPlace matches the [17] with which R begins each line of a vector.
	vectorPlace = pattern(`(?m)^ *\[\d+\] `)

	displayName    = pattern(`^(?:[A-Za-z_]\w* *=|Out\[\d+\]:)(?: +([-\d][^ ,;]*))?$`)
	displayScale   = pattern(`^(?:(1\.0+e[-+]\d{1,3}) +\*|Common scale factor is (\S+))$`)
	displayColumns = pattern(`^Columns? (\d+)(?: (?:through|and) (\d+))?:?$`)
)

// lastLine returns where the last line that is not blank begins.
func (r *reader) lastLine() int { return afterLast(strings.TrimRight(r.text, whiteSpace), '\n') }

// dropPrompts empties the commands above a pasted result, and the prompt below it.
// A command with no result below it stays, since it may be a literal.
func (r *reader) dropPrompts() {
	if last := r.lastLine(); barePrompt().MatchString(r.head(last)) {
		r.text = r.text[:last]
	}
	var commands []int
	at := skipSpace(r.text, 0)
	for ; commandLine().MatchString(r.head(at)) && len(commands) < mostTitles; at = skipSpace(r.text, r.nextLine(at).to) {
		if _, open := nesting(r.at(r.nextLine(at))); open > 0 {
			break
		}
		commands = append(commands, at)
	}
	if commands == nil || at == len(r.text) {
		return
	}
	for _, command := range commands {
		if text := r.head(command); strings.ContainsAny(text[strings.LastIndexAny(text, ">:")+1:], "0123456789") {
			r.notef("passed over line %d, %s, as a command", r.line(command), numeral.Quote(text))
		}
	}
	r.keepFrom(at)
}

// readDisplay reads a table, which may be as a program shows it: in MATLAB and
// Octave under its name, with a common factor, and in blocks of columns.
func (r *reader) readDisplay() (*packed.Rats, error) {
	at := skipSpace(r.text, 0)
	advance := func() { at = skipSpace(r.text, r.nextLine(at).to) }
	start := at
	if name := displayName().FindStringSubmatch(r.head(at)); name != nil && name[1] == "" {
		advance()
	} else if name != nil && r.lastLine() <= at {
		r.text, start, at = strings.Repeat("\n", r.line(at)-1)+name[1], 0, 0
	}
	if head := r.head(at); head == "Diagonal Matrix" || head == "Permutation Matrix" {
		advance()
	}
	factor := displayScale().FindStringSubmatch(r.head(at))
	if factor != nil {
		advance()
	}
	if at > start {
		r.keepFrom(at)
	}
	if err := r.unwrap(); err != nil {
		return nil, err
	}
	a, err := r.readTable()
	if err != nil || factor == nil {
		return a, err
	}
	if r.scale, err = numeral.Parse(factor[1] + factor[2]); err != nil {
		return nil, err
	}
	return packed.Of(a.Matrix(rational.Q).Scale(r.scale)), nil
}

// unwrap undoes what a program does to fit a table on the screen.
func (r *reader) unwrap() error {
	if last := r.lastLine(); pandasFooter().MatchString(r.head(last)) {
		if r.peek(last) != '[' && r.Index == "" {
			r.Index = Present
		}
		r.text = r.text[:last]
	}
	at := skipSpace(r.text, 0)
	switch head := r.head(at); {
	case displayColumns().MatchString(head):
		return r.joinColumns(at)
	case strings.HasPrefix(head, "[1] ") && !strings.Contains(r.text[at+1:], "[1] ") && (!strings.Contains(r.text, "[2] ") || len(strings.Fields(head)) == 2):
		r.text = r.text[:at] + replaceEach(vectorPlace().ReplaceAllString(r.text[at:], " "), "\r\n", " ")
		return nil
	}
	return r.unframe()
}

// joinColumns puts the blocks of columns from r.text[at:] side by side.
func (r *reader) joinColumns(at int) error {
	var blocks [][]string
	top, cols, width := r.line(at), 0, 0
	for at < len(r.text) {
		line := r.nextLine(at)
		if heading := displayColumns().FindStringSubmatch(r.head(at)); heading != nil {
			first, _ := parseSize(heading[1])
			last, _ := parseSize(heading[2])
			if first != cols+1 {
				return r.errorf(at, "column %d should come next", cols+1)
			}
			cols = max(first, last)
			blocks, width = append(blocks, nil), cols-first+1
		} else {
			if n := (dialect{delimiter: ' '}).width(r.at(line)); n != width {
				return r.errorf(at, "the row has %s, but its heading calls for %d", entries(n), width)
			}
			blocks[len(blocks)-1] = append(blocks[len(blocks)-1], r.at(line)+" ")
		}
		at = skipSpace(r.text, line.to)
	}
	for _, b := range blocks {
		if len(b) != len(blocks[0]) {
			return fmt.Errorf("one block of columns has %d rows and another has %d; is the input truncated?", len(blocks[0]), len(b))
		}
	}
	r.text = strings.Repeat("\n", top+1) + sideBySide(blocks)
	return nil
}

const oneLine = "print the matrix on one line, as by SymPy's print or Maxima's display2d:false"

// unreadDisplays are what programs show that is not read, and how to save it instead.
var unreadDisplays = [...]struct {
	mark   func() *regexp.Regexp
	advice string
}{
	{pattern(`\[ reached .*max\.print`), "R abridged the matrix at max.print; save it with write.csv"},
	{pattern(`(?m)^, , [^,\n]+\n\s*\n|^\w+\(:,:,1`), "this is an array of more than two dimensions, and a matrix has two"},
	{pattern(`(?m)^Compressed Column Sparse|^ *\(\d+, ?\d+\)[ \t]+(-> )?-?\d|sparse Matrix of class`),
		"this is the screen display of a sparse matrix; save it as Matrix Market, or print it in full"},
	{pattern(`(?m)^[ \t]*\[[^,\n]*\]\s*\n[ \t]*\[([^,\n]* )?[-─]+[ \]]`),
		"this is a drawing with stacked fractions; " + oneLine},
	{pattern(`^\s*\[[^\[\],\n]{60,}\n\[|Col 1 = \[`),
		"this is a drawing that was cut to the width of the screen; " + oneLine},
	{pattern(`(?m)^# A tibble`), "this is the screen display of a tibble; save it with write.csv"},
	{pattern(`(?m)^\w+ =\s+[-\d/\s]* \*\s`), "Octave's format rat shows * for an entry that does not fit; save the matrix with save -text"},
	{pattern(`^(\s*[#%].*\n)*\s*(\[\s*\{\s*"|\{\s*"[^"]*"\s*:\s*\{\s*"[^"]*"\s*:\s*[-\d])`),
		`the JSON holds objects where a list of rows should be; from pandas, use to_json(orient="values") or to_csv`},
}

// explainDisplay replaces the error about a text by what the text is, if that is known.
func explainDisplay(text string, err error) error {
	if _, limit := errors.AsType[*LimitError](err); limit || err == nil {
		return err
	}
	const reach = 1 << 14
	if len(text) > 2*reach {
		text = text[:reach] + text[len(text)-reach:]
	}
	text = straighten(text)
	for _, display := range unreadDisplays {
		if display.mark().MatchString(text) {
			return &Error{Line: located(err).Line, Err: errors.New(display.advice)}
		}
	}
	return err
}

// straighten turns the tall brackets that SymPy draws into plain ones.
func straighten(text string) string {
	return replaceEach(replaceEach(text, "⎡⎢⎣", "["), "⎤⎥⎦", "]")
}
