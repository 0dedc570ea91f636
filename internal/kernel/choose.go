package kernel

// A Kind is one implementation of the kernels.
type Kind int

// The kinds, slowest first. A processor that has one has those before it.
const (
	PureGo Kind = iota
	AVX2
	AVX512
)

func (k Kind) String() string { return [...]string{"pure Go", "AVX2", "AVX-512"}[k] }

var current = best()

// Available lists the kinds that this processor and build can run, the default first.
func Available() []Kind {
	var kinds []Kind
	for k := best(); k >= PureGo; k-- {
		kinds = append(kinds, k)
	}
	return kinds
}

// Use switches to an available kind, for tests and benchmarks, while no product is running.
func Use(k Kind) (restore func()) {
	before := current
	current = min(k, best())
	return func() { current = before }
}
