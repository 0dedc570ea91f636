package engine

import (
	"math"

	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/modp"
)

// A route is one way to a result. Every route is right for every input.
type route int

const (
	cheapest    route = iota
	direct            // on the integers themselves
	onePrime          // p-adic lifting; for a product, limbs
	manyPrimes        // Chinese remaindering
	transforms        // as direct, with the products of integers by transforms
	routesCount       // for tests
)

// Routes names the routes that [Force] takes.
var Routes = [routesCount]string{"cheapest", "direct", "one prime", "many primes", "transforms"}

var forced route

// Force makes every choice take one route, so that tests try each with every input.
// No computation may be running.
func Force(r int) (restore func()) {
	forced = route(r)
	return func() { forced = cheapest }
}

func choose(best route) route {
	if forced != cheapest {
		return forced
	}
	return best
}

// Costs are estimates in multiply-adds of a large product. The constants come from
// the benchmarks in this package, and only need to be right within a factor of two.
const (
	// A product with one row runs at this fraction of the speed.
	thinPenalty = 2.5
	// Elimination fills and reduces each entry several times, and pays for each pivot.
	entryCost = 30
	pivotCost = 5000
	callCost  = 1500 // of the kernel
	// One product of long integers, and each pair of words in it.
	bigCost     = 600
	bigWordCost = 14
	// One value of a spectrum: in a transform, and in one term of a sum.
	transformCost = 350
	spectrumCost  = 25
)

func limbsOf(length int) float64 { return float64(length/modp.LimbBits + 1) }

// termCost is that of one product of integers with the given lengths.
func termCost(xBits, yBits int) float64 {
	// Past karatsubaWords, each doubling of the shorter factor saves a quarter.
	const karatsubaWords = 40
	x, y := float64(xBits/64+1), float64(yBits/64+1)
	return bigCost + bigWordCost*x*y*math.Pow(max(1, min(x, y)/karatsubaWords), math.Log2(0.75))
}

// eliminationCost is that of one prime, for entries of the given length.
func eliminationCost(rows, cols, rank, length int) float64 {
	m, n, r := float64(rows), float64(cols), float64(rank)
	return r*(m*n-(m+n)*r/2+r*r/3) + m*n*(entryCost+thinPenalty*limbsOf(length)) + r*pivotCost
}

// liftingCost is that of twice as many digits as there would be primes, which is
// what a fraction needs, for order n and k right-hand sides. The length is that of the
// longest entry, to which lifting pads the others.
func liftingCost(n, k, length int, primes float64) float64 {
	perDigit := (limbsOf(length)+1)*(float64(n*n)*max(float64(k), thinPenalty)+callCost) + float64(n*k)*3*entryCost
	// Reconstruction costs about as much for each digit as a few pivots.
	return 2*primes*(perDigit+8*pivotCost) + eliminationCost(n, 2*n, n, length) + float64(n*n)*3*entryCost*limbsOf(length)
}

// solveRoute is the cheaper modular route to A⁻¹·B, for k right-hand sides, or with
// k = 0 to the determinant, which lifts one.
func solveRoute(a *intmat.Matrix, k, boundBits int) route {
	n, primes := a.Rows, limbsOf(boundBits)
	if boundBits > modp.SupplyBits || liftingCost(n, max(k, 1), a.Bits(), primes) < primes*eliminationCost(n, n+k, n, a.MeanBits()) {
		return choose(onePrime)
	}
	return choose(manyPrimes)
}

// favoursDirect reports whether elimination on long integers beats the primes,
// whose cost is quadratic in the length of the entries.
func favoursDirect(a *intmat.Matrix) bool {
	const (
		alwaysOrder = 3
		longOrder   = 8
		longBits    = 20_000
		// Elimination by transforms takes n⁴·length, and the primes n³·length².
		bitsPerOrder = 2500
	)
	if forced != cheapest {
		return forced == direct || forced == transforms
	}
	order := min(a.Rows, a.Cols)
	return order <= alwaysOrder && a.Len() <= 4*alwaysOrder*alwaysOrder || order <= longOrder && a.Bits() > longBits ||
		a.Big != nil && a.MeanBits() > bitsPerOrder*order
}
