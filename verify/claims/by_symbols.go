package claims

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/poly/multi"
	"github.com/nerds/nerds/rational"
)

const (
	maxTerms = 2_000_000 // in one polynomial, which bounds the memory of a proof
	maxOrder = 12        // far more than time allows any proof on a dense matrix
)

type (
	fraction = *multi.Fraction
	matrix   = exact.Matrix[fraction]
)

// A size is the order n and, for a statement about D + C·R, the rank m.
type size struct{ n, m int }

// A sizeRange is every order from first to last, with every rank from 1 to n−1 if ranks is set.
type sizeRange struct {
	first, last int
	ranks       bool
}

func orders(first, last int) sizeRange { return sizeRange{first: first, last: last} }

func ranks(last int) sizeRange { return sizeRange{first: 2, last: last, ranks: true} }

func (r sizeRange) at(n int) []size {
	if !r.ranks {
		return []size{{n: n}}
	}
	var sizes []size
	for m := 1; m < n; m++ {
		sizes = append(sizes, size{n, m})
	}
	return sizes
}

func (r sizeRange) String() string {
	switch {
	case r.ranks:
		return fmt.Sprintf("1 ≤ m < n ≤ %d", r.last)
	case r.first == r.last:
		return fmt.Sprintf("n = %d", r.last)
	default:
		return fmt.Sprintf("n = %d to %d", r.first, r.last)
	}
}

// symbols is a statement at one size, while its variables and equations are written down.
type symbols struct {
	multi.Field
	size
	names   []string
	inputs  []*matrix
	unequal [][2]*matrix
}

// matrix declares a matrix of distinct variables.
func (s *symbols) matrix(name string, rows, cols int) *matrix {
	return s.declare(name, multi.Matrix(s.Field, name, rows, cols))
}

// declare lists m, whose entries are zeros and variables, among what a counterexample shows.
func (s *symbols) declare(name string, m *matrix) *matrix {
	s.names, s.inputs = append(s.names, name), append(s.inputs, m)
	return m
}

func (s *symbols) square(name string) *matrix { return s.matrix(name, s.n, s.n) }

func (s *symbols) vector(name string) []fraction { return s.matrix(name, s.n, 1).Col(0) }

func (s *symbols) column(v ...fraction) *matrix { return exact.Column(s.Field, v...) }

func (s *symbols) diagonal(d []fraction) *matrix { return exact.Diagonal(s.Field, d) }

func (s *symbols) identity(n int) *matrix { return exact.Identity(s.Field, n) }

func (s *symbols) build(rows, cols int, entry func(i, j int) fraction) *matrix {
	return exact.Build(s.Field, rows, cols, entry)
}

func (s *symbols) sum(n int, term func(k int) fraction) fraction { return sum(s.Field, n, term) }

// equal claims that the two sides are the same.
func (s *symbols) equal(left, right *matrix) {
	if !left.Equal(right) {
		s.unequal = append(s.unequal, [2]*matrix{left, right})
	}
}

// bySymbols decides a statement as an identity in all the entries, size by size.
func bySymbols(sizes sizeRange, write func(s *symbols)) method {
	return func(ctx context.Context, opts Options) (Finding, error) {
		done := sizes
		for n := sizes.first; n <= min(sizes.last+min(opts.Deeper, maxOrder), maxOrder); n++ {
			counterexample, err := trySizes(ctx, sizes.at(n), write)
			if exhausted := errors.Is(err, context.DeadlineExceeded) || errors.Is(err, multi.ErrTooLarge); exhausted && n > sizes.first {
				break
			}
			if err != nil || counterexample != "" {
				return refutation(counterexample), err
			}
			done.last = n
		}
		return Finding{Verdict: ProvedForSizes, Evidence: "on symbols, for " + done.String()}, nil
	}
}

func trySizes(ctx context.Context, sizes []size, write func(s *symbols)) (counterexample string, err error) {
	for _, size := range sizes {
		err := multi.Bounded(ctx, maxTerms, func(_ multi.Ring, field multi.Field) error {
			return catch(func() {
				s := &symbols{Field: field, size: size}
				if write(s); len(s.unequal) > 0 {
					counterexample = must(s.counterexample(s.unequal[0][0], s.unequal[0][1]))
				}
			})
		})
		if err != nil || counterexample != "" {
			return counterexample, err
		}
	}
	return "", nil
}

// counterexample finds small positive integers at which two different matrices of
// rational functions differ. The range grows, so a nonzero difference cannot vanish for long.
func (s *symbols) counterexample(left, right *matrix) (string, error) {
	rng := rand.New(rand.NewPCG(1, 1))
	for attempt := range 1000 {
		point := map[string]*big.Rat{}
		var values []string
		singular := false
		for k, input := range s.inputs {
			for _, entry := range input.RawEntries() {
				point[entry.String()] = big.NewRat(1+rng.Int64N(int64(3+attempt/4)), 1)
			}
			value := must(evaluate(input, point))
			values = append(values, fmt.Sprintf("%s = %v", s.names[k], value))
			singular = singular || value.Rows() == value.Cols() && leibniz(value).Sign() == 0
		}
		if singular { // the sources speak of invertible matrices
			continue
		}
		l, leftPole := evaluate(left, point)
		r, rightPole := evaluate(right, point)
		if leftPole == nil && rightPole == nil && !l.Equal(r) {
			return sidesDiffer(values, l, r), nil
		}
	}
	return "", fmt.Errorf("%v and %v differ, yet at no point that was tried", left, right)
}

func evaluate(m *matrix, point map[string]*big.Rat) (values *ratMatrix, err error) {
	err = catch(func() {
		values = exact.Build(rational.Q, m.Rows(), m.Cols(), func(i, j int) *big.Rat { return must(m.At(i, j).Eval(point)) })
	})
	return values, err
}
