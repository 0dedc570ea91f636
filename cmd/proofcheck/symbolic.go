package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/methods"
	"github.com/nerds/nerds/internal/numeral"
	"github.com/nerds/nerds/poly/multi"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/matio"
)

type fractionMatrix = *exact.Matrix[*multi.Fraction]

// defaultMaxTerms admits the determinant of a 9×9 of distinct symbols, in under a gigabyte.
const defaultMaxTerms = 1_000_000

// spaceless is the field of symbolic entries as the command prints it.
type spaceless struct{ multi.Field }

func (spaceless) Format(x *multi.Fraction) string { return x.Text() }

// withSymbols runs work in the field of symbolic entries, within --max-terms.
func (app *app) withSymbols(ctx context.Context, work func(spaceless) error) error {
	if app.input.maxTerms < 1 {
		return fmt.Errorf("--max-terms must be positive, not %d", app.input.maxTerms)
	}
	err := multi.Bounded(ctx, app.input.maxTerms, func(_ multi.Ring, k multi.Field) error { return work(spaceless{k}) })
	if errors.Is(err, multi.ErrTooLarge) {
		return fmt.Errorf("an expression passes the limit of %d terms; --max-terms raises it", app.input.maxTerms)
	}
	return err
}

func (k spaceless) matrix(a fractionMatrix) fractionMatrix {
	return exact.Build(k, a.Rows(), a.Cols(), a.At)
}

func isSymbolic(t *matio.Table) bool { return t.Symbolic != nil }

// refuseEntry names the first entry of a that fails a test, and says what would do.
func refuseEntry(a fractionMatrix, takes func(*multi.Fraction) bool, taker, kinds string) error {
	for k, x := range a.RawEntries() {
		if !takes(x) {
			return fmt.Errorf("row %d, column %d is %s, and %s takes %s", k/a.Cols()+1, k%a.Cols()+1, numeral.Quote(x.Text()), taker, kinds)
		}
	}
	return nil
}

// needRational is for a command or a number type that takes no other entries.
func needRational(t *matio.Table, name, taker string) error {
	if !isSymbolic(t) {
		return nil
	}
	return fmt.Errorf("%s: %w", name, refuseEntry(t.Symbolic, isRational, taker, "only rational entries"))
}

func isRational(x *multi.Fraction) bool {
	_, ok := x.Rat()
	return ok
}

func isReal(x *multi.Fraction) bool {
	return x.IsConstant() && multi.Fractions.Equal(x, multi.Fractions.Conj(x))
}

// computeSymbolic is computeIn where some entry is not rational.
func (r *request) computeSymbolic(field methods.Field) error {
	floats, isFloat := field.(interface{ Precision() uint })
	if r.cmd.Name() == "eig" && !r.cmd.Flag("field").Changed && hasSymbols(r.tables[0].Symbolic) {
		r.field = methods.Rat // its default, float64, has no symbols
	}
	switch {
	case r.field == methods.Rat:
		return r.app.withSymbols(r.ctx, func(k spaceless) error {
			return compute(r, k, func(t *matio.Table) (fractionMatrix, error) { return k.matrix(t.Fractions()), nil })
		})
	case isFloat && r.cmd.Name() != "pivots": // which must know the exact zeros
		return r.computeRounded(field, floats.Precision())
	}
	i := slices.IndexFunc(r.tables, isSymbolic)
	return needRational(r.tables[i], r.names[i], r.cmd.Name()+" with --field "+r.field)
}

// computeRounded takes square roots to the precision of the floats, and complex numbers to complex128.
func (r *request) computeRounded(field methods.Field, bits uint) error {
	const guardBits = 64
	takes, kinds := isReal, "real numbers, with square roots too; float64 takes complex ones, and rat symbols"
	if field == exact.Float64 {
		takes, kinds = (*multi.Fraction).IsConstant, "real and complex numbers; --field rat takes symbols"
	}
	allReal := true
	for i, t := range r.tables {
		if err := refuseEntry(t.Fractions(), takes, r.field, kinds); err != nil {
			return fmt.Errorf("%s: %w", r.names[i], err)
		}
		allReal = allReal && refuseEntry(t.Fractions(), isReal, "", "") == nil
	}
	if !allReal {
		return compute(r, exact.Complex128, func(t *matio.Table) (*exact.Matrix[complex128], error) {
			return exact.Map(t.Fractions(), exact.Complex128, func(x *multi.Fraction) (complex128, error) {
				re, im, _ := x.Approx(bits + guardBits) // x is a constant
				a, errRe := exact.Float64.FromRat(re)
				b, errIm := exact.Float64.FromRat(im)
				return complex(a, b), cmp.Or(errRe, errIm)
			})
		})
	}
	for _, t := range r.tables {
		rounded, err := exact.Map(t.Fractions(), rational.Q, func(x *multi.Fraction) (*big.Rat, error) {
			re, _, err := x.Approx(bits + guardBits)
			return re, err
		})
		if err != nil {
			return err
		}
		t.Matrix, t.Symbolic = rounded, nil
	}
	return r.computeIn(field)
}
