package rational

import (
	"fmt"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/engine"
	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/internal/run"
)

// Hermite returns the Hermite normal form of an integer matrix of any shape and rank:
// the one echelon form of a's shape whose rows generate the same lattice, with positive
// pivots, and the entries above each pivot from 0 up to less than it.
func Hermite(a *Matrix, opts ...exact.Option) (*Matrix, error) {
	integers, err := needIntegers("Hermite", a, opts)
	if err != nil {
		return nil, err
	}
	h, err := engine.Hermite(run.Apply(opts).Context, integers)
	return fromIntegers(h, err), err
}

// HermiteTransform returns the form h of [Hermite], and an integer matrix u of
// determinant ±1 with u·a = h. The rows of u that give zero rows are a basis of the
// integer relations among the rows of a.
func HermiteTransform(a *Matrix, opts ...exact.Option) (h, u *Matrix, err error) {
	integers, err := needIntegers("Hermite", a, opts)
	if err != nil {
		return nil, nil, err
	}
	form, left, err := engine.HermiteTransform(run.Apply(opts).Context, integers)
	return fromIntegers(form, err), fromIntegers(left, err), err
}

// Smith returns the Smith normal form of an integer matrix of any shape and rank. It
// has a's shape and is diagonal, and each entry there is at least 0 and divides the next.
func Smith(a *Matrix, opts ...exact.Option) (*Matrix, error) {
	integers, err := needIntegers("Smith", a, opts)
	if err != nil {
		return nil, err
	}
	s, err := engine.Smith(run.Apply(opts).Context, integers)
	return fromIntegers(s, err), err
}

// SmithTransform returns the form s of [Smith], and integer matrices u and v of
// determinant ±1 with u·a·v = s.
func SmithTransform(a *Matrix, opts ...exact.Option) (s, u, v *Matrix, err error) {
	integers, err := needIntegers("Smith", a, opts)
	if err != nil {
		return nil, nil, nil, err
	}
	form, left, right, err := engine.SmithTransform(run.Apply(opts).Context, integers)
	return fromIntegers(form, err), fromIntegers(left, err), fromIntegers(right, err), err
}

func needIntegers(form string, a *Matrix, opts []exact.Option) (*intmat.Matrix, error) {
	a, err := exact.Expand(a, opts...)
	if err != nil {
		return nil, err
	}
	r := packed.Of(a)
	for k := 0; r.Den != nil && k < r.Den.Len(); k++ {
		if r.Den.EntryBits(k) > 1 {
			return nil, fmt.Errorf("the %s form needs integers, but the entry in row %d, column %d is not one", form, k/a.Cols()+1, k%a.Cols()+1)
		}
	}
	return r.Num, nil
}

func fromIntegers(m *intmat.Matrix, err error) *Matrix {
	if err != nil {
		return nil
	}
	return (&packed.Rats{Num: m}).Matrix(Q)
}
