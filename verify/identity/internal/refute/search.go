// Package refute looks for rational matrices that meet a claim's assumptions
// and break the claim. Its effort is counted in operations, so runs repeat.
package refute

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"math/big"
	"math/rand/v2"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/poly"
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

// A Counterexample meets the assumptions, and breaks the claim.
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
	claim        *syntax.Claim
	vars         []*syntax.Var
	names        []string
	assumptions  []assumption
	ordered      map[*syntax.Var]bool // they are likely to be semidefinite
	annihilators map[*syntax.Var][]poly.Factor[*big.Rat]
	ev           evaluate.Evaluator[*big.Rat]
	work         int
}

var errHugeEntry = errors.New("an entry grew too large")

// New returns a searcher whose random choices follow from the seed.
func New(claim *syntax.Claim, seed uint64) *Searcher {
	s := &Searcher{claim: claim, vars: syntax.Vars(claim.Equations()...), names: claim.SizeNames()}
	s.ordered, s.annihilators = map[*syntax.Var]bool{}, map[*syntax.Var][]poly.Factor[*big.Rat]{}
	for _, eq := range claim.Assumptions {
		if isOrder(eq) {
			s.markOrdered(eq.Left)
			s.markOrdered(eq.Right)
		}
	}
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
		Rank: func(m Matrix) (*big.Rat, error) {
			rank, err := exact.Rank(m, exact.WithContext(s.ev.Context))
			return field.FromInt(int64(rank)), err
		},
		Admit: s.admit,
	}
	return s
}

func (s *Searcher) admit(m Matrix) error {
	bits := 0
	for _, x := range m.RawEntries() {
		bits = max(bits, x.Num().BitLen())
		if !x.IsInt() {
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
	opening := len(openings)
	if len(s.assumptions) > 0 {
		opening += 3 // tensor trials and companion matrices
	}
	for i := 0; (i < opening || s.work < limit && i < maxTrials) && ctx.Err() == nil; i++ {
		t := &trial{Searcher: s, values: evaluate.Values[*big.Rat]{}, limit: limit, tensor: i%4 == 3 && len(s.vars) > 1}
		if i < len(openings) {
			t.theme = openings[i]
		} else if i%4 == 0 && i >= opening {
			t.theme = families[s.IntN(len(families))]
		}
		built := t.build()
		if !built {
			continue
		}
		if found := s.test(t.values); found != nil {
			return found
		}
	}
	return nil
}

// Try tests matrices that were found elsewhere, given by their nonzero entries.
func (s *Searcher) Try(ctx context.Context, sizes map[string]int, entries map[*syntax.Var]map[[2]int]*big.Rat) *Counterexample {
	if evaluate.LongestSide(s.claim, sizes) > MaxSide {
		return nil
	}
	s.ev.Context, s.ev.Sizes = progress.Silence(ctx), sizes
	values := evaluate.Values[*big.Rat]{}
	for _, v := range s.vars {
		values[v] = exact.Build(field, v.Rows.At(sizes), v.Cols.At(sizes), func(i, j int) *big.Rat { return cmp.Or(entries[v][[2]int{i, j}], field.Zero()) })
	}
	return s.test(values)
}

// test decides afresh whether the values are a counterexample, however they were built.
func (s *Searcher) test(values evaluate.Values[*big.Rat]) *Counterexample {
	sides, err := s.ev.Sides(values, s.claim.Equations()...)
	if err != nil || !allHold(s.claim.Assumptions, sides) {
		return nil
	}
	s.Tests++
	for _, size := range s.ev.Sizes {
		s.Largest = max(s.Largest, size)
	}
	claimed := sides[len(sides)-1]
	if holds(s.claim.Equation, claimed) {
		return nil
	}
	return &Counterexample{s.ev.Sizes, maps.Clone(values), claimed[0], claimed[1]}
}
