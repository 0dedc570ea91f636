package poly

import (
	"context"
	"math/big"
	"math/rand/v2"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/progress"
)

// A splitter factors a monic square-free f modulo a prime p, by the method of
// Cantor and Zassenhaus. Chance affects its time and not its answer.
type splitter[T any] struct {
	field exact.Field[T]
	p     *big.Int
	f     *Poly[T]
	// powers[k] is xᵏᵖ modulo f: the matrix of the linear map a ↦ aᵖ.
	powers []*Poly[T]
	rng    *rand.Rand
}

// A part is a product of distinct irreducible polynomials of one degree.
type part[T any] struct {
	product *Poly[T]
	degree  int
}

func newSplitter[T any](field exact.NumberField[T], f *Poly[T]) *splitter[T] {
	return &splitter[T]{field: field, p: characteristic(field), f: f, rng: rand.New(rand.NewPCG(1, 1))}
}

// linearPart returns gcd(f, xᵖ − x), the product of the factors of degree 1.
func (s *splitter[T]) linearPart(ctx context.Context) (part[T], error) {
	x := FromInts(s.field, 0, 1)
	power, err := powerMod(ctx, x, s.p, s.f)
	if err != nil {
		return part[T]{}, err
	}
	product, err := euclid(ctx, s.field, s.f, power.Sub(x))
	return part[T]{product, 1}, err
}

// byDegree sorts the factors by degree. Those whose degree divides d are the
// ones that divide x^(pᵈ) − x.
func (s *splitter[T]) byDegree(ctx context.Context) ([]part[T], error) {
	if err := s.fillPowers(ctx); err != nil {
		return nil, err
	}
	var parts []part[T]
	x, rest := FromInts(s.field, 0, 1), s.f
	for d, power := 1, x; 2*d <= rest.Degree(); d++ {
		if err := progress.Report(ctx, "factoring modulo a prime", d, rest.Degree()/2); err != nil {
			return nil, err
		}
		power = s.frobenius(power)
		product, err := euclid(ctx, s.field, rest, power.Sub(x))
		if err != nil {
			return nil, err
		}
		if product.Degree() > 0 {
			parts = append(parts, part[T]{product, d})
			rest, _ = divide(rest, product)
		}
	}
	if rest.Degree() > 0 {
		parts = append(parts, part[T]{rest, rest.Degree()})
	}
	return parts, nil
}

func (s *splitter[T]) fillPowers(ctx context.Context) error {
	step, err := powerMod(ctx, FromInts(s.field, 0, 1), s.p, s.f)
	s.powers = []*Poly[T]{FromInts(s.field, 1)}
	for k := 1; err == nil && k < s.f.Degree(); k++ {
		s.powers = append(s.powers, mulMod(step, s.powers[k-1], s.f))
		err = ctx.Err()
	}
	return err
}

// frobenius returns aᵖ modulo f, for an a of lower degree.
func (s *splitter[T]) frobenius(a *Poly[T]) *Poly[T] {
	image := zeros(s.field, s.f.Degree())
	for k, c := range a.coeffs {
		subtractMultiple(s.field, image, s.powers[k].coeffs, s.field.Neg(c))
	}
	return wrap(s.field, image)
}

// irreducibles returns the factors of the parts.
func (s *splitter[T]) irreducibles(ctx context.Context, parts ...part[T]) ([]*Poly[T], error) {
	var factors []*Poly[T]
	for len(parts) > 0 {
		next := parts[0]
		parts = parts[1:]
		if next.product.Degree() == next.degree {
			factors = append(factors, next.product)
		} else if next.product.Degree() > 0 {
			some, err := s.aboutHalf(ctx, next)
			if err != nil {
				return nil, err
			}
			others, _ := divide(next.product, some)
			parts = append(parts, part[T]{some, next.degree}, part[T]{others, next.degree})
		}
	}
	return factors, nil
}

// aboutHalf returns the product of some of g's factors. Modulo each, the trace
// of a random polynomial is a random residue; it keeps those where that is a
// square, or for p = 2 where it is 1.
func (s *splitter[T]) aboutHalf(ctx context.Context, g part[T]) (*Poly[T], error) {
	coeffs := make([]T, g.product.Degree())
	for k := range coeffs {
		coeffs[k] = s.field.FromInt(s.rng.Int64())
	}
	a := wrap(s.field, coeffs)
	trace := a
	for range g.degree - 1 {
		_, a = divide(s.frobenius(a), g.product)
		trace = trace.Add(a)
	}
	character, err := powerMod(ctx, trace, new(big.Int).Rsh(s.p, 1), g.product)
	if err != nil {
		return nil, err
	}
	return euclid(ctx, s.field, g.product, character.Sub(FromInts(s.field, 1)))
}

func mulMod[T any](a, b, f *Poly[T]) *Poly[T] {
	product := zeros(f.ring, len(a.coeffs)+len(b.coeffs))
	for k, c := range a.coeffs {
		subtractMultiple(f.ring, product[k:], b.coeffs, f.ring.Neg(c))
	}
	_, rem := divide(wrap(f.ring, product), f)
	return rem
}

func powerMod[T any](ctx context.Context, base *Poly[T], exponent *big.Int, f *Poly[T]) (*Poly[T], error) {
	power := FromInts(f.ring, 1)
	for bit := exponent.BitLen() - 1; bit >= 0; bit-- {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		power = mulMod(power, power, f)
		if exponent.Bit(bit) == 1 {
			power = mulMod(base, power, f)
		}
	}
	return power, nil
}
