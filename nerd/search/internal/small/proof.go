package small

import (
	"context"
	"slices"

	"github.com/nerds/nerds/nerd/certificate"
)

// refute returns a proof that the system has no admissible rational solution, or
// nil if it finds none, and says what other solutions there are.
func (s *system) refute(ctx context.Context) (*certificate.Combination, Numbers, error) {
	if s.admissible.hasNoZeros() {
		proof, err := s.derive(ctx, nil)
		return proof, None, err
	}
	for i := range s.n {
		if r := s.admissible.relation(i); r != nil && r.rationalRoots() == nil {
			proof, err := s.derive(ctx, r)
			if r.discriminant().Sign() < 0 {
				return proof, Complex, err
			}
			return proof, Irrational, err
		}
	}
	return nil, None, nil
}

// derive writes a monomial times the quadratic r, or times 1 if r is nil, as a combination of the minors.
func (s *system) derive(ctx context.Context, r *relation) (*certificate.Combination, error) {
	generators := make([]member, len(s.minors))
	for k, m := range s.minors {
		generators[k] = member{m.value, make([]polynomial, len(s.minors))}
		generators[k].cofactors[k] = constant(one)
	}
	basis, err := ideal(nil).with(ctx, generators...)
	if err != nil {
		return nil, err
	}
	proof, target := new(certificate.Combination), constant(one)
	if r != nil {
		proof.Quadratics = []certificate.Quadratic{{Index: r.index, B: r.b, C: r.c}}
		target = r.quadratic()
	}
	factor := basis.multiplier(target, s.n)
	derivation := basis.reduce(member{value: target.scaled(term{factor, minusOne})})
	proof.Zeros = factor.indices()
	for k, cofactor := range derivation.cofactors {
		for _, t := range cofactor {
			proof.Terms = append(proof.Terms, certificate.Term{
				Coefficient: t.coefficient, Factors: t.indices(), Rows: s.minors[k].rows, Cols: s.minors[k].cols,
			})
		}
	}
	return proof, nil
}

// indices lists each unknown as often as it divides m.
func (m monomial) indices() []int {
	var list []int
	for i, exponent := range m {
		list = append(list, slices.Repeat([]int{i}, int(exponent))...)
	}
	return list
}

// multiplier returns a least monomial whose product with p lies in the ideal. There
// is one if p lies in the ideal together with Rabinowitsch's equation.
func (basis ideal) multiplier(p polynomial, n int) monomial {
	suffices := func(m monomial) bool { return len(basis.remainder(p.scaled(term{m, one}))) == 0 }
	var m monomial
	for !suffices(m) {
		m = m.times(productOfAll(n))
	}
	for i := range n {
		for less, ok := m.over(unknown(i)); ok && suffices(less); less, ok = m.over(unknown(i)) {
			m = less
		}
	}
	return m
}
