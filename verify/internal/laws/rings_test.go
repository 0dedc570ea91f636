package laws

import (
	"errors"
	"math/big"
	"slices"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/methods"
	"github.com/nerds/nerds/poly"
	"github.com/nerds/nerds/poly/multi"
	"github.com/nerds/nerds/rational"
)

// obeyOverRings runs the laws over Z, Z/N, a long prime and complex fields.
func obeyOverRings(t *testing.T, overQ []sample[*big.Rat]) {
	one := big.NewInt(1)
	laws := lawsOver(exact.Z)
	laws["units"] = unitLaw(func(det *big.Int) bool { return det.CmpAbs(one) == 0 })
	obey(t, reduced(overQ, exact.Z), laws)
	for _, n := range []*big.Int{big.NewInt(6), big.NewInt(8), big.NewInt(105), new(big.Int).Lsh(big.NewInt(15), 70)} {
		ring := must(exact.Modulo(n))
		laws := lawsOver(ring)
		laws["units"] = unitLaw(func(det *big.Int) bool { return new(big.Int).GCD(nil, nil, det, n).Cmp(one) == 0 })
		obey(t, reduced(overQ, ring), laws)
	}
	mersenne := must(exact.Modulo(new(big.Int).Sub(new(big.Int).Lsh(one, 127), one)))
	obey(t, reduced(overQ, mersenne), lawsOver(mersenne))

	univariate := poly.NewRing(rational.Q, "t")
	obey(t, pencils(overQ, univariate), map[string]func(trial[*poly.Poly[*big.Rat]]){
		"units": unitLaw(func(det *poly.Poly[*big.Rat]) bool { return det.Degree() == 0 }),
	})
	overZ := poly.NewRing(exact.Z, "t")
	obey(t, twisted(overQ, overZ, overZ.Var()), lawsOver(overZ))
	for _, text := range []string{"i", "sqrt(2)+sqrt(-3)"} {
		obey(t, twisted(small(overQ), multi.Fractions, must(multi.Parse(text))), lawsOver(multi.Fractions))
	}
	// The oracle's minors of small Gaussian integers are exact in floats.
	obey(t, twisted(overQ, exact.Complex128, 1i), lawsOver(exact.Complex128))
}

func small(samples []sample[*big.Rat]) []sample[*big.Rat] {
	return slices.DeleteFunc(slices.Clone(samples), func(s sample[*big.Rat]) bool { return s.a.Rows() > 3 })
}

// twisted returns L·a·U for the whole samples, where L and U are triangles of ones and
// of z. That keeps the rank and the pivot columns, and mixes z into the entries.
func twisted[T any](samples []sample[*big.Rat], r exact.Ring[T], z T) (all []sample[T]) {
	upper := func(n int) *exact.Matrix[T] {
		m := exact.Identity(r, n)
		for i := 1; i < n; i++ {
			m.Set(i-1, i, z)
		}
		return m
	}
	for _, s := range reduced(samples, exact.Z) {
		if s.a.Rows() <= 4 {
			a := must(exact.Map(s.a, r, func(x *big.Int) (T, error) { return r.FromInt(x.Int64()), nil }))
			a = must(exact.MulNaive(upper(a.Rows()).Transpose(), must(exact.MulNaive(a, upper(a.Cols())))))
			all = append(all, examine(s.name, a))
		}
	}
	return all
}

// unitLaw demands an inverse exactly where the determinant is a unit.
func unitLaw[T any](isUnit func(T) bool) func(trial[T]) {
	return func(t trial[T]) {
		if !t.square() {
			return
		}
		for name, invert := range map[string]methods.Unary[T, *exact.Matrix[T]]{
			"auto": exact.Inverse[T], "adjugate": exact.InverseAdjugate[T], "berkowitz": exact.InverseBerkowitz[T],
		} {
			x, err := invert(t.a)
			if isUnit(t.det.At(0, 0)) {
				t.check(name, err)
				t.same(name, t.product(t.a, x), t.identity(t.a.Rows()))
			} else if !errors.Is(err, exact.ErrSingular) {
				t.fail(name, "got %v, %v for the determinant %v", x, err, t.det)
			}
		}
	}
}

func isComplex[T any](r exact.Ring[T]) bool {
	_, ok := r.(exact.Conjugator[T])
	return ok
}

// adjoint is the conjugate transpose, by the definition.
func (t trial[T]) adjoint(m *exact.Matrix[T]) *exact.Matrix[T] {
	return exact.Build(t.ring, m.Cols(), m.Rows(), func(i, j int) T {
		if c, ok := t.ring.(exact.Conjugator[T]); ok {
			return c.Conj(m.At(j, i))
		}
		return m.At(j, i)
	})
}
