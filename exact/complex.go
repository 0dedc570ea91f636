package exact

import (
	"cmp"
	"context"
	"math"
	"math/cmplx"
	"strings"
)

// Complex128 is the complex numbers whose parts are those of [Float64]. It is a
// [Conjugator]. It has [QR], but no [SVD] and no eigenvalues.
var Complex128 Field[complex128] = complexField{}

type complexField struct{}

func (complexField) String() string                   { return "complex128" }
func (complexField) Precision() uint                  { return float64Bits }
func (complexField) Zero() complex128                 { return 0 }
func (complexField) One() complex128                  { return 1 }
func (complexField) FromInt(n int64) complex128       { return complex(float64(n), 0) }
func (complexField) Add(x, y complex128) complex128   { return x + y }
func (complexField) Sub(x, y complex128) complex128   { return x - y }
func (complexField) Mul(x, y complex128) complex128   { return x * y }
func (complexField) Neg(x complex128) complex128      { return 0 - x }
func (complexField) Conj(x complex128) complex128     { return cmplx.Conj(x) }
func (complexField) IsZero(x complex128) bool         { return x == 0 }
func (complexField) Equal(x, y complex128) bool       { return x == y }
func (complexField) BetterPivot(x, y complex128) bool { return cmplx.Abs(x) > cmplx.Abs(y) }
func (complexField) IsFinite(x complex128) bool       { return !cmplx.IsInf(x) && !cmplx.IsNaN(x) }

// Div gives NaN for an infinite y, as [Float64Field.Div] does.
func (complexField) Div(x, y complex128) complex128 {
	if cmplx.IsInf(y) {
		return cmplx.NaN()
	}
	return x / y
}

// Format writes x as in "1.5-2*i".
func (complexField) Format(x complex128) string {
	re, im := Float64.Format(real(x)), Float64.Format(imag(x))+"*i"
	if math.Abs(imag(x)) == 1 {
		im = strings.Replace(im, "1*", "", 1)
	}
	switch {
	case imag(x) == 0:
		return re
	case real(x) == 0:
		return im
	case imag(x) < 0:
		return re + im
	default:
		return re + "+" + im
	}
}

func (f complexField) RREF(ctx context.Context, a *Matrix[complex128]) (*Echelon[complex128], error) {
	return tolerantGauss(ctx, f, a, complexKind{}.abs, 0x1p-52).rref(a)
}

func (f complexField) CharPoly(ctx context.Context, a *Matrix[complex128]) ([]complex128, error) {
	return charPolyByHessenberg(ctx, f, a)
}

// complexKind is asked to compare, and take roots of, real numbers only.
type complexKind struct{}

func (complexKind) abs(x complex128) complex128  { return complex(cmplx.Abs(x), 0) }
func (complexKind) sqrt(x complex128) complex128 { return complex(math.Sqrt(real(x)), 0) }
func (complexKind) compare(x, y complex128) int  { return cmp.Compare(real(x), real(y)) }
func (complexKind) exponent(x complex128) int    { return float64Kind{}.exponent(cmplx.Abs(x)) }

func (complexKind) ldexp(x complex128, e int) complex128 {
	return complex(math.Ldexp(real(x), e), math.Ldexp(imag(x), e))
}
