package matio

import (
	"regexp"
	"slices"
	"strings"

	"github.com/nerds/nerds/internal/packed"
)

var (
	// literalPrefix matches a prompt or an assignment: >>>, sage:, Out[3]=, %1 =, A :=.
	literalPrefix = pattern(`^(` + prompts + `|\(%o\d+\)|Out ?\[\d+\](//\w+)?[:=]|(%\d+|[A-Za-z_][\w.]*)\s*(:?=|<-))\s*`)
	// literalCall matches a function's name and its opening bracket.
	literalCall = pattern(`^(?:[A-Za-z_]\w*\.)*([A-Za-z_]\w*)[(\[]\s*`)
	// literalArgument matches what may come before the entries: a ring or a size.
	literalArgument = pattern(`^(QQ|ZZ|RR|RDF|\d+)\s*(,\s*|\)\s*$)`)
	// bracketedLabel matches a table's line that begins like a literal: R's [,1], or (Intercept) and more cells.
	bracketedLabel = pattern(`^\[,\d+\]|^[\[(](\d+|[A-Za-z][^\[\](){},;]*)[\])][,;\t ]+[^\s%#]`)
	// literalKeyword matches what may come after the entries.
	literalKeyword = pattern(`^,\s*((dtype|sparse|shape)\s*=\s*(\([\d, ]*\)|[\w.'"<>]+)|object|int|float)`)
)

// constructors are the functions that make a matrix of just the entries given.
var constructors = [...]string{
	"array", "asarray", "matrix", "Matrix", "Mat", "ImmutableMatrix", "ImmutableDenseMatrix", "MutableDenseMatrix",
	"MatrixForm", "tensor", "vector", "sym", "c",
}

func isOpener(c byte) bool { return c == '[' || c == '{' || c == '(' }

func closerOf(opener byte) byte { return "]})"[strings.IndexByte("[{(", opener)] }

func (r *reader) errNesting() error {
	return &LimitError{What: "the depth of brackets", Limit: "nesting", Max: int64(r.Limits.Nesting)}
}

// nesting returns the greatest depth of brackets in text, and the depth at its end.
func nesting(text string) (deepest, depth int) {
	for i := range len(text) {
		switch text[i] {
		case '[', '{', '(':
			depth++
			deepest = max(deepest, depth)
		case ']', '}', ')':
			depth--
		}
	}
	return deepest, depth
}

// findLiteral passes over comments, prompts and an assignment, and reports
// whether a literal begins there.
func (r *reader) findLiteral(at int) (int, bool) {
	for range 3 {
		if !literalPrefix().MatchString(r.window(at)) {
			at = r.skipComments(at)
		}
		at = skipSpace(r.text, at+len(literalPrefix().FindString(r.window(at))))
	}
	head := r.head(at)
	if name, call, ok := strings.Cut(head, ":"); ok && strings.HasPrefix(strings.TrimSpace(call), "matrix(") { // Maxima's assignment
		return skipSpace(r.text, at+len(name)+1), true
	}
	if rMatrix().MatchString(head) {
		return at, true
	}
	if call := literalCall().FindStringSubmatch(head); call != nil {
		return at, slices.Contains(constructors[:], call[1]) && (call[1] != "c" || !strings.Contains(head, "),")) || isOpener(r.peek(skipSpace(r.text, at+len(call[0]))))
	}
	if strings.HasPrefix(head, "⎡") {
		r.text, r.drawn = straighten(r.text[at:]), true
		return 0, true
	}
	return at, isOpener(r.peek(at)) && !bracketedLabel().MatchString(head) && !startsTable(r.at(r.nextLine(at)))
}

// A literal is a matrix in the syntax of a programming language. Its grammar
// has no recursion: constructors, then one or two levels of brackets.
type literal struct {
	*reader
	block
	pos int
	// open holds the closing brackets that the constructors await.
	open []byte
	// sizes are the constructor's arguments before the entries.
	sizes []int
	// listIsColumn is set for SymPy's Matrix, and flat for one list of entries.
	listIsColumn, flat bool
	// isMaxima is set for a call of matrix, whose arguments may be the rows.
	isMaxima bool
}

func (r *reader) readLiteral(at int) (*packed.Rats, error) {
	r.tidyCode(at)
	if rMatrix().MatchString(r.window(at)) {
		return r.readR(at)
	}
	l := &literal{reader: r, pos: at, block: block{dialect: dialect{syntax: codeCells, point: '.', symbols: r.symbols(), anyName: r.anyName}}}
	if err := l.readConstructors(); err != nil {
		return nil, err
	}
	l.typeset = r.peek(l.pos) == '{' // Mathematica
	if err := l.readBody(); err != nil {
		return nil, err
	}
	transposed, err := l.readEnd()
	if err != nil {
		return nil, err
	}
	if len(l.rows) > 0 {
		l.cols = l.width(r.at(l.rows[0]))
	}
	a, err := l.readEntries()
	if err == nil && r.seen.Load() && r.isStacked() {
		return nil, r.errorf(at, "this is a drawing with entries on several lines; %s", oneLine)
	}
	if err == nil && transposed {
		rows, cols := a.Num.Rows, a.Num.Cols
		a = r.gather(a, cols, rows, func(i, j int) int { return j*cols + i })
	}
	return a, err
}

// codeRewrites remove from a literal what is not part of its entries. Each applies if the text has its marks.
var codeRewrites = [...]struct {
	marks   [2]string
	pattern func() *regexp.Regexp
	with    string
}{
	{[2]string{"(%o"}, pattern(`\(%o\d+\)`), ""},                   // Maxima's label, beside the middle row
	{[2]string{"\n... ", ">>> "}, pattern(`(?m)^\.\.\. +\[`), "["}, // Python's second prompt
	{[2]string{"%i", "matrix("}, pattern(`%i\b`), "I"},             // Maxima's unit, which is no comment
	{[2]string{"%"}, codeComment, "$1"},
	{[2]string{"#"}, codeComment, "$1"},
	{[2]string{"\\"}, pattern(`\\\r?\n`), ""},                        // Mathematica breaks long numbers
	{[2]string{" E"}, pattern(`(\d) E(-?\d)`), "${1}E$2"},            // PARI's exponent
	{[2]string{" - ", "     ]"}, pattern(`(\[ |  )- (\d)`), "$1-$2"}, // Maxima draws a minus apart, and a blank row between rows
}

// codeComment leaves 5% and 7%3 alone, to be refused.
var codeComment = pattern(`(?m)(^|[\s,;\[\]])[%#].*`)

func (r *reader) tidyCode(at int) {
	if rest := r.text[at:]; strings.IndexByte(rest, 'j') >= 0 && isNumpyComplex().MatchString(rest) {
		r.text = r.text[:at] + paddedComplex().ReplaceAllString(rest, "$1$2")
	}
	for _, rewrite := range codeRewrites {
		if rest := r.text[at:]; strings.Contains(rest, rewrite.marks[0]) && strings.Contains(r.text, rewrite.marks[1]) {
			r.text = r.text[:at] + rewrite.pattern().ReplaceAllString(rest, rewrite.with)
		}
	}
}

func (l *literal) skipSpace() { l.pos = skipSpace(l.text, l.pos) }

func (l *literal) readConstructors() error {
	for {
		call := literalCall().FindStringSubmatch(l.window(l.pos))
		if call == nil {
			return nil
		}
		if !slices.Contains(constructors[:], call[1]) {
			return l.errorf(l.pos, "%s(…) is not evaluated; give the entries of the matrix", call[1])
		}
		if len(l.open) == l.Limits.Nesting {
			return l.errorAt(l.pos, l.errNesting())
		}
		l.listIsColumn, l.isMaxima = strings.HasSuffix(call[1], "Matrix"), call[1] == "matrix"
		opener := strings.TrimSpace(call[0])
		l.open = append(l.open, closerOf(opener[len(opener)-1]))
		l.pos += len(call[0])
		for l.skipSpace(); len(l.sizes) < 2; l.skipSpace() {
			argument := literalArgument().FindStringSubmatch(l.window(l.pos))
			if argument == nil || call[1] == "Mat" || call[1] == "c" {
				break
			}
			if size, ok := parseSize(argument[1]); ok {
				l.sizes = append(l.sizes, size)
			}
			l.pos += len(strings.TrimRight(argument[0], ")"+whiteSpace))
		}
	}
}

// readBody finds the rows.
func (l *literal) readBody() error {
	depth := 0
	for at := l.pos; isOpener(l.peek(at)); at = skipSpace(l.text, at+1) {
		if depth++; depth+len(l.open) > l.Limits.Nesting {
			return l.errorAt(l.pos, l.errNesting())
		}
	}
	opener, inner := l.peek(l.pos), l.peek(skipSpace(l.text, min(l.pos+1, len(l.text))))
	switch {
	case depth == 0 && opener == ')' && len(l.sizes) == 2: // PARI's matrix(0,3)
		return nil
	case depth == 0 && len(l.open) > 0 && (isDigit(opener) || isLetter(opener) || opener == '-'): // PARI's Mat(5), R's c(1, 2)
		end := l.pos + max(0, strings.IndexByte(l.text[l.pos:], ')'))
		l.rows, l.pos = []span{{l.pos, end}}, end
		return nil
	case depth == 0:
		return l.unexpected(l.pos, "a list of rows")
	case depth == 1, inner == '(' && !l.isTuple():
		return l.readFlat()
	}
	for l.pos++; ; {
		if l.skipSpace(); l.peek(l.pos) == closerOf(opener) {
			l.pos++
			return nil
		}
		if !isOpener(l.peek(l.pos)) {
			return l.unexpected(l.pos, "a row or "+string(closerOf(opener)))
		}
		if err := l.readRow(true); err != nil {
			return err
		}
		if l.skipSpace(); l.peek(l.pos) == ',' || l.peek(l.pos) == ';' {
			l.pos++
		}
	}
}

// isTuple tells the row in [(1, 2), (3, 4)] from the entry in [(1+2j), 3].
func (l *literal) isTuple() bool { return strings.Contains(before(l.text[l.pos:], ')'), ",") }

// inside returns the text within the bracket at l.pos, and moves past it.
func (l *literal) inside() (span, error) {
	opener, from := l.text[l.pos], l.pos+1
	if next := l.peek(skipSpace(l.text, from)); next == '[' || next == '{' {
		return span{}, l.errorf(from, "the brackets are three deep, and a matrix has two dimensions")
	}
	for at, depth := from, 1; ; depth-- {
		if depth == 0 {
			l.pos = at
			return span{from, at - 1}, nil
		}
		i := strings.IndexByte(l.text[at:], closerOf(opener))
		if i < 0 {
			if deepest, _ := nesting(l.text[from:]); deepest > l.Limits.Nesting {
				return span{}, l.errorAt(from, l.errNesting())
			}
			return span{}, l.errorf(l.pos, "this %c is never closed; is the input truncated?", opener)
		}
		depth += strings.Count(l.text[at:at+i], string(opener))
		at += i + 1
	}
}

// readRow takes one bracket as a row.
func (l *literal) readRow(evenIfEmpty bool) error {
	row, err := l.inside()
	if err == nil && (evenIfEmpty || strings.TrimSpace(l.at(row)) != "") {
		l.rows, err = l.addRow(l.rows, row)
	}
	return err
}

// readEnd reads what follows the rows, and reports whether it transposes them.
func (l *literal) readEnd() (transposed bool, err error) {
	for _, closer := range slices.Backward(l.open) {
		for l.skipSpace(); l.peek(l.pos) == ','; l.skipSpace() {
			l.pos += max(1, len(literalKeyword().FindString(l.window(l.pos))))
		}
		if l.peek(l.pos) != closer {
			return false, l.unexpected(l.pos, string(closer))
		}
		l.pos++
	}
	l.skipSpace()
	rest := strings.TrimRight(l.text[l.pos:], ";$"+whiteSpace)
	switch strings.ReplaceAll(rest, " ", "") {
	case "", "//MatrixForm":
		return false, nil
	case "'", ".H":
		l.conjugated = true
		return true, nil
	case ".'", "~", ".T":
		return true, nil
	}
	return false, l.unexpected(l.pos, "the end of the matrix")
}

// readEntries reads the rows, and gives them the shape that the constructor asks for.
func (l *literal) readEntries() (*packed.Rats, error) {
	a, err := l.readBlock(&l.block)
	if err != nil || l.mirrored {
		return a, err
	}
	rows, cols, count := a.Num.Rows, a.Num.Cols, a.Num.Len()
	switch {
	case len(l.sizes) == 2:
		rows, cols = l.sizes[0], l.sizes[1]
	case len(l.sizes) == 1:
		rows, cols = l.sizes[0], count/max(1, l.sizes[0])
	case l.flat && l.listIsColumn:
		rows, cols = cols, rows
	}
	if err := l.Limits.Check(rows, cols); err != nil {
		return nil, err
	}
	if rows*cols != count || len(l.rows) > 1 && rows != len(l.rows) {
		return nil, l.errorf(l.pos, "the sizes call for a %d×%d matrix, but the entries are %d×%d", rows, cols, a.Num.Rows, a.Num.Cols)
	}
	a.Num.Rows, a.Num.Cols = rows, cols
	if a.Den != nil {
		a.Den.Rows, a.Den.Cols = rows, cols
	}
	return a, nil
}
