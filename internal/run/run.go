// Package run holds the settings of one run of an algorithm, so that the
// options of package exact also steer the algorithms of other packages.
package run

import "context"

// Settings are what a list of options comes to.
type Settings struct {
	Context context.Context
	// Strict stops at a zero pivot where the algorithm would repair it.
	Strict bool
	// Observer is a [StepFunc], or nil.
	Observer Observer
	// OnRepair is told of each zero pivot that was repaired, and how. It may be nil.
	OnRepair func(zero error, repair string)
}

// An Observer is a [StepFunc] for some type of step.
type Observer interface{ observer() }

// A StepFunc receives the steps of an algorithm.
type StepFunc[S any] func(S)

func (StepFunc[S]) observer() {}

// Apply returns the settings that opts ask for.
func Apply[O ~func(*Settings)](opts []O) Settings {
	if len(opts) == 0 { // keeps the common case off the heap
		return Settings{Context: context.Background()}
	}
	s := Settings{Context: context.Background()}
	for _, opt := range opts {
		opt(&s)
	}
	return s
}

// Last returns the last of a function's optional settings, or their zero value.
func Last[O any](opts []O) (last O) {
	if len(opts) > 0 {
		last = opts[len(opts)-1]
	}
	return last
}

// Repaired reports that the zero pivot described by zero was repaired.
func (s Settings) Repaired(zero error, repair string) {
	if s.OnRepair != nil {
		s.OnRepair(zero, repair)
	}
}

// Emit hands a step to the observer. It calls build only if one is listening.
func Emit[S any](s Settings, build func() S) {
	if observe, ok := s.Observer.(StepFunc[S]); ok {
		observe(build())
	}
}
