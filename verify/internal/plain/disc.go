package plain

import (
	"math/big"

	"github.com/nerds/nerds/nerd/certificate"
)

// A Disc stands for a complex number that is within Radius of Re + Im·i.
// Nothing changes its numbers, so they may be shared.
type Disc struct {
	Re, Im, Radius *big.Rat
}

// Zero is shared by all who only read it.
var Zero = new(big.Rat)

// A Diagonal is what a witness has shown of D: a disc for each entry, and a field that holds them all.
type Diagonal struct {
	Entries []Disc
	Over    certificate.Field
}

// Sum returns the sum of the terms.
func Sum(terms ...*big.Rat) *big.Rat {
	sum := new(big.Rat)
	for _, x := range terms {
		sum.Add(sum, x)
	}
	return sum
}

// Product returns the product of the factors.
func Product(factors ...*big.Rat) *big.Rat {
	product := big.NewRat(1, 1)
	for _, x := range factors {
		product.Mul(product, x)
	}
	return product
}

// Above returns a bound from above on the modulus of the centre.
func (d Disc) Above() *big.Rat { return Sum(new(big.Rat).Abs(d.Re), new(big.Rat).Abs(d.Im)) }

// Below returns a bound from below on the modulus of the centre.
func (d Disc) Below() *big.Rat {
	re, im := new(big.Rat).Abs(d.Re), new(big.Rat).Abs(d.Im)
	if re.Cmp(im) > 0 {
		return re
	}
	return im
}

// Evaluate returns a disc that holds f(z) for each z in d, by Horner's rule. The
// constant of f comes first. The centre is exactly f at the centre of d.
func (b *Budget) Evaluate(f []*big.Rat, d Disc) (Disc, error) {
	const operations = 12 // in one step
	value := Disc{Zero, Zero, Zero}
	for k := len(f) - 1; k >= 0; k-- {
		if err := b.SpendOnFractions(operations, value.Re, value.Im, value.Radius, f[k], d.Re, d.Im, d.Radius); err != nil {
			return value, err
		}
		value = Disc{
			Re:     Sum(Product(value.Re, d.Re), new(big.Rat).Neg(Product(value.Im, d.Im)), f[k]),
			Im:     Sum(Product(value.Re, d.Im), Product(value.Im, d.Re)),
			Radius: Sum(Product(value.Above(), d.Radius), Product(value.Radius, Sum(d.Above(), d.Radius))),
		}
	}
	return value, nil
}
