package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/nerds/nerds/exact"
)

const (
	exitDone        = 0
	exitNo          = 1 // singular, inconsistent, refuted, a failed check, a flagged pivot
	exitBadInput    = 2 // also bad usage, and a stated limit passed
	exitUndecided   = 3
	exitInterrupted = 130 // the shell's convention for Ctrl-C
)

// A statusError ends the command with a chosen status. Its cause is nil when
// the printed result already says everything.
type statusError struct {
	status int
	cause  error
}

func (e *statusError) Error() string {
	if e.cause == nil {
		return fmt.Sprintf("exit status %d", e.status)
	}
	return e.cause.Error()
}

func (e *statusError) Unwrap() error { return e.cause }

// outcome returns the exit status for a command's error, and what to tell the user.
func outcome(err error) (status int, message string) {
	if err == nil {
		return exitDone, ""
	}
	if chosen, ok := errors.AsType[*statusError](err); ok {
		if chosen.cause == nil {
			return chosen.status, ""
		}
		return chosen.status, err.Error()
	}
	_, zeroPivot := errors.AsType[*exact.PivotError](err)
	switch {
	case errors.Is(err, context.Canceled):
		return exitInterrupted, "interrupted"
	case errors.Is(err, context.DeadlineExceeded):
		return exitUndecided, "the time ran out"
	case zeroPivot, errors.Is(err, exact.ErrSingular), errors.Is(err, exact.ErrInconsistent):
		return exitNo, err.Error()
	default:
		return exitBadInput, err.Error()
	}
}
