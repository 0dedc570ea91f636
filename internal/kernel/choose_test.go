package kernel

import (
	"slices"
	"testing"
)

// Without this, a faulty kernel would pass every test by being left out of them.
func TestEverySupportedKindPassesItsTrial(t *testing.T) {
	if want := append(supported(), PureGo); !slices.Equal(Available(), want) || current != want[0] {
		t.Errorf("the processor has %v, but %v are available and %v is in use", want, Available(), current)
	}
}

func TestAFaultyKindIsPassedOver(t *testing.T) {
	faults := map[string]func(j *job){
		"loses the last row":     func(j *job) { j.rows-- },
		"loses the last columns": func(j *job) { j.cols -= 4 },
		"writes past the edge":   func(j *job) { j.cols += 4 },
		"loses a term":           func(j *job) { j.depth-- },
		"ignores the sign":       func(j *job) { j.sign = 1 },
		"ignores the old value":  func(j *job) { j.keep = 0 },
		"does not reduce":        func(j *job) { j.modulus = Modulus{} },
		"misplaces a panel":      func(j *job) { j.panelStep -= PanelWidth },
		"fails on float32 alone": func(j *job) { clear(j.narrowB) },
		"fails on float64 alone": func(j *job) { clear(j.b) },
	}
	for name, fault := range faults {
		got := trustworthy([]Kind{AVX512, AVX2}, func(j *job, k Kind) {
			if k == AVX512 {
				fault(j)
			}
			j.runInGo()
		})
		if !slices.Equal(got, []Kind{AVX2, PureGo}) {
			t.Errorf("where AVX-512 %s, the kinds are %v", name, got)
		}
	}
}

func TestAJobBeyondItsSlicesNeverReachesTheAssembly(t *testing.T) {
	for name, shorten := range map[string]func(j *job){
		"A":        func(j *job) { j.a = j.a[:5] },
		"B":        func(j *job) { j.b = j.b[:23] },
		"narrow B": func(j *job) { j.narrowB = make([]float32, 24)[:23] },
		"C":        func(j *job) { j.c = j.c[:15] },
	} {
		j := job{
			a: make([]float64, 6), b: make([]float64, 24), c: make([]float64, 16),
			rows: 2, cols: 1, depth: 3, aStride: 3, bStride: 8, cStride: 8,
		}
		j.run()
		shorten(&j)
		func() {
			defer func() { _ = recover() }()
			j.run()
			t.Errorf("%s was one entry short", name)
		}()
	}
}
