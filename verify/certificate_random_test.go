package verify_test

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/bruteforce"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/verify"
)

// randomProof returns a proof of a plausible shape that owes nothing to any matrix.
func randomProof(rng *rand.Rand, n int, nested bool) certificate.Proof {
	some := func(k int) []int { return rng.Perm(n)[:k] }
	order, half, size := rng.Perm(n), rng.IntN(n/2+1), rng.IntN(n+1)
	kinds := 8
	if nested {
		kinds = 6
	}
	switch rng.IntN(kinds) {
	case 0:
		return &certificate.Block{Rows: some(half), Cols: some(half)}
	case 1:
		return &certificate.ForcedZeros{Rows: order[:half], Cols: order[half : 2*half], Zeros: order[2*half : max(size, 2*half)]}
	case 2:
		return &certificate.Triangular{Rows: some(size), Cols: some(size)}
	case 3:
		return &certificate.Forcing{Cols: some(max(size, rng.IntN(n+1))), Order: order[:size], Zeros: some(rng.IntN(n + 1))}
	case 4:
		return randomLinearized(rng, n)
	case 5:
		return &certificate.Plucker{Cols: some(max(size, half)), Nullity: 1 + rng.IntN(3), Prime: []int{2, 3, 101}[rng.IntN(3)]}
	case 6:
		return &certificate.Inverse{Proof: randomProof(rng, n, true)}
	default:
		return &certificate.Sum{Parts: []certificate.Part{
			{Indices: order[:size], Proof: randomProof(rng, size, true)}, {Indices: order[size:], Proof: randomProof(rng, n-size, true)},
		}}
	}
}

func randomLinearized(rng *rand.Rand, n int) *certificate.Linearized {
	order, t := rng.Perm(n), rng.IntN(min(n, 2)+1)
	p := &certificate.Linearized{Shared: order[:t], Prime: []int{2, 3, 5, 101}[rng.IntN(4)]}
	rest, splits := order[t:], 1<<t
	if len(rest) >= 4 && rng.IntN(2) == 0 {
		p.Rows, p.Cols, rest = rest[:1], rest[1:2], rest[2:]
	}
	if t > 0 && rng.IntN(2) == 0 {
		for range n {
			p.Centre = append(p.Centre, big.NewRat(rng.Int64N(2), 1))
		}
		p.Zeros, splits = p.Shared[:1], splits-1
	}
	for half := len(rest) / 2; len(p.Splits) < splits; {
		rest = slices.Clone(rest)
		rng.Shuffle(len(rest), func(i, j int) { rest[i], rest[j] = rest[j], rest[i] })
		p.Splits = append(p.Splits, certificate.Split{Rows: rest[:half], Cols: rest[half : 2*half]})
	}
	return p
}

// Of proofs drawn at random, the checker accepts none that claims more than some D allows.
func TestNoAcceptedProofBeatsBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	matrices := 320
	if testing.Short() {
		matrices = 100
	}
	tight, tooHigh := map[string]int{}, map[string]int{}
	for k := range matrices {
		n := []int{2, 3, 3, 4, 4, 4, 4, 5}[k%8]
		entries := bruteforce.RandomMatrix(rng, n)
		a, allowZeroD := succeed(exact.FromInts(rational.Q, entries)), rng.IntN(3) == 0
		withZeros, least := bruteforce.LeastRanks(entries)
		if allowZeroD {
			least = withZeros
		}
		c := claiming(a, &certificate.Block{}, allowZeroD)
		for range 150 {
			c.LowerProof = randomProof(rng, n, false)
			rank, kind := c.LowerProof.Rank(), c.LowerProof.Kind()
			if rank < max(least, 1) {
				continue
			}
			c.Lower, c.Minimal = rank, rank == n
			switch accepted := verify.Certificate(t.Context(), a, c) == nil; {
			case accepted && rank > least:
				t.Fatalf("%v has rank %d for some D, yet %s was accepted", a, least, succeed(c.MarshalJSON()))
			case accepted:
				tight[kind]++
			case rank > least:
				tooHigh[kind]++
			}
		}
	}
	for _, kind := range []string{"block", "forced-zeros", "triangular", "forcing", "inverse", "sum", "linearized", "plucker"} {
		if tight[kind] == 0 || tooHigh[kind] == 0 {
			t.Errorf("%s: %d tight proofs were accepted and %d false ones refused", kind, tight[kind], tooHigh[kind])
		}
	}
}
