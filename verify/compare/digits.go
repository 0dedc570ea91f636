package compare

import (
	"math"
	"math/big"

	"github.com/ALTree/bigfloat"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/rational"
)

// CorrectDigits returns −log₁₀(max|got − want| / max|want|), with the maxima
// over the entries: the number of decimal digits to which got is right,
// relative to the largest entry. It is +Inf if got is exactly right, and never
// below 0. The ring of got must be an [exact.NumberField].
func CorrectDigits[T any](got *exact.Matrix[T], want *exact.Matrix[*big.Rat]) (float64, error) {
	difference, err := errorsOf(got, want)
	if err != nil {
		return 0, err
	}
	return digitsOf(largest(difference), largest(want.RawEntries())), nil
}

// worstDigits is CorrectDigits with each nonzero entry of want as its own scale.
func worstDigits[T any](got *exact.Matrix[T], want *exact.Matrix[*big.Rat]) (float64, error) {
	difference, err := errorsOf(got, want)
	if err != nil {
		return 0, err
	}
	entries := want.RawEntries()
	worst := digitsOf(largest(difference), largest(entries))
	for k, x := range entries {
		if x.Sign() != 0 {
			worst = min(worst, digitsOf(magnitude(difference[k]), magnitude(x)))
		}
	}
	return worst, nil
}

func errorsOf[T any](got *exact.Matrix[T], want *exact.Matrix[*big.Rat]) ([]*big.Rat, error) {
	value, err := exact.Convert(got, rational.Q)
	if err != nil {
		return nil, err
	}
	if value.Equal(want) {
		return exact.Zeros(rational.Q, want.Rows(), want.Cols()).RawEntries(), nil
	}
	difference, err := exact.Sub(value, want)
	if err != nil {
		return nil, err
	}
	return difference.RawEntries(), nil
}

// magnitude returns |x| as a big float, whose exponent has the range that float64 lacks.
func magnitude(x *big.Rat) *big.Float {
	size := new(big.Float).SetPrec(64).SetRat(x)
	return size.Abs(size)
}

func largest(values []*big.Rat) *big.Float {
	most := new(big.Float)
	for _, x := range values {
		if size := magnitude(x); size.Cmp(most) > 0 {
			most = size
		}
	}
	return most
}

func digitsOf(deviation, scale *big.Float) float64 {
	switch {
	case deviation.Sign() == 0:
		return math.Inf(1)
	case deviation.Cmp(scale) >= 0:
		return 0
	}
	log, _ := bigfloat.Log(new(big.Float).Quo(scale, deviation)).Float64()
	return log / math.Ln10
}
