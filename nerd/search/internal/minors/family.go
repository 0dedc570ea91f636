package minors

import (
	"context"
	"iter"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat/combin"

	"github.com/nerds/nerds/internal/kernel"
	"github.com/nerds/nerds/internal/modp"
	"github.com/nerds/nerds/internal/residue"
	"github.com/nerds/nerds/internal/skeleton"
	"github.com/nerds/nerds/nerd/certificate"
)

// spareMinors more than there are monomials make up for those that add nothing.
const spareMinors = 64

// PrimeBits is a length of prime that the kernel and the certificate format admit.
const PrimeBits = 23

// widestSplit is the most rows in which minors differ. It gives far more
// than 2¹² splits, and what the minors have in common is eliminated once.
const widestSplit = 10

// A Family is the minors of a linearization, modulo one prime, for one choice of the shared indices.
type Family struct {
	mod *residue.Image
	rng *rand.Rand
	// Proof lacks its splits until they are chosen.
	Proof *certificate.Linearized
	// pool holds the shared indices and then the 2·half that each split divides.
	pool []int
	half int
	// Monomials are numbered by the bits of the shared indices that they leave out.
	Monomials []int
}

// NewFamily chooses minors of the given order in a matrix of order n. With a centre,
// they are to combine to the product of the entries of D at the zeros.
func NewFamily(mod *residue.Image, rng *rand.Rand, n, order int, zeros []int, centre []*big.Rat) *Family {
	t, half := 2*order-n, min(n-order, widestSplit)
	indices := slices.Concat(zeros, skeleton.Without(rng.Perm(n), zeros))
	pool, common := indices[:t+2*half], indices[t+2*half:]
	rows, cols := common[:len(common)/2], common[len(common)/2:]
	slices.Sort(rows)
	slices.Sort(cols)
	slices.Sort(pool[t:])
	return &Family{
		mod: mod, rng: rng, pool: pool, half: half,
		Proof: &certificate.Linearized{Rows: rows, Cols: cols, Shared: pool[:t], Prime: int(mod.Field), Zeros: zeros, Centre: centre},
		Monomials: slices.DeleteFunc(skeleton.All(1<<t), func(set int) bool {
			return t-bits.OnesCount(uint(set)) < len(zeros)
		}),
	}
}

// ChooseSplits gives the proof as many independent minors as it can find, or none if there are far too few.
func (f *Family) ChooseSplits(ctx context.Context) error {
	if f.mod.Field > kernel.MaxPrime || combin.Binomial(2*f.half, f.half) < len(f.Monomials)-1 {
		return nil
	}
	modulus := kernel.NewModulus(int64(f.mod.Field))
	e := modp.NewElimination(len(f.Monomials)+spareMinors, len(f.Monomials), 0)
	var splits []certificate.Split
	for split, coefficients := range f.Minors(ctx) {
		row := e.Work.Row(len(splits))
		for k, set := range f.Monomials {
			row[k] = modulus.Reduce(float64(coefficients[set]))
		}
		splits = append(splits, split)
	}
	if err := e.Run(ctx, modulus, true); err != nil {
		return err
	}
	for _, k := range e.Rows[:e.Rank] {
		f.Proof.Splits = append(f.Proof.Splits, splits[k])
	}
	return nil
}

// Minors yields splits, each with the coefficients of its minor up to a factor and fixed signs.
func (f *Family) Minors(ctx context.Context) iter.Seq2[certificate.Split, []uint64] {
	return func(yield func(certificate.Split, []uint64) bool) {
		m, ok := f.reduced()
		if !ok {
			return
		}
		shared := skeleton.All(len(f.Proof.Shared))
		wanted, singular := len(f.Monomials)+spareMinors, 0
		for rows, cols := range f.splits() {
			if wanted == 0 || singular > 4*(len(f.Monomials)+spareMinors) || ctx.Err() != nil {
				return
			}
			schur, ok := residue.Complement(f.mod.Field, pick(m, slices.Concat(rows, shared), slices.Concat(cols, shared)), f.half)
			if !ok {
				singular++
				continue
			}
			wanted--
			if !yield(certificate.Split{Rows: skeleton.At(f.pool, rows), Cols: skeleton.At(f.pool, cols)}, residue.PrincipalMinors(f.mod.Field, schur)) {
				return
			}
		}
	}
}

// reduced returns A less the centre on the pool, after the common block has been eliminated.
func (f *Family) reduced() ([][]uint64, bool) {
	p := f.Proof
	m := f.mod.Select(slices.Concat(p.Rows, f.pool), slices.Concat(p.Cols, f.pool))
	for k := 0; k < len(f.pool) && p.Centre != nil; k++ {
		d, ok := f.mod.Rat(p.Centre[f.pool[k]])
		if !ok {
			return nil, false
		}
		i := len(p.Rows) + k
		m[i][i] = f.mod.Sub(m[i][i], d)
	}
	return residue.Complement(f.mod.Field, m, len(p.Rows))
}

// splits yields, in random order, each way to halve the places in the pool that are not shared.
func (f *Family) splits() iter.Seq2[[]int, []int] {
	t, half := len(f.Proof.Shared), f.half
	return func(yield func(rows, cols []int) bool) {
		for sets := subsets(2*half, half); len(sets) > 0; sets = sets[1:] {
			k := f.rng.IntN(len(sets))
			sets[0], sets[k] = sets[k], sets[0]
			var sides [2][]int
			for place := range 2 * half {
				side := sets[0] >> place & 1
				sides[side] = append(sides[side], t+place)
			}
			if !yield(sides[0], sides[1]) {
				return
			}
		}
	}
}

func pick(m [][]uint64, rows, cols []int) [][]uint64 {
	picked := residue.Zeros(len(rows), len(cols))
	for k, i := range rows {
		for l, j := range cols {
			picked[k][l] = m[i][j]
		}
	}
	return picked
}
