package plain

import (
	"math/big"
	"slices"

	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/packed"
)

// CheckSymmetric checks that A is symmetric.
func (s Subject) CheckSymmetric() error {
	a, err := s.Whole()
	if err != nil {
		return err
	}
	var x, y big.Int
	for _, m := range []*intmat.Matrix{a.Num, a.Den} { // the fractions are in lowest terms
		for k := 0; m != nil && k < m.Len(); k++ {
			if i, j := k/s.N, k%s.N; j < i && m.Entry(k, &x).Cmp(m.Entry(j*s.N+i, &y)) != 0 {
				return Falsef("the matrix is not symmetric in row %d, column %d", i+1, j+1)
			}
		}
	}
	return nil
}

// Less returns the subject A − diag(d), cut to the order of d.
func (s Subject) Less(d []*big.Rat) Subject {
	a := s.A.Select(intmat.UpTo(len(d)), intmat.UpTo(len(d)))
	for i, x := range d {
		a.Set(i*len(d)+i, new(big.Rat).Sub(a.At(i, i), x))
	}
	s.A, s.N = a, len(d)
	return s
}

// HasPositive reports whether the symmetric A − diag(d) has so many positive eigenvalues.
//
// It has no fewer than a principal submatrix has, or than it has for a
// larger d. So a corner is tried first, and d rounded up to short numbers.
func (s Subject) HasPositive(count int, d []*big.Rat) (bool, error) {
	if count <= 0 || count > s.N {
		return count <= 0, nil
	}
	short := make([]*big.Rat, s.N)
	for i, x := range d {
		short[i] = roundedUp(x)
	}
	var tries [][]*big.Rat
	for order := 2 * count; order < s.N; order *= 2 {
		tries = append(tries, short[:order])
	}
	for _, try := range slices.CompactFunc(append(tries, short, d), slices.Equal) {
		found, err := s.Less(try).HasSign(+1, count)
		if found || err != nil {
			return found, err
		}
	}
	return false, nil
}

// roundedUp returns x if its denominator is short, and otherwise a number of some 32 bits just above it.
func roundedUp(x *big.Rat) *big.Rat {
	const bits = 32
	if x.Denom().BitLen() <= bits {
		return x
	}
	unit := new(big.Int).Lsh(big.NewInt(1), uint(max(bits+x.Denom().BitLen()-x.Num().BitLen(), 0)))
	units := new(big.Int).Mul(x.Num(), unit)
	return new(big.Rat).SetFrac(units.Add(units.Div(units, x.Denom()), big.NewInt(1)), unit)
}

// HasSign reports whether the symmetric A has so many eigenvalues of the sign, which is ±1.
// By Sylvester's law of inertia, those are the signs of the pivots of symmetric elimination.
func (s Subject) HasSign(sign, count int) (bool, error) {
	a, err := s.Whole()
	if err != nil {
		return false, err
	}
	// As one row, the entries get one common denominator, which keeps them symmetric.
	flat := a.Gather(1, s.N*s.N, func(_, k int) int { return k })
	if err := s.SpendOnElimination(flat, s.N, s.N*s.N/6+1); err != nil {
		return false, err
	}
	m := triangleOf(flat, s.N)
	for previous := big.NewInt(1); len(m) > 0 && count > 0 && s.Ctx.Err() == nil; m = m[1:] {
		pivot := m.pivot()
		if pivot.Sign() == 0 {
			continue
		}
		if pivot.Sign()*previous.Sign() == sign {
			count--
		}
		var x, y big.Int
		for i, row := range m[1:] {
			top := m[0][i+1:]
			for j := range row {
				x.Sub(x.Mul(&row[j], pivot), y.Mul(&top[0], &top[j]))
				row[j].QuoRem(&x, previous, &y)
			}
		}
		previous = pivot
	}
	return count <= 0, s.Ctx.Err()
}

// A triangle holds each row of a symmetric matrix from the diagonal on.
type triangle [][]big.Int

func triangleOf(flat *packed.Rats, n int) triangle {
	entries, m := IntegerRows(flat)[0], make(triangle, n)
	for i := range m {
		m[i] = entries[i*n+i : (i+1)*n]
	}
	return m
}

// pivot returns the first entry, which is zero only if its whole row is. To that end it may
// add ± row and column j to the first, which is a congruence and keeps Bareiss's divisions exact.
func (m triangle) pivot() *big.Int {
	top := m[0]
	j := slices.IndexFunc(top, func(x big.Int) bool { return x.Sign() != 0 })
	if j <= 0 {
		return &top[0]
	}
	add := (*big.Int).Add // the pivot becomes mⱼⱼ ± 2·m₀ⱼ, and these must not cancel
	if top[j].Sign() == -m[j][0].Sign() {
		add = (*big.Int).Sub
	}
	add(&top[0], &m[j][0], new(big.Int).Lsh(&top[j], 1))
	for k := 1; k < len(top); k++ {
		add(&top[k], &top[k], &m[min(j, k)][max(j, k)-min(j, k)])
	}
	return &top[0]
}
