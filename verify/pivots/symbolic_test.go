package pivots_test

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/poly/multi"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/verify/pivots"
)

// Where a parameter takes a value, the first zero that an algorithm meets must have been foretold, and no other.
func TestConditionsForetellTheZeros(t *testing.T) {
	random, foretold := rand.New(rand.NewPCG(3, 4)), 0
	for try := range 30 {
		n := 2 + try%3
		a := exact.Build(multi.Fractions, n, n, func(_, _ int) *multi.Fraction {
			x, _ := multi.Parse([]string{"1", "2", "-1", "t", "t+1", "t^2"}[random.IntN(6)])
			return x
		})
		report, err := pivots.CheckSymbolic(t.Context(), a)
		if err != nil {
			t.Fatal(err)
		}
		for value := int64(-2); value <= 2 && len(report.Flags) == 0; value++ {
			foretold += compareAt(t, a, report, map[string]*big.Rat{"t": big.NewRat(value, 1)})
		}
	}
	if foretold < 50 {
		t.Errorf("only %d zeros were met", foretold)
	}
}

func compareAt(t *testing.T, a *exact.Matrix[*multi.Fraction], report *pivots.SymbolicReport, point map[string]*big.Rat) (met int) {
	vanishes := func(p *multi.Poly) bool {
		x, _ := p.Eval(point)
		return x.Sign() == 0
	}
	numbers, _ := exact.Map(a, rational.Q, func(x *multi.Fraction) (*big.Rat, error) { return x.Eval(point) })
	want, err := pivots.Check(t.Context(), numbers, rational.Q)
	if err != nil || want.Singular != slices.ContainsFunc(report.SingularWhere, vanishes) {
		t.Fatalf("%v at %v: singular is %t, %v; the factors are %v", a, point, want.Singular, err, report.SingularWhere)
	}
	for _, algorithm := range pivots.Algorithms() {
		i := slices.IndexFunc(want.Flags, func(f pivots.Flag) bool { return f.Algorithm == algorithm })
		j := slices.IndexFunc(report.Conditions, func(c pivots.Condition) bool { return c.Flag.Algorithm == algorithm && vanishes(c.Factor) })
		if i < 0 && j < 0 {
			continue
		}
		if i < 0 || j < 0 || want.Flags[i].String() != report.Conditions[j].Flag.String() || want.Singular != report.Conditions[j].Flag.Singular {
			t.Fatalf("%v at %v: %s has the flags %v, but the conditions are %v", a, point, algorithm, want.Flags, report.Conditions)
		}
		met++
	}
	return met
}
