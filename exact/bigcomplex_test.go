package exact_test

import (
	"math/big"
	"math/cmplx"
	"testing"

	"github.com/nerds/nerds/exact"
)

func TestBigComplexAgreesWithComplex128(t *testing.T) {
	f, err := exact.NewBigComplex(100)
	if err != nil {
		t.Fatal(err)
	}
	long := func(z complex128) exact.Complex {
		return exact.Complex{Re: big.NewFloat(real(z)), Im: big.NewFloat(imag(z))}
	}
	values := []complex128{0, 3, -0.25, 16i, 1.5 - 2i, -0.5 + 64i}
	for _, x := range values {
		if got, want := f.Format(long(x)), exact.Complex128.Format(x); got != want {
			t.Errorf("%v is written %s, not %s", x, got, want)
		}
		if _, err := f.ToRat(long(x)); (err == nil) != (imag(x) == 0) {
			t.Errorf("%v as a fraction: %v", x, err)
		}
		for _, y := range values[1:] {
			a, b := long(x), long(y)
			for k, got := range []exact.Complex{f.Add(a, b), f.Sub(a, b), f.Mul(a, b), f.Div(a, b), f.Neg(a)} {
				re, _ := got.Re.Float64()
				im, _ := got.Im.Float64()
				if want := []complex128{x + y, x - y, x * y, x / y, -x}[k]; cmplx.Abs(complex(re, im)-want) > 1e-15*cmplx.Abs(want) {
					t.Errorf("operation %d on %v and %v gives %s, not %v", k, x, y, f.Format(got), want)
				}
			}
			if x != 0 && f.(exact.PivotChooser[exact.Complex]).BetterPivot(a, b) != (cmplx.Abs(x) > cmplx.Abs(y)) || f.Equal(a, b) != (x == y) {
				t.Errorf("%v and %v are compared amiss", x, y)
			}
		}
	}
	if _, err := exact.NewBigComplex(0); err == nil {
		t.Error("a precision of 0 bits was accepted")
	}
}
