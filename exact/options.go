package exact

import (
	"context"
	"errors"

	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/internal/run"
)

// An Option steers one run of an algorithm, here or in package nerd. An
// algorithm ignores the options that do not concern it.
type Option func(*run.Settings)

// WithContext makes the algorithm stop with ctx's error once ctx is done, and
// report its progress if ctx came from [ContextWithProgress].
func WithContext(ctx context.Context) Option {
	return func(s *run.Settings) { s.Context = ctx }
}

// Strict runs an algorithm as it is printed in its source: it stops with a
// [PivotError] at a zero pivot that it would otherwise repair.
func Strict() Option {
	return func(s *run.Settings) { s.Strict = true }
}

// A Repair records a zero pivot and what was done about it.
type Repair struct {
	Zero   PivotError
	Action string // such as "exchanged rows 1 and 3"
}

func (r Repair) String() string { return r.Zero.Error() + ": " + r.Action }

// OnRepair calls report for each zero pivot that the algorithm repairs.
func OnRepair(report func(Repair)) Option {
	return func(s *run.Settings) {
		s.OnRepair = func(zero error, action string) {
			if pivot, ok := errors.AsType[*PivotError](zero); ok {
				report(Repair{Zero: *pivot, Action: action})
			}
		}
	}
}

// A Position is the place of an entry.
type Position struct{ Row, Col int }

// A Step is one stage of an algorithm, as an observer sees it.
type Step[T any] struct {
	// Title says what Matrix is, such as "after eliminating column 2".
	Title string
	// Index counts steps, or levels of recursion, from 0.
	Index int
	// Matrix is the working matrix. The observer may keep it.
	Matrix *Matrix[T]
	// Pivots are the entries of Matrix that the algorithm divides by, or would
	// as printed. Any of them may be zero.
	Pivots []Position
}

// Observe hands each step of an algorithm over T to observe.
func Observe[T any](observe func(Step[T])) Option {
	return func(s *run.Settings) { s.Observer = run.StepFunc[Step[T]](observe) }
}

// Progress says how far long work has come.
type Progress struct {
	Stage string
	// Done of Total units of the stage are finished. Total is 0 if unknown.
	Done, Total int
}

// ContextWithProgress returns a context under which long work in any package
// of the toolkit calls report, one call at a time.
func ContextWithProgress(ctx context.Context, report func(Progress)) context.Context {
	return progress.With(ctx, func(stage string, done, total int) {
		report(Progress{Stage: stage, Done: done, Total: total})
	})
}
