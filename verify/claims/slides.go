package claims

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/poly"
	"github.com/nerds/nerds/rational"
)

// By this identity each entry of a condensation is a connected minor. Two of the
// corner minors have a line moved past the n of M, so their changes of sign cancel.
const desnanotJacobi = `
matrix M: n x n
vector p, q, r, s: n
scalar a, b, c, d
claim det([a, p', b; r, M, s; c, q', d]) == (det([a, p'; r, M])*det([M, s; q', d]) - det([b, p'; s, M])*det([c, q'; r, M]))/det(M)`

func slides() []statement {
	return append([]statement{
		{id: "slides-cofactor", text: "Expansion along the first row gives det A.", decide: bySymbols(orders(1, 5), findsDet(exact.DetCofactor[fraction]))},
		{id: "slides-karatsuba", text: "(ax + b)·(cx + d) = ac·x² + ((a + b)·(c + d) − ac − bd)·x + bd.",
			decide: byIdentity("scalar a, b, c, d, t", "claim (a*t + b)*(c*t + d) == a*c*t^2 + ((a + b)*(c + d) - a*c - b*d)*t + b*d")},
		{id: "slides-karatsuba-example", text: "Karatsuba's method and the schoolbook one give 100001 · 54321 = 5432154321.",
			decide: byComputing("5432154321 5432154321", func() string {
				x, y := big.NewInt(100001), big.NewInt(54321)
				return fmt.Sprint(poly.MulIntKaratsuba(x, y), poly.MulIntSchoolbook(x, y))
			})},
		{id: "slides-products", text: "The naive, the tiled and the divide-and-conquer products all give Σₖ Aᵢₖ·Bₖⱼ.",
			decide: bySymbols(orders(1, 5), func(s *symbols) {
				a, b := s.square("A"), s.square("B")
				want := s.build(s.n, s.n, func(i, j int) fraction {
					return s.sum(s.n, func(k int) fraction { return s.Mul(a.At(i, k), b.At(k, j)) })
				})
				s.equal(must(exact.MulNaive(a, b)), want)
				s.equal(must(exact.MulTiled(a, b)), want)
				s.equal(must(exact.MulRecursive(a, b)), want)
			})},
		{id: "slides-strassen", text: "Strassen's seven products, in the slides' numbering, give the four blocks.", decide: byIdentity(twoBlockMatrices,
			"let P1 = (A + D)*(E + H)", "let P2 = (C + D)*E", "let P3 = A*(F - H)", "let P4 = D*(G - E)",
			"let P5 = (A + B)*H", "let P6 = (C - A)*(E + F)", "let P7 = (B - D)*(G + H)",
			"claim Product == [P1 + P4 - P5 + P7, P3 + P5; P2 + P4, P1 - P2 + P3 + P6]")},
		{id: "slides-adjugate", text: "A⁻¹ is the adjugate divided by det A.", decide: byIdentity("matrix A: n x n", "claim inv(A) == adj(A)/det(A)")},
		{id: "slides-dodgson", text: "Condensation, dividing by the interior entries, gives the determinant of any matrix.",
			decide:    byInstances(smallMatrices().invertible(), func(a *ratMatrix) string { return faultOf(errorOf(exact.DetDodgson(a, exact.Strict()))) }),
			corrected: &statement{text: "It does if no interior minor is zero.", decide: byInduction(desnanotJacobi)}},
		{id: "slides-dodgson-example", text: "The 4×4 example condenses to the printed B and C, and its determinant is −8.",
			decide: byComputing("[[3, -1, 2], [-1, -5, 8], [1, 1, -4]] [[8, -2], [-4, 6]] [[-8]]", condenseExample)},
		{id: "slides-lu", text: "The recurrences for uᵢⱼ and lⱼᵢ give A = L·U for any invertible matrix.",
			decide:    byInstances(smallMatrices().invertible(), func(a *ratMatrix) string { return faultOf(errorOf(exact.LU(a, exact.Strict()))) }),
			corrected: &statement{text: "They do if no pivot uᵢᵢ is zero.", decide: bySymbols(orders(1, 4), luRecurrences)}},
	}, slidesOrthogonal()...)
}

func condenseExample() string {
	a := must(exact.FromInts(rational.Q, [][]int64{{-2, -1, -1, -4}, {-1, -2, -1, -6}, {-1, -1, 2, 4}, {2, 1, -3, -8}}))
	var steps []string
	must(exact.DetDodgson(a, exact.Strict(), exact.Observe(func(s exact.Step[*big.Rat]) {
		if s.Index > 0 {
			steps = append(steps, s.Matrix.String())
		}
	})))
	return strings.Join(steps, " ")
}

func luRecurrences(s *symbols) {
	a, l, u := s.square("A"), exact.Zeros(s.Field, s.n, s.n), exact.Zeros(s.Field, s.n, s.n)
	for i := range s.n {
		rest := func(row, col int) fraction {
			return s.Sub(a.At(row, col), s.sum(i, func(k int) fraction { return s.Mul(l.At(row, k), u.At(k, col)) }))
		}
		for j := i; j < s.n; j++ {
			u.Set(i, j, rest(i, j))
			l.Set(j, i, s.Div(rest(j, i), u.At(i, i)))
		}
	}
	s.equal(mul(l, u), a)
}
