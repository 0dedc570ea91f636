package plain

import (
	"math"
	"math/big"

	"github.com/nerds/nerds/nerd/certificate"
)

// tolerance is half a unit and a little more, since no disc can settle a tie.
var tolerance = big.NewRat(501, 1000)

// CheckDecimal checks that each part of z is that of every number in d, rounded
// to so many significant digits. A part that is 0 takes the last place of the other.
func (b *Budget) CheckDecimal(z certificate.Point, d Disc, digits int) error {
	if z.Re == nil || z.Im == nil {
		return Falsef("a part is missing")
	}
	const operations = 12
	words := WordsOf(float64(digits) * math.Log2(10))
	if err := b.Spend(operations * words * words); err != nil {
		return err
	}
	if err := b.SpendOnFractions(operations, z.Re, z.Im, d.Re, d.Im, d.Radius); err != nil {
		return err
	}
	for _, part := range []struct {
		name                  string
		stated, other, centre *big.Rat
	}{{"real", z.Re, z.Im, d.Re}, {"imaginary", z.Im, z.Re, d.Im}} {
		unit := lastPlace(part.stated, digits)
		if unit.Sign() == 0 {
			unit = lastPlace(part.other, digits)
		} else if !new(big.Rat).Quo(part.stated, unit).IsInt() {
			return Falsef("the %s part has more than %d digits", part.name, digits)
		}
		distance := new(big.Rat).Sub(part.stated, part.centre)
		if Sum(distance.Abs(distance), d.Radius).Cmp(Product(tolerance, unit)) > 0 {
			return Falsef("the witness does not confirm %d digits of the %s part", digits, part.name)
		}
	}
	return nil
}

// lastPlace returns the value of the last of so many significant digits of x, or 0 if x is 0.
func lastPlace(x *big.Rat, digits int) *big.Rat {
	if x.Sign() == 0 {
		return Zero
	}
	size := new(big.Rat).Abs(x)
	first := len(size.Num().String()) - len(size.Denom().String())
	if size.Cmp(powerOfTen(first)) < 0 {
		first--
	}
	return powerOfTen(first - digits + 1)
}

func powerOfTen(exponent int) *big.Rat {
	power := new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(max(exponent, -exponent))), nil))
	if exponent < 0 {
		power.Inv(power)
	}
	return power
}
