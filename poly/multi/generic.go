package multi

import (
	"cmp"
	"context"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/intmat"
)

// A result with variables is computed for generic values of them. The functions
// here say which values it may fail for: those that make one of some polynomials zero.

// Poles returns the irreducible polynomials where some entry of the matrices has no
// value, as [Factors] lists them. An identity between the matrices holds everywhere else.
func Poles(ctx context.Context, matrices ...*exact.Matrix[*Fraction]) ([]*Poly, error) {
	return Factors(ctx, denominators(matrices...)...)
}

func denominators(matrices ...*fractionMatrix) (bases []*Poly) {
	for _, m := range matrices {
		for _, x := range m.RawEntries() {
			for _, f := range x.den {
				if !slices.ContainsFunc(bases, f.base.equal) {
					bases = append(bases, f.base)
				}
			}
		}
	}
	return bases
}

// minorSteps is the work that [RankDrops] spends on a minor: about a second.
const minorSteps = 1e7

// RankDrops returns irreducible polynomials, as [Factors] lists them, such that where none
// is zero, a has a value and keeps its rank and its pivot columns. They are the [Poles]
// and the factors of one minor, which for an invertible a is the determinant.
// The error matches [ErrTooLarge] if that minor is out of reach.
func RankDrops(ctx context.Context, a *exact.Matrix[*Fraction]) ([]*Poly, error) {
	if !slices.ContainsFunc(a.RawEntries(), func(x *Fraction) bool { return !x.IsConstant() }) {
		return nil, nil
	}
	minor, err := attempt(ctx, minorSteps, func(k Field) *Fraction {
		cols := k.basis(k.clear(a)).cols
		// Simple rows first, so that the minor is a constant where that is easy.
		columns, rows := a.Select(intmat.UpTo(a.Rows()), cols), intmat.UpTo(a.Rows())
		slices.SortStableFunc(rows, func(i, j int) int { return cmp.Compare(weight(columns.Row(i)), weight(columns.Row(j))) })
		sorted := a.Select(rows, cols)
		return k.det(sorted.Select(k.basis(k.clear(sorted)).rows, intmat.UpTo(len(cols))))
	})
	if err != nil {
		return nil, err
	}
	return Factors(ctx, append(denominators(a), minor.num)...)
}

func weight(row []*Fraction) (degree int) {
	for _, x := range row {
		degree += max(x.num.Degree(), 0)
	}
	return degree
}
