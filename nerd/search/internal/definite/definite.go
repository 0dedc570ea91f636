// Package definite decides whether a symmetric rational matrix is positive definite.
package definite

import (
	"context"
	"math"
	"math/big"

	"gonum.org/v1/gonum/mat"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/rational"
)

// Below slowOrder a factorization takes milliseconds, and is done also after a deadline.
const slowOrder = 300

// Scaled is a symmetric matrix in float64, with row and column i divided by 2^Shifts[i],
// so that the diagonal is from 1/4 to 2.
type Scaled struct {
	*mat.SymDense
	Shifts []int
}

// Scale rounds a, which is not empty.
func Scale(a *rational.Matrix) Scaled {
	n := a.Rows()
	s := Scaled{mat.NewSymDense(n, nil), make([]int, n)}
	for i := range n {
		s.Shifts[i] = (size(a.At(i, i)) + 1) >> 1
		for j := range i + 1 {
			x := a.At(i, j)
			if x.IsInt() && x.Num().IsInt64() {
				s.SetSym(i, j, math.Ldexp(float64(x.Num().Int64()), -s.Shifts[i]-s.Shifts[j]))
				continue
			}
			entry, _ := timesPower(x, -s.Shifts[i]-s.Shifts[j]).Float64()
			s.SetSym(i, j, entry)
		}
	}
	return s
}

// Entry returns the dᵢ that the finite x stands for on the scaled diagonal.
func (s Scaled) Entry(i int, x float64) *big.Rat {
	return timesPower(new(big.Rat).SetFloat64(x), 2*s.Shifts[i])
}

// Less returns the matrix with d taken from its diagonal.
func (s Scaled) Less(d func(i int) float64) *mat.SymDense {
	m := mat.NewSymDense(len(s.Shifts), nil)
	m.CopySym(s.SymDense)
	for i := range s.Shifts {
		m.SetSym(i, i, m.At(i, i)-d(i))
	}
	return m
}

// size returns log₂|x| to within 1.
func size(x *big.Rat) int { return x.Num().BitLen() - x.Denom().BitLen() }

func timesPower(x *big.Rat, exponent int) *big.Rat {
	return new(big.Rat).SetFrac(new(big.Int).Lsh(x.Num(), uint(max(exponent, 0))), new(big.Int).Lsh(x.Denom(), uint(max(-exponent, 0))))
}

// Margin returns a positive diagonal that leaves the symmetric a positive definite
// when it is taken away, or nil if a is not positive definite.
func Margin(ctx context.Context, a *rational.Matrix) ([]*big.Rat, error) {
	n := a.Rows()
	margin := make([]*big.Rat, n)
	if n == 0 {
		return margin, nil
	}
	// If Cholesky's method runs to its end, it has factored a matrix within about (n+1)·2⁻⁵³·trace
	// of its input in norm (Demmel; Rump, BIT 46, 2006), and rounding a moves it by less than that.
	// So where it does for the scaled a less 2c·I, with c well above both, a less c·I is definite.
	scaled := Scale(a)
	for c := 1.0 / 16; c > math.Ldexp(float64(n+2)*float64(n+2), -50); c /= 16 {
		if n >= slowOrder && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		var cholesky mat.Cholesky
		if cholesky.Factorize(scaled.Less(func(int) float64 { return 2 * c })) {
			for i := range margin {
				margin[i] = scaled.Entry(i, c)
			}
			return margin, nil
		}
	}
	// Most matrices that are not definite show it in a corner.
	for order := min(n, 8); ; order = min(n, 2*order) {
		least, err := belowEigenvalues(ctx, a.Slice(0, order, 0, order))
		if least == nil {
			return nil, err
		}
		if order == n {
			for i := range margin {
				margin[i] = least
			}
			return margin, nil
		}
	}
}

// belowEigenvalues returns a positive number below the eigenvalues of a, or nil if there is none.
// They are real, so they are positive exactly if the characteristic polynomial alternates
// in sign (Descartes), and then its last two coefficients give the sum of their inverses.
func belowEigenvalues(ctx context.Context, a *rational.Matrix) (*big.Rat, error) {
	chi, err := exact.CharPoly(a, exact.WithContext(progress.Silence(ctx)))
	if err != nil {
		return nil, err
	}
	for k, c := range chi[1:] {
		if c.Sign()*chi[k].Sign() >= 0 {
			return nil, nil
		}
	}
	return timesPower(big.NewRat(1, 1), size(new(big.Rat).Quo(chi[0], chi[1]))-1), nil
}
