package claims

import (
	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/nerd"
)

const countedOrders = 12

func countDecomposition(b *bench, n, _ int) tally {
	return b.count(func() { must(nerd.Bidiagonal(b.random(n, n), exact.Strict())) })
}

func countSolver(b *bench, n, _ int) tally {
	return b.count(func() { must(nerd.Solve(b.random(n, n), b.random(n, 1), exact.Strict())) })
}

func countLevel(b *bench, n, _ int) tally { return countSolver(b, n, 0).minus(countSolver(b, n-1, 0)) }

// countSubstitution measures from the solver's last step but one, the solution of level 2, to its end.
func countSubstitution(b *bench, n, _ int) tally {
	var before, last tally
	must(nerd.Solve(b.random(n, n), b.random(n, 1), exact.Strict(), exact.Observe(func(exact.Step[uint64]) { before, last = last, b.tally() })))
	return last.minus(before)
}

func countInversion(b *bench, n, _ int) tally {
	return b.count(func() { must(nerd.Invert(b.random(n, n), exact.Strict())) })
}

func hansonCounts() []statement {
	levels := orders(2, countedOrders)
	return []statement{
		{id: "hanson-count-linear", text: "For a fixed m, solving with a given decomposition takes O(n) operations: doubling n at most doubles them.",
			decide: byComparing(200, [2]float64{1, 2}, [2]float64{1, 2}, func(b *bench, n int) (tally, tally) {
				const m = 3
				solve := func(n int) tally {
					a := must(nerd.New(b.random(1, n).Row(0), b.random(n, m), b.random(m, n)))
					return b.count(func() { must(a.Solve(b.random(n, 1))) })
				}
				return solve(2 * n), solve(n)
			})},
		{id: "hanson-count-decomposition", text: "The decomposition takes n² + n additions.",
			decide: byCounting(levels, func(n, _ int) tally { return tally{n*n + n, 0} }, countDecomposition)},
		{id: "hanson-count-setup", text: "Setting up the reduced system takes 2n² − 3n + 1 additions and 2n² − 2n divisions.",
			decide: byCounting(levels, func(n, _ int) tally { return tally{2*n*n - 3*n + 1, 2*n*n - 2*n} }, func(b *bench, n, _ int) tally {
				return countLevel(b, n, 0).minus(countDecomposition(b, n, 0)).minus(countSubstitution(b, n, 0))
			})},
		{id: "hanson-count-final", text: "The final stage takes n² − n subtractions and n² multiplications and divisions.",
			decide: byCounting(levels, func(n, _ int) tally { return tally{n*n - n, n * n} }, countSubstitution)},
		{id: "hanson-count-level", text: "One level takes 4n² − 3n + 1 additions and 3n² − 2n multiplications.",
			decide: byCounting(levels, func(n, _ int) tally { return tally{4*n*n - 3*n + 1, 3*n*n - 2*n} }, countLevel)},
		{id: "hanson-count-solver", text: "The solver takes (8n³ + 3n² + n − 12)/6 additions and (2n³ + n² − n)/2 multiplications.",
			decide: byCounting(orders(1, countedOrders), func(n, _ int) tally {
				return tally{(8*n*n*n + 3*n*n + n - 12) / 6, (2*n*n*n + n*n - n) / 2}
			}, countSolver)},
		{id: "hanson-count-sums", text: "Those totals are the sums of the levels' counts: each starts right, and grows by one level's count from n − 1 to n.",
			decide: byIdentity("scalar t", "let u = t - 1",
				"let F = (8*t^3 + 3*t^2 + t - 12)/6", "let G = (2*t^3 + t^2 - t)/2",
				"claim F - (8*u^3 + 3*u^2 + u - 12)/6 == 4*t^2 - 3*t + 1",
				"claim G - (2*u^3 + u^2 - u)/2 == 3*t^2 - 2*t",
				"assume t == 1", "claim F == 0", "claim G == 1")},
		{id: "hanson-count-against-gauss", text: "The solver takes almost four times the additions of Gaussian elimination, and almost three times its multiplications.",
			decide: byComparing(60, [2]float64{3.5, 4}, [2]float64{2.5, 3}, func(b *bench, n int) (tally, tally) {
				return countSolver(b, n, 0), b.count(func() { must(exact.SolveLU(b.random(n, n), b.random(n, 1))) })
			})},
		{id: "hanson-count-inversion", text: "The inversion takes (2n³ − n² + 5n)/2 additions and (2n³ + n² − n)/2 multiplications.",
			decide: byCounting(orders(1, countedOrders), func(n, _ int) tally {
				return tally{(2*n*n*n - n*n + 5*n) / 2, (2*n*n*n + n*n - n) / 2}
			}, countInversion)},
		{id: "hanson-count-against-lu", text: "The inversion is about as efficient as inversion by LU.",
			decide: byComparing(60, [2]float64{2.0 / 3, 1.5}, [2]float64{2.0 / 3, 1.5}, func(b *bench, n int) (tally, tally) {
				return countInversion(b, n, 0), b.count(func() { must(exact.InverseLU(b.random(n, n))) })
			})},
	}
}
