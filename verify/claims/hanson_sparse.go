package claims

import (
	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/poly/multi"
)

// sparseSystem is A·x = y, where only the first m columns of A have entries off the diagonal.
type sparseSystem struct {
	a, x, y *matrix
	s       *matrix // R·x, the first m entries of x
}

func newSparseSystem(s *symbols) sparseSystem {
	full := multi.Matrix(s.Field, "A", s.n, s.n)
	a := s.declare("A", s.build(s.n, s.n, func(i, j int) fraction {
		if j < s.m || i == j {
			return full.At(i, j)
		}
		return s.Zero()
	}))
	x := s.matrix("x", s.n, 1)
	return sparseSystem{a: a, x: x, y: mul(a, x), s: x.Slice(0, s.m, 0, 1)}
}

// printedReduction is the reduced matrix as the paper simplifies it.
func printedReduction[T any](a *exact.Matrix[T], m int) *exact.Matrix[T] {
	return exact.Build(a.Ring(), m, m, func(i, j int) T {
		if i == j {
			return a.At(i, i)
		}
		return a.Ring().Sub(a.At(i, j), a.At(i, i))
	})
}

// finalStage is xᵢ = (yᵢ − Σ (1 − δᵢⱼ)·Aᵢⱼ·sⱼ)/Aᵢᵢ, with no work spent on the terms that δ removes.
func finalStage[T any](f exact.Field[T], a, s, y *exact.Matrix[T]) *exact.Matrix[T] {
	return exact.Build(f, a.Rows(), 1, func(i, _ int) T {
		rest := y.At(i, 0)
		for j := range s.Rows() {
			if j != i {
				rest = f.Sub(rest, f.Mul(a.At(i, j), s.At(j, 0)))
			}
		}
		return f.Div(rest, a.At(i, i))
	})
}

func hansonSparse() []statement {
	countFinalStage := func(b *bench, n, m int) tally {
		return b.count(func() { finalStage(b.Field, b.random(n, n), b.random(m, 1), b.random(n, 1)) })
	}
	return []statement{
		{id: "hanson-sparse-decomposition", text: "If only the first m columns have entries off the diagonal, then dᵢ = Aᵢᵢ, rᵢⱼ = δᵢⱼ and cᵢⱼ = (1 − δᵢⱼ)·Aⱼᵢ decompose A.",
			decide: bySymbols(ranks(5), func(s *symbols) {
				a := newSparseSystem(s).a
				d := s.build(s.n, s.n, func(i, j int) fraction { return s.Mul(delta(s.Field, i, j), a.At(i, i)) })
				c := s.build(s.n, s.m, func(j, i int) fraction { return s.Mul(s.Sub(s.One(), delta(s.Field, i, j)), a.At(j, i)) })
				s.equal(add(d, mul(c, s.identity(s.n).Slice(0, s.m, 0, s.n))), a)
			})},
		{id: "hanson-sparse-system", text: "Equation 12a becomes Σⱼ (δᵢⱼ + (1 − δᵢⱼ)·Aᵢⱼ/Aᵢᵢ)·sⱼ = yᵢ/Aᵢᵢ.",
			decide: bySymbols(ranks(5), func(s *symbols) {
				p := newSparseSystem(s)
				n := s.build(s.m, s.m, func(i, j int) fraction {
					same := delta(s.Field, i, j)
					return s.Add(same, s.Div(s.Mul(s.Sub(s.One(), same), p.a.At(i, j)), p.a.At(i, i)))
				})
				s.equal(mul(n, p.s), s.build(s.m, 1, func(i, _ int) fraction { return s.Div(p.y.At(i, 0), p.a.At(i, i)) }))
			})},
		{id: "hanson-sparse-reduced", text: "In the sparse case, the reduced system for s has Aᵢᵢ on the diagonal, Aᵢⱼ − Aᵢᵢ off it, and yᵢ on the right.",
			decide: bySymbols(ranks(5), func(s *symbols) {
				p := newSparseSystem(s)
				s.equal(mul(printedReduction(p.a, s.m), p.s), p.y.Slice(0, s.m, 0, 1))
			}),
			corrected: &statement{text: "The reduced matrix is the leading m×m block of A.", decide: bySymbols(ranks(5), func(s *symbols) {
				p := newSparseSystem(s)
				s.equal(mul(p.a.Slice(0, s.m, 0, s.m), p.s), p.y.Slice(0, s.m, 0, 1))
			})}},
		{id: "hanson-sparse-setup-count", text: "Setting up that system, as printed, takes m² − m subtractions.",
			decide: byCounting(ranks(8), func(_, m int) tally { return tally{m*m - m, 0} }, func(b *bench, n, m int) tally {
				return b.count(func() { printedReduction(b.random(n, n), m) })
			})},
		{id: "hanson-sparse-final", text: "Given s, xᵢ = (yᵢ − Σ (1 − δᵢⱼ)·Aᵢⱼ·sⱼ)/Aᵢᵢ.", decide: bySymbols(ranks(5), func(s *symbols) {
			p := newSparseSystem(s)
			s.equal(finalStage(s.Field, p.a, p.s, p.y), p.x)
		})},
		{id: "hanson-sparse-final-count", text: "That final stage takes nm − n subtractions and nm multiplications and divisions.",
			decide: byCounting(ranks(8), func(n, m int) tally { return tally{n*m - n, n * m} }, countFinalStage),
			corrected: &statement{
				text:   "Only the first m rows lose a term to δ, so it takes nm − m subtractions and nm − m + n multiplications and divisions.",
				decide: byCounting(ranks(8), func(n, m int) tally { return tally{n*m - m, n*m - m + n} }, countFinalStage),
			}},
	}
}
