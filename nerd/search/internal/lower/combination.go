package lower

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/internal/residue"
	"github.com/nerds/nerds/internal/skeleton"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/nerd/search/internal/minors"
	"github.com/nerds/nerds/nerd/search/internal/problem"
	"github.com/nerds/nerds/poly/multi"
	"github.com/nerds/nerds/rational"
)

const (
	// Up to multipliedOrder, the products of the minors with each entry of D are few enough to write out.
	multipliedOrder = 7
	// combinedBits limits the entries, since the coefficients of a combination are far longer.
	combinedBits = 12
	// largestMinor is the highest order that a proof of kind combination may have.
	largestMinor = 6
)

// Combine looks among the linear combinations of all minors of the next order
// for a polynomial that no admissible D annuls. Failing that, it asks a
// Gröbner basis, which stays small for graphs and the like.
func Combine(ctx context.Context, p *problem.Problem) error {
	if p.N > minors.MaxOrder || p.RowBits() > combinedBits {
		return nil
	}
	for order := p.Best(p.Goal).Lower + 1; order <= min(p.Best(p.Goal).Upper, largestMinor); order++ {
		s := spanOf(p, minors.All(p.A, order))
		proof, err := s.refutation(ctx)
		if proof == nil && err == nil && p.N <= multipliedOrder {
			multiples := slices.Clone(s.basis)
			for k := range p.N * len(s.basis) {
				m, i := s.basis[k/p.N], k%p.N
				m.Name.Factors, m.Value = []int{i}, multi.Polynomials.Mul(m.Value, minors.D[i])
				multiples = append(multiples, m)
			}
			proof, err = spanOf(p, multiples).refutation(ctx)
		}
		switch {
		case proof != nil:
			p.Prove(proof)
		case err == nil && p.N > 6 && order <= p.N-2: // Refute has had the smaller orders
			return refute(ctx, p, p.Goal, order)
		default:
			return err
		}
	}
	return nil
}

// A monomial names a column by four bits for the power of each entry of D. The product of two is their sum.
type monomial uint32

func productOf(indices ...int) (m monomial) {
	for _, i := range indices {
		m += 1 << (4 * i)
	}
	return m
}

// A polynomialSpan is the span of some multiples of minors, modulo a prime.
type polynomialSpan struct {
	*problem.Problem
	f       residue.Field
	basis   []minors.Multiple
	places  map[monomial]int
	echelon *residue.Echelon
}

func spanOf(p *problem.Problem, multiples []minors.Multiple) *polynomialSpan {
	s := &polynomialSpan{Problem: p, f: p.Modular().Field, places: map[monomial]int{0: 0}}
	place := func(m monomial) {
		if _, ok := s.places[m]; !ok {
			s.places[m] = len(s.places)
		}
	}
	for i := range p.N {
		place(productOf(i))
		place(2 * productOf(i))
	}
	terms := make([][]multi.Term, len(multiples))
	for k, m := range multiples {
		terms[k] = m.Value.Terms()
		for _, t := range terms[k] {
			place(productOf(minors.Factors(t)...))
		}
	}
	s.echelon = residue.NewEchelon(s.f, len(s.places))
	s.echelon.Reset(skeleton.All(len(s.places)))
	row := make([]uint64, len(s.places))
	for k, m := range multiples {
		clear(row)
		for _, t := range terms[k] {
			row[s.places[productOf(minors.Factors(t)...)]], _ = s.f.Rat(t.Coefficient) // the prime divides no denominator of A
		}
		pivot := s.echelon.Add(row, nil)
		if pivot >= 0 {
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
	if s.Goal == problem.InvertibleD {
		sets <<= s.N
	}
	for set := range sets {
		zeros := minors.Members(set)
		if _, ok := s.places[productOf(zeros...)]; ok && residue.Vanishes(s.rest(productOf(zeros...))) {
			terms, _, err := s.express(ctx, productOf(zeros...))
			if terms == nil {
				return nil, err
			}
			return &certificate.Combination{Terms: terms, Zeros: zeros}, nil
		}
	}
	for i := range s.N {
		d := productOf(i)
		powers := residue.NewEchelon(s.f, len(s.echelon.Free()))
		powers.Reset(skeleton.All(len(s.echelon.Free())))
		powers.Add(s.rest(0), nil)
		powers.Add(s.rest(d), nil)
		independent := len(powers.Pivots)
		powers.Add(s.rest(2*d), nil)
		if independent < 2 || len(powers.Pivots) > 2 {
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
		for _, t := range m.Value.Terms() {
			left.Set(s.places[productOf(minors.Factors(t)...)]*width+k, t.Coefficient)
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
		m.Name.Coefficient = x[k]
		if x[k].Sign() != 0 {
			terms = append(terms, m.Name)
		}
	}
	return terms, x[len(s.basis):], nil
}

func discriminant(b, c *big.Rat) *big.Rat {
	q := rational.Q
	return q.Sub(q.Mul(b, b), q.Mul(q.FromInt(4), c))
}

// hasRationalRoot reports whether b² − 4c is a square, as it is when its numerator times its denominator is.
func hasRationalRoot(b, c *big.Rat) bool {
	discriminant := discriminant(b, c)
	if discriminant.Sign() < 0 {
		return false
	}
	product := new(big.Int).Mul(discriminant.Num(), discriminant.Denom())
	root := new(big.Int).Sqrt(product)
	return root.Mul(root, root).Cmp(product) == 0
}
