package claims

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/nerd"
	"github.com/nerds/nerds/rational"
)

func hansonAlgorithms() []statement {
	return []statement{
		{id: "hanson-eigenvalue", text: "Every invertible real matrix has an eigenvalue λ, which gives the decomposition with D = λ·I.",
			decide: byInstances(family{"2×2 matrices", everyMatrix(2, 2, 0, 1, -1)}.invertible(), lacksRealEigenvalue),
			corrected: &statement{
				text:   "That argument needs complex numbers. Over Q, take v with no zero in v or A·v, and dᵢ = (A·v)ᵢ/vᵢ.",
				decide: hasDecomposition(),
			}},
		{id: "hanson-eq-13", text: "If R·v = 0, then dᵢ = (aᵢᵀv)/vᵢ, and with that D there is a C with A = D + C·R.",
			decide: bySymbols(orders(1, 4), func(s *symbols) {
				a, v := s.square("A"), s.vector("v")
				found, av := must(nerd.FromNullVector(a, v, exact.Strict())), mul(a, s.column(v...))
				s.equal(s.column(found.D()...), s.build(s.n, 1, func(i, _ int) fraction { return s.Div(av.At(i, 0), v[i]) }))
				s.equal(mul(found.R(), s.column(v...)), exact.Zeros(s.Field, s.n-1, 1))
				s.equal(add(s.diagonal(found.D()), mul(found.C(), found.R())), a)
			})},
		{id: "hanson-basis-formulas", text: "For the bidiagonal R, the recurrence for cᵢⱼ gives C, and dᵢ = Aᵢᵢ − cᵢᵢ − cᵢ₋₁,ᵢ = Σ (−1)ⁱ⁺ʲ·Aᵢⱼ.",
			decide: bySymbols(orders(2, 7), basisFormulas)},
		{id: "hanson-basis-code", text: "The decomposition pseudo-code gives A = D + C·R.", decide: bySymbols(orders(2, 7), func(s *symbols) {
			a := s.square("A")
			found := must(nerd.Bidiagonal(a, exact.Strict()))
			s.equal(add(s.diagonal(found.D()), mul(found.C(), bidiagonalBasis(s))), a)
		})},
		{id: "hanson-solver-code", text: "The recursive solver's pseudo-code solves A·x = y, where it divides by no zero.",
			decide: bySymbols(orders(1, 4), solves(exact.Strict()))},
		{id: "hanson-zero-d", text: "The bidiagonal basis can put a zero in D although A is invertible.",
			decide: byExample(smallMatrices().invertible(), func(a *ratMatrix) string { return faultOf(errorOf(nerd.Bidiagonal(a, exact.Strict()))) })},
		{id: "hanson-other-basis", text: "Another null vector, and so another basis, repairs such a zero at every level of the solver.",
			decide: byInstances(smallMatrices().invertible(), reducesToNothing)},
		{id: "hanson-chain", text: "Dᵢ⁻¹ = Dᵢ₋₁⁻¹ − [1/(1 + rᵢᵀDᵢ₋₁⁻¹cᵢ)]·Dᵢ₋₁⁻¹·cᵢ·(rᵢᵀDᵢ₋₁⁻¹), for any invertible Dᵢ₋₁.",
			decide: byIdentity(rankOneTerms, "claim inv(D + c*r') == inv(D) - (1 / (1 + r'*inv(D)*c))*inv(D)*c*(r'*inv(D))")},
		{id: "hanson-inversion-code", text: "The inversion pseudo-code inverts A in place, where it divides by no zero.",
			decide: bySymbols(orders(1, 5), inverts(exact.Strict()))},
		{id: "hanson-zero-gamma", text: "In that pseudo-code gamma can be zero although A is invertible.",
			decide: byExample(smallMatrices().invertible(), func(a *ratMatrix) string { return faultOf(errorOf(nerd.Invert(a, exact.Strict()))) })},
		{id: "hanson-horse-race", text: "To win whichever horse wins, the bets must add up to a negative number.",
			decide: byInstances(family{"lists of odds", everyMatrix(1, 3, 2, 3, 4)}, winsWithPositiveBets),
			corrected: &statement{
				text:   "With S = Σ 1/oddsᵢ, the bets for a profit w add up to w·S/(1 − S), which is negative only if S > 1.",
				decide: bySymbols(orders(1, 4), totalOfBets),
			}},
	}
}

func lacksRealEigenvalue(a *ratMatrix) string {
	q := rational.Q
	trace := q.Add(a.At(0, 0), a.At(1, 1))
	discriminant := q.Sub(q.Mul(trace, trace), q.Mul(q.FromInt(4), leibniz(a)))
	return unless(discriminant.Sign() >= 0, fmt.Sprintf("the characteristic polynomial has discriminant %s, so no real root", q.Format(discriminant)))
}

func bidiagonalBasis(s *symbols) *matrix {
	return s.build(s.n-1, s.n, func(i, j int) fraction { return s.Add(delta(s.Field, i, j), delta(s.Field, i+1, j)) })
}

// basisFormulas counts from 1, as the paper does. Its cᵢⱼ is entry j of column i of C.
func basisFormulas(s *symbols) {
	a := s.square("A")
	var c func(i, j int) fraction
	c = func(i, j int) fraction {
		switch {
		case i == 0 || i == s.n:
			return s.Zero()
		case j <= i:
			return s.Sub(a.At(j-1, i), c(i+1, j))
		default:
			return s.Sub(a.At(j-1, i-1), c(i-1, j))
		}
	}
	d := s.build(s.n, 1, func(i, _ int) fraction { return s.Sub(s.Sub(a.At(i, i), c(i+1, i+1)), c(i, i+1)) })
	s.equal(d, s.build(s.n, 1, func(i, _ int) fraction {
		return s.sum(s.n, func(j int) fraction { return alternate(s.Field, i+j, a.At(i, j)) })
	}))
	left := s.build(s.n, s.n-1, func(j, i int) fraction { return c(i+1, j+1) })
	s.equal(add(s.diagonal(d.Col(0)), mul(left, bidiagonalBasis(s))), a)
}

func reducesToNothing(a *ratMatrix) string {
	for a.Rows() > 0 {
		found, err := nerd.Bidiagonal(a)
		if err != nil {
			return err.Error()
		}
		if !must(found.Matrix()).Equal(a) {
			return fmt.Sprintf("%v is not %v", found, a)
		}
		a, err = found.Reduced()
		if err != nil {
			return err.Error()
		}
	}
	return ""
}

func winsWithPositiveBets(odds *ratMatrix) string {
	q, n := rational.Q, odds.Cols()
	bets, err := nerd.HorseRace(q, odds.Row(0)).Solve(exact.Column(q, slices.Repeat([]*big.Rat{q.One()}, n)...))
	if err != nil { // no bets give these profits
		return ""
	}
	total := sum(q, n, func(i int) *big.Rat { return bets.At(i, 0) })
	return unless(total.Sign() < 0, fmt.Sprintf("as the odds, the bets %v win 1 on every horse and add up to %s", bets.Transpose(), q.Format(total)))
}

func totalOfBets(s *symbols) {
	odds, w := s.vector("odds"), s.matrix("w", 1, 1).At(0, 0)
	race := s.build(s.n, s.n, func(i, j int) fraction { return s.Sub(s.Mul(delta(s.Field, i, j), odds[i]), s.One()) })
	bets := must(exact.SolveLU(race, s.column(slices.Repeat([]fraction{w}, s.n)...)))
	implied := s.sum(s.n, func(i int) fraction { return s.Div(s.One(), odds[i]) })
	s.equal(s.column(s.sum(s.n, func(i int) fraction { return bets.At(i, 0) })), s.column(s.Div(s.Mul(w, implied), s.Sub(s.One(), implied))))
}
