package claims

import "github.com/nerds/nerds/exact"

const twoBlockMatrices = `
matrix A, B, C, D, E, F, G, H: n x n
let Product = [A, B; C, D]*[E, F; G, H]`

const fourBlocks = `
matrix A11: n x n
matrix A12: n x k
matrix A21: k x n
matrix A22: k x k
let D = A22 - A21*inv(A11)*A12`

func power(base, exponent int) int {
	result := 1
	for range exponent {
		result *= base
	}
	return result
}

func countProduct(multiply func(a, b *residues, opts ...exact.Option) (*residues, error), order func(n int) int) func(*bench, int, int) tally {
	return func(b *bench, n, _ int) tally {
		n = order(n)
		return b.count(func() { must(multiply(b.random(n, n), b.random(n, n))) })
	}
}

func mehta() []statement {
	powerOfTwo := func(n int) int { return 1 << n }
	return []statement{
		{id: "mehta-padding", text: "Padding two matrices with an identity block pads their product.",
			decide: byIdentity("matrix A, B: n x n", "matrix J: k x k", "assume J == I", "claim [A, 0; 0, J]*[B, 0; 0, J] == [A*B, 0; 0, J]")},
		{id: "mehta-naive-count", text: "The longhand product takes n multiplications and n − 1 additions for each entry.",
			decide: byCounting(orders(1, 8), func(n, _ int) tally { return tally{n * n * (n - 1), n * n * n} },
				countProduct(exact.MulNaive[uint64], func(n int) int { return n }))},
		{id: "mehta-block-product", text: "The product of two matrices of four blocks is eight products of blocks.",
			decide: byIdentity(twoBlockMatrices, "claim Product == [A*E + B*G, A*F + B*H; C*E + D*G, C*F + D*H]")},
		{id: "mehta-block-count", text: "Recursion on those eight products gains nothing: order 2ⁿ takes 8ⁿ multiplications.",
			decide: byCounting(orders(0, 4), func(n, _ int) tally { return tally{power(8, n) - power(4, n), power(8, n)} },
				countProduct(exact.MulRecursive[uint64], powerOfTwo))},
		{id: "mehta-strassen", text: "Strassen's seven products give the four blocks.", decide: byIdentity(twoBlockMatrices,
			"let P1 = A*(F - H)", "let P2 = (A + B)*H", "let P3 = D*(-E + G)", "let P4 = (C + D)*E",
			"let P5 = (A + D)*(E + H)", "let P6 = (B - D)*(G + H)", "let P7 = (-A + C)*(E + F)",
			"claim Product == [P3 + P5 + P6 - P2, P1 + P2; P3 + P4, P1 + P5 + P7 - P4]")},
		{id: "mehta-strassen-count", text: "With 7 products and 18 sums of halves, order 2ⁿ takes 7ⁿ multiplications and 6·(7ⁿ − 4ⁿ) additions.",
			decide: byCounting(orders(0, 4), func(n, _ int) tally { return tally{6 * (power(7, n) - power(4, n)), power(7, n)} },
				countProduct(exact.MulStrassen[uint64], powerOfTwo))},
		{id: "mehta-schur-complement", text: "With D = A₂₂ − A₂₁·A₁₁⁻¹·A₁₂, the last block of the inverse has D·B₂₂ = I. So D is invertible whenever A and A₁₁ are.",
			decide: byIdentity(fourBlocks, "matrix B12: n x k", "matrix B22: k x k",
				"assume A11*B12 + A12*B22 == 0", "assume A21*B12 + A22*B22 == I", "claim D*B22 == I")},
		{id: "mehta-block-inverse", text: "If A₁₁ and D are invertible, A⁻¹ = [A₁₁⁻¹·(I + A₁₂·D⁻¹·A₂₁·A₁₁⁻¹), −A₁₁⁻¹·A₁₂·D⁻¹; −D⁻¹·A₂₁·A₁₁⁻¹, D⁻¹].",
			decide: byIdentity(fourBlocks,
				"claim [A11, A12; A21, A22]*[inv(A11)*(I + A12*inv(D)*A21*inv(A11)), -inv(A11)*A12*inv(D); -inv(D)*A21*inv(A11), inv(D)] == I")},
		{id: "mehta-singular-block", text: "A₁₁ can be singular although A is invertible, and then that formula does not apply.",
			decide: byExample(smallMatrices().invertible(), func(a *ratMatrix) string { return faultOf(errorOf(exact.InverseBlock(a, exact.Strict()))) })},
		{id: "mehta-triangular-det", text: "The determinant of a triangular matrix is the product of its diagonal.",
			decide: byInduction("matrix T: n x n; vector v: n; scalar a", "claim det([a, v'; 0, T]) == a*det(T)", "claim det([a, 0; v, T]) == a*det(T)")},
		{id: "mehta-triangular-inverse", text: "If A₂₁ = 0, then A⁻¹ = [A₁₁⁻¹, −A₁₁⁻¹·A₁₂·A₂₂⁻¹; 0, A₂₂⁻¹].",
			decide: byIdentity(fourBlocks, "claim [A11, A12; 0, A22]*[inv(A11), -inv(A11)*A12*inv(A22); 0, inv(A22)] == I")},
		{id: "mehta-triangular-count", text: "Inverting a triangular matrix in that way costs no more than one product of its order.",
			decide: byComparing(32, [2]float64{0, 1}, [2]float64{0, 1}, func(b *bench, n int) (tally, tally) {
				a := b.random(n, n)
				return b.count(func() { must(exact.InverseTriangular(upperTriangle(a))) }), b.count(func() { mul(a, a) })
			})},
	}
}

func upperTriangle[T any](a *exact.Matrix[T]) *exact.Matrix[T] {
	return exact.Build(a.Ring(), a.Rows(), a.Cols(), func(i, j int) T {
		if i > j {
			return a.Ring().Zero()
		}
		return a.At(i, j)
	})
}
