package main

import (
	"errors"
	"slices"
	"strings"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/poly/multi"
)

// holdsUnlessPole says for which values of the symbols a result may fail, if it is
// an identity between the operands and these matrices: where one has no value.
func (c *computation[T]) holdsUnlessPole(results ...*exact.Matrix[T]) error {
	return c.noteGeneric(false, results)
}

// holdsUnlessRankDrops is holdsUnlessPole for a result that also rests on the rank of the first operand.
func (c *computation[T]) holdsUnlessRankDrops(results ...*exact.Matrix[T]) error {
	return c.noteGeneric(true, results)
}

func (c *computation[T]) noteGeneric(restsOnRank bool, results []*exact.Matrix[T]) error {
	matrices, symbolic := any(slices.Concat(c.operands, results)).([]fractionMatrix)
	if !symbolic || !slices.ContainsFunc(matrices, hasSymbols) {
		return nil
	}
	c.record.Generic = true
	factors, err := multi.Poles(c.ctx, matrices...)
	if err == nil && restsOnRank {
		var drops []*multi.Poly
		drops, err = multi.RankDrops(c.ctx, matrices[0])
		if errors.Is(err, multi.ErrTooLarge) {
			c.app.notef("note: the result is for generic values; it may fail where the rank drops, and the minor that tells where is too large to find")
			return nil
		}
		factors = append(drops, factors...)
	}
	if err != nil {
		return err
	}
	c.record.Nonzero = []string{}
	var equations []string
	for _, f := range factors {
		if text := multi.Fractions.FromPoly(f).Text(); !slices.Contains(c.record.Nonzero, text) {
			c.record.Nonzero, equations = append(c.record.Nonzero, text), append(equations, f.Equation())
		}
	}
	if equations != nil {
		c.app.notef("note: the result is for generic values, and may fail where %s", listEquations(equations))
	}
	return nil
}

func hasSymbols(a fractionMatrix) bool {
	return slices.ContainsFunc(a.RawEntries(), func(x *multi.Fraction) bool { return !x.IsConstant() })
}

// maxEquationNote is the longest equation, in bytes, that goes whole into a message.
const maxEquationNote = 2000

func listEquations(equations []string) string {
	for i, text := range equations {
		if len(text) > maxEquationNote {
			equations[i] = strings.ToValidUTF8(text[:maxEquationNote/10], "") + "… = 0 (--json has all of it)"
		}
	}
	return strings.Join(equations, ", or ")
}

func equationsOf(polys []*multi.Poly) string {
	equations := make([]string, len(polys))
	for i, p := range polys {
		equations[i] = p.Equation()
	}
	return listEquations(equations)
}
