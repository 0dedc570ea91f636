// Package methods is the one table of the named methods for each job, and of
// the named number types. The commands, the comparison and the law tests read it.
//
// Hanson's algorithms live above this package, so a table that lists one takes
// it as an argument: Det(nerd.Det[T]).
package methods

import (
	"fmt"
	"strings"

	"github.com/nerds/nerds/exact"
)

// Auto names the best route that the number type offers. It is first in every table.
const Auto = "auto"

// A Method is a function under the name that users give it.
type Method[F any] struct {
	Name string
	Run  F
}

// A Table lists the methods for one job.
type Table[F any] []Method[F]

// Unary is a function of one matrix that returns an R.
type Unary[T, R any] = func(a *exact.Matrix[T], opts ...exact.Option) (R, error)

// Binary is a function of two matrices that returns an R.
type Binary[T, R any] = func(a, b *exact.Matrix[T], opts ...exact.Option) (R, error)

// Names returns the names in the table's order.
func (t Table[F]) Names() []string {
	names := make([]string, len(t))
	for i, m := range t {
		names[i] = m.Name
	}
	return names
}

// Lookup returns the function of the named method.
func (t Table[F]) Lookup(name string) (F, error) {
	for _, m := range t {
		if m.Name == name {
			return m.Run, nil
		}
	}
	var none F
	return none, Unknown(name, t.Names())
}

// Unknown is the error for a name that is not among the methods.
func Unknown(name string, methods []string) error {
	return fmt.Errorf("unknown method %q: choose from %s", name, strings.Join(methods, ", "))
}

// Det lists the determinants.
func Det[T any](hanson Unary[T, T]) Table[Unary[T, T]] {
	return Table[Unary[T, T]]{
		{Auto, exact.Det[T]},
		{"gauss", exact.DetGauss[T]},
		{"lu", exact.DetLU[T]},
		{"bareiss", exact.DetBareiss[T]},
		{"cofactor", exact.DetCofactor[T]},
		{"dodgson", exact.DetDodgson[T]},
		{"csanky", exact.DetCsanky[T]},
		{"berkowitz", exact.DetBerkowitz[T]},
		{"nerd", hanson},
	}
}

// Inverse lists the inverses.
func Inverse[T any](hanson Unary[T, *exact.Matrix[T]]) Table[Unary[T, *exact.Matrix[T]]] {
	return Table[Unary[T, *exact.Matrix[T]]]{
		{Auto, exact.Inverse[T]},
		{"gauss", exact.InverseGauss[T]},
		{"lu", exact.InverseLU[T]},
		{"adjugate", exact.InverseAdjugate[T]},
		{"block", exact.InverseBlock[T]},
		{"csanky", exact.InverseCsanky[T]},
		{"berkowitz", exact.InverseBerkowitz[T]},
		{"nerd", hanson},
	}
}

// Solve lists the solvers. Only auto and gauss take a singular or rectangular system.
func Solve[T any](hanson Binary[T, *exact.Matrix[T]]) Table[Binary[T, *exact.Solution[T]]] {
	return Table[Binary[T, *exact.Solution[T]]]{
		{Auto, exact.Solve[T]},
		{"gauss", exact.SolveGauss[T]},
		{"lu", onlySolution(exact.SolveLU[T])},
		{"nerd", onlySolution(hanson)},
	}
}

func onlySolution[T any](solve Binary[T, *exact.Matrix[T]]) Binary[T, *exact.Solution[T]] {
	return func(a, y *exact.Matrix[T], opts ...exact.Option) (*exact.Solution[T], error) {
		x, err := solve(a, y, opts...)
		if err != nil {
			return nil, err
		}
		return &exact.Solution[T]{X: x, Nullspace: exact.Zeros(a.Ring(), a.Cols(), 0)}, nil
	}
}

// CharPoly lists the characteristic polynomials.
func CharPoly[T any]() Table[Unary[T, []T]] {
	return Table[Unary[T, []T]]{
		{Auto, exact.CharPoly[T]},
		{"csanky", exact.CharPolyCsanky[T]},
		{"csanky-triangular", exact.CharPolyCsankyTriangular[T]},
		{"berkowitz", exact.CharPolyBerkowitz[T]},
	}
}

// Mul lists the products.
func Mul[T any]() Table[Binary[T, *exact.Matrix[T]]] {
	return Table[Binary[T, *exact.Matrix[T]]]{
		{Auto, exact.Mul[T]},
		{"naive", exact.MulNaive[T]},
		{"tiled", exact.MulTiled[T]},
		{"recursive", exact.MulRecursive[T]},
		{"strassen", exact.MulStrassen[T]},
	}
}

// RREF lists the reductions to reduced row echelon form, which also give the nullspace.
func RREF[T any]() Table[Unary[T, *exact.Echelon[T]]] {
	return Table[Unary[T, *exact.Echelon[T]]]{
		{Auto, exact.RREF[T]},
		{"gauss", exact.RREFGauss[T]},
	}
}

// Rank lists the ranks.
func Rank[T any]() Table[Unary[T, int]] {
	return Table[Unary[T, int]]{
		{Auto, exact.Rank[T]},
		{"gauss", rankGauss[T]},
	}
}

func rankGauss[T any](a *exact.Matrix[T], opts ...exact.Option) (int, error) {
	e, err := exact.RREFGauss(a, opts...)
	if err != nil {
		return 0, err
	}
	return len(e.Pivots), nil
}

// Pseudoinverse lists the Moore–Penrose inverses. Method svd needs floats.
func Pseudoinverse[T any]() Table[Unary[T, *exact.Matrix[T]]] {
	return Table[Unary[T, *exact.Matrix[T]]]{
		{Auto, exact.Pseudoinverse[T]},
		{"svd", exact.PseudoinverseSVD[T]},
		{"qr", exact.PseudoinverseQR[T]},
	}
}
