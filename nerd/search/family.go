package search

import (
	"context"
	"iter"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/nerds/nerds/internal/kernel"
	"github.com/nerds/nerds/internal/modp"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/nerd/search/internal/residue"
	"github.com/nerds/nerds/nerd/search/internal/skeleton"
)

// spareMinors more than there are monomials make up for those that add nothing.
const spareMinors = 64

// A family is the minors of a linearization, modulo one prime, for one choice of the shared indices.
type family struct {
	mod *residue.Image
	rng *rand.Rand
	// proof lacks its splits until they are chosen.
	proof *certificate.Linearized
	// pool holds the shared indices and then the 2·half that each split divides.
	pool []int
	half int
	// monomials are numbered by the bits of the shared indices that they leave out.
	monomials []int
}

func (l *linearization) newFamily(mod *residue.Image) *family {
	t, half := l.unknowns(), min(l.n-l.order, widestSplit)
	indices := slices.Concat(l.zeros, without(l.rng.Perm(l.n), l.zeros))
	pool, common := indices[:t+2*half], indices[t+2*half:]
	rows, cols := common[:len(common)/2], common[len(common)/2:]
	slices.Sort(rows)
	slices.Sort(cols)
	slices.Sort(pool[t:])
	return &family{
		mod: mod, rng: l.rng, pool: pool, half: half,
		proof: &certificate.Linearized{Rows: rows, Cols: cols, Shared: pool[:t], Prime: int(mod.Field), Zeros: l.zeros, Centre: l.centre},
		monomials: slices.DeleteFunc(skeleton.All(1<<t), func(set int) bool {
			return t-bits.OnesCount(uint(set)) < len(l.zeros)
		}),
	}
}

// chooseSplits gives the proof as many independent minors as it can find.
func (f *family) chooseSplits(ctx context.Context) error {
	modulus := kernel.NewModulus(int64(f.mod.Field))
	e := modp.NewElimination(len(f.monomials)+spareMinors, len(f.monomials), 0)
	var splits []certificate.Split
	for split, coefficients := range f.minors(ctx) {
		row := e.Work.Row(len(splits))
		for k, set := range f.monomials {
			row[k] = modulus.Reduce(float64(coefficients[set]))
		}
		splits = append(splits, split)
	}
	if err := e.Run(ctx, modulus, true); err != nil {
		return err
	}
	for _, k := range e.Rows[:e.Rank] {
		f.proof.Splits = append(f.proof.Splits, splits[k])
	}
	return nil
}

// minors yields splits, each with the coefficients of its minor up to a factor and fixed signs.
func (f *family) minors(ctx context.Context) iter.Seq2[certificate.Split, []uint64] {
	return func(yield func(certificate.Split, []uint64) bool) {
		m, ok := f.reduced()
		if !ok {
			return
		}
		shared := skeleton.All(len(f.proof.Shared))
		wanted, singular := len(f.monomials)+spareMinors, 0
		for rows, cols := range f.splits() {
			if wanted == 0 || singular > 4*(len(f.monomials)+spareMinors) || ctx.Err() != nil {
				return
			}
			schur, ok := f.mod.Complement(pick(m, slices.Concat(rows, shared), slices.Concat(cols, shared)), f.half)
			if !ok {
				singular++
				continue
			}
			wanted--
			if !yield(certificate.Split{Rows: at(f.pool, rows), Cols: at(f.pool, cols)}, f.mod.PrincipalMinors(schur)) {
				return
			}
		}
	}
}

// reduced returns A less the centre on the pool, after the common block has been eliminated.
func (f *family) reduced() ([][]uint64, bool) {
	p := f.proof
	m := f.mod.Select(slices.Concat(p.Rows, f.pool), slices.Concat(p.Cols, f.pool))
	for k := 0; k < len(f.pool) && p.Centre != nil; k++ {
		d, ok := f.mod.Rat(p.Centre[f.pool[k]])
		if !ok {
			return nil, false
		}
		i := len(p.Rows) + k
		m[i][i] = f.mod.Sub(m[i][i], d)
	}
	return f.mod.Complement(m, len(p.Rows))
}

// splits yields, in random order, each way to halve the places in the pool that are not shared.
func (f *family) splits() iter.Seq2[[]int, []int] {
	t, half := len(f.proof.Shared), f.half
	return func(yield func(rows, cols []int) bool) {
		var sets []uint
		for set := range uint(1) << (2 * half) {
			if bits.OnesCount(set) == half {
				sets = append(sets, set)
			}
		}
		for ; len(sets) > 0; sets = sets[1:] {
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

// at returns the values at the given places.
func at(values, places []int) []int {
	picked := make([]int, len(places))
	for k, place := range places {
		picked[k] = values[place]
	}
	return picked
}
