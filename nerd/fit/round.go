package fit

import (
	"context"
	"fmt"
	"math/big"
	"strconv"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/nerd"
	"github.com/nerds/nerds/rational"
)

// maxPlaces reaches past the last significant digit of the smallest float64.
const maxPlaces = 350

// Rounded is a fit in rational numbers.
type Rounded struct {
	Decomposition *nerd.Decomposition[*big.Rat]
	// SquaredResidual is the sum of the squares of the entries of A − D − C·R, exactly.
	SquaredResidual *big.Rat
}

// Round rounds each entry of D, C and R to the given number of decimal places,
// and computes the residual of the result against the exact matrix a.
func (r *Result) Round(ctx context.Context, a *exact.Matrix[*big.Rat], places int) (*Rounded, error) {
	if places < 0 || places > maxPlaces {
		return nil, fmt.Errorf("the number of decimal places must be from 0 to %d, not %d", maxPlaces, places)
	}
	fitted := r.Decomposition
	if want := (exact.Shape{Rows: fitted.Order(), Cols: fitted.Order()}); a.Shape() != want {
		return nil, &exact.ShapeError{Op: "the residual of a fit", Need: "a matrix of the fit's shape", Shapes: []exact.Shape{a.Shape(), want}}
	}
	round := func(m *exact.Matrix[float64]) *exact.Matrix[*big.Rat] {
		return exact.Build(rational.Q, m.Rows(), m.Cols(), func(i, j int) *big.Rat {
			x, _ := new(big.Rat).SetString(strconv.FormatFloat(m.At(i, j), 'f', places, 64)) // a fit is finite
			return x
		})
	}
	rounded, err := nerd.NewRaw(round(exact.Column(exact.Float64, fitted.D()...)).Col(0), round(fitted.C()), round(fitted.R()))
	if err != nil {
		return nil, err
	}
	squared, err := squaredResidual(ctx, a, rounded)
	if err != nil {
		return nil, err
	}
	return &Rounded{Decomposition: rounded, SquaredResidual: squared}, nil
}

// squaredResidual forms C·R a strip of rows at a time, to keep memory small.
func squaredResidual(ctx context.Context, a *exact.Matrix[*big.Rat], fitted *nerd.Decomposition[*big.Rat]) (*big.Rat, error) {
	const stripRows = 64
	n, d, c, r := a.Rows(), fitted.D(), fitted.C(), fitted.R()
	sum := newSumOfSquares()
	for first := 0; first < n; first += stripRows {
		if err := progress.Report(ctx, "computing the exact residual", first, n); err != nil {
			return nil, err
		}
		strip, err := exact.Mul(c.Slice(first, min(first+stripRows, n), 0, c.Cols()), r, exact.WithContext(progress.Silence(ctx)))
		if err != nil {
			return nil, err
		}
		for k := range strip.Rows() {
			i, row := first+k, strip.Row(k)
			row[i].Add(row[i], d[i])
			for j, x := range row {
				sum.addDifference(a.At(i, j), x)
			}
		}
	}
	return new(big.Rat).SetFrac(&sum.total, sum.unit.Mul(&sum.unit, &sum.unit)), nil
}

// A sumOfSquares is total/unit². The denominators of decimals soon all divide
// unit, and from then on a term costs no greatest common divisor.
type sumOfSquares struct {
	total, unit         big.Int
	x, y, quotient, rem big.Int
}

func newSumOfSquares() *sumOfSquares {
	s := new(sumOfSquares)
	s.unit.SetInt64(1)
	return s
}

func (s *sumOfSquares) addDifference(x, y *big.Rat) {
	s.admit(x.Denom())
	s.admit(y.Denom())
	s.x.Mul(x.Num(), s.quotient.Quo(&s.unit, x.Denom()))
	s.y.Mul(y.Num(), s.quotient.Quo(&s.unit, y.Denom()))
	s.x.Sub(&s.x, &s.y)
	s.total.Add(&s.total, s.y.Mul(&s.x, &s.x))
}

// admit makes unit a multiple of the denominator.
func (s *sumOfSquares) admit(denominator *big.Int) {
	if s.quotient.QuoRem(&s.unit, denominator, &s.rem); s.rem.Sign() != 0 {
		factor := s.x.Quo(denominator, s.y.GCD(nil, nil, denominator, &s.rem))
		s.unit.Mul(&s.unit, factor)
		s.total.Mul(&s.total, s.y.Mul(factor, factor))
	}
}
