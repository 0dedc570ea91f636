package numeric

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/poly"
	"github.com/nerds/nerds/poly/algebraic"
	"github.com/nerds/nerds/rational"
)

// A number is a fixed-point value: its real part and, over C, its imaginary one.
type number []*big.Int

// A recognizer looks for integer relations among numbers that have so many
// binary places, of which so many are correct.
type recognizer struct{ places, correct int }

// field returns an algebraic number α of degree from 2 to maxDegree, and each
// of the values as a polynomial in α. α is nil if the digits suggest none.
func (r recognizer) field(ctx context.Context, values []number, maxDegree int) (*algebraic.Number, []algebraic.Element, error) {
	// A combination with unequal weights generates the field of all the values,
	// but one of the values alone has a far shorter polynomial. So each is added only if it has to be.
	alpha := r.scaled(values[0], 0)
	for weight := int64(1); weight <= int64(bits.Len(uint(maxDegree)))+1; weight++ {
		powers, minimal, err := r.minimalPolynomial(ctx, alpha, maxDegree)
		if minimal == nil {
			return nil, nil, err
		}
		elements, err := r.express(ctx, values, powers)
		if err != nil || len(elements) == len(values) && minimal.Degree() < 2 {
			return nil, nil, err
		}
		if len(elements) == len(values) {
			root, err := r.nearestRoot(ctx, minimal, alpha)
			return root, elements, err
		}
		for part, x := range r.scaled(values[len(elements)], weight) {
			alpha[part].Add(alpha[part], x)
		}
	}
	return nil, nil, nil
}

// minimalPolynomial returns that of x, or nil, with the powers of x below its degree.
func (r recognizer) minimalPolynomial(ctx context.Context, x number, maxDegree int) ([]number, algebraic.Element, error) {
	one := r.scaled(x, 0)
	one[0].Lsh(big.NewInt(1), uint(r.places))
	for powers := []number{one}; len(powers) <= maxDegree; {
		next := r.product(powers[len(powers)-1], x)
		lower, err := r.express(ctx, []number{next}, powers)
		if err != nil {
			return nil, nil, err
		}
		if len(lower) > 0 {
			leading := poly.FromInts(rational.Q, append(make([]int64, len(powers)), 1)...)
			return powers, leading.Sub(lower[0]), nil
		}
		powers = append(powers, next)
	}
	return nil, nil, nil
}

// express writes the values as rational combinations of the powers, up to the first that seems to be none.
func (r recognizer) express(ctx context.Context, values, powers []number) (elements []algebraic.Element, err error) {
	degree := len(powers)
	for _, x := range values {
		relation, err := r.relation(ctx, append(slices.Clip(powers), x))
		if relation == nil || relation[degree].Sign() == 0 {
			return elements, err
		}
		divisor := rational.Q.Neg(relation[degree])
		elements = append(elements, poly.New(rational.Q, relation[:degree]...).Scale(divisor.Inv(divisor)))
	}
	return elements, nil
}

// relation returns integers that combine the numbers to zero, or nil. A lattice of
// dimension k and volume 2^b has vectors of length about 2^(b/k) by chance, so
// only a far shorter one is believed.
func (r recognizer) relation(ctx context.Context, numbers []number) ([]*big.Rat, error) {
	k := len(numbers)
	lattice := exact.Build(rational.Q, k, k+len(numbers[0]), func(i, j int) *big.Rat {
		switch {
		case j >= k:
			return new(big.Rat).SetInt(new(big.Int).Rsh(numbers[i][j-k], uint(r.places-r.correct)))
		case i == j:
			return big.NewRat(1, 1)
		}
		return new(big.Rat)
	})
	reduced, err := exact.ReduceLLL(lattice, exact.WithContext(progress.Silence(ctx)))
	if err != nil {
		return nil, err
	}
	shortest := reduced.Basis.Row(0)
	if slices.ContainsFunc(shortest, func(x *big.Rat) bool { return x.Num().BitLen() > r.correct/k-surpriseBits }) {
		return nil, nil
	}
	return shortest[:k], nil
}

// nearestRoot returns the root of p that is nearest to x.
func (r recognizer) nearestRoot(ctx context.Context, p algebraic.Element, x number) (nearest *algebraic.Number, err error) {
	roots, err := algebraic.Roots(p, exact.WithContext(ctx))
	var least *big.Float
	for _, root := range roots {
		re, im, err := root.Approx(uint(r.correct), exact.WithContext(ctx))
		if err != nil {
			return nil, err
		}
		distance := new(big.Float)
		for k, part := range []*big.Float{re, im} {
			if k < len(x) {
				part.Sub(part, new(big.Float).SetMantExp(new(big.Float).SetInt(x[k]), -r.places))
			}
			distance.Add(distance, part.Abs(part))
		}
		if least == nil || distance.Cmp(least) < 0 {
			nearest, least = root, distance
		}
	}
	return nearest, err
}

func (recognizer) scaled(x number, factor int64) (product number) {
	for _, part := range x {
		product = append(product, new(big.Int).Mul(part, big.NewInt(factor)))
	}
	return product
}

func (r recognizer) product(x, y number) number {
	z := r.scaled(x, 0)
	for k := range x {
		for l := range y {
			term := new(big.Int).Mul(x[k], y[l])
			if k+l == 2 { // i² = −1
				term.Neg(term)
			}
			z[(k+l)%2].Add(z[(k+l)%2], term.Rsh(term, uint(r.places)))
		}
	}
	return z
}
