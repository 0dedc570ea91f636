package small

import (
	"context"
	"math/big"
	"slices"
)

// A member of an ideal may carry its derivation: value = Σ cofactors[k]·generator k.
type member struct {
	value     polynomial
	cofactors []polynomial
}

// plus returns f + factor·g.
func (f member) plus(factor term, g member) member {
	sum := member{f.value.plus(factor, g.value), make([]polynomial, len(g.cofactors))}
	copy(sum.cofactors, f.cofactors)
	for k, cofactor := range g.cofactors {
		sum.cofactors[k] = sum.cofactors[k].plus(factor, cofactor)
	}
	return sum
}

func (f member) lead() monomial { return f.value[0].monomial }

// An ideal is held as a Gröbner basis of monic members.
type ideal []member

// reduce adds multiples of the basis to f until no term is divisible by a leading
// one. The value that remains is zero exactly if that of f lies in the ideal.
func (basis ideal) reduce(f member) member {
	for k := 0; k < len(f.value); k++ {
		for _, g := range basis {
			if quotient, ok := f.value[k].over(g.lead()); ok {
				f = f.plus(term{quotient, new(big.Rat).Neg(f.value[k].coefficient)}, g)
				k--
				break
			}
		}
	}
	return f
}

func (basis ideal) remainder(p polynomial) polynomial {
	values := make(ideal, len(basis))
	for k, g := range basis {
		values[k].value = g.value
	}
	return values.reduce(member{value: p}).value
}

// hasNoZeros reports whether the ideal holds 1.
func (basis ideal) hasNoZeros() bool {
	return len(basis) > 0 && basis[len(basis)-1].lead() == monomial{}
}

// A pair of members whose S-polynomial has yet to be reduced.
type pair struct {
	f, g member
	lcm  monomial
}

// with returns the ideal that has more generators, by Buchberger's algorithm.
func (basis ideal) with(ctx context.Context, waiting ...member) (ideal, error) {
	basis, waiting = slices.Clone(basis), slices.Clone(waiting)
	var pairs []pair
	for len(waiting)+len(pairs) > 0 && !basis.hasNoZeros() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		var f member
		if len(waiting) > 0 {
			f, waiting = waiting[0], waiting[1:]
		} else {
			slices.SortStableFunc(pairs, func(p, q pair) int { return p.lcm.compare(q.lcm) })
			f, pairs = pairs[0].difference(), pairs[1:]
		}
		if len(basis.remainder(f.value)) == 0 {
			continue // the common case, which needs no cofactors
		}
		f = basis.reduce(f)
		f = member{}.plus(term{coefficient: new(big.Rat).Inv(f.value[0].coefficient)}, f)
		pairs = append(slices.DeleteFunc(pairs, func(p pair) bool { return p.chainsThrough(f) }), basis.pairsWith(f)...)
		// A member whose leading term f divides is now f's multiple plus their S-polynomial.
		basis = append(slices.DeleteFunc(basis, func(g member) bool { return g.lead().lcm(f.lead()) == g.lead() }), f)
	}
	return basis, nil
}

// pairsWith leaves out the pairs with coprime leading terms, which reduce to zero.
func (basis ideal) pairsWith(f member) []pair {
	var pairs []pair
	for _, g := range basis {
		if lcm := f.lead().lcm(g.lead()); lcm != f.lead().times(g.lead()) {
			pairs = append(pairs, pair{f, g, lcm})
		}
	}
	return pairs
}

// chainsThrough reports whether the pairs that h forms with p's members make p
// needless, by the criterion of Gebauer and Möller.
func (p pair) chainsThrough(h member) bool {
	_, divides := p.lcm.over(h.lead())
	return divides && h.lead().lcm(p.f.lead()) != p.lcm && h.lead().lcm(p.g.lead()) != p.lcm
}

// difference returns the S-polynomial.
func (p pair) difference() member {
	left, _ := p.lcm.over(p.f.lead())
	right, _ := p.lcm.over(p.g.lead())
	return member{}.plus(term{left, one}, p.f).plus(term{right, minusOne}, p.g)
}
