package exact

import (
	"fmt"
	"math/big"
)

// A Complex is the number Re + Im·i. Neither part may be nil.
type Complex struct {
	Re, Im *big.Float
}

// NewBigComplex returns the complex numbers whose parts are those of [NewBigFloat].
// It is a [Conjugator], and has what needs only a field.
func NewBigComplex(bits uint) (NumberField[Complex], error) {
	parts, err := NewBigFloat(bits)
	if err != nil {
		return nil, err
	}
	return bigComplex{parts}, nil
}

type bigComplex struct{ parts BigFloat }

func (f bigComplex) String() string           { return "complex " + f.parts.String() }
func (f bigComplex) Precision() uint          { return f.parts.Precision() }
func (f bigComplex) Zero() Complex            { return f.FromInt(0) }
func (f bigComplex) One() Complex             { return f.FromInt(1) }
func (f bigComplex) FromInt(n int64) Complex  { return Complex{f.parts.FromInt(n), f.parts.Zero()} }
func (f bigComplex) Neg(x Complex) Complex    { return Complex{f.parts.Neg(x.Re), f.parts.Neg(x.Im)} }
func (f bigComplex) Conj(x Complex) Complex   { return Complex{x.Re, f.parts.Neg(x.Im)} }
func (f bigComplex) Copy(x Complex) Complex   { return Complex{f.parts.Copy(x.Re), f.parts.Copy(x.Im)} }
func (bigComplex) IsZero(x Complex) bool      { return x.Re.Sign() == 0 && x.Im.Sign() == 0 }
func (bigComplex) Equal(x, y Complex) bool    { return x.Re.Cmp(y.Re) == 0 && x.Im.Cmp(y.Im) == 0 }
func (bigComplex) IsFinite(x Complex) bool    { return !x.Re.IsInf() && !x.Im.IsInf() }
func (f bigComplex) Add(x, y Complex) Complex { return partwise(f.parts.Add, x, y) }
func (f bigComplex) Sub(x, y Complex) Complex { return partwise(f.parts.Sub, x, y) }

// partwise, like Mul and Div, takes no longer for real numbers than their own field does.
func partwise(op func(x, y *big.Float) *big.Float, x, y Complex) Complex {
	if x.Im.Sign() == 0 && y.Im.Sign() == 0 {
		return Complex{op(x.Re, y.Re), x.Im}
	}
	return Complex{op(x.Re, y.Re), op(x.Im, y.Im)}
}

func (f bigComplex) Mul(x, y Complex) Complex {
	r := f.parts
	if x.Im.Sign() == 0 && y.Im.Sign() == 0 {
		return Complex{r.Mul(x.Re, y.Re), x.Im}
	}
	return Complex{r.Sub(r.Mul(x.Re, y.Re), r.Mul(x.Im, y.Im)), r.Add(r.Mul(x.Re, y.Im), r.Mul(x.Im, y.Re))}
}

func (f bigComplex) Div(x, y Complex) Complex {
	if y.Im.Sign() != 0 {
		x, y = f.Mul(x, f.Conj(y)), f.Mul(y, f.Conj(y))
	}
	return Complex{f.parts.Div(x.Re, y.Re), f.parts.Div(x.Im, y.Re)}
}

// BetterPivot compares the larger parts, which are within √2 of the moduli.
func (f bigComplex) BetterPivot(x, y Complex) bool {
	return f.parts.BetterPivot(f.largerPart(x), f.largerPart(y))
}

func (f bigComplex) largerPart(x Complex) *big.Float {
	if x.Im.Sign() == 0 || x.Re.Sign() != 0 && f.parts.BetterPivot(x.Re, x.Im) {
		return x.Re
	}
	return x.Im
}

func (f bigComplex) FromRat(x *big.Rat) (Complex, error) {
	return Complex{f.parts.Zero().SetRat(x), f.parts.Zero()}, nil
}

func (f bigComplex) ToRat(x Complex) (*big.Rat, error) {
	if x.Im.Sign() != 0 {
		return nil, fmt.Errorf("%s is not real", f.Format(x))
	}
	return f.parts.ToRat(x.Re)
}

// Format writes x as in "1.5-2*i".
func (f bigComplex) Format(x Complex) string {
	re, im := f.parts.Format(x.Re), f.parts.Format(x.Im)+"*i"
	switch {
	case x.Im.Sign() == 0:
		return re
	case x.Re.Sign() == 0:
		return im
	case x.Im.Sign() < 0:
		return re + im
	default:
		return re + "+" + im
	}
}
