package matio

import (
	"errors"
	"fmt"
	"strings"

	"github.com/nerds/nerds/internal/numeral"
)

// An Error reports input that is not a matrix, or could be two, and says where.
type Error struct {
	File string // empty if the input has no name
	// The place, counted from 1, with 0 for what does not apply. Row is given
	// where lines are not rows. Column counts cells, not characters.
	Line, Row, Column int
	Err               error
}

func (e *Error) Error() string {
	var place []string
	for i, n := range []int{e.Line, e.Row, e.Column} {
		if n > 0 {
			place = append(place, fmt.Sprint([]string{"line", "row", "column"}[i], " ", n))
		}
	}
	message := e.Err.Error()
	if place != nil {
		message = strings.Join(place, ", ") + ": " + message
	}
	if e.File != "" {
		message = e.File + ": " + message
	}
	return message
}

func (e *Error) Unwrap() error { return e.Err }

// A LimitError reports input past one of the [Limits].
type LimitError struct {
	What  string // such as "a 20000×20000 matrix"
	Limit string // the field of Limits, in lower case
	Max   int64
}

func (e *LimitError) Error() string {
	return fmt.Sprintf("%s passes the limit of %d on %s; --max-%s raises it", e.What, e.Max, e.Limit, e.Limit)
}

var errNoMatrix = errors.New("there is no matrix in the input")

// located returns err as an *Error.
func located(err error) *Error {
	if e, ok := errors.AsType[*Error](err); ok {
		return e
	}
	return &Error{Err: err}
}

// hinted adds advice to err, unless err is about a limit, which has its own.
func hinted(err error, hint string) error {
	e := located(err)
	if _, limit := errors.AsType[*LimitError](err); !limit {
		e.Err = fmt.Errorf("%w; %s", e.Err, hint)
	}
	return e
}

// line returns the number of the line that holds r.text[at].
func (r *reader) line(at int) int { return 1 + strings.Count(r.text[:at], "\n") }

// errorAt places err on the line that holds r.text[at].
func (r *reader) errorAt(at int, err error) *Error {
	e := located(err)
	e.Line = r.line(at)
	return e
}

func (r *reader) errorf(at int, format string, args ...any) error {
	return r.errorAt(at, fmt.Errorf(format, args...))
}

// unexpected reports the text at r.text[at:], where something else should be.
func (r *reader) unexpected(at int, want string) error {
	found := strings.TrimSpace(r.at(r.nextLine(at)))
	switch {
	case strings.TrimSpace(r.text[at:]) == "":
		return r.errorf(min(at, len(strings.TrimRight(r.text, whiteSpace))), "the input ends where %s should be; is it truncated?", want)
	case strings.HasPrefix(found, "..."), strings.HasPrefix(found, "<<"):
		return r.errorAt(at, &numeral.Error{Text: "...", Kind: numeral.Ellipsis})
	}
	return r.errorf(at, "expected %s, found %s", want, numeral.Quote(found))
}

func plural(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprint(n, " ", many)
}

func entries(n int) string { return plural(n, "entry", "entries") }
