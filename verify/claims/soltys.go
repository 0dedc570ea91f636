package claims

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/rational"
)

func soltys() []statement {
	return []statement{
		{id: "soltys-elementary", text: "I + a·Tᵢⱼ adds a multiple of a row, I + Tᵢⱼ + Tⱼᵢ − Tᵢᵢ − Tⱼⱼ exchanges two rows, and I + (c − 1)·Tᵢᵢ scales one.",
			decide: bySymbols(orders(2, 4), elementaryMatrices)},
		{id: "soltys-elimination", text: "GE(A) is invertible, and GE(A)·A is in row echelon form.", decide: byInstances(smallMatrices(), reachesEchelonForm)},
		{id: "soltys-gram-schmidt", text: "vᵢ* = vᵢ − Σ μᵢⱼ·vⱼ*, with μᵢⱼ = (vᵢ·vⱼ*)/‖vⱼ*‖², is an orthogonal basis.",
			decide: bySymbols(orders(1, 3), func(s *symbols) {
				a := s.square("V")
				u := gramSchmidt(s, a)
				gram := mul(u, u.Transpose())
				s.equal(gram, s.build(s.n, s.n, func(i, j int) fraction { return s.Mul(delta(s.Field, i, j), gram.At(i, j)) }))
				s.equal(s.column(leibniz(u)), s.column(leibniz(a)))
			})},
		{id: "soltys-lattice", text: "Gauss's reduction ends with a basis of the same lattice, with ‖v₁‖ ≤ ‖v₂‖ and |v₁·v₂| ≤ ‖v₁‖²/2.",
			decide: byInstances(family{"bases of plane lattices", everyMatrix(2, 2, 1, -2, 5, 13)}.invertible(), reducesLattice)},
		{id: "soltys-csanky-recurrence", text: "With s₀ = 1 and sₖ = (1/k)·Σ (−1)ⁱ⁻¹·sₖ₋ᵢ·tr(Aⁱ), det(x·I − A) = s₀xⁿ − s₁xⁿ⁻¹ + s₂xⁿ⁻² − ….",
			decide: bySymbols(orders(1, 4), func(s *symbols) {
				a := s.square("A")
				coefficients := newtonRecurrence(s, powerTraces(s, a))
				for k := range coefficients {
					coefficients[k] = alternate(s.Field, k, coefficients[k])
				}
				isCharPoly(s, a, coefficients)
			})},
		{id: "soltys-csanky-matrix", text: "That recurrence is s = T·s + b, with Tₖⱼ = tr(Aᵏ⁻ʲ)/k below the diagonal and bₖ = tr(Aᵏ)/k.",
			decide: bySymbols(orders(1, 4), csankySystem(false)),
			corrected: &statement{
				text:   "The signs alternate: Tₖⱼ = (−1)ᵏ⁻ʲ⁻¹·tr(Aᵏ⁻ʲ)/k and bₖ = (−1)ᵏ⁻¹·tr(Aᵏ)/k.",
				decide: bySymbols(orders(1, 4), csankySystem(true)),
			}},
		{id: "soltys-berkowitz", text: "The coefficients of det(x·I − A) are C₁·C₂⋯Cₙ, for Toeplitz matrices with first columns 1, −a₁₁, −R·S, −R·M·S, ….",
			decide: bySymbols(orders(1, 5), func(s *symbols) {
				a := s.square("A")
				isCharPoly(s, a, berkowitzProduct(s, a).Col(0))
			})},
		{id: "soltys-samuelson", text: "The identity behind each Toeplitz factor: det(x·I − A) = det(x·I − M)·(x − a₁₁ − R·(x·I − M)⁻¹·S).",
			decide: byIdentity("matrix M: n x n; matrix R: 1 x n; vector S: n; scalar a, x", "claim det(x*I - [a, R; S, M]) == det(x*I - M)*(x - a - R*inv(x*I - M)*S)")},
	}
}

func elementaryMatrices(s *symbols) {
	a, c := s.square("A"), s.matrix("c", 1, 1).At(0, 0)
	unit := func(i, j int) *matrix {
		return s.build(s.n, s.n, func(k, l int) fraction { return s.Mul(delta(s.Field, i, k), delta(s.Field, j, l)) })
	}
	for i := range s.n {
		for j := range s.n {
			if i == j {
				continue
			}
			added, exchanged, scaled := a.Clone(), a.Clone(), a.Clone()
			for k := range s.n {
				added.Set(i, k, s.Add(a.At(i, k), s.Mul(c, a.At(j, k))))
				exchanged.Set(i, k, a.At(j, k))
				exchanged.Set(j, k, a.At(i, k))
				scaled.Set(i, k, s.Mul(c, a.At(i, k)))
			}
			times := func(beyondIdentity *matrix) *matrix { return mul(add(s.identity(s.n), beyondIdentity), a) }
			s.equal(times(unit(i, j).Scale(c)), added)
			s.equal(times(sub(add(unit(i, j), unit(j, i)), add(unit(i, i), unit(j, j)))), exchanged)
			s.equal(times(unit(i, i).Scale(s.Sub(c, s.One()))), scaled)
		}
	}
}

func reachesEchelonForm(a *ratMatrix) string {
	ge := must(exact.EliminateSoltys(a, exact.Strict())).Transform
	echelon, previous := mul(ge, a), -1
	for i := range a.Rows() {
		row := echelon.Row(i)
		lead := slices.IndexFunc(row, func(x *big.Rat) bool { return x.Sign() != 0 })
		if lead < 0 {
			lead = len(row)
		} else if lead <= previous || row[lead].Cmp(rational.Q.One()) != 0 {
			return fmt.Sprintf("GE(A)·A is %v", echelon)
		}
		previous = lead
	}
	return unless(leibniz(ge).Sign() != 0, "GE(A) is singular")
}

// gramSchmidt returns the vᵢ* of the rows of a.
func gramSchmidt(s *symbols, a *matrix) *matrix {
	u := exact.Zeros(s.Field, 0, s.n)
	for i := range s.n {
		v := a.Slice(i, i+1, 0, s.n)
		star := v
		for j := range i {
			earlier := u.Slice(j, j+1, 0, s.n)
			mu := s.Div(mul(v, earlier.Transpose()).At(0, 0), mul(earlier, earlier.Transpose()).At(0, 0))
			star = sub(star, earlier.Scale(mu))
		}
		u = must(exact.Stack(u, star))
	}
	return u
}

func reducesLattice(a *ratMatrix) string {
	basis := must(exact.ReduceGauss(a)).Basis
	gram, change := mul(basis, basis.Transpose()), mul(basis, must(exact.InverseGauss(a)))
	twice := new(big.Rat).Abs(rational.Q.Add(gram.At(0, 1), gram.At(1, 0)))
	reduced := gram.At(0, 0).Cmp(gram.At(1, 1)) <= 0 && twice.Cmp(gram.At(0, 0)) <= 0
	integral := !slices.ContainsFunc(change.RawEntries(), func(x *big.Rat) bool { return !x.IsInt() })
	return unless(reduced && integral && new(big.Rat).Abs(leibniz(change)).Cmp(rational.Q.One()) == 0, fmt.Sprintf("it ends with %v", basis))
}

// powerTraces returns tr(aᵏ) for k from 0 to n.
func powerTraces(s *symbols, a *matrix) []fraction {
	var traces []fraction
	for power := s.identity(s.n); len(traces) <= s.n; power = mul(power, a) {
		traces = append(traces, s.sum(s.n, func(i int) fraction { return power.At(i, i) }))
	}
	return traces
}

// newtonRecurrence returns s₀ to sₙ.
func newtonRecurrence(s *symbols, traces []fraction) []fraction {
	terms := []fraction{s.One()}
	for k := 1; k <= s.n; k++ {
		total := s.sum(k, func(i int) fraction { return alternate(s.Field, i, s.Mul(terms[k-1-i], traces[i+1])) })
		terms = append(terms, s.Div(total, s.FromInt(int64(k))))
	}
	return terms
}

func csankySystem(withSigns bool) func(*symbols) {
	return func(s *symbols) {
		traces := powerTraces(s, s.square("A"))
		entry := func(k, j int) fraction { // b is the column j = 0 of T
			if j >= k {
				return s.Zero()
			}
			x := s.Div(traces[k-j], s.FromInt(int64(k)))
			if withSigns {
				return alternate(s.Field, k-j-1, x)
			}
			return x
		}
		t := s.build(s.n, s.n, func(k, j int) fraction { return entry(k+1, j+1) })
		b := s.build(s.n, 1, func(k, _ int) fraction { return entry(k+1, 0) })
		solution := s.column(newtonRecurrence(s, traces)[1:]...)
		s.equal(solution, add(mul(t, solution), b))
	}
}

func berkowitzProduct(s *symbols, a *matrix) *matrix {
	n := a.Rows()
	if n == 0 {
		return s.identity(1)
	}
	r, m := a.Slice(0, 1, 1, n), a.Slice(1, n, 1, n)
	first := []fraction{s.One(), s.Neg(a.At(0, 0))}
	for power := a.Slice(1, n, 0, 1); len(first) <= n; power = mul(m, power) {
		first = append(first, s.Neg(mul(r, power).At(0, 0)))
	}
	toeplitz := s.build(n+1, n, func(i, j int) fraction {
		if i < j {
			return s.Zero()
		}
		return first[i-j]
	})
	return mul(toeplitz, berkowitzProduct(s, m))
}
