package nb

import (
	"context"
	"errors"
	"math/big"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/run"
	"github.com/nerds/nerds/nerd/fit"
	"github.com/nerds/nerds/notebooks/show"
	"github.com/nerds/nerds/poly/algebraic"
	"github.com/nerds/nerds/poly/multi"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/verify"
	"github.com/nerds/nerds/verify/identity"
	"github.com/nerds/nerds/verify/pivots"
	"github.com/nerds/nerds/verify/symbolic"
)

// A Report is a finding to be read. The library returns its parts.
type Report struct {
	recipe hidden // a recipe[view]
}

func reportOf(r *Report) recipe[view] {
	v, _ := r.recipe.(recipe[view]) // the zero recipe says that it is empty
	return v
}

// A view displays a finding.
type view func()

// Show displays r.
func (r *Report) Show() { reportOf(r).get()() }

// Err computes r, and returns its failure or nil. A claim that is found false is no failure.
//
//go:noinline
func (r *Report) Err() error { return reportOf(r).err() }

func newReport(title string, work func(context.Context) (view, error), inputs ...input) *Report {
	return &Report{newRecipe(title, "", work, inputs...)}
}

// newVerdict reports what one of the checks of package verify says of a claim.
func newVerdict(claim string, check func(context.Context) error, inputs ...input) *Report {
	return newReport("Check", func(ctx context.Context) (view, error) {
		verdict := check(ctx)
		return func() { show.Check(claim, verdict) }, nil
	}, inputs...)
}

func viewOf[V show.Displayable](v V, o show.Options) view { return func() { show.Value(v, o) } }

// Inverts checks that a is the inverse of b, with arithmetic that is independent of [Matrix.Inv].
func (a *Matrix) Inverts(b *Matrix) *Report {
	return checkExactly("A·Z = I", []*Matrix{b, a},
		func(ctx context.Context, m []*exact.Matrix[*big.Rat]) error {
			return verify.Inverse(m[0], m[1], exact.WithContext(ctx))
		},
		func(ctx context.Context, m []*exact.Matrix[*multi.Fraction]) error {
			return symbolic.Inverse(ctx, m[0], m[1])
		})
}

// Solves checks that b·a = y, with arithmetic that is independent of [Matrix.Solve].
func (a *Matrix) Solves(b, y *Matrix) *Report {
	return checkExactly("A·x = y", []*Matrix{b, a, y},
		func(ctx context.Context, m []*exact.Matrix[*big.Rat]) error {
			return verify.Solution(m[0], m[1], m[2], exact.WithContext(ctx))
		},
		func(ctx context.Context, m []*exact.Matrix[*multi.Fraction]) error {
			return symbolic.Solution(ctx, m[0], m[1], m[2])
		})
}

type check[T any] = func(context.Context, []*exact.Matrix[T]) error

func checkExactly(claim string, matrices []*Matrix, onRats check[*big.Rat], onFractions check[*multi.Fraction]) *Report {
	return newVerdict(claim, func(ctx context.Context) error {
		if rats, err := convertAll(matrices, operand.rational); err == nil {
			return onRats(ctx, rats)
		}
		fractions, err := convertAll(matrices, operand.fractions)
		if err != nil {
			return err
		}
		return onFractions(ctx, fractions)
	}, inputsOf(matrices)...)
}

func convertAll[T any](matrices []*Matrix, convert func(operand) (*exact.Matrix[T], error)) ([]*exact.Matrix[T], error) {
	converted := make([]*exact.Matrix[T], len(matrices))
	for k, m := range matrices {
		var err error
		if converted[k], err = convert(recipeOf(m).get()); err != nil {
			return nil, err
		}
	}
	return converted, nil
}

// Equals compares a and b entry by entry.
func (a *Matrix) Equals(b *Matrix) *Report {
	claim := nameOf("%s = %s", a, b)
	if claim == "" {
		claim = "the two are equal"
	}
	whole, other := a.Expand(), b.Expand()
	return newReport("Equals", func(context.Context) (view, error) {
		x, y, err := alike(recipeOf(whole).get(), recipeOf(other).get())
		return func() { x.compare(claim, y) }, err
	}, whole, other)
}

func (a over[T]) compare(claim string, b entries) { show.Equal(claim, a.Matrix, b.(over[T]).Matrix) }

// Pivots lists the zeros that would stop each algorithm as it is printed. With symbols, it lists
// the values that make them zero: see package pivots.
func (a *Matrix) Pivots(opts ...pivots.Options) *Report {
	whole := a.Expand()
	return newReport("Pivots", func(ctx context.Context) (view, error) {
		x := recipeOf(whole).get()
		if x.isSymbolic() {
			report, err := pivots.CheckSymbolic(ctx, x.Symbolic, opts...)
			return viewOf(report, show.Options{}), err
		}
		m, err := x.rational()
		if err != nil {
			return nil, err
		}
		report, err := pivots.Check(ctx, m, rational.Q, opts...)
		return viewOf(report, show.Options{}), err
	}, whole)
}

// Eigenvalues lists the eigenvalues of a rational matrix exactly, and of a matrix of floats in floats.
func (a *Matrix) Eigenvalues() *Report {
	whole := a.Expand()
	return newReport("Eigenvalues", func(ctx context.Context) (view, error) {
		switch x := recipeOf(whole).get(); {
		case x.Float != nil:
			values, err := exact.Eigenvalues(x.Float, exact.WithContext(ctx))
			return viewOf(values, show.Options{}), err
		case x.Rat != nil:
			values, err := algebraic.Eigenvalues(x.Rat, exact.WithContext(ctx))
			return viewOf(values, show.Options{}), err
		}
		return nil, errors.New("this needs rational entries or floats; CharPoly takes any")
	}, whole)
}

// Fit finds the nearest D + C·R of the given rank to measured data: see [fit.Rank].
func (a *Matrix) Fit(rank int, opts ...fit.Options) *Report {
	whole := a.Expand().Float()
	return newReport("Fit", func(ctx context.Context) (view, error) {
		result, err := fit.Rank(ctx, recipeOf(whole).get().Float, rank, run.Last(opts))
		return viewOf(result, show.Options{RowLabels: recipeOf(whole).get().RowLabels}), err
	}, whole)
}

// Prove proves or refutes the claims of a text in the language of package identity.
func Prove(source string) *Report {
	return newReport("Prove", func(ctx context.Context) (view, error) {
		ctx, cancel := context.WithTimeout(ctx, defaultBudget)
		defer cancel()
		results, err := identity.Prove(ctx, source)
		return viewOf(results, show.Options{}), err
	})
}
