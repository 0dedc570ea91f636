package nb

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"os"
	"strings"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/run"
	"github.com/nerds/nerds/internal/stored"
	"github.com/nerds/nerds/notebooks/show"
	"github.com/nerds/nerds/poly/multi"
	"github.com/nerds/nerds/rational/gallery"
	"github.com/nerds/nerds/rational/matio"
)

// A Matrix has rational entries, entries with symbols, i and square roots, or floats.
// A number such as a determinant is a Matrix of one entry, shown without brackets.
//
// An operation on two kinds of entry converts the rational ones.
type Matrix struct {
	recipe hidden // a recipe[operand]
	name   string
}

func recipeOf(a *Matrix) recipe[operand] {
	r, _ := a.recipe.(recipe[operand]) // the zero recipe says that it is empty
	return r
}

func (a *Matrix) digest() (string, error) {
	if a.recipe == nil {
		return "", a.Err()
	}
	return a.recipe.digest()
}

// Read returns the matrix in a text such as "[1 t; sqrt(2) 1/3]", or in a file: see [matio.Load].
func Read(source string, opts ...matio.Options) *Matrix {
	o := run.Last(opts)
	contents := func() string {
		if info, err := os.Stat(source); err != nil || !info.Mode().IsRegular() {
			return ""
		}
		data, _ := os.ReadFile(source) // Load reports what is wrong
		return digestOf(data)
	}
	file := newRecipe("Read", "", func(context.Context) (string, error) { return contents(), nil })
	file.key = file.value
	return &Matrix{recipe: newRecipe("Read", fmt.Sprintf("%q %+v", source, o), func(context.Context) (operand, error) {
		table, err := matio.Load(source, o)
		if err != nil {
			return operand{}, err
		}
		if contents() != file.get() {
			return operand{}, errors.New("the file changed while the cell ran")
		}
		return operand{
			Rat: table.Matrix, Symbolic: table.Symbolic, RowLabels: table.RowLabels, ColLabels: table.ColLabels,
			Decimals: table.Decimals, Notes: table.Notes,
		}, nil
	}, plain[string]{file})}
}

// plain makes an input of a recipe.
type plain[V any] struct{ recipe[V] }

func (p plain[V]) Err() error { return p.err() }

// Gen returns a member of a family of package gallery, as in Gen("hilbert", 5) or Gen("planted", 100, 3).
// A random family is drawn from seed 0; [From] takes any other.
func Gen(family string, args ...int) *Matrix {
	return &Matrix{recipe: newRecipe("Gen", fmt.Sprintf("%q %v", family, args), func(context.Context) (operand, error) {
		f, err := gallery.Lookup(family)
		if err != nil {
			return operand{}, err
		}
		shape, err := f.Shape(args)
		if err == nil {
			err = matio.DefaultLimits().Check(shape.Rows, shape.Cols)
		}
		if err != nil {
			return operand{}, err
		}
		a, err := f.Make(args)
		return operand{Rat: a}, err
	})}
}

// From returns a copy of a matrix of the library.
func From[T *big.Rat | *multi.Fraction | float64](a *exact.Matrix[T]) *Matrix {
	if a != nil {
		a = a.Clone()
	}
	r := newRecipe("From", "", func(context.Context) (operand, error) {
		if a == nil {
			return operand{}, errors.New("the matrix is nil")
		}
		return operandOf(a), nil
	})
	return &Matrix{recipe: byContents(r)}
}

// byContents returns r with the digest of its value for a key, where its recipe does not determine it.
func byContents[V any](r recipe[V]) recipe[V] {
	r.key = func() (string, error) {
		data, err := r.encode()
		return digestOf(data), err
	}
	return r
}

// Named returns a with a name to be shown by. Results take theirs from it, as A^-1 from A.
func (a *Matrix) Named(name string) *Matrix { return &Matrix{a.recipe, name} }

// Labelled returns a with labels for its rows and its columns. Either list may be nil.
func (a *Matrix) Labelled(rows, cols []string) *Matrix {
	return derive(a, "Labelled", fmt.Sprintf("%q %q", rows, cols), a.name, func(_ context.Context, x operand) (operand, error) {
		x.RowLabels, x.ColLabels = rows, cols
		if shape := x.entries().shape(); rows != nil && len(rows) != shape.Rows || cols != nil && len(cols) != shape.Cols {
			return x, fmt.Errorf("%d and %d labels do not fit a %v matrix", len(rows), len(cols), shape)
		}
		return x, nil
	})
}

func derive(a *Matrix, title, settings, name string, work func(context.Context, operand) (operand, error)) *Matrix {
	return &Matrix{newRecipe(title, settings, func(ctx context.Context) (operand, error) { return work(ctx, recipeOf(a).get()) }, a), name}
}

// Show displays a, abridged if it is large.
func (a *Matrix) Show() { recipeOf(a).get().show(show.Options{Name: a.name}) }

// Full displays every entry and digit of a.
func (a *Matrix) Full() { recipeOf(a).get().show(show.Options{Name: a.name, Full: true}) }

// HeatMap draws a matrix of numbers.
func (a *Matrix) HeatMap() { recipeOf(a).get().show(show.Options{Name: a.name, HeatMap: true}) }

// Err computes a, and returns its failure or nil.
//
//go:noinline
func (a *Matrix) Err() error { return recipeOf(a).err() }

// Keep returns a as a value that is computed once for all cells; see the package's overview.
func (a *Matrix) Keep() *Matrix { return &Matrix{recipeOf(a).kept(), a.name} }

// Rat returns a for the library. It ends the cell unless every entry is rational.
//
//go:noinline
func (a *Matrix) Rat() *exact.Matrix[*big.Rat] {
	return take(a, "Rat", func(x operand) (*exact.Matrix[*big.Rat], error) { return x.rational() })
}

// Fractions returns a for the library, over [multi.Fractions]. It ends the cell if a holds floats.
//
//go:noinline
func (a *Matrix) Fractions() *exact.Matrix[*multi.Fraction] {
	return take(a, "Fractions", func(x operand) (*exact.Matrix[*multi.Fraction], error) { return x.fractions() })
}

func take[T any](a *Matrix, title string, convert func(operand) (*exact.Matrix[T], error)) *exact.Matrix[T] {
	m, err := convert(recipeOf(a).get())
	if err != nil {
		fail(caller().blame(title, err))
	}
	return m.Clone()
}

type storedMatrix struct {
	Name  string
	Value []byte
}

// GobEncode computes a and lets GoNB's package cache store it.
func (a *Matrix) GobEncode() ([]byte, error) {
	data, err := recipeOf(a).encode()
	if err != nil {
		return nil, err
	}
	return stored.Encode(storedMatrix{a.name, data})
}

// GobDecode sets a to what [Matrix.GobEncode] wrote.
func (a *Matrix) GobDecode(data []byte) error {
	s, err := stored.Decode[storedMatrix](data)
	if err != nil {
		return err
	}
	a.name = s.Name
	a.recipe, err = decode[operand](s.Value)
	return err
}

// nameOf fills a pattern such as "%s^-1" with the operands' names. It is empty if one has none.
// A name that is itself a formula goes in brackets, unless the pattern puts it there.
func nameOf(pattern string, operands ...*Matrix) string {
	for _, a := range operands {
		name := a.name
		if name == "" {
			return ""
		}
		before, after, _ := strings.Cut(pattern, "%s")
		enclosed := strings.HasSuffix(before, "(") && strings.HasPrefix(after, ")")
		if !enclosed && (strings.Contains(name, " ") || strings.HasPrefix(after, "^") && strings.ContainsAny(name, "*^")) {
			name = "(" + name + ")"
		}
		pattern = before + strings.ReplaceAll(name, "%s", "% s") + after
	}
	return pattern
}
