package problem

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/internal/skeleton"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/rational"
)

// start records the bounds that take no search, so that there is an answer at any time.
func (p *Problem) start() {
	all := skeleton.All(p.N)
	zeroRow := slices.ContainsFunc(all, func(i int) bool {
		return !slices.ContainsFunc(all, func(j int) bool { return !p.IsZero(i, j) })
	})
	seed := p.Rand.Uint64()
	singular := func() (*Decomposition, error) { return p.withNullVector(rand.New(rand.NewPCG(seed, 0)), !zeroRow) }
	if p.N > 0 && !zeroRow {
		p.attain(InvertibleD, p.N-1, singular)
		return
	}
	p.attain(InvertibleD, p.N, p.withIdentity)
	if p.N > 0 {
		p.attain(AnyD, p.N-1, singular)
	}
	if p.N == 1 {
		p.Prove(&certificate.Triangular{Rows: all, Cols: all})
	}
}

// withIdentity returns A = I + (A − I)·I.
func (p *Problem) withIdentity() (*Decomposition, error) {
	all, r := skeleton.All(p.N), packed.New(p.N, p.N)
	d := make([]*big.Rat, p.N)
	for i := range d {
		d[i] = big.NewRat(1, 1)
		r.SetFrac64(i*p.N+i, 1, 1)
	}
	return newDecomposition(d, skeleton.Factors{C: skeleton.Difference{A: p.A, D: d}.Select(all, all), R: r})
}

// withNullVector returns a decomposition of rank n−1. For v with no zero,
// dᵢ = (A·v)ᵢ/vᵢ makes v a null vector of A − D, whose last column is then a
// combination of the others. If no row of A is zero, most v give an invertible D.
func (p *Problem) withNullVector(rng *rand.Rand, invertible bool) (*Decomposition, error) {
	n := p.N
	v := slices.Repeat([]int64{1}, n)
	for try := 0; ; try++ {
		column := exact.Build(rational.Q, n, 1, func(i, _ int) *big.Rat { return big.NewRat(v[i], 1) })
		av, err := exact.Mul(p.Matrix(), column)
		if err != nil {
			return nil, err
		}
		d := av.Col(0)
		if invertible && len(ZerosOf(d)) > 0 {
			for i := range n - 1 {
				v[i] = (1 + rng.Int64N(1<<min(try/2, 40))) * (2*rng.Int64N(2) - 1)
			}
			continue
		}
		r := packed.New(n-1, n)
		for i := range n - 1 {
			d[i].Quo(d[i], big.NewRat(v[i], 1))
			r.SetFrac64(i*n+i, 1, 1)
			r.SetFrac64(i*n+n-1, -v[i], 1)
		}
		c := skeleton.Difference{A: p.A, D: d}.Select(skeleton.All(n), skeleton.All(n-1))
		return newDecomposition(d, skeleton.Factors{C: c, R: r})
	}
}
