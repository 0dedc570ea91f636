package search

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/nerd/search/internal/residue"
	"github.com/nerds/nerds/nerd/search/internal/skeleton"
	"github.com/nerds/nerds/rational"
)

const (
	// Up to combinedOrder, all the minors of one order are few enough to write out,
	// and up to multipliedOrder, so are their products with each entry of D.
	combinedOrder, multipliedOrder = 8, 7
	// combinedBits limits the entries, since the coefficients of a combination are far longer.
	combinedBits = 12
	// largestMinor is the highest order that a proof of kind combination may have.
	largestMinor = 6
)

// combine looks among the linear combinations of all minors of the next order
// for a polynomial that no admissible D annuls.
func (p *problem) combine(ctx context.Context) error {
	for b := &p.best[p.goal]; p.n <= combinedOrder && p.rowBits() <= combinedBits && b.open() && b.lower < largestMinor; {
		s := p.spanOf(allMinors(p.a, b.lower+1))
		proof, err := s.refutation(ctx)
		if proof == nil && err == nil && p.n <= multipliedOrder {
			multiples := slices.Clone(s.basis)
			for k := range p.n * len(s.basis) {
				multiples = append(multiples, s.basis[k/p.n].times(k%p.n))
			}
			proof, err = p.spanOf(multiples).refutation(ctx)
		}
		if proof == nil {
			return err
		}
		p.prove(proof)
	}
	return nil
}

// A polynomialSpan is the span of some multiples of minors, modulo a prime.
type polynomialSpan struct {
	*problem
	f       residue.Field
	basis   []multiple
	places  map[monomial]int
	echelon *residue.Echelon
}

func (p *problem) spanOf(multiples []multiple) *polynomialSpan {
	s := &polynomialSpan{problem: p, f: p.modular().Field, places: map[monomial]int{0: 0}}
	place := func(m monomial) {
		if _, ok := s.places[m]; !ok {
			s.places[m] = len(s.places)
		}
	}
	for i := range p.n {
		place(entryOfD(i))
		place(2 * entryOfD(i))
	}
	for _, m := range multiples {
		for _, t := range m.value {
			place(t.monomial)
		}
	}
	s.echelon = residue.NewEchelon(s.f, len(s.places))
	s.echelon.Reset(skeleton.All(len(s.places)))
	row := make([]uint64, len(s.places))
	for _, m := range multiples {
		clear(row)
		for _, t := range m.value {
			row[s.places[t.monomial]], _ = s.f.Rat(t.coefficient) // the prime divides no denominator of A
		}
		if s.echelon.Add(row, nil) >= 0 {
			s.basis = append(s.basis, m)
		}
	}
	return s
}

// rest returns the class of m modulo the span.
func (s *polynomialSpan) rest(m monomial) []uint64 {
	row := make([]uint64, len(s.places))
	row[s.places[m]] = 1
	return s.echelon.Rest(row)
}

// refutation returns a proof whose right side is a product of entries of D, or a quadratic in one, or else nil.
func (s *polynomialSpan) refutation(ctx context.Context) (*certificate.Combination, error) {
	sets := uint(1)
	if s.goal == invertibleD {
		sets <<= s.n
	}
	for set := range sets {
		zeros := membersOf(set)
		if _, ok := s.places[productOf(zeros)]; ok && vanishes(s.rest(productOf(zeros))) {
			terms, _, err := s.express(ctx, productOf(zeros))
			if terms == nil {
				return nil, err
			}
			return &certificate.Combination{Terms: terms, Zeros: zeros}, nil
		}
	}
	for i := range s.n {
		d := entryOfD(i)
		powers := residue.NewEchelon(s.f, len(s.echelon.Free()))
		powers.Reset(skeleton.All(len(s.echelon.Free())))
		if powers.Add(s.rest(0), nil) < 0 || powers.Add(s.rest(d), nil) < 0 || powers.Add(s.rest(2*d), nil) >= 0 {
			continue
		}
		terms, x, err := s.express(ctx, 2*d, d, 0)
		if err != nil {
			return nil, err
		}
		if terms != nil && !hasRationalRoot(x[0], x[1]) {
			return &certificate.Combination{Terms: terms, Quadratics: []certificate.Quadratic{{Index: i, B: x[0], C: x[1]}}}, nil
		}
	}
	return nil, ctx.Err()
}

// express finds, over Q, terms whose sum is lead plus the others times the coefficients. The terms are nil if there are none.
func (s *polynomialSpan) express(ctx context.Context, lead monomial, others ...monomial) (terms []certificate.Term, coefficients []*big.Rat, err error) {
	width := len(s.basis) + len(others)
	left, right := packed.New(len(s.places), width), packed.New(len(s.places), 1)
	for k, m := range s.basis {
		for _, t := range m.value {
			left.Set(s.places[t.monomial]*width+k, t.coefficient)
		}
	}
	for k, m := range others {
		left.SetFrac64(s.places[m]*width+len(s.basis)+k, -1, 1)
	}
	right.SetFrac64(s.places[lead], 1, 1)
	solution, err := exact.Solve(left.Matrix(rational.Q), right.Matrix(rational.Q), exact.WithContext(ctx))
	if errors.Is(err, exact.ErrInconsistent) {
		return nil, nil, nil // the prime was unlucky
	}
	if err != nil {
		return nil, nil, err
	}
	x := solution.X.Col(0)
	for k, m := range s.basis {
		if m.name.Coefficient = x[k]; x[k].Sign() != 0 {
			terms = append(terms, m.name)
		}
	}
	return terms, x[len(s.basis):], nil
}

// hasRationalRoot reports whether b² − 4c is a square, as it is when its numerator times its denominator is.
func hasRationalRoot(b, c *big.Rat) bool {
	q := rational.Q
	discriminant := q.Sub(q.Mul(b, b), q.Mul(q.FromInt(4), c))
	if discriminant.Sign() < 0 {
		return false
	}
	product := new(big.Int).Mul(discriminant.Num(), discriminant.Denom())
	root := new(big.Int).Sqrt(product)
	return root.Mul(root, root).Cmp(product) == 0
}
