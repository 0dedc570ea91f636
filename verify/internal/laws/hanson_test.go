package laws

import (
	"math/big"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/nerd"
	"github.com/nerds/nerds/rational"
)

func decompositionLaw[T any](t trial[T]) {
	if !t.square() {
		return
	}
	n := t.a.Rows()
	ones := slices.Repeat([]T{t.ring.One()}, n)
	// The repair of a zero in D needs a field with more than n+1 elements.
	roomy := !t.characteristicAtMost(n + 1)
	for _, way := range []struct {
		name      string
		sure      bool
		decompose func() (*nerd.Decomposition[T], error)
	}{
		{"FromDiagonal", true, func() (*nerd.Decomposition[T], error) { return nerd.FromDiagonal(t.a, ones) }},
		{"FromSparseColumns", t.invertible(), func() (*nerd.Decomposition[T], error) { return nerd.FromSparseColumns(t.a) }},
		{"Bidiagonal", t.invertible() && roomy, func() (*nerd.Decomposition[T], error) { return nerd.Bidiagonal(t.a) }},
		{"FromNullVector", t.invertible() && roomy, func() (*nerd.Decomposition[T], error) { return nerd.FromNullVector(t.a, ones) }},
	} {
		if d, err := way.decompose(); err == nil || way.sure {
			t.check(way.name, err)
			t.isDecomposition(way.name, d)
		}
	}
	if !t.invertible() && !t.float {
		shifted := must(exact.Add(t.a, t.identity(n))) // has the eigenvalue 1
		d, err := nerd.FromEigenvalue(shifted, t.ring.One())
		t.check("FromEigenvalue", err)
		t.same("FromEigenvalue", t.product(d.C(), d.R()), t.a)
		if d.Rank() != len(t.pivots) {
			t.fail("FromEigenvalue", "rank %d, want %d", d.Rank(), len(t.pivots))
		}
	}
	x, err := nerd.SolveSparseColumns(t.a, t.identity(n))
	t.isSolution("SolveSparseColumns", x, err)
	x = t.a.Clone()
	t.isInverse("InvertInPlace", x, nerd.InvertInPlace(x))
}

// isSolution is isInverse for methods whose singular matrix is a reduced one.
func (t trial[T]) isSolution(what string, x *exact.Matrix[T], err error) {
	t.Helper()
	if t.invertible() {
		t.isInverse(what, x, err)
	} else if err == nil && !t.float {
		t.fail(what, "no error for a singular matrix")
	}
}

func (t trial[T]) isDecomposition(what string, d *nerd.Decomposition[T]) {
	t.Helper()
	identity := t.identity(t.a.Rows())
	t.same(what, must(exact.Add(exact.Diagonal(t.ring, d.D()), t.product(d.C(), d.R()))), t.a)
	t.same(what+", Apply", must(d.Apply(identity)), t.a)
	det, err := d.Det()
	t.check(what+", Det", err)
	if !t.float || t.invertible() { // the error in a zero is relative to det D
		t.same(what+", Det", exact.Column(t.ring, det), t.det)
	}
	x, err := d.Solve(identity)
	t.isSolution(what+", Solve", x, err)
	inverse, err := d.Inverse()
	if err == nil {
		x, err = inverse.Matrix()
	}
	t.isSolution(what+", Inverse", x, err)
}

// updateFromIdentity reaches a from I by the columns of a − I.
func updateFromIdentity[T any](a *exact.Matrix[T], opts ...exact.Option) (*exact.Matrix[T], error) {
	identity := exact.Identity(a.Ring(), a.Rows())
	return nerd.UpdateInverse(identity, must(exact.Sub(a, identity)), identity, opts...)
}

func updateLaw[T any](t trial[T]) {
	if t.square() && !t.hidesZero(updateFromIdentity) {
		x, err := t.inEachForm("UpdateInverse", func(opts ...exact.Option) (*exact.Matrix[T], error) { return updateFromIdentity(t.a, opts...) })
		t.isSolution("UpdateInverse", x, err)
	}
}

// solveRecursively is Hanson's solver for the right-hand side a.
func solveRecursively[T any](a *exact.Matrix[T], opts ...exact.Option) (*exact.Matrix[T], error) {
	return nerd.Solve(a, a, opts...)
}

// rankOneLaw adds the product of the first column and the first row to a diagonal.
func rankOneLaw[T any](t trial[T]) {
	n := t.a.Rows()
	if !t.square() || n == 0 {
		return
	}
	d, b := slices.Repeat([]T{t.ring.FromInt(3)}, n), t.product(t.a.Slice(0, n, 0, 1), t.a.Slice(0, 1, 0, n))
	t.a = must(exact.Add(exact.Diagonal(t.ring, d), b))
	if t.float && !isComplex(t.ring) {
		t.sample = rounded([]sample[*big.Rat]{examine(t.name, must(exact.Convert(t.a, rational.Q)))}, t.ring.(exact.NumberField[T]))[0]
	} else {
		t.sample = examine(t.name, t.a)
	}
	decomposition, err := nerd.FromRankOne(d, b)
	t.check("FromRankOne", err)
	t.isDecomposition("FromRankOne", decomposition)
	x, err := nerd.InvertRankOne(d, b)
	t.isSolution("InvertRankOne", x, err)
	x, err = nerd.SolveRankOne(d, b, t.identity(n))
	t.isSolution("SolveRankOne", x, err)
}

// horseRaceLaw takes the first column as the odds.
func horseRaceLaw[T any](t trial[T]) {
	if t.a.Cols() > 0 {
		odds, n := t.a.Col(0), t.a.Rows()
		ones := exact.Build(t.ring, n, n, func(_, _ int) T { return t.ring.One() })
		t.same("HorseRace", must(nerd.HorseRace(t.ring, odds).Matrix()), must(exact.Sub(exact.Diagonal(t.ring, odds), ones)))
	}
}
