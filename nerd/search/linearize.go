package search

import (
	"context"
	"iter"
	"math/big"
	"math/bits"
	"slices"

	"gonum.org/v1/gonum/stat/combin"

	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/nerd/search/internal/residue"
	"github.com/nerds/nerds/nerd/search/internal/skeleton"
)

// A minor of order r covers t = 2r − n entries of the diagonal, and the work grows as 8ᵗ.
const (
	fewUnknowns  = 8  // milliseconds
	manyUnknowns = 10 // a second to check
	mostUnknowns = 12 // worth it only to close the gap
	// widestSplit is the most rows in which minors differ. It gives far more
	// than 2¹² splits, and what the minors have in common is eliminated once.
	widestSplit = 10
	// certificatePrimeBits is a length of prime that the certificate format admits.
	certificatePrimeBits = 23
)

func (p *problem) linearizeFew(ctx context.Context) error { return p.linearize(ctx, 1, fewUnknowns) }

func (p *problem) linearizeMany(ctx context.Context) error {
	for _, m := range p.wanted() {
		if t := 2*p.best[m].upper - p.n; t > manyUnknowns && t <= mostUnknowns {
			if err := p.linearize(ctx, t, t); err != nil {
				return err
			}
		}
	}
	if err := p.linearize(ctx, fewUnknowns+1, manyUnknowns); err != nil {
		return err
	}
	return p.linearizeZeros(ctx)
}

// linearize raises the lower bound order by order, with from fewest to most
// unknowns. Where the minors have just one common zero, it tries that for D.
func (p *problem) linearize(ctx context.Context, fewest, most int) error {
	for order := max(p.best[anyD].lower+1, (p.n+fewest+1)/2); order <= p.best[anyD].upper && 2*order-p.n <= most; order++ {
		if len(p.wanted()) == 0 {
			break
		}
		l := &linearization{problem: p, order: order}
		missing, err := l.attempt(ctx)
		if err == nil && missing == 1 && order > p.best[anyD].lower {
			err = l.solve(ctx)
		}
		if err != nil || missing > 0 {
			return err
		}
	}
	return nil
}

// linearizeZeros shows that each zero of the best D costs a rank, where there is no room for forced zeros.
func (p *problem) linearizeZeros(ctx context.Context) error {
	rank := p.best[anyD].upper
	if !p.needsZeros() || !p.best[invertibleD].open() || !p.checkable(rank+1, p.n*p.n, slowCheck) {
		return nil
	}
	dec, err := p.best[anyD].decomposition()
	if err != nil {
		return err
	}
	zeros := zerosOf(dec.D())
	for k := len(zeros); k > 0 && rank+k > p.best[invertibleD].lower; k-- {
		if t := 2*(rank+k) - p.n; t >= k && t <= mostUnknowns {
			l := &linearization{problem: p, order: rank + k, zeros: zeros[:k], centre: dec.D()}
			if _, err := l.attempt(ctx); err != nil {
				return err
			}
		}
	}
	return nil
}

// A linearization treats minors of one order as linear forms in the monomials of the entries that they cover.
type linearization struct {
	*problem
	order  int
	zeros  []int
	centre []*big.Rat

	// The fields below describe the last call of span.
	proof   *certificate.Linearized
	echelon *residue.Echelon
}

// attempt proves the bound if it can, and otherwise returns the dimensions that the minors fall short by.
func (l *linearization) attempt(ctx context.Context) (missing int, err error) {
	t := 2*l.order - l.n
	if half := l.n - l.order; half < widestSplit && combin.Binomial(2*half, half) < len(l.monomials())-1 {
		return len(l.monomials()), nil
	}
	tries := 1
	if t <= fewUnknowns/2 {
		tries = 4 // structure can spoil one choice of the shared indices and not another
	}
	for range tries {
		mod := residue.RandomImage(l.rng, min(l.primeBits, certificatePrimeBits), l.a)
		if bits.Len64(uint64(mod.Field)) > certificatePrimeBits {
			return len(l.monomials()), nil
		}
		if missing, err = l.span(ctx, mod); err != nil || missing == 0 {
			break
		}
	}
	if err == nil && missing == 0 {
		l.prove(l.proof)
	}
	return missing, err
}

// monomials returns the sets of principal minors that are coefficients: that on S belongs to the product over the rest.
func (l *linearization) monomials() []int {
	t := 2*l.order - l.n
	return slices.DeleteFunc(skeleton.All(1<<t), func(set int) bool { return t-bits.OnesCount(uint(set)) < len(l.zeros) })
}

// span collects independent minors, and returns the number that it lacks.
func (l *linearization) span(ctx context.Context, mod *residue.Image) (int, error) {
	monomials := l.monomials()
	t, half := 2*l.order-l.n, min(l.n-l.order, widestSplit)
	indices := slices.Concat(l.zeros, without(l.rng.Perm(l.n), l.zeros))
	pool, common := indices[:t+2*half], indices[t+2*half:]
	l.proof = &certificate.Linearized{
		Rows: common[:len(common)/2], Cols: common[len(common)/2:], Shared: pool[:t],
		Prime: int(mod.Field), Zeros: l.zeros, Centre: l.centre,
	}
	slices.Sort(l.proof.Rows)
	slices.Sort(l.proof.Cols)
	slices.Sort(pool[t:])
	m, ok := l.reduce(mod, pool)
	if !ok {
		return len(monomials), nil
	}
	l.echelon = residue.NewEchelon(mod.Field, 1<<t)
	l.echelon.Reset(monomials)
	const patience = 64 // splits in a row that add nothing
	idle := 0
	for rows, cols := range l.splits(t, half) {
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		shared := skeleton.All(t)
		schur, ok := mod.Complement(pick(m, slices.Concat(rows, shared), slices.Concat(cols, shared)), half)
		if idle++; ok && l.echelon.Add(mod.PrincipalMinors(schur), nil) >= 0 {
			l.proof.Splits, idle = append(l.proof.Splits, certificate.Split{Rows: at(pool, rows), Cols: at(pool, cols)}), 0
		}
		if len(l.echelon.Free()) == 0 || idle == patience {
			break
		}
	}
	return len(l.echelon.Free()), nil
}

// reduce returns A less the centre on the pool, after the common block has been eliminated.
func (l *linearization) reduce(mod *residue.Image, pool []int) ([][]uint64, bool) {
	common := len(l.proof.Rows)
	m := mod.Select(slices.Concat(l.proof.Rows, pool), slices.Concat(l.proof.Cols, pool))
	for k := 0; k < len(pool) && l.centre != nil; k++ {
		d, ok := mod.Rat(l.centre[pool[k]])
		if !ok {
			return nil, false
		}
		m[common+k][common+k] = mod.Sub(m[common+k][common+k], d)
	}
	return mod.Complement(m, common)
}

// splits yields, in random order, each way to halve the 2·half places that follow the first t.
func (l *linearization) splits(t, half int) iter.Seq2[[]int, []int] {
	return func(yield func(rows, cols []int) bool) {
		var sets []uint
		for set := range uint(1) << (2 * half) {
			if bits.OnesCount(set) == half {
				sets = append(sets, set)
			}
		}
		for ; len(sets) > 0; sets = sets[1:] {
			k := l.rng.IntN(len(sets))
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

// solve reads the shared entries of D from the one linear relation that the
// minors leave, which lists the monomials at their common zero, and completes it.
func (l *linearization) solve(ctx context.Context) error {
	c := l.newCompletion(anyD)
	if missing, err := l.span(ctx, c.mod); err != nil || missing != 1 {
		return err
	}
	free := l.echelon.Free()[0]
	monomial := func(set int) uint64 { // of −d, over the indices outside the set, times a constant
		if set == free {
			return c.mod.Int(-1)
		}
		return l.echelon.Predict(func(pivot int) uint64 {
			if pivot == set {
				return 1
			}
			return 0
		}, free)
	}
	full := 1<<len(l.proof.Shared) - 1
	one := monomial(full)
	if one == 0 {
		return nil
	}
	for k, i := range l.proof.Shared {
		c.diagonal[i], c.known[i] = c.mod.Add(c.mod.At(i, i), c.mod.Mul(monomial(full&^(1<<k)), c.mod.Inv(one))), true
	}
	if err := c.findBlock(ctx, c.order(), c.order(), -1, l.order); err != nil {
		return err
	}
	return c.force(ctx, l.order-1)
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
