package laws

import (
	"errors"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/methods"
	"github.com/nerds/nerds/nerd"
)

func detLaw[T any](t trial[T]) {
	for _, m := range methods.Det(nerd.Det[T]) {
		got, err := t.inEachForm(m.Name, func(opts ...exact.Option) (*exact.Matrix[T], error) {
			det, err := m.Run(t.a, opts...)
			if err != nil {
				return nil, err
			}
			return exact.Column(t.ring, det), nil
		})
		if !t.unsupported(m.Name, err) {
			t.check(m.Name, err)
			t.same(m.Name, got, t.det)
		}
	}
}

func charPolyLaw[T any](t trial[T]) {
	for _, m := range methods.CharPoly[T]() {
		got, err := t.inEachForm(m.Name, func(opts ...exact.Option) (*exact.Matrix[T], error) {
			p, err := m.Run(t.a, opts...)
			return exact.Column(t.ring, p...), err
		})
		if !t.unsupported(m.Name, err) {
			t.check(m.Name, err)
			t.same(m.Name, got, t.charPoly)
		}
	}
}

func productLaw[T any](t trial[T]) {
	for _, b := range []*exact.Matrix[T]{t.a.Transpose(), t.filler(t.a.Cols(), 3), t.filler(t.a.Cols(), 0)} {
		want := t.product(t.a, b)
		for _, m := range methods.Mul[T]() {
			got, err := m.Run(t.a, b)
			t.check(m.Name, err)
			t.same(m.Name, got, want)
		}
	}
}

func inverseLaw[T any](t trial[T]) {
	for _, m := range methods.Inverse(nerd.Invert[T]) {
		got, err := t.inEachForm(m.Name, func(opts ...exact.Option) (*exact.Matrix[T], error) { return m.Run(t.a, opts...) })
		if !t.unsupported(m.Name, err) {
			t.isInverse(m.Name, got, err)
		}
	}
}

func (t trial[T]) isInverse(what string, got *exact.Matrix[T], err error) {
	t.Helper()
	if !t.invertible() {
		t.isSingular(what, err)
		return
	}
	t.check(what, err)
	t.same(what, t.product(t.a, got), t.identity(t.a.Rows()))
}

// isSingular lets floats pass without an error: rounding may hide the zero pivot.
func (t trial[T]) isSingular(what string, err error) {
	t.Helper()
	if !errors.Is(err, exact.ErrSingular) && (!t.float || err != nil) {
		t.fail(what, "got the error %v for a singular matrix", err)
	}
	if singular, ok := errors.AsType[*exact.SingularError](err); ok && !t.float {
		first := 0
		for slices.Contains(t.pivots, first) {
			first++
		}
		if singular.Column != first {
			t.fail(what, "%v, but the first such column is %d", err, first+1)
		}
	}
}

func solveLaw[T any](t trial[T]) {
	y := t.product(t.a, t.filler(t.a.Cols(), 2))
	for _, m := range methods.Solve(nerd.Solve[T]) {
		general := m.Name == methods.Auto || m.Name == "gauss"
		var nullspace *exact.Matrix[T]
		x, err := t.inEachForm(m.Name, func(opts ...exact.Option) (*exact.Matrix[T], error) {
			s, err := m.Run(t.a, y, opts...)
			if err != nil {
				return nil, err
			}
			nullspace = s.Nullspace
			return s.X, nil
		})
		switch {
		case !general && t.unsupported(m.Name, err):
		case !general && !t.invertible():
			t.isSingular(m.Name, err)
		case t.float && !t.invertible() && (m.Name != methods.Auto || t.square()):
			// LU and plain elimination take rounding error for a pivot.
		case m.Name == "nerd" && t.hidesZero(solveRecursively):
		default:
			t.check(m.Name, err)
			t.same(m.Name, t.product(t.a, x), y)
			t.isNullspace(m.Name, nullspace)
		}
		if general && !t.float && len(t.pivots) < t.a.Rows() {
			_, err := m.Run(t.a, t.identity(t.a.Rows()))
			t.isWitnessed(m.Name, err)
		}
	}
}

// isWitnessed checks the proof that A·X = I has no solution.
func (t trial[T]) isWitnessed(what string, err error) {
	t.Helper()
	proof, ok := errors.AsType[*exact.InconsistentError[T]](err)
	if !ok || !t.product(proof.Witness, t.a).IsZero() || !t.ring.Equal(proof.Witness.At(0, proof.Column), t.ring.One()) {
		t.fail(what, "no valid witness: %v", err)
	}
}

func (t trial[T]) isNullspace(what string, basis *exact.Matrix[T]) {
	t.Helper()
	free := slices.DeleteFunc(upTo(t.a.Cols()), func(j int) bool { return slices.Contains(t.pivots, j) })
	t.same(what, t.product(t.a, basis), exact.Zeros(t.ring, t.a.Rows(), len(free)))
	t.same(what, basis.Select(free, upTo(len(free))), t.identity(len(free)))
}

func upTo(n int) []int {
	indices := make([]int, n)
	for i := range indices {
		indices[i] = i
	}
	return indices
}

// fullRank reports that no pivot can be rounding error.
func (t trial[T]) fullRank() bool {
	return slices.Equal(t.pivots, upTo(min(t.a.Rows(), t.a.Cols())))
}

func echelonLaw[T any](t trial[T]) {
	rank, rows, cols := len(t.pivots), t.a.Rows(), t.a.Cols()
	applies := func(method string) bool { return !t.float || method == methods.Auto || t.fullRank() }
	for _, m := range methods.Rank[T]() {
		if got, err := m.Run(t.a); applies(m.Name) && (err != nil || got != rank) {
			t.fail(m.Name, "rank %d, %v; want %d", got, err, rank)
		}
	}
	for _, m := range methods.RREF[T]() {
		e, err := m.Run(t.a)
		t.check(m.Name, err)
		if !applies(m.Name) {
			continue
		}
		if !slices.Equal(e.Pivots, t.pivots) {
			t.fail(m.Name, "pivots %v, want %v", e.Pivots, t.pivots)
		}
		t.zeroWhere(m.Name, e.Matrix, func(i, j int) bool { return i >= rank || j < t.pivots[i] })
		t.same(m.Name, t.product(t.a.Select(upTo(rows), t.pivots), e.Matrix.Slice(0, rank, 0, cols)), t.a)
		t.isNullspace(m.Name, e.Nullspace())
	}
	basis, err := exact.Nullspace(t.a)
	t.check("Nullspace", err)
	t.isNullspace("Nullspace", basis)
}

func pseudoinverseLaw[T any](t trial[T]) {
	for _, m := range methods.Pseudoinverse[T]() {
		x, err := m.Run(t.a)
		if m.Name == "svd" && (!t.float || isComplex(t.ring)) {
			if err == nil {
				t.fail(m.Name, "an SVD without square roots")
			}
			continue
		}
		if t.isotropic(err) {
			continue
		}
		t.check(m.Name, err)
		ax, xa := t.product(t.a, x), t.product(x, t.a)
		t.same(m.Name, t.product(ax, t.a), t.a)
		t.same(m.Name, t.product(xa, x), x)
		t.same(m.Name, t.adjoint(ax), ax)
		t.same(m.Name, t.adjoint(xa), xa)
	}
}

// isotropic reports a vector orthogonal to itself, which the samples have only modulo small primes.
func (t trial[T]) isotropic(err error) bool {
	return errors.Is(err, exact.ErrIsotropic) && t.characteristicAtMost(101)
}
