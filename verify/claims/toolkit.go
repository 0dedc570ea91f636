package claims

import (
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/nerd"
	"github.com/nerds/nerds/poly/multi"
)

func toolkit() []statement {
	return []statement{
		{id: "toolkit-formula-det", text: "The determinant of a NeRD is det D · det N.", decide: byIdentity(rankMTerms, "claim det(A) == det(D)*det(N)")},
		{id: "toolkit-formula-gamma", text: "Each rank-1 term divides the determinant by its γ.", decide: byIdentity(rankOneTerms, "claim det(A) == det(D)/gamma")},
		{id: "toolkit-nerd-inverse", text: "nerd.InvertInPlace gives A⁻¹.", decide: bySymbols(orders(1, 6), inverts())},
		{id: "toolkit-nerd-det", text: "nerd.Det gives det A.", decide: bySymbols(orders(1, 5), findsDet(nerd.Det[fraction]))},
		{id: "toolkit-nerd-solve", text: "nerd.Solve solves A·x = y.", decide: bySymbols(orders(1, 4), solves())},
		{id: "toolkit-decomposition", text: "A nerd.Decomposition gives det A = det D · det N, and A⁻¹.", decide: bySymbols(ranks(3), func(s *symbols) {
			p := newRankM(s)
			a := must(nerd.New(p.d, p.c, p.r))
			s.equal(s.column(must(a.Det())), s.column(leibniz(p.a)))
			s.equal(must(must(a.Inverse()).Matrix()).Scale(leibniz(p.a)), adjugate(s, p.a))
		})},
		{id: "toolkit-dodgson", text: "exact.DetDodgson gives det A.", decide: bySymbols(orders(1, 7), findsDet(exact.DetDodgson[fraction]))},
		{id: "toolkit-csanky", text: "exact.CharPolyCsanky and its triangular form give det(x·I − A).", decide: bySymbols(orders(1, 6), func(s *symbols) {
			findsCharPoly(s, exact.CharPolyCsanky[fraction], exact.CharPolyCsankyTriangular[fraction])
		})},
		{id: "toolkit-berkowitz", text: "exact.CharPolyBerkowitz gives det(x·I − A).", decide: bySymbols(orders(1, 7), func(s *symbols) {
			findsCharPoly(s, exact.CharPolyBerkowitz[fraction])
		})},
	}
}

// adjugate returns the transposed cofactors of a.
func adjugate(s *symbols, a *matrix) *matrix {
	without := func(k int) []int {
		var rest []int
		for i := range a.Rows() {
			if i != k {
				rest = append(rest, i)
			}
		}
		return rest
	}
	return s.build(a.Rows(), a.Rows(), func(i, j int) fraction { return alternate(s.Field, i+j, leibniz(a.Select(without(j), without(i)))) })
}

// inverts clears the denominator det A first, since sums of fractions are dear.
func inverts(opts ...exact.Option) func(*symbols) {
	return func(s *symbols) {
		a := s.square("A")
		z := a.Clone()
		must(z, nerd.InvertInPlace(z, opts...))
		s.equal(mul(a, z.Scale(leibniz(a))), s.identity(s.n).Scale(leibniz(a)))
	}
}

func solves(opts ...exact.Option) func(*symbols) {
	return func(s *symbols) {
		a, y := s.square("A"), s.matrix("y", s.n, 1)
		s.equal(mul(a, must(nerd.Solve(a, y, opts...)).Scale(leibniz(a))), y.Scale(leibniz(a)))
	}
}

func findsDet(det func(*matrix, ...exact.Option) (fraction, error)) func(*symbols) {
	return func(s *symbols) {
		a := s.square("A")
		s.equal(s.column(must(det(a))), s.column(leibniz(a)))
	}
}

func findsCharPoly(s *symbols, algorithms ...func(*matrix, ...exact.Option) ([]fraction, error)) {
	a := s.square("A")
	for _, charPoly := range algorithms {
		coefficients := must(charPoly(a))
		slices.Reverse(coefficients)
		isCharPoly(s, a, coefficients)
	}
}

// isCharPoly claims that the coefficients, the leading one first, are those of det(x·I − a).
func isCharPoly(s *symbols, a *matrix, coefficients []fraction) {
	x := s.FromPoly(multi.Var("x"))
	if !slices.Contains(s.names, "x") {
		s.declare("x", s.column(x))
	}
	value := s.Zero()
	for _, c := range coefficients {
		value = s.Add(s.Mul(value, x), c)
	}
	s.equal(s.column(value), s.column(leibniz(sub(s.identity(a.Rows()).Scale(x), a))))
}
