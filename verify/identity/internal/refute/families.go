package refute

import (
	"math/big"
	"math/rand/v2"

	"github.com/nerds/nerds/exact"
)

// Matrix is a rational matrix.
type Matrix = *exact.Matrix[*big.Rat]

// A sampler draws matrices from families in which identities tend to fail, or
// which meet the assumptions that people make.
type sampler struct {
	*rand.Rand
	// numbers are the claim's own, and a few that often solve equations.
	numbers []*big.Rat
}

// A family makes a matrix of any shape, if need be by cutting down a square one.
type family func(s *sampler, rows, cols int) Matrix

var families = []family{
	dense(2), dense(1), dense(9), (*sampler).special, (*sampler).sparse, (*sampler).lowRank, (*sampler).shift, (*sampler).unit,
	square((*sampler).nilpotent), square((*sampler).symmetric), square((*sampler).skew), square((*sampler).orthogonal),
	square((*sampler).permutation), square((*sampler).projector), square((*sampler).idempotent), square((*sampler).involution),
	square((*sampler).unimodular), square((*sampler).diagonal), square((*sampler).multipleOfIdentity), square((*sampler).rootOfIdentity),
}

func integers(rows, cols int, entry func(i, j int) int) Matrix {
	return exact.Build(field, rows, cols, func(i, j int) *big.Rat { return field.FromInt(int64(entry(i, j))) })
}

func indicator(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

// product multiplies matrices that fit.
func product(a, b Matrix) Matrix {
	c, _ := exact.Mul(a, b)
	return c
}

func square(draw func(s *sampler, n int) Matrix) family {
	return func(s *sampler, rows, cols int) Matrix { return draw(s, max(rows, cols)).Slice(0, rows, 0, cols) }
}

func (s *sampler) within(bound int) int { return s.IntN(2*bound+1) - bound }

func (s *sampler) sign() int { return 2*s.IntN(2) - 1 }

func dense(bound int) family {
	return func(s *sampler, rows, cols int) Matrix {
		return integers(rows, cols, func(_, _ int) int { return s.within(bound) })
	}
}

func (s *sampler) number() *big.Rat {
	x := s.numbers[s.IntN(len(s.numbers))]
	if s.IntN(3) == 0 {
		return new(big.Rat).Neg(x)
	}
	return x
}

func (s *sampler) special(rows, cols int) Matrix {
	return exact.Build(field, rows, cols, func(_, _ int) *big.Rat { return s.number() })
}

func (s *sampler) sparse(rows, cols int) Matrix {
	return integers(rows, cols, func(_, _ int) int { return indicator(s.IntN(max(rows, cols, 2)) == 0) })
}

func (s *sampler) unit(rows, cols int) Matrix {
	row, col := s.IntN(rows), s.IntN(cols)
	return integers(rows, cols, func(i, j int) int { return indicator(i == row && j == col) })
}

func (s *sampler) lowRank(rows, cols int) Matrix {
	rank := s.IntN(min(rows, cols))
	if rank == 0 && min(rows, cols) > 1 && s.IntN(4) > 0 {
		rank = 1
	}
	return product(dense(1)(s, rows, rank), dense(2)(s, rank, cols))
}

// shift is the nilpotent Jordan block, whose index is the greatest possible.
func (*sampler) shift(rows, cols int) Matrix {
	return integers(rows, cols, func(i, j int) int { return indicator(j == i+1) })
}

func (s *sampler) nilpotent(n int) Matrix {
	gap := 1 + s.IntN(max(1, n-1))*s.IntN(2)
	m := integers(n, n, func(i, j int) int { return indicator(j >= i+gap) * s.within(1) })
	return s.conjugate(m)
}

func (s *sampler) symmetric(n int) Matrix { return mirrored(dense(2)(s, n, n), 1) }

func (s *sampler) skew(n int) Matrix { return mirrored(dense(2)(s, n, n), -1) }

func mirrored(m Matrix, sign int64) Matrix {
	return exact.Build(field, m.Rows(), m.Rows(), func(i, j int) *big.Rat {
		switch {
		case i > j:
			return field.Mul(m.At(j, i), field.FromInt(sign))
		case i == j && sign < 0:
			return new(big.Rat)
		}
		return m.At(i, j)
	})
}

func (s *sampler) permutation(n int) Matrix {
	image, signed := s.Perm(n), s.IntN(2) == 0
	return integers(n, n, func(i, j int) int {
		if signed {
			return s.sign() * indicator(j == image[i])
		}
		return indicator(j == image[i])
	})
}

// orthogonal turns a signed permutation by 3-4-5 rotations.
func (s *sampler) orthogonal(n int) Matrix {
	m := s.permutation(n)
	for range min(n-1, 1+s.IntN(2)) {
		plane, turn := s.Perm(n), exact.Identity(field, n)
		for k, fifths := range []int64{3, -4, 4, 3} {
			turn.Set(plane[k/2], plane[k%2], big.NewRat(fifths, 5))
		}
		m = product(m, turn)
	}
	return m
}

// rootOfIdentity has small order: a cycle through some coordinates, or a turn of order 3, 4 or 6.
func (s *sampler) rootOfIdentity(n int) Matrix {
	length := max(1, n-s.IntN(2))
	m := integers(n, n, func(i, j int) int { return indicator(i < length && j == (i+1)%length || i >= length && j == i) })
	if n == 1 || s.IntN(2) == 0 {
		return m
	}
	m, trace := exact.Identity(field, n), int64(s.within(1))
	for i := 0; i+1 < n; i += 2 {
		for k, x := range []int64{0, -1, 1, trace} {
			m.Set(i+k/2, i+k%2, field.FromInt(x))
		}
	}
	return m
}

func (s *sampler) eigenvalues(n int, values ...int) Matrix {
	return integers(n, n, func(i, j int) int { return indicator(i == j) * values[s.IntN(len(values))] })
}

func (s *sampler) diagonal(n int) Matrix {
	return s.eigenvalues(n, [][]int{{0, 1}, {-1, 1}, {-1, 0, 1, 2, 3}}[s.IntN(3)]...)
}

func (s *sampler) multipleOfIdentity(n int) Matrix {
	return exact.Identity(field, n).Scale(s.number())
}

func (s *sampler) projector(n int) Matrix {
	q := s.orthogonal(n)
	return product(product(q, s.eigenvalues(n, 0, 1)), q.Transpose())
}

func (s *sampler) idempotent(n int) Matrix { return s.conjugate(s.eigenvalues(n, 0, 1)) }

func (s *sampler) involution(n int) Matrix { return s.conjugate(s.eigenvalues(n, -1, 1)) }

func (s *sampler) unimodular(n int) Matrix {
	m := exact.Identity(field, n)
	for range 2 * (n - 1) {
		pair := s.Perm(n)
		addRow(m, pair[0], pair[1], field.FromInt(int64(s.sign())))
	}
	return m
}

// conjugate returns P·m·P⁻¹ for a product P of a few shears.
func (s *sampler) conjugate(m Matrix) Matrix {
	for range s.IntN(min(2*m.Rows()-1, 5)) {
		pair := s.Perm(m.Rows())
		m = sheared(m, pair[0], pair[1], field.FromInt(int64(s.sign())))
	}
	return m
}

func addRow(m Matrix, target, source int, times *big.Rat) {
	for j := range m.Cols() {
		m.Set(target, j, field.Add(m.At(target, j), field.Mul(m.At(source, j), times)))
	}
}

// related returns a function of m, such as its transpose, that has the given shape, or nil.
func (s *sampler) related(m Matrix, rows, cols int) Matrix {
	switch s.IntN(5) {
	case 0:
		m = m.Transpose()
	case 1:
		m = m.Neg()
	case 2, 3:
		m, _ = exact.Pseudoinverse(m) // it exists over Q
	}
	if m.Rows() != rows || m.Cols() != cols {
		return nil
	}
	return m
}
