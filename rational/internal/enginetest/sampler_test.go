package enginetest

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/rational"
)

// A sampler draws matrices of the kinds on which modular methods go wrong.
type sampler struct {
	*rand.Rand
	bits      int
	fractions bool
}

func newSampler(seed uint64) *sampler {
	s := &sampler{Rand: rand.New(rand.NewPCG(seed, 7))}
	s.chooseEntries()
	return s
}

func forSamples(check func(s *sampler)) {
	samples := uint64(240)
	if testing.Short() {
		samples = 40
	}
	for seed := range samples {
		check(newSampler(seed))
	}
}

func (s *sampler) chooseEntries() {
	lengths := []int{1, 1, 2, 3, 8, 8, 15, 23, 33, 53, 63, 64, 65, 200, 2500}
	s.bits, s.fractions = lengths[s.IntN(len(lengths))], s.IntN(4) == 0
}

// size shrinks as entries grow, to keep the oracle quick.
func (s *sampler) size() int {
	switch {
	case s.bits > 200:
		return s.IntN(4)
	case s.bits > 15 || s.fractions:
		return s.IntN(7)
	default:
		return s.IntN(15)
	}
}

func (s *sampler) integer(length int) *big.Int {
	x := new(big.Int)
	for x.BitLen() < length {
		x.Lsh(x, 64).Add(x, new(big.Int).SetUint64(s.Uint64()))
	}
	x.Mod(x, new(big.Int).Lsh(big.NewInt(1), uint(length)))
	if s.IntN(2) == 0 {
		x.Neg(x)
	}
	return x
}

func (s *sampler) entry() *big.Rat {
	den := big.NewInt(1)
	if s.fractions {
		den.Add(den, new(big.Int).Abs(s.integer(min(s.bits, 70))))
	}
	return new(big.Rat).SetFrac(s.integer(s.bits), den)
}

func (s *sampler) where(rows, cols int, keep func(i, j int) bool) *matrix {
	return exact.Build(rational.Q, rows, cols, func(i, j int) *big.Rat {
		if keep(i, j) {
			return s.entry()
		}
		return new(big.Rat)
	})
}

func (s *sampler) dense(rows, cols int) *matrix {
	return s.where(rows, cols, func(int, int) bool { return true })
}

func (s *sampler) matrix(rows, cols int) *matrix {
	switch s.IntN(9) {
	case 0: // low rank
		rank := s.IntN(min(rows, cols) + 1)
		a, _ := exact.MulNaive(s.dense(rows, rank), s.where(rank, cols, func(_, j int) bool { return j%4 != 1 }))
		return a
	case 1: // sparse
		return s.where(rows, cols, func(int, int) bool { return s.IntN(3) == 0 })
	case 2: // nilpotent
		return s.where(rows, cols, func(i, j int) bool { return i < j && s.IntN(2) == 0 })
	case 3: // a scaled permutation
		order := s.Perm(rows)
		return s.where(rows, cols, func(i, j int) bool { return order[i] == j })
	case 4: // repeated eigenvalues
		block := s.dense(2, 2)
		return exact.Build(rational.Q, rows, cols, func(i, j int) *big.Rat {
			if i/2 == j/2 {
				return block.At(i%2, j%2)
			}
			return new(big.Rat)
		})
	case 5: // one entry far longer than the rest
		a := s.dense(rows, cols)
		if rows*cols > 0 {
			a.Set(s.IntN(rows), s.IntN(cols), new(big.Rat).SetInt(s.integer(600)))
		}
		return a
	default:
		return s.dense(rows, cols)
	}
}
