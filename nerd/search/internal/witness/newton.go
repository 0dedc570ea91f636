package witness

import (
	"context"
	"math/big"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/rational"
)

type matrix = exact.Matrix[number]

// A system is an enclosure in the making. Its unknowns are the free entries of D,
// and null vectors V of A − D that are the identity outside the block's columns.
type system struct {
	a *rational.Matrix
	certificate.Enclosure
	v *matrix
}

// equations lists the entries of a Schur complement of order k that have to be zero.
func (s *system) equations(k int) (entries [][2]int) {
	for i := range k {
		for j := range k {
			if i <= j || !s.Symmetric {
				entries = append(entries, [2]int{i, j})
			}
		}
	}
	return entries
}

// difference returns A − D at the centre.
func (s *system) difference(field exact.NumberField[number]) (*matrix, error) {
	m, err := exact.Convert(s.a, field)
	if err != nil {
		return nil, err
	}
	for i, z := range s.Centre {
		z.Re, z.Im = rational.Q.Sub(s.a.At(i, i), z.Re), rational.Q.Neg(z.Im)
		m.Set(i, i, numberOf(z, int(exact.Precision(field))))
	}
	return m, nil
}

// refine runs Newton's method until the centre seems right to so many places, or
// rounding stops it. Only the residual has the system's precision: with a Jacobian
// in short floats each step still gains what they hold, as in iterative refinement.
func (s *system) refine(ctx context.Context, field exact.NumberField[number], short stepper, places int) error {
	const (
		// A start near a simple root makes each step far shorter than the last.
		mostSlowSteps, fastGain = 6, 4
		// A step that has shrunk by this many bits and shrinks no more has met the rounding.
		roundingFall = 96
	)
	n, goal := s.a.Rows(), bitsOf(places)
	s.v = exact.Identity(field, n).Select(intmat.UpTo(n), intmat.Without(n, s.Cols))
	// The first step finds V, and the second is the first whose length tells anything.
	sizes := []int{}
	for slow := 0; slow <= mostSlowSteps; {
		size, err := s.step(ctx, field, short, places)
		if err != nil || size < -goal {
			return err
		}
		sizes = append(sizes, size)
		if len(sizes) < 3 {
			continue
		}
		if sizes[len(sizes)-2]-size < fastGain {
			if size < sizes[0]-roundingFall {
				return nil
			}
			slow++
		}
	}
	return errLost
}

// step takes one step, and returns about log₂ of its length.
func (s *system) step(ctx context.Context, field exact.NumberField[number], short stepper, places int) (int, error) {
	m, err := s.difference(field)
	if err != nil {
		return 0, err
	}
	residual, err := s.residual(ctx)
	if err != nil {
		return 0, err
	}
	// Scaled to 1, the residual stays in the range of any float.
	scale := largest(residual)
	if scale == noSize {
		return noSize, nil
	}
	changeD, changeV, err := short.step(ctx, s, m, shifted(residual, func(int, int) int { return -scale }))
	if err != nil {
		return 0, err
	}
	for k, i := range s.Free {
		z := field.Add(numberOf(s.Centre[i], s.Precision), shift(changeD.At(k, 0), scale))
		s.Centre[i] = pointOf(z, func(x *big.Rat) *big.Rat { return rounded(x, places+1) })
	}
	for k, i := range s.Cols {
		for l, z := range s.v.Row(i) {
			s.v.Set(i, l, field.Sub(z, shift(changeV.At(k, l), scale)))
		}
	}
	return scale + max(largest(changeD), largest(changeV)), nil
}

// residual returns (A − D)·V. The engine takes the product with A, both parts at once.
func (s *system) residual(ctx context.Context) (*matrix, error) {
	n, k, ring := s.v.Rows(), s.v.Cols(), s.v.Ring()
	parts := exact.Build(rational.Q, n, 2*k, func(i, j int) *big.Rat {
		z := s.v.At(i, j/2)
		x, _ := [...]*big.Float{z.Re, z.Im}[j%2].Rat(nil)
		return x
	})
	product, err := exact.Mul(s.a, parts, exact.WithContext(ctx))
	if err != nil {
		return nil, err
	}
	return exact.Build(ring, n, k, func(i, j int) number {
		z := certificate.Point{Re: product.At(i, 2*j), Im: product.At(i, 2*j+1)}
		return ring.Sub(numberOf(z, s.Precision), ring.Mul(numberOf(s.Centre[i], s.Precision), s.v.At(i, j)))
	}), nil
}

// largest returns the size of the largest entry.
func largest(m *matrix) int {
	size := noSize
	for _, z := range m.RawEntries() {
		size = max(size, sizeOf(z))
	}
	return size
}

func shift(z number, bits int) number {
	return number{Re: new(big.Float).SetMantExp(z.Re, bits), Im: new(big.Float).SetMantExp(z.Im, bits)}
}

func shifted(m *matrix, bits func(i, j int) int) *matrix {
	return exact.Build(m.Ring(), m.Rows(), m.Cols(), func(i, j int) number { return shift(m.At(i, j), bits(i, j)) })
}
