package nb

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"time"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/run"
	"github.com/nerds/nerds/internal/stored"
	"github.com/nerds/nerds/nerd"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/nerd/search"
	"github.com/nerds/nerds/notebooks/show"
	"github.com/nerds/nerds/verify"
	"github.com/nerds/nerds/verify/symbolic"
)

// defaultBudget is that of the command.
const defaultBudget = 30 * time.Second

// A Search holds certified bounds on the pseudo-rank of a matrix.
type Search struct {
	recipe  hidden // a recipe[found]
	a       *Matrix
	options search.Options
	budget  time.Duration
	keep    bool
}

func searchOf(s *Search) recipe[found] {
	r, _ := s.recipe.(recipe[found]) // the zero recipe says that it is empty
	return r
}

// found is the value of a [Search]. One of its results is set.
type found struct {
	Rat      *search.Result
	Symbolic *search.SymbolicResult
}

func (f found) certificate() *certificate.Certificate {
	if f.Rat != nil {
		return f.Rat.Certificate
	}
	return f.Symbolic.Certificate
}

// Search looks for the least m with a = D + C·R: see [search.PseudoRank]. It ends when
// the bounds meet, after 30 seconds or at an interrupt, each time with its best bounds.
func (a *Matrix) Search(opts ...search.Options) *Search {
	return Search{a: a, options: run.Last(opts), budget: defaultBudget}.described()
}

// Within returns s with another time limit. Zero means none.
func (s *Search) Within(budget time.Duration) *Search {
	t := *s
	t.budget = budget
	return t.described()
}

// Keep returns s as a value that is computed once for all cells; see the package's
// overview. The bounds of an interrupted search are kept too, until [Search.Forget].
func (s *Search) Keep() *Search {
	t := *s
	t.keep, t.recipe = true, searchOf(s).kept()
	return &t
}

// Forget deletes what was kept of s, so that the next cell that needs it searches again.
//
//go:noinline
func (s *Search) Forget() { searchOf(s).forget() }

func (s Search) described() *Search {
	r := newRecipe("Search", fmt.Sprintf("%+v %v", s.options, s.budget), func(ctx context.Context) (found, error) { return find(ctx, &s) }, s.a)
	if s.keep {
		r = r.kept()
	}
	s.recipe = r
	return &s
}

func find(ctx context.Context, s *Search) (f found, err error) {
	if s.budget != 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, s.budget)
		defer cancel()
	}
	x := recipeOf(s.a).get()
	if x.isSymbolic() {
		a, _ := x.fractions() // they are that already
		f.Symbolic, err = search.Symbolic(ctx, a, s.options)
		return f, err
	}
	a, err := x.rational()
	if err == nil {
		f.Rat, err = search.PseudoRank(ctx, a, s.options)
	}
	return f, err
}

// digest is that of the certificate, because the clock has a part in what a search finds.
func (s *Search) digest() (string, error) {
	if err := s.Err(); err != nil {
		return "", err
	}
	data, err := s.Certificate().MarshalJSON()
	return digestOf(data), err
}

// Show displays the bounds with their evidence.
func (s *Search) Show() {
	f, x := searchOf(s).get(), recipeOf(s.a).get()
	o := show.Options{Name: s.a.name, RowLabels: x.RowLabels, ColLabels: x.ColLabels}
	if f.Rat == nil {
		show.Value(f.Symbolic, o)
		return
	}
	show.Value(f.Rat, o)
	if s.keep && errors.Is(f.Rat.Stopped, context.Canceled) {
		show.Text("These bounds are kept. To search again, call Forget.")
	}
}

// Err runs the search, and returns its failure or nil.
//
//go:noinline
func (s *Search) Err() error { return searchOf(s).err() }

// Certificate returns the bounds with their evidence, for the library. Do not change it.
func (s *Search) Certificate() *certificate.Certificate { return searchOf(s).get().certificate() }

// Check gives the certificate to the independent checker.
func (s *Search) Check() *Report {
	return newVerdict("the certificate", func(ctx context.Context) error {
		x, c := recipeOf(s.a).get(), s.Certificate()
		if x.isSymbolic() {
			a, _ := x.fractions()
			return symbolic.Certificate(ctx, a, c)
		}
		a, _ := x.rational() // or the search would have failed
		return verify.Certificate(ctx, a, c)
	}, s, s.a)
}

// Decomposition returns the matrix as D + C·R, through which Solve, Det, Inv and Mul take
// O(n·m²) operations. A real D that is not rational gives a decomposition in float64.
func (s *Search) Decomposition() *Matrix {
	return &Matrix{newRecipe("Decomposition", "", func(ctx context.Context) (x operand, err error) {
		switch f := searchOf(s).get(); {
		case f.Rat == nil:
			x.SymbolicParts = f.Symbolic.Decomposition
		case f.Rat.Decomposition != nil:
			x.RatParts = f.Rat.Decomposition
		default:
			x.FloatParts, err = roundedParts(ctx, &f.Rat.Answer)
		}
		x.RowLabels, x.ColLabels = recipeOf(s.a).get().RowLabels, recipeOf(s.a).get().ColLabels
		return x, err
	}, s, s.a), s.a.name}
}

func roundedParts(ctx context.Context, answer *search.Answer) (*nerd.Decomposition[float64], error) {
	fine, err := answer.Floats(ctx, exact.Precision(exact.Float64))
	if err != nil {
		return nil, err
	}
	var parts [3]*exact.Matrix[float64]
	for k, m := range []*exact.Matrix[*big.Float]{exact.Column(fine.Ring(), fine.D()...), fine.C(), fine.R()} {
		if parts[k], err = exact.Convert(m, exact.Float64); err != nil {
			return nil, err
		}
	}
	return nerd.NewRaw(parts[0].Col(0), parts[1], parts[2])
}

type storedSearch struct {
	A       *Matrix
	Options search.Options
	Value   []byte
}

// GobEncode runs the search and lets GoNB's package cache store it, with its matrix.
func (s *Search) GobEncode() ([]byte, error) {
	data, err := searchOf(s).encode()
	if err != nil {
		return nil, err
	}
	return stored.Encode(storedSearch{s.a, s.options, data})
}

// GobDecode sets s to what [Search.GobEncode] wrote.
func (s *Search) GobDecode(data []byte) error {
	t, err := stored.Decode[storedSearch](data)
	if err != nil {
		return err
	}
	*s = Search{a: t.A, options: t.Options}
	s.recipe, err = decode[found](t.Value)
	return err
}
