package proof

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/verify/internal/plain"
)

// Linearized checks that the minors span the polynomials that they should.
//
// With B the block of a minor outside Shared and S its Schur complement, the
// minor is det B·det(S − X), for X the diagonal on Shared less the centre. Its
// coefficients are det B times the principal minors of S, with signs that are
// the same in every split. Their determinant is not zero if it is not zero modulo a prime.
func Linearized(s plain.Subject, p *certificate.Linearized) error {
	t, k := len(p.Shared), len(p.Zeros)
	if err := checkLinearizedOutline(s, p); err != nil {
		return err
	}
	pool := poolOf(p)
	core, width := float64(len(p.Rows)), float64(len(p.Splits[0].Rows)+t)
	monomials, splits := math.Ldexp(1, t), float64(len(p.Splits))
	order := core + float64(len(pool))
	err := s.Spend(core*order*order + splits*(width*width*width+100*monomials) + monomials*monomials*monomials/3)
	if err != nil {
		return err
	}
	if k > 0 {
		s, err = centred(s, p)
		if err != nil {
			return err
		}
	}
	prime := uint64(p.Prime)
	used, err := s.Part(slices.Concat(p.Rows, pool), slices.Concat(p.Cols, pool))
	if err != nil {
		return err
	}
	m, ok := plain.Residues(used, prime)
	if !ok {
		return plain.Falsef("the prime %d divides a denominator", prime)
	}
	// The common rows and columns are eliminated once for all the splits.
	m, ok, err = plain.Complement(s.Ctx, m, len(p.Rows), prime)
	if err != nil || !ok {
		return cmp.Or(err, plain.Falsef("the common block is singular modulo %d", prime))
	}
	coefficients := make([][]uint64, len(p.Splits))
	for l, split := range p.Splits {
		if err := progress.Report(s.Ctx, "expanding minors", l, len(p.Splits)); err != nil {
			return err
		}
		minor := choose(m, pool, slices.Concat(split.Rows, p.Shared), slices.Concat(split.Cols, p.Shared))
		schur, ok, err := plain.Complement(s.Ctx, minor, len(split.Rows), prime)
		if err != nil || !ok {
			return cmp.Or(err, plain.Falsef("the block of split %d is singular modulo %d", l+1, prime))
		}
		for set, value := range principalMinors(schur, prime) {
			// Its monomial has the other indices. Those of degree below k are known to be absent.
			if t-bits.OnesCount(uint(set)) >= k {
				coefficients[l] = append(coefficients[l], value)
			}
		}
		if len(coefficients[l]) != len(p.Splits) {
			return plain.Falsef("there are %d splits for %d monomials", len(p.Splits), len(coefficients[l]))
		}
	}
	_, ok, err = plain.Complement(s.Ctx, coefficients, len(coefficients), prime)
	if err != nil || !ok {
		return cmp.Or(err, plain.Falsef("the %d minors are linearly dependent modulo %d", len(p.Splits), prime))
	}
	return nil
}

func checkLinearizedOutline(s plain.Subject, p *certificate.Linearized) error {
	s.Restrict(certificate.Scope{Invertible: len(p.Zeros) > 0})
	err := cmp.Or(plain.NeedSquare(p.Rows, p.Cols), s.NeedDistinct(p.Rows, p.Cols, p.Shared), s.NeedDistinct(p.Zeros), plain.NeedPrime(p.Prime))
	switch {
	case err != nil:
		return err
	case len(p.Splits) == 0:
		return plain.Falsef("there are no splits")
	case len(p.Zeros) == 0 && len(p.Centre) > 0:
		return plain.Falsef("there is a centre, but there are no zeros")
	}
	common := make([]bool, s.N)
	for _, i := range slices.Concat(p.Rows, p.Cols, p.Shared) {
		common[i] = true
	}
	for l, split := range p.Splits {
		if err := cmp.Or(plain.NeedSquare(split.Rows, split.Cols), s.NeedDistinct(split.Rows, split.Cols)); err != nil {
			return plain.Falsef("split %d: %v", l+1, err)
		}
		if len(split.Rows) != len(p.Splits[0].Rows) {
			return plain.Falsef("splits 1 and %d differ in size", l+1)
		}
		for _, i := range slices.Concat(split.Rows, split.Cols) {
			if common[i] {
				return plain.Falsef("split %d has index %d, which is common to all the minors", l+1, i+1)
			}
		}
	}
	return nil
}

// poolOf returns the indices of Shared and of all the splits, in increasing order.
func poolOf(p *certificate.Linearized) []int {
	pool := slices.Clone(p.Shared)
	for _, split := range p.Splits {
		pool = append(append(pool, split.Rows...), split.Cols...)
	}
	slices.Sort(pool)
	return slices.Compact(pool)
}

// centred returns A less the centre, having checked that its rank is k below the
// order of the minors. A minor then has no term of degree below k: the
// coefficient of such a term is a minor whose order is above that rank.
func centred(s plain.Subject, p *certificate.Linearized) (plain.Subject, error) {
	if err := plain.CheckShape("the centre", [][]*big.Rat{p.Centre}, 1, s.N); err != nil {
		return s, err
	}
	for _, i := range p.Zeros {
		if !slices.Contains(p.Shared, i) || p.Centre[i].Sign() != 0 {
			return s, plain.Falsef("index %d is not a shared index at which the centre is zero", i+1)
		}
	}
	a, err := s.Part(intmat.UpTo(s.N), intmat.UpTo(s.N))
	if err != nil {
		return s, err
	}
	for i, d := range p.Centre {
		x := a.At(i, i)
		a.Set(i*s.N+i, x.Sub(x, d))
	}
	s.A = a
	most := p.Rank() - len(p.Zeros)
	rank, err := s.RankUpTo(a, most+1)
	if err == nil && rank > most {
		err = plain.Falsef("A less the centre has a rank above %d", most)
	}
	return s, err
}

// choose copies the given rows and columns of m, whose own are labelled by pool.
func choose(m [][]uint64, pool, rows, cols []int) [][]uint64 {
	place := func(index int) int {
		k, _ := slices.BinarySearch(pool, index)
		return k
	}
	chosen := make([][]uint64, len(rows))
	for k, i := range rows {
		row := m[place(i)]
		for _, j := range cols {
			chosen[k] = append(chosen[k], row[place(j)])
		}
	}
	return chosen
}

// principalMinors returns det m[S, S] modulo p for each set S, numbered by its bits.
//
// Take the last entry of the diagonal for 1. The minors that hold the last
// index are then those of the Schur complement, and each is linear in that
// entry, with the same minor without the index for its slope.
func principalMinors(m [][]uint64, p uint64) []uint64 {
	last := len(m) - 1
	if last < 0 {
		return []uint64{1}
	}
	schur, entries := make([][]uint64, last), make([]uint64, last*last)
	for i := range schur {
		schur[i] = entries[i*last:][:last]
		for j := range schur[i] {
			schur[i][j] = (m[i][j] + (p-m[i][last])*m[last][j]) % p
		}
	}
	without, with := principalMinors(m[:last], p), principalMinors(schur, p)
	for set := range with {
		with[set] = (with[set] + (m[last][last]+p-1)*without[set]) % p
	}
	return append(without, with...)
}
