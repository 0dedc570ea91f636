// Package grassmann solves, modulo a prime, the equations that the Plücker
// coordinates of a null space of A − D meet whatever D is.
package grassmann

import (
	"context"
	"math/bits"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat/combin"

	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/kernel"
	"github.com/nerds/nerds/internal/modp"
	"github.com/nerds/nerds/internal/residue"
	"github.com/nerds/nerds/internal/skeleton"
	"github.com/nerds/nerds/nerd/certificate"
)

// A Size is that of a system: its Plücker coordinates, and the dimension that the linear equations leave.
type Size struct {
	Coordinates, Dimension float64
}

// Within reports whether neither number passes that of the limit.
func (s Size) Within(limit Size) bool {
	return s.Coordinates <= limit.Coordinates && s.Dimension <= limit.Dimension
}

// Generic returns the size for a matrix without structure, which has the least dimension.
//
// A wedge of two linear forms is annulled by both. So dividing by it multiplies the
// Hilbert series (1 + t)^variables by 1 − t²/(1 + t)², until a coefficient is not positive.
func Generic(variables, wedges, nullity int) Size {
	series := make([]float64, nullity+1)
	series[0] = 1
	for range variables {
		for j := nullity; j > 0; j-- {
			series[j] += series[j-1]
		}
	}
	coordinates := series[nullity]
	for range wedges { // times (1 + 2t)/(1 + t)²
		for j := nullity; j > 0; j-- {
			series[j] += 2 * series[j-1]
		}
		for range 2 {
			for j := 1; j <= nullity; j++ {
				series[j] -= series[j-1]
			}
		}
	}
	if slices.Min(series) <= 0 {
		return Size{Coordinates: coordinates}
	}
	return Size{coordinates, series[nullity]}
}

// Exclude reports whether the proof holds, and completes it if so. Its columns
// and nullity are given, and the prime is odd and fits the kernel.
func Exclude(ctx context.Context, a *residue.Image, rng *rand.Rand, proof *certificate.Plucker, limit Size) (bool, error) {
	const mostVariables = 64 // the bits of a set
	proof.Prime = int(a.Field)
	s := &system{Field: a.Field, k: proof.Nullity}
	if err := s.restrict(ctx, a, proof); err != nil {
		return false, err
	}
	n := len(s.variables)
	if n < s.k {
		return true, nil
	}
	if n > mostVariables || !Generic(n, 0, min(s.k, n/2)).Within(Size{limit.Coordinates, limit.Coordinates}) {
		return false, nil
	}
	if err := s.solveLinear(ctx); err != nil || float64(s.dimension) > limit.Dimension {
		return false, err
	}
	return s.chooseRelations(ctx, rng, proof)
}

// A set holds places among the variables as its bits.
type set = uint64

// A system is that of a null space of dimension k.
type system struct {
	residue.Field
	k int
	// variables are the indices whose entries the linear equations of a null vector leave free.
	variables []int
	// wedges hold the linear forms xᵢ and (A·x)ᵢ in those, for the rows that depend on D.
	wedges [][2][]uint64
	// coordinates hold each Plücker coordinate on a basis of the solutions, and nonzero lists those that are not 0.
	coordinates map[set][]uint64
	nonzero     []set
	dimension   int
}

// eliminate reduces the matrix whose rows fill makes, each from zeros.
func (s *system) eliminate(ctx context.Context, rows, cols int, fill func(i int, row []uint64)) (*modp.Elimination, error) {
	const sharedCols = 300 // enough for both cores
	e, modulus, row := modp.NewElimination(rows, cols, 0), kernel.NewModulus(int64(s.Field)), make([]uint64, cols)
	for i := 0; i < rows && ctx.Err() == nil; i++ {
		clear(row)
		fill(i, row)
		for j, to := 0, e.Work.Row(i); j < cols; j++ {
			to[j] = modulus.Reduce(float64(row[j]))
		}
	}
	return e, e.Run(ctx, modulus, cols >= sharedCols)
}

// solutions returns each unknown of a finished elimination in terms of the free ones, taken in the given order.
func (s *system) solutions(e *modp.Elimination, free []int) [][]uint64 {
	forms := residue.Zeros(len(e.Cols), len(free))
	for l, unknown := range free {
		forms[unknown][l] = 1
		place := slices.Index(e.Cols, unknown)
		for i, pivot := range e.Cols[:e.Rank] {
			forms[pivot][l] = s.Int(-int64(e.Work.Row(i)[place]))
		}
	}
	return forms
}

// restrict solves the equations that do not depend on D. The format wants the
// earliest columns free, so the unknowns go in reversed.
func (s *system) restrict(ctx context.Context, a *residue.Image, proof *certificate.Plucker) error {
	cols := slices.Clone(proof.Cols)
	slices.Reverse(cols)
	linear := a.Select(skeleton.Without(intmat.UpTo(a.A.Shape().Rows), cols), cols)
	e, err := s.eliminate(ctx, len(linear), len(cols), func(i int, row []uint64) { copy(row, linear[i]) })
	if err != nil {
		return err
	}
	free := slices.Sorted(slices.Values(e.Cols[e.Rank:]))
	slices.Reverse(free)
	for _, j := range free {
		s.variables = append(s.variables, cols[j])
	}
	forms := s.solutions(e, free)
	for j, i := range cols {
		image := make([]uint64, len(free))
		for l, form := range forms {
			s.SubMultiple(image, form, s.Neg(a.At(i, cols[l])))
		}
		s.wedges = append(s.wedges, [2][]uint64{forms[j], image})
	}
	return nil
}

func subsets(n, k int) (sets []set) {
	if k < 0 {
		return nil
	}
	for _, members := range combin.Combinations(n, k) {
		var t set
		for _, j := range members {
			t |= 1 << j
		}
		sets = append(sets, t)
	}
	return sets
}

// signed returns x, negated if an odd number of the members of t come before j.
func (s *system) signed(x uint64, t set, j int) uint64 {
	if bits.OnesCount64(t&(1<<j-1))%2 == 1 {
		return s.Neg(x)
	}
	return x
}

// minor returns the coefficient of variables i and j in a wedge.
func (s *system) minor(w [2][]uint64, i, j int) uint64 {
	return s.Sub(s.Mul(w[0][i], w[1][j]), s.Mul(w[0][j], w[1][i]))
}

// span returns two variables on which the wedge is not zero, or none if it vanishes.
func (s *system) span(w [2][]uint64) set {
	for j := range s.variables {
		for i := range j {
			if s.minor(w, i, j) != 0 {
				return 1<<i | 1<<j
			}
		}
	}
	return 0
}

// solveLinear eliminates the products of each wedge with k − 2 variables. The two
// forms can stand in for the variables of their span, which thus give nothing new.
func (s *system) solveLinear(ctx context.Context) error {
	type equation struct {
		wedge [2][]uint64
		rest  set
	}
	n, column := len(s.variables), map[set]int{}
	sets, rests := subsets(n, s.k), subsets(n, s.k-2)
	for j, t := range sets {
		column[t] = j
	}
	var equations []equation
	for _, w := range s.wedges {
		span := s.span(w)
		for _, rest := range rests {
			if span != 0 && rest&span == 0 {
				equations = append(equations, equation{w, rest})
			}
		}
	}
	e, err := s.eliminate(ctx, len(equations), len(sets), func(l int, row []uint64) {
		rest := equations[l].rest
		for j := range n {
			for i := range j {
				if pair := set(1)<<i | 1<<j; rest&pair == 0 {
					row[column[rest|pair]] = s.signed(s.signed(s.minor(equations[l].wedge, i, j), rest, i), rest, j)
				}
			}
		}
	})
	if err != nil {
		return err
	}
	s.dimension, s.coordinates = len(sets)-e.Rank, map[set][]uint64{}
	for j, form := range s.solutions(e, e.Cols[e.Rank:]) {
		s.coordinates[sets[j]] = form
		if !residue.Vanishes(form) {
			s.nonzero = append(s.nonzero, sets[j])
		}
	}
	return nil
}
