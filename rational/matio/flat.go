package matio

import (
	"slices"
	"strings"
)

// readFlat reads [1 2; 3 4], a list of entries, the bracketed lines that PARI,
// Sage and SymPy print, or the arguments of Maxima's matrix([1, 2], [3, 4]).
func (l *literal) readFlat() error {
	body, err := l.inside()
	if err != nil {
		return err
	}
	// In a call, line ends mean nothing. In MATLAB's brackets they end rows.
	bare := len(l.open) == 0 && l.text[body.from-1] == '['
	if bare {
		err = l.splitBare(body)
	} else {
		l.rows, err = l.splitRows(body, func(string) bool { return true })
	}
	for l.skipSpace(); err == nil; l.skipSpace() {
		if next := skipSpace(l.text, l.pos+1); l.isMaxima && l.peek(l.pos) == ',' && l.peek(next) == '[' {
			l.pos = next
		} else if !bare || l.peek(l.pos) != '[' {
			break
		}
		err = l.readRow(false)
	}
	l.flat = len(l.rows) == 1
	return err
}

// continuation matches MATLAB's dots at the end of a line that holds more.
var continuation = pattern(`(?m)(\S[ \t]*)\.\.\.([ \t\r]*)$`)

// continued stands in for those dots. It is white space, and as long.
const continued = "\v\v\v"

// splitBare finds the rows between single brackets. A line end there ends a row in
// MATLAB and Octave, even after a comma, but not in a list that Python or numpy
// has wrapped. The reading that gives rows of one length holds.
func (l *literal) splitBare(body span) (err error) {
	if text := l.at(body); strings.Contains(text, "...") && !isAbridgedVector(text) {
		l.text = l.text[:body.from] + continuation().ReplaceAllString(text, "$1"+continued+"$2") + l.text[body.to:]
	}
	hasDots := func(line string) bool { return strings.HasSuffix(line, continued) }
	if l.rows, err = l.splitRows(body, hasDots); err != nil || len(l.rows) < 2 {
		return err
	}
	wrapped := strings.TrimSpace(l.text[:body.from-1]) == "" && isWrappedVector(l.at(body))
	joined, err := l.splitRows(body, func(line string) bool { return wrapped || hasDots(line) || strings.HasSuffix(line, ",") })
	switch {
	case err != nil || len(joined) == len(l.rows):
	case !l.areEven(l.rows):
		l.rows = joined
	case !l.areEven(joined):
	case l.width(l.at(l.rows[0])) == 1 && len(joined) == 1:
		l.rows = joined
		l.notef("the list was read as a row; for a column, as in MATLAB, put semicolons for the commas")
	default:
		return l.errorf(l.rows[0].to, "the line end makes %d rows in MATLAB and Octave, but may only wrap a list from Python or numpy; "+
			"end each row with a semicolon, or join the lines", len(l.rows))
	}
	return err
}

func (l *literal) areEven(rows []span) bool {
	width := l.width(l.at(rows[0]))
	return !slices.ContainsFunc(rows[1:], func(row span) bool { return l.width(l.at(row)) != width })
}

// splitRows cuts body at each semicolon, and after each line that does not go on.
func (l *literal) splitRows(body span, goesOn func(line string) bool) (rows []span, err error) {
	from, at := body.from, body.from
	for part := range strings.SplitSeq(l.at(body), ";") {
		end, going := at+len(part), false
		for line := range strings.SplitSeq(part, "\n") {
			if at += len(line) + 1; strings.TrimSpace(line) != "" {
				going = goesOn(strings.TrimRight(line, " \t\r"))
			}
			if going && at <= end {
				continue
			}
			if row := (span{from, at - 1}); strings.TrimSpace(l.at(row)) != "" {
				if rows, err = l.addRow(rows, row); err != nil {
					return nil, err
				}
			}
			from = at
		}
	}
	return rows, nil
}

// numpy prints lines of up to numpyWidth characters, and numpyEdge entries at each end of a long vector.
const (
	numpyWidth = 75
	numpyEdge  = 3
)

// isAbridgedVector reports whether numpy may have wrapped the line at its dots.
func isAbridgedVector(text string) bool {
	cells := dialect{delimiter: ' '}.split(text, 2*numpyEdge+2)
	return len(cells) == 2*numpyEdge+1 && cells[numpyEdge] == "..." && !strings.ContainsAny(text, ",;") && len(text) > numpyWidth-2
}

// isWrappedVector reports whether the first line ends just where numpy would have to wrap it.
func isWrappedVector(text string) bool {
	line, rest, _ := strings.Cut(text, "\n")
	if len(line) > numpyWidth || !strings.HasPrefix(rest, " ") || strings.ContainsAny(text, ",;") {
		return false
	}
	cells := strings.Fields(line)
	if len(cells) < 2 {
		return false
	}
	// Cells are padded on either side, so take the wider of two measures of their pitch.
	pitch := max(len(line)/len(cells), strings.LastIndexByte(strings.TrimRight(line, " \r"), ' ')/(len(cells)-1)) + 1
	return pitch*(len(cells)+1) >= numpyWidth-1
}
