// Package refute looks for rational matrices that meet a claim's assumptions
// and break the claim. Its effort is counted in operations, so runs repeat.
package refute

import (
	"context"
	"errors"
	"maps"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/verify/identity/internal/evaluate"
	"github.com/nerds/nerds/verify/identity/internal/syntax"
)

const (
	// MaxSide is the most rows or columns of any matrix that is computed.
	MaxSide = 128
	// The named sizes go up to the claim's degree, but within these bounds.
	leastTop, greatestTop = 6, 64
	// Above this size only the top two are tried.
	greatestConsecutive = 10
	maxEntryBits        = 1 << 15
	maxChoices          = 70  // of sizes with the same maximum; beyond it they are sampled
	maxTrials           = 400 // at one choice of sizes
	// Work is counted in multiplications of small rationals.
	valueCost, drawCost = 8, 4
	polishWork          = 300_000
)

// A Counterexample meets the assumptions, and gives the two sides different values.
type Counterexample struct {
	Sizes       map[string]int
	Values      evaluate.Values[*big.Rat]
	Left, Right Matrix
}

// Own returns a copy of a matrix of a counterexample, over rational.Q.
func Own(m Matrix) Matrix { return over(rational.Q, m) }

// A Searcher looks for counterexamples to one claim.
type Searcher struct {
	// Tests counts the values tried that met the assumptions and had every
	// inverse. Largest is the greatest named size among them.
	Tests, Largest int

	sampler
	claim       *syntax.Claim
	vars        []*syntax.Var
	names       []string
	assumptions []assumption
	ev          evaluate.Evaluator[*big.Rat]
	work        int
}

var errHugeEntry = errors.New("an entry grew too large")

// New returns a searcher whose random choices follow from the seed.
func New(claim *syntax.Claim, seed uint64) *Searcher {
	s := &Searcher{claim: claim, vars: syntax.Vars(claim.Equations()...), names: claim.SizeNames()}
	s.Rand = rand.New(rand.NewPCG(seed, 1))
	for _, x := range [][2]int64{{0, 1}, {1, 1}, {1, 1}, {2, 1}, {3, 1}, {4, 1}, {5, 1}, {1, 2}, {3, 5}, {4, 5}} {
		s.numbers = append(s.numbers, big.NewRat(x[0], x[1]))
	}
	syntax.Walk(claim.Equations(), func(e *syntax.Expr) {
		if e.Op == syntax.Number {
			s.numbers = append(s.numbers, e.Value)
		}
	})
	s.ev = evaluate.Evaluator[*big.Rat]{
		Field:   field,
		Number:  func(x *big.Rat) *big.Rat { return x },
		Det:     func(m Matrix) (*big.Rat, error) { return exact.Det(m, exact.WithContext(s.ev.Context)) },
		Inverse: func(m Matrix) (Matrix, error) { return exact.Inverse(m, exact.WithContext(s.ev.Context)) },
		Pinv:    func(m Matrix) (Matrix, error) { return exact.Pseudoinverse(m, exact.WithContext(s.ev.Context)) },
		Admit:   s.admit,
	}
	return s
}

func (s *Searcher) admit(m Matrix) error {
	bits := 0
	for _, x := range m.RawEntries() {
		if bits = max(bits, x.Num().BitLen()); !x.IsInt() {
			bits = max(bits, 4*x.Denom().BitLen()+64) // fractions take GCDs
		}
	}
	s.work += valueCost + m.Rows()*m.Cols()*max(m.Rows(), m.Cols())*(1+bits/64)
	if bits > maxEntryBits {
		return errHugeEntry
	}
	return nil
}

// Top returns a size at which a false claim of this degree is likely to fail.
// A trace identity of degree d, such as Cayley–Hamilton, can hold up to size d.
func (s *Searcher) Top() int {
	degree := 0
	for _, eq := range s.claim.Equations() {
		degree = max(degree, eq.Left.Degree, eq.Right.Degree)
	}
	return min(max(degree+1, leastTop), greatestTop)
}

// Search tries the named sizes up to top, the smallest first, with about that
// much work. It returns nil if it finds nothing, also once ctx is done.
func (s *Searcher) Search(ctx context.Context, top, work int) *Counterexample {
	if len(s.names) == 0 {
		top = 1
	}
	var passed []map[string]int
	for size := 1; size <= top; size++ {
		if size > greatestConsecutive && size < top-1 {
			continue
		}
		choices := s.choices(size)
		for _, sizes := range choices {
			// Most of the work goes to sizes up to 3, where a trial is cheap and special values matter.
			share := work / 4 / len(choices)
			if size > 3 {
				share /= min(top, greatestConsecutive)
			}
			if found := s.At(ctx, sizes, share); found != nil {
				return s.polish(ctx, found, passed)
			}
			passed = append(passed, sizes)
		}
	}
	return nil
}

// Witness tries sizes up to top until some matrices meet the assumptions.
func (s *Searcher) Witness(ctx context.Context, top, work int) {
	for size := 1; size <= min(top, greatestConsecutive) && s.Tests == 0 && (size == 1 || len(s.names) > 0); size++ {
		choices := s.choices(size)
		for i := 0; i < len(choices) && s.Tests == 0; i++ {
			s.At(ctx, choices[i], work/(min(top, greatestConsecutive)*len(choices)))
		}
	}
}

func (s *Searcher) choices(top int) []map[string]int {
	const greatestExhaustive, greatestSampled, samples = 4, 8, 6
	if top <= greatestExhaustive {
		if choices, ok := evaluate.Choices(s.names, top, maxChoices); ok {
			return choices
		}
	}
	choices := []map[string]int{evaluate.Uniform(s.names, top)}
	for i := 0; i < samples && top <= greatestSampled && len(s.names) > 1; i++ {
		sizes := map[string]int{}
		for _, name := range s.names {
			sizes[name] = 1 + s.IntN(top)
		}
		sizes[s.names[i%len(s.names)]] = top
		choices = append(choices, sizes)
	}
	return choices
}

// openings are tried at every choice of sizes, whatever they cost. The wide
// range makes it unlikely that a false identity holds by chance.
var openings = []family{dense(2), (*sampler).shift, dense(50)}

// At tries one choice of sizes with about that much work.
func (s *Searcher) At(ctx context.Context, sizes map[string]int, work int) *Counterexample {
	if ctx.Err() != nil || evaluate.LongestSide(s.claim, sizes) > MaxSide {
		return nil
	}
	s.ev.Context, s.ev.Sizes = progress.Silence(ctx), sizes
	for i := len(s.assumptions); i < len(s.claim.Assumptions) && ctx.Err() == nil; i++ {
		s.assumptions = append(s.assumptions, newAssumption(ctx, s.claim.Assumptions[i]))
	}
	limit := s.work + work
	for i := 0; (i < len(openings) || s.work < limit && i < maxTrials) && ctx.Err() == nil; i++ {
		t := &trial{Searcher: s, values: evaluate.Values[*big.Rat]{}, limit: limit}
		if i < len(openings) {
			t.theme = openings[i]
		} else if i%4 == 0 {
			t.theme = families[s.IntN(len(families))]
		}
		if !t.build() {
			continue
		}
		if found := s.test(t.values); found != nil {
			return found
		}
	}
	return nil
}

// test decides afresh whether the values are a counterexample, however they were built.
func (s *Searcher) test(values evaluate.Values[*big.Rat]) *Counterexample {
	sides, err := s.ev.Sides(values, s.claim.Equations()...)
	if err != nil || !allEqual(sides[:len(sides)-1]) {
		return nil
	}
	s.Tests++
	for _, size := range s.ev.Sizes {
		s.Largest = max(s.Largest, size)
	}
	claimed := sides[len(sides)-1]
	if claimed[0].Equal(claimed[1]) {
		return nil
	}
	return &Counterexample{s.ev.Sizes, maps.Clone(values), claimed[0], claimed[1]}
}

// polish looks again for a counterexample at the sizes passed and for a plainer
// one at the same sizes, then makes the entries as small as it can one by one.
func (s *Searcher) polish(ctx context.Context, best *Counterexample, passed []map[string]int) *Counterexample {
	const rivals = 8
	for _, sizes := range passed {
		if found := s.At(ctx, sizes, polishWork/len(passed)); found != nil {
			best = found
			break
		}
	}
	best = s.shrink(best)
	for i, limit := 0, s.work+polishWork; i < rivals && s.work < limit && best.height() > 2; i++ {
		if found := s.At(ctx, best.Sizes, polishWork/rivals); found != nil {
			if found = s.shrink(found); found.height() < best.height() {
				best = found
			}
		}
	}
	return best
}

// height is the most bits in an entry of a variable.
func (c *Counterexample) height() int {
	height := 0
	for _, m := range c.Values {
		for _, x := range m.RawEntries() {
			height = max(height, x.Num().BitLen()+2*(x.Denom().BitLen()-1))
		}
	}
	return height
}

func (s *Searcher) shrink(best *Counterexample) *Counterexample {
	plainest := []*big.Rat{big.NewRat(0, 1), big.NewRat(1, 1), big.NewRat(-1, 1), big.NewRat(2, 1), big.NewRat(3, 1)}
	s.ev.Sizes = best.Sizes
	limit := s.work + polishWork
	for before := (*Counterexample)(nil); best != before; {
		before = best
		for _, v := range s.vars {
			for _, p := range entries(v, best.Values[v]) {
				entry := best.Values[v].At(p.Row, p.Col)
				plainer := plainest
				if i := slices.IndexFunc(plainest, func(x *big.Rat) bool { return x.Cmp(entry) == 0 }); i >= 0 {
					plainer = plainest[:i]
				}
				for i := 0; i < len(plainer) && s.work < limit && s.ev.Context.Err() == nil; i++ {
					values := maps.Clone(best.Values)
					values[v] = values[v].Clone()
					values[v].Set(p.Row, p.Col, plainer[i])
					if found := s.test(values); found != nil {
						best = found
						break
					}
				}
			}
		}
	}
	return best
}
