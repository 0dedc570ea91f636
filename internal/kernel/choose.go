package kernel

import "slices"

// A Kind is one implementation of the kernels.
type Kind int

// The kinds.
const (
	PureGo Kind = iota
	AVX2
	AVX512
	NEON
)

func (k Kind) String() string { return [...]string{"pure Go", "AVX2", "AVX-512", "NEON"}[k] }

var (
	available = trustworthy(supported(), (*job).dispatch)
	current   = available[0]
)

// Available lists the kinds that this processor and build can run, the default first.
func Available() []Kind { return slices.Clone(available) }

// Use switches to an available kind, for tests and benchmarks, while no product is running.
func Use(k Kind) (restore func()) {
	before := current
	if slices.Contains(available, k) {
		current = k
	}
	return func() { current = before }
}

// trustworthy returns the kinds of assembly that agree with the twin in Go on a
// trial, and then the twin. No test machine has every processor.
func trustworthy(kinds []Kind, dispatch func(*job, Kind)) []Kind {
	for _, narrow := range []bool{false, true} {
		want := trial(narrow, (*job).runInGo)
		kinds = slices.DeleteFunc(kinds, func(k Kind) bool {
			return !slices.Equal(trial(narrow, func(j *job) { dispatch(j, k) }), want)
		})
	}
	return append(kinds, PureGo)
}

// trial returns C after a job that takes a tile of every shape, on residues of full
// length. Its sums are too short for rounding to leave a choice of remainder.
func trial(narrow bool, run func(*job)) []float64 {
	const rows, cols, depth, prime = 8 + 4 + 2 + 1, 2*PanelWidth + maxLanes, 3, 11_862_989
	const panelStep, cStride = (depth + 1) * PanelWidth, cols + maxLanes
	j := job{
		a: trialEntries[float64](rows * depth), c: trialEntries[float64](rows * cStride),
		rows: rows, cols: cols, depth: depth,
		aStride: depth, bStride: PanelWidth, panelStep: panelStep, cStride: cStride,
		keep: 3, sign: -1, modulus: NewModulus(prime), rounder: rounder,
	}
	if narrow {
		j.narrowB = trialEntries[float32](3 * panelStep)
	} else {
		j.b = trialEntries[float64](3 * panelStep)
	}
	run(&j)
	return j.c
}

func trialEntries[E float32 | float64](n int) []E {
	entries, state := make([]E, n), int32(n)
	for k := range entries {
		state = state*1664525 + 1013904223
		entries[k] = E(state >> 9)
	}
	return entries
}
