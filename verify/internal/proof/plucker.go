package proof

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"

	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/verify/internal/plain"
)

// Limits on a Plücker proof: a set of variables is one word, and a sum of products of residues fits in another.
const (
	maxVariables   = 64
	maxCoordinates = 1 << 16
)

// Plucker checks that no space of the given dimension meets the equations of a null space, even modulo the prime.
//
// That is enough because the Grassmannian is projective. A complex solution
// gives an algebraic one, whose coordinates can be scaled so that modulo a prime
// ideal they are finite and not all zero.
func Plucker(s plain.Subject, p *certificate.Plucker) error {
	if p.Nullity < 1 {
		return plain.Falsef("the nullity %d is not positive", p.Nullity)
	}
	if err := cmp.Or(plain.NeedPrime(p.Prime), s.NeedDistinct(p.Cols)); err != nil {
		return err
	}
	variables, wedges, err := nullSpaceEquations(s, p)
	if err != nil {
		return err
	}
	n, prime := len(variables), uint64(p.Prime)
	if n > maxVariables || new(big.Int).Binomial(int64(n), int64(min(p.Nullity, n/2))).Cmp(big.NewInt(maxCoordinates)) > 0 {
		return plain.Falsef("%d variables at nullity %d are more than the format allows", n, p.Nullity)
	}
	left, err := s.Exterior(wedges, n, p.Nullity, prime)
	if err != nil {
		return err
	}
	dimension := len(left.Basis)
	monomials := dimension * (dimension + 1) / 2
	if len(p.Relations) != monomials {
		return plain.Falsef("the linear equations leave dimension %d, which needs %d relations, not %d", dimension, monomials, len(p.Relations))
	}
	if err := s.Spend(float64(monomials) * float64(monomials) * (float64(monomials)/3 + 20*float64(p.Nullity))); err != nil {
		return err
	}
	quadrics := make([][]uint64, monomials)
	for k, r := range p.Relations {
		short, err1 := setOf(r.Short, p.Nullity-1, variables)
		long, err2 := setOf(r.Long, p.Nullity+1, variables)
		if err := cmp.Or(err1, err2, s.NeedDistinct(r.Short), s.NeedDistinct(r.Long), s.Ctx.Err()); err != nil {
			return fmt.Errorf("relation %d: %w", k+1, err)
		}
		quadrics[k] = quadric(left, short, long, prime)
	}
	_, independent, err := plain.Complement(s.Ctx, quadrics, monomials, prime)
	if err == nil && !independent {
		return plain.Falsef("the %d relations are linearly dependent modulo %d", monomials, prime)
	}
	return err
}

// nullSpaceEquations solves the equations of the rows that miss the diagonal. It returns
// the indices at which a null vector stays free, and the wedge of each other row in those variables.
func nullSpaceEquations(s plain.Subject, p *certificate.Plucker) (variables []int, wedges []plain.Wedge, err error) {
	width, prime := len(p.Cols), uint64(p.Prime)
	if width >= maxCoordinates {
		return nil, nil, plain.Falsef("%d columns are more than the format allows", width)
	}
	if err := s.Spend(2 * float64(s.N) * float64(width) * float64(width)); err != nil {
		return nil, nil, err
	}
	columns, err := s.Part(intmat.UpTo(s.N), p.Cols)
	if err != nil {
		return nil, nil, err
	}
	rows, ok := plain.Residues(columns, prime)
	if !ok {
		return nil, nil, plain.Falsef("the prime %d divides a denominator", prime)
	}
	var linear [][]uint64
	for i, row := range rows {
		if !slices.Contains(p.Cols, i) {
			linear = append(linear, row)
		}
	}
	q, err := s.Solve(slices.Values(linear), width, prime)
	for _, j := range q.Free {
		variables = append(variables, p.Cols[j])
	}
	for j, i := range p.Cols {
		wedges = append(wedges, plain.Wedge{Left: plain.Combine(rows[i], q.Forms, len(q.Free), prime), Right: q.Forms[j]})
	}
	return variables, wedges, err
}

// setOf returns the places of the indices among the variables.
func setOf(indices []int, size int, variables []int) (plain.Set, error) {
	if len(indices) != size {
		return 0, plain.Falsef("a list has %d indices, not %d", len(indices), size)
	}
	var set plain.Set
	for _, i := range indices {
		place := slices.Index(variables, i)
		if place < 0 {
			return 0, plain.Falsef("index %d is not a variable", i+1)
		}
		set |= 1 << place
	}
	return set, nil
}

// quadric returns the coefficients of a Plücker relation on the space that is left.
func quadric(left plain.Degree, short, long plain.Set, p uint64) []uint64 {
	dimension := len(left.Basis)
	row := make([]uint64, dimension*(dimension+1)/2)
	for j := range maxVariables {
		if (long&^short)>>j&1 == 0 {
			continue
		}
		sign := plain.Signed(plain.Signed(1, short, j, p), long, j, p)
		x, y := left.Forms[short|1<<j], left.Forms[long^1<<j]
		for a := range dimension {
			xa, ya, to := sign*x[a]%p, sign*y[a]%p, row[a*(a+1)/2:]
			for b := range a {
				to[b] += xa*y[b] + ya*x[b]
			}
			to[a] += xa * y[a]
		}
	}
	return row
}
