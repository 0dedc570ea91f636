package pivots

import (
	"context"
	"math"
	"math/big"
	"slices"
	"sync"

	"github.com/nerds/nerds/exact"
)

var screeningField = sync.OnceValues(func() (exact.PrimeField, error) { return exact.NewPrimeField(1<<61 - 1) })

// rationalZeros is [zeros] over Q, where late steps have long numbers.
//
// It runs the algorithm modulo a prime first. While both runs make the same
// repairs, one is the image of the other, so a pivot that is not zero modulo the
// prime is not zero. The run over Q therefore ends at the last zero of the other
// run, unless the two disagree.
func rationalZeros(ctx context.Context, algorithm Algorithm, a *exact.Matrix[*big.Rat], limit int) ([]Flag, error) {
	field, err := screeningField()
	if err != nil {
		return nil, err
	}
	if residues, err := exact.Convert(a, &thriftyField{PrimeField: field}); err == nil { // else the prime divides a denominator
		suspects, err := zeros(ctx, algorithm, residues, math.MaxInt, limit)
		if err != nil || len(suspects) == 0 {
			return nil, err
		}
		confirmed, err := zeros(ctx, algorithm, a, suspects[len(suspects)-1].Step, limit)
		if err != nil {
			return nil, err
		}
		if slices.Equal(confirmed, suspects) {
			return confirmed, preferShift(ctx, algorithm, residues, confirmed)
		}
	}
	return allZeros(ctx, algorithm, a, limit)
}

// A thriftyField remembers its last two reciprocals, because the recursive
// solver divides whole rows by the same two numbers. It serves one goroutine.
type thriftyField struct {
	exact.PrimeField
	recent [2]struct{ value, reciprocal uint64 }
}

func (f *thriftyField) Div(x, y uint64) uint64 {
	if f.recent[0].value != y {
		f.recent[0], f.recent[1] = f.recent[1], f.recent[0]
	}
	if last := &f.recent[0]; last.value != y {
		last.value, last.reciprocal = y, f.PrimeField.Div(1, y)
	}
	return f.Mul(x, f.recent[0].reciprocal)
}
