package exact

import (
	"math/big"
	"sync/atomic"
)

// Counts are numbers of arithmetic operations. Comparisons are not counted.
type Counts struct {
	Add int64 `json:"add"`
	Sub int64 `json:"sub"`
	Mul int64 `json:"mul"`
	Div int64 `json:"div"`
	Neg int64 `json:"neg"`
}

// Total returns the number of operations of all kinds.
func (c Counts) Total() int64 { return c.Add + c.Sub + c.Mul + c.Div + c.Neg }

// A Counter tallies the operations of the rings made from it by [Counting].
// The zero value is ready, and it is safe for concurrent use.
type Counter struct{ add, sub, mul, div, neg atomic.Int64 }

// Counts returns the tally so far.
func (c *Counter) Counts() Counts {
	return Counts{Add: c.add.Load(), Sub: c.sub.Load(), Mul: c.mul.Load(), Div: c.div.Load(), Neg: c.neg.Load()}
}

// Reset sets the tally to zero.
func (c *Counter) Reset() {
	for _, n := range []*atomic.Int64{&c.add, &c.sub, &c.mul, &c.div, &c.neg} {
		n.Store(0)
	}
}

// Counting returns r with every operation tallied in c. The result is a [Domain],
// a [Field] or a [NumberField] if r is, and chooses pivots as r does. It takes
// over no job, so [Det] and its like run the generic algorithms.
func Counting[T any](r Ring[T], c *Counter) Ring[T] {
	ring := countingRing[T]{Ring: r, counter: c}
	switch f := r.(type) {
	case NumberField[T]:
		return countingNumbers[T]{countingField[T]{ring, f}, f}
	case Field[T]:
		return countingField[T]{ring, f}
	case Domain[T]:
		return countingDomain[T]{ring, f}
	default:
		return ring
	}
}

// Counted returns a copy of m over [Counting] of its ring.
func (m *Matrix[T]) Counted(c *Counter) *Matrix[T] {
	counted := m.scratch()
	counted.ring = Counting(m.ring, c)
	return counted
}

// uncounted returns the ring that does the arithmetic of r.
func uncounted[T any](r Ring[T]) Ring[T] {
	if wrapper, ok := r.(interface{ wrapped() Ring[T] }); ok {
		return uncounted(wrapper.wrapped())
	}
	return r
}

type countingRing[T any] struct {
	Ring[T]
	counter *Counter
}

func (r countingRing[T]) wrapped() Ring[T] { return r.Ring }

func (r countingRing[T]) String() string { return "counted " + r.Ring.String() }

func (r countingRing[T]) Add(x, y T) T {
	r.counter.add.Add(1)
	return r.Ring.Add(x, y)
}

func (r countingRing[T]) Sub(x, y T) T {
	r.counter.sub.Add(1)
	return r.Ring.Sub(x, y)
}

func (r countingRing[T]) Mul(x, y T) T {
	r.counter.mul.Add(1)
	return r.Ring.Mul(x, y)
}

func (r countingRing[T]) Neg(x T) T {
	r.counter.neg.Add(1)
	return r.Ring.Neg(x)
}

func (r countingRing[T]) Copy(x T) T {
	if c, ok := r.Ring.(Copier[T]); ok {
		return c.Copy(x)
	}
	return x
}

func (r countingRing[T]) BetterPivot(x, y T) bool {
	chooser, ok := r.Ring.(PivotChooser[T])
	return ok && chooser.BetterPivot(x, y)
}

type countingDomain[T any] struct {
	countingRing[T]
	domain Domain[T]
}

func (d countingDomain[T]) Quo(x, y T) (T, error) {
	d.counter.div.Add(1)
	return d.domain.Quo(x, y)
}

type countingField[T any] struct {
	countingRing[T]
	field Field[T]
}

func (f countingField[T]) Div(x, y T) T {
	f.counter.div.Add(1)
	return f.field.Div(x, y)
}

type countingNumbers[T any] struct {
	countingField[T]
	numbers NumberField[T]
}

func (f countingNumbers[T]) FromRat(x *big.Rat) (T, error) { return f.numbers.FromRat(x) }

func (f countingNumbers[T]) ToRat(x T) (*big.Rat, error) { return f.numbers.ToRat(x) }
