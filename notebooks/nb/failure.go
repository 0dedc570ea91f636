package nb

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"strings"
)

// A place is a line of the user's program.
type place struct {
	file string
	line int
}

var ownPrefix = reflect.TypeFor[place]().PkgPath() + "."

// caller returns the nearest place on the stack that is outside this package.
func caller() place {
	const deepest = 16
	var counters [deepest]uintptr
	frames := runtime.CallersFrames(counters[:runtime.Callers(2, counters[:])])
	for {
		frame, more := frames.Next()
		if !strings.HasPrefix(frame.Function, ownPrefix) || !more {
			return place{wholePath(frame.File), frame.Line}
		}
	}
}

// wholePath undoes -trimpath for the file in which GoNB puts the cells.
func wholePath(file string) string {
	if folder := os.Getenv("GONB_TMP_DIR"); folder != "" && filepath.Dir(file) == filepath.Base(folder) {
		return filepath.Join(folder, filepath.Base(file))
	}
	return file
}

// A failure is the error of an operation, with the place where that was written.
type failure struct {
	at        place
	operation string
	cause     error
}

func (f *failure) Error() string { return f.operation + ": " + f.cause.Error() }
func (f *failure) Unwrap() error { return f.cause }

// blame returns nil if err is nil.
func (p place) blame(operation string, err error) error {
	if err == nil {
		return nil
	}
	return &failure{p, operation, err}
}

// fail ends the cell. GoNB turns a place on standard error into the number of its cell and its line there.
func fail(err error) {
	message := err.Error()
	if f, ok := errors.AsType[*failure](err); ok {
		message = fmt.Sprintf("%s:%d: %v%s", f.at.file, f.at.line, f, f.at.quote())
	}
	fmt.Fprintln(os.Stderr, message)
	os.Exit(1)
}

// quote returns the line's text on a line of its own, if the file is there.
func (p place) quote() string {
	source, err := os.ReadFile(p.file)
	if lines := strings.Split(string(source), "\n"); err == nil && p.line >= 1 && p.line <= len(lines) {
		return "\n    " + strings.TrimSpace(lines[p.line-1])
	}
	return ""
}
