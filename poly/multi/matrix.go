package multi

import (
	"fmt"
	"slices"

	"github.com/nerds/nerds/exact"
)

// Symbolic is a ring that contains the polynomials: a [Ring] or a [Field].
type Symbolic[T any] interface {
	exact.Ring[T]
	FromPoly(p *Poly) T
}

// Matrix returns a matrix of distinct variables. With the name "a" they are
// a_1_1, a_1_2 and so on, by row and column.
func Matrix[T any](r Symbolic[T], name string, rows, cols int) *exact.Matrix[T] {
	var names []string
	for i := range rows {
		for j := range cols {
			names = append(names, fmt.Sprintf("%s_%d_%d", name, i+1, j+1))
		}
	}
	entries := variables(r, names)
	return exact.Build(r, rows, cols, func(i, j int) T { return entries[i*cols+j] })
}

// Vector returns n distinct variables. With the name "d" they are d_1, d_2 and so on.
func Vector[T any](r Symbolic[T], name string, n int) []T {
	names := make([]string, n)
	for i := range names {
		names[i] = fmt.Sprintf("%s_%d", name, i+1)
	}
	return variables(r, names)
}

// variables share one layout, so that arithmetic among them never repacks.
func variables[T any](r Symbolic[T], names []string) []T {
	l := newLayout(slices.Sorted(slices.Values(names)), narrowestField)
	values := make([]T, len(names))
	for i, name := range names {
		v, _ := slices.BinarySearch(l.names, name)
		values[i] = r.FromPoly(l.variable(v))
	}
	return values
}
