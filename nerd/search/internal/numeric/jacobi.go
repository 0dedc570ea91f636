package numeric

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
)

const (
	maxSweeps = 40
	// roundoff is the length of a column that is zero but for rounding.
	roundoff = 1e-16
	// pollOrder is the order from which a sweep lasts long enough to watch the context within it.
	pollOrder = 64
)

// An accuracy says how orthogonal the columns are made. A pair with a cosine below orthogonal is left
// alone. Sweeps converge quadratically, so the last is one that meets no cosine above last.
type accuracy struct{ orthogonal, last float64 }

var (
	full = accuracy{orthogonal: 1e-15, last: 1e-6}
	// rough serves far from a solution. At order 49 a step with it takes under a third of the time.
	rough = accuracy{orthogonal: 1e-2, last: 0.3}
)

// An svd is M = Σ sigma·u·vᵀ for a square M of norm about 1, by Hestenes's
// one-sided Jacobi method. Unlike LAPACK's, it can be interrupted, and it starts
// from the last matrix's v, which the small steps of a descent leave nearly right.
type svd struct {
	// terms are in order of increasing sigma.
	terms []triplet
	rng   *rand.Rand
}

type triplet struct {
	sigma float64
	u, v  []float64
}

func bySigma(x, y triplet) int { return cmp.Compare(x.sigma, y.sigma) }

func newSVD(n int, rng *rand.Rand) *svd {
	s := &svd{terms: make([]triplet, n), rng: rng}
	for l := range s.terms {
		s.terms[l] = triplet{u: make([]float64, n), v: make([]float64, n)}
	}
	s.reset()
	return s
}

// reset forgets the last matrix, and the rounding errors gathered in v.
func (s *svd) reset() {
	for l, t := range s.terms {
		clear(t.v)
		t.v[l] = 1
	}
}

// factor decomposes the finite matrix m, given row by row.
func (s *svd) factor(ctx context.Context, m []float64, goal accuracy) error {
	n := len(s.terms)
	for _, t := range s.terms {
		for i := range t.u {
			t.u[i] = floats.Dot(m[i*n:(i+1)*n], t.v)
		}
	}
	for range maxSweeps {
		cosine, err := s.sweep(ctx, goal.orthogonal)
		if err != nil {
			return err
		}
		if cosine < goal.last {
			break
		}
	}
	for l := range s.terms {
		t := &s.terms[l]
		t.sigma = math.Sqrt(s.squaredLength(t.u))
		floats.Scale(1/t.sigma, t.u)
	}
	slices.SortFunc(s.terms, bySigma)
	return nil
}

// sweep makes each pair of the columns u = M·v orthogonal in turn, and returns
// the largest cosine that it met. Meanwhile sigma holds squared lengths.
func (s *svd) sweep(ctx context.Context, orthogonal float64) (float64, error) {
	n := len(s.terms)
	for l := range s.terms {
		s.terms[l].sigma = s.squaredLength(s.terms[l].u)
	}
	worst := 0.0
	for l := n - 1; l > 0; l-- {
		if n >= pollOrder && ctx.Err() != nil {
			return 0, ctx.Err()
		}
		for k := l - 1; k >= 0; k-- {
			worst = max(worst, s.orthogonalize(&s.terms[l], &s.terms[k], orthogonal))
		}
	}
	return math.Sqrt(worst), nil
}

// orthogonalize rotates x and y, and returns the squared cosine that they had.
func (s *svd) orthogonalize(x, y *triplet, orthogonal float64) float64 {
	const cancelled = 1e-4 // an updated length that shrank by this much has lost digits
	dot := floats.Dot(x.u, y.u)
	squaredCosine := dot * dot / (x.sigma * y.sigma)
	if squaredCosine < orthogonal*orthogonal {
		return 0
	}
	gap := (y.sigma - x.sigma) / 2
	tan := dot / (gap + math.Copysign(math.Sqrt(gap*gap+dot*dot), gap))
	cos := 1 / math.Sqrt(1+tan*tan)
	rotate(x.u, y.u, cos, cos*tan)
	rotate(x.v, y.v, cos, cos*tan)
	xLength, yLength := x.sigma-tan*dot, y.sigma+tan*dot
	if xLength < cancelled*x.sigma || yLength < cancelled*y.sigma {
		xLength, yLength = s.squaredLength(x.u), s.squaredLength(y.u)
	}
	x.sigma, y.sigma = xLength, yLength
	return squaredCosine
}

// squaredLength returns u·u. A column that has vanished has no direction to
// give its singular vector, so it is first replaced by noise at rounding level.
func (s *svd) squaredLength(u []float64) float64 {
	const vanished = roundoff * roundoff * roundoff
	for {
		if length := floats.Dot(u, u); length > vanished {
			return length
		}
		for i := range u {
			u[i] = roundoff * (s.rng.Float64() - 0.5)
		}
	}
}

func rotate(x, y []float64, cos, sin float64) {
	y = y[:len(x)]
	for i, xi := range x {
		x[i], y[i] = cos*xi-sin*y[i], sin*xi+cos*y[i]
	}
}
