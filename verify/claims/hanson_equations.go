package claims

import (
	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/nerd"
)

// Hanson notes that his rank-1 equations need only an invertible D.
const rankOneTerms = `
matrix D: n x n
vector c, r, x, y: n
let B = c*r'
let A = D + B
let gamma = 1 / (1 + r'*inv(D)*c)`

const rankMTerms = `
diagonal D: n
matrix C: n x m
matrix R: m x n
vector x, y: n
let A = D + C*R
let N = I + R*inv(D)*C`

// rankOne holds the symbols of A = diag(d) + c·rᵀ and of a right-hand side.
type rankOne struct {
	d, c, r, y  []fraction
	a, b        *matrix
	denominator fraction // 1 + Σ bⱼⱼ/dⱼ
}

func newRankOne(s *symbols) rankOne {
	p := rankOne{d: s.vector("d"), c: s.vector("c"), r: s.vector("r"), y: s.vector("y")}
	p.b = mul(s.column(p.c...), s.column(p.r...).Transpose())
	p.a = add(s.diagonal(p.d), p.b)
	p.denominator = s.Add(s.One(), s.sum(s.n, func(j int) fraction { return s.Div(p.b.At(j, j), p.d[j]) }))
	return p
}

func hansonRankOne() []statement {
	return []statement{
		{id: "hanson-eq-1", text: "Every invertible A is D + B with D diagonal and invertible, and B of lower rank.", decide: hasDecomposition()},
		{id: "hanson-eq-2", text: "x = D⁻¹·[y − c·(rᵀD⁻¹y)/(1 + rᵀD⁻¹c)] solves (D + c·rᵀ)·x = y.",
			decide: byIdentity(rankOneTerms, "claim A*inv(D)*(y - c*((r'*inv(D)*y) / (1 + r'*inv(D)*c))) == y")},
		{id: "hanson-eq-2a", text: "xᵢ = yᵢ/dᵢ − (cᵢ/dᵢ)·(Σ rⱼyⱼ/dⱼ)/(1 + Σ bⱼⱼ/dⱼ).", decide: bySymbols(orders(1, 3), func(s *symbols) {
			p := newRankOne(s)
			ratio := s.Div(s.sum(s.n, func(j int) fraction { return s.Div(s.Mul(p.r[j], p.y[j]), p.d[j]) }), p.denominator)
			x := s.build(s.n, 1, func(i, _ int) fraction { return s.Sub(s.Div(p.y[i], p.d[i]), s.Mul(s.Div(p.c[i], p.d[i]), ratio)) })
			s.equal(mul(p.a, x), s.column(p.y...))
		})},
		{id: "hanson-eq-3", text: "γ = 1/(1 + rᵀD⁻¹c) = 1/(1 + Σ bᵢᵢ/dᵢ).", decide: bySymbols(orders(1, 5), func(s *symbols) {
			p := newRankOne(s)
			inner := mul(s.column(p.r...).Transpose(), must(exact.InverseGauss(s.diagonal(p.d))), s.column(p.c...))
			s.equal(add(s.identity(1), inner), s.column(p.denominator))
		})},
		{id: "hanson-eq-4", text: "x = (D⁻¹ − γ·D⁻¹·B·D⁻¹)·y solves A·x = y.",
			decide: byIdentity(rankOneTerms, "claim A*(inv(D) - gamma*inv(D)*B*inv(D))*y == y")},
		{id: "hanson-eq-4a", text: "xᵢ = yᵢ/dᵢ − γ·Σ bᵢⱼyⱼ/(dᵢdⱼ).", decide: bySymbols(orders(1, 3), func(s *symbols) {
			p := newRankOne(s)
			x := s.build(s.n, 1, func(i, _ int) fraction {
				total := s.sum(s.n, func(j int) fraction { return s.Div(s.Mul(p.b.At(i, j), p.y[j]), s.Mul(p.d[i], p.d[j])) })
				return s.Sub(s.Div(p.y[i], p.d[i]), s.Div(total, p.denominator))
			})
			s.equal(mul(p.a, x), s.column(p.y...))
		})},
		{id: "hanson-eq-5", text: "A⁻¹ = D⁻¹ − γ·D⁻¹·B·D⁻¹.",
			decide: byIdentity(rankOneTerms, "claim inv(A) == inv(D) - gamma*inv(D)*B*inv(D)")},
		{id: "hanson-eq-6", text: "If A·x = y, then x = D⁻¹·(y − c·s) with s = rᵀx = γ·rᵀD⁻¹y.",
			decide: byIdentity(rankOneTerms, "assume A*x == y", "claim x == inv(D)*(y - c*(r'*x))", "claim r'*x == gamma*r'*inv(D)*y")},
		{id: "hanson-eq-7", text: "A⁻¹ = D⁻¹ + B′ with B′ = −γ·D⁻¹·B·D⁻¹: its product with A is I.",
			decide: byIdentity(rankOneTerms, "let Bp = -gamma*inv(D)*B*inv(D)", "claim (inv(D) + Bp)*A == I")},
		{id: "hanson-eq-8", text: "B′ = (−γ·D⁻¹·c)·(rᵀD⁻¹), so the inverse has pseudo-rank 1 too.",
			decide: byIdentity(rankOneTerms, "claim inv(A) - inv(D) == (-gamma*inv(D)*c)*(r'*inv(D))")},
	}
}

func hasDecomposition() method {
	return byInstances(smallMatrices().invertible(), func(a *ratMatrix) string {
		found := must(nerd.Bidiagonal(a))
		d := exact.Diagonal(a.Ring(), found.D())
		return unless(leibniz(d).Sign() != 0 && leibniz(sub(a, d)).Sign() == 0, "the decomposition found is "+found.String())
	})
}

// rankM holds the symbols of A = diag(d) + C·R.
type rankM struct {
	d       []fraction
	a, c, r *matrix
}

func newRankM(s *symbols) rankM {
	p := rankM{d: s.vector("d"), c: s.matrix("C", s.n, s.m), r: s.matrix("R", s.m, s.n)}
	p.a = add(s.diagonal(p.d), mul(p.c, p.r))
	return p
}

// plusTerms returns start + Σ cᵢ·rᵢᵀ for i from lo to hi−1.
func (p rankM) plusTerms(start *matrix, lo, hi int) *matrix {
	for i, n := lo, len(p.d); i < hi; i++ {
		start = add(start, mul(p.c.Slice(0, n, i, i+1), p.r.Slice(i, i+1, 0, n)))
	}
	return start
}

func hansonRankM() []statement {
	return []statement{
		{id: "hanson-eq-9", text: "A matrix B of rank m is C·R with C n×m and R m×n, so A = D + C·R.",
			decide: byInstances(smallMatrices(), func(b *ratMatrix) string {
				found := must(nerd.FromDiagonal(b, exact.Zeros(b.Ring(), 1, b.Rows()).Row(0)))
				return unless(mul(found.C(), found.R()).Equal(b) && found.Rank() == must(exact.Rank(b)), "the factors found are "+found.String())
			})},
		{id: "hanson-eq-9a", text: "D + C·R = D + Σ cᵢ·rᵢᵀ, over the columns of C and the rows of R.", decide: bySymbols(ranks(5), func(s *symbols) {
			p := newRankM(s)
			s.equal(p.a, p.plusTerms(s.diagonal(p.d), 0, s.m))
		})},
		{id: "hanson-eq-10", text: "A = D + Σ Bᵢ, where each Bᵢ = cᵢ·rᵢᵀ has rank 1.", decide: bySymbols(ranks(4), func(s *symbols) {
			p := newRankM(s)
			rest := sub(p.a, s.diagonal(p.d))
			for i := range s.m {
				b := p.plusTerms(exact.Zeros(s.Field, s.n, s.n), i, i+1)
				s.equal(s.column(s.FromInt(int64(must(exact.Rank(b))))), s.identity(1))
				rest = sub(rest, b)
			}
			s.equal(rest, exact.Zeros(s.Field, s.n, s.n))
		})},
		{id: "hanson-eq-10a", text: "With Dᵢ = Dᵢ₋₁ + Bᵢ from any D₀, A = Dᵢ + Σ Bⱼ over j > i.", decide: bySymbols(ranks(4), func(s *symbols) {
			p, start := newRankM(s), s.square("D")
			for i := range s.m + 1 {
				s.equal(add(start, mul(p.c, p.r)), p.plusTerms(p.plusTerms(start, 0, i), i, s.m))
			}
		})},
		{id: "hanson-eq-11", text: "x = D⁻¹·(y − C·s) solves A·x = y if s solves Equation 12.",
			decide: byIdentity(rankMTerms, "vector s: m", "assume N*s == R*inv(D)*y", "claim A*inv(D)*(y - C*s) == y")},
		{id: "hanson-eq-11a", text: "xᵢ = (yᵢ − Σ cⱼᵢ·sⱼ)/dᵢ, where s = R·x.", decide: bySymbols(ranks(4), func(s *symbols) {
			p, x := newRankM(s), s.matrix("x", s.n, 1)
			y, reduced := mul(p.a, x), mul(p.r, x)
			s.equal(x, s.build(s.n, 1, func(i, _ int) fraction {
				return s.Div(s.Sub(y.At(i, 0), s.sum(s.m, func(j int) fraction { return s.Mul(p.c.At(i, j), reduced.At(j, 0)) })), p.d[i])
			}))
		})},
		{id: "hanson-eq-12", text: "If A·x = y, then s = R·x solves (I + R·D⁻¹·C)·s = R·D⁻¹·y.",
			decide: byIdentity(rankMTerms, "assume A*x == y", "claim N*R*x == R*inv(D)*y")},
		{id: "hanson-eq-12a", text: "Σⱼ (δᵢⱼ + Σₖ rᵢₖ·cⱼₖ/dₖ)·sⱼ = Σₖ rᵢₖ·yₖ/dₖ.", decide: bySymbols(ranks(4), func(s *symbols) {
			p, x := newRankM(s), s.matrix("x", s.n, 1)
			through := func(m *matrix, i, j int) fraction {
				return s.sum(s.n, func(k int) fraction { return s.Div(s.Mul(p.r.At(i, k), m.At(k, j)), p.d[k]) })
			}
			n, y := s.build(s.m, s.m, func(i, j int) fraction { return s.Add(delta(s.Field, i, j), through(p.c, i, j)) }), mul(p.a, x)
			s.equal(mul(n, p.r, x), s.build(s.m, 1, func(i, _ int) fraction { return through(y, i, 0) }))
		})},
		{id: "hanson-inverse", text: "A⁻¹ = D⁻¹ + (−D⁻¹·C·N⁻¹)·(R·D⁻¹), with N = I + R·D⁻¹·C.",
			decide: byIdentity(rankMTerms, "claim inv(A) == inv(D) + (-inv(D)*C*inv(N))*(R*inv(D))")},
	}
}
