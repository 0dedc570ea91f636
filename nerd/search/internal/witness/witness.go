// Package witness turns a real or complex D into a witness of a certificate, and
// a witness into decimals and big floats.
//
// Floating point only proposes: the checker has accepted each witness that is returned.
package witness

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/verify"
)

// ErrNone matches the error that says that no witness was found.
var ErrNone = errors.New("no witness was found")

// firstPlaces is the number of decimal places of a new witness. It serves 30 digits of most D.
const firstPlaces = 40

// More precision may overcome these: the checker's refusal, and the failure of Newton's method.
var (
	errRefused = fmt.Errorf("%w that the checker accepts", ErrNone)
	errLost    = fmt.Errorf("%w near the start", ErrNone)
)

func confirm(ctx context.Context, a *rational.Matrix, w certificate.Witness, allowZero bool) error {
	return submit(ctx, a, certificate.Certificate{Over: certificate.Complex, AllowZeroD: allowZero, Witness: w, LowerProof: &certificate.Block{}})
}

// ConfirmProper returns an error that matches [ErrNone] unless the checker finds the D of w proper and the proof sound.
func ConfirmProper(ctx context.Context, a *rational.Matrix, w certificate.Witness, proof certificate.Proof) error {
	return submit(ctx, a, certificate.Certificate{Over: certificate.Real, Proper: true, Witness: w, LowerProof: proof})
}

// submit completes c with the bound of its witness, and has it checked.
func submit(ctx context.Context, a *rational.Matrix, c certificate.Certificate) error {
	c.N, c.Upper, c.Minimal = a.Rows(), c.Witness.Rank(), c.Witness.Rank() == 0
	err := verify.Certificate(progress.Silence(ctx), a, &c)
	if errors.Is(err, verify.ErrFailed) {
		return errRefused
	}
	if _, ok := errors.AsType[*verify.WorkError](err); ok {
		return fmt.Errorf("%w: %w", ErrNone, err)
	}
	return err
}

// sharpen returns a witness of the same D whose radius is at most 10^−places.
func sharpen(ctx context.Context, a *rational.Matrix, w certificate.Witness, places int) (certificate.Witness, error) {
	switch w := w.(type) {
	case *certificate.Algebraic:
		if w.Radius.Cmp(powerOfTen(-places)) > 0 {
			return sharpenRoot(ctx, w, places)
		}
	case *certificate.Enclosure:
		if w.Radius.Cmp(powerOfTen(-places)) > 0 {
			s, err := sharpened(ctx, a, w, places)
			if err != nil {
				return nil, err
			}
			return &s.Enclosure, nil
		}
	}
	return w, nil
}

func powerOfTen(exponent int) *big.Rat {
	power := new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(max(exponent, -exponent))), nil))
	if exponent < 0 {
		power.Inv(power)
	}
	return power
}

// rounded returns the nearest number with so many decimal places, which may be negative.
func rounded(x *big.Rat, places int) *big.Rat {
	scale := powerOfTen(places)
	y := new(big.Rat).Mul(x, scale)
	y.Add(y, big.NewRat(int64(y.Sign()), 2))
	return y.Quo(y.SetInt(new(big.Int).Quo(y.Num(), y.Denom())), scale)
}

// leadingPlace returns ⌊log₁₀|x|⌋, for x ≠ 0.
func leadingPlace(x *big.Rat) int {
	size := new(big.Rat).Abs(x)
	place := placesOf(size.Num().BitLen()-size.Denom().BitLen()) + 1
	for powerOfTen(place).Cmp(size) > 0 {
		place--
	}
	return place
}

// significant returns x rounded to so many significant digits.
func significant(x *big.Rat, digits int) *big.Rat {
	if x.Sign() == 0 {
		return x
	}
	return rounded(x, digits-1-leadingPlace(x))
}

func bitsOf(places int) int { return int(math.Ceil(float64(places) * math.Log2(10))) }
func placesOf(bits int) int { return int(math.Ceil(float64(bits) * math.Log10(2))) }

// A number is complex. One that is real costs no more than a big float.
type number = exact.Complex

func numberOf(z certificate.Point, bits int) number {
	return number{Re: new(big.Float).SetPrec(uint(bits)).SetRat(z.Re), Im: new(big.Float).SetPrec(uint(bits)).SetRat(z.Im)}
}

// pointOf returns z, which is finite, with each part rounded.
func pointOf(z number, round func(*big.Rat) *big.Rat) certificate.Point {
	re, _ := z.Re.Rat(nil)
	im, _ := z.Im.Rat(nil)
	return certificate.Point{Re: round(re), Im: round(im)}
}

// noSize is the size of 0, and leaves room for sums.
const noSize = math.MinInt32 / 4

// sizeOf returns about log₂|z|.
func sizeOf(z number) int {
	size := noSize
	for _, part := range [...]*big.Float{z.Re, z.Im} {
		if part.Sign() != 0 {
			size = max(size, part.MantExp(nil))
		}
	}
	return size
}
