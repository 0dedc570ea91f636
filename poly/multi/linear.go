package multi

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/intmat"
)

// The methods here take over the jobs of package exact. Each clears denominators,
// works on whole polynomials without a GCD, and divides once at the end.

type (
	fractionMatrix = exact.Matrix[*Fraction]
	polyMatrix     = exact.Matrix[*Poly]
)

// A cleared matrix is a matrix of fractions with each row divided by its scale.
// Its entries have whole coefficients, and share one layout.
type cleared struct {
	*polyMatrix
	layout *layout
	scales []*Fraction
}

func (k Field) clear(a *fractionMatrix) cleared {
	r := k.ring
	var c cleared
	var entries []*Poly
	for i := range a.Rows() {
		row := a.Row(i)
		common := r.commonDenominator(row)
		multiple := big.NewInt(1)
		for _, x := range row {
			p := x.num
			for _, f := range r.share(common, x.den) {
				p = r.Mul(p, r.pow(f.base, f.exponent-f.other))
			}
			entries = append(entries, p)
			if !isUnit(p.den) {
				multiple.Mul(multiple, new(big.Int).Quo(p.den, new(big.Int).GCD(nil, nil, multiple, p.den)))
			}
		}
		for j := len(entries) - len(row); j < len(entries); j++ {
			entries[j] = entries[j].rescaled(multiple, entries[j].den, unit)
		}
		c.scales = append(c.scales, &Fraction{Const(new(big.Rat).SetFrac(unit, multiple)), common})
	}
	c.layout = sharedLayout(entries)
	c.polyMatrix = exact.Build(r, a.Rows(), a.Cols(), func(i, j int) *Poly { return entries[i*a.Cols()+j] })
	return c
}

func (r Ring) commonDenominator(fractions []*Fraction) (common []factor) {
	for _, x := range fractions {
		if len(x.den) > 0 {
			common = r.share(common, x.den)
			for i, f := range common {
				common[i] = factor{base: f.base, exponent: max(f.exponent, f.other)}
			}
		}
	}
	return common
}

// Product is exact.Mul. Call that, which checks the shapes.
func (k Field) Product(ctx context.Context, a, b *exact.Matrix[*Fraction]) (*exact.Matrix[*Fraction], error) {
	return job(ctx, k, func(k Field) *fractionMatrix {
		rows, cols := k.clear(a), k.clear(b.Transpose())
		whole := must(exact.Mul(rows.polyMatrix, cols.Transpose(), exact.WithContext(ctx)))
		return exact.Build(a.Ring(), a.Rows(), b.Cols(), func(i, j int) *Fraction {
			return k.Mul(k.FromPoly(whole.At(i, j)), k.Mul(rows.scales[i], cols.scales[j]))
		})
	})
}

// Det is exact.Det. Call that, which checks the shape.
func (k Field) Det(ctx context.Context, a *exact.Matrix[*Fraction]) (*Fraction, error) {
	return job(ctx, k, func(k Field) *Fraction { return k.det(a) })
}

func (k Field) det(a *fractionMatrix) *Fraction {
	c := k.clear(a)
	det := k.FromPoly(k.ring.det(c.polyMatrix))
	for _, scale := range c.scales {
		det = k.Mul(det, scale)
	}
	return det
}

// unknown is the variable of a characteristic polynomial. No text has such a symbol.
const unknown = "\x00"

// CharPoly is exact.CharPoly, as a determinant with one more variable. Call that, which checks the shape.
func (k Field) CharPoly(ctx context.Context, a *exact.Matrix[*Fraction]) ([]*Fraction, error) {
	return job(ctx, k, func(k Field) []*Fraction {
		x := k.FromPoly(Var(unknown))
		det := k.det(must(exact.Sub(exact.Identity(a.Ring(), a.Rows()).Scale(x), a)))
		coefficients := slices.Repeat([]*Fraction{k.Zero()}, a.Rows()+1)
		for e, c := range det.num.byPowers(unknown) {
			coefficients[e] = k.Mul(k.FromPoly(c), &Fraction{onePoly, det.den})
		}
		return coefficients
	})
}

// Inverse is exact.Inverse. Call that, which checks the shape.
func (k Field) Inverse(ctx context.Context, a *exact.Matrix[*Fraction]) (*exact.Matrix[*Fraction], error) {
	return k.SolveSquare(ctx, a, exact.Identity(a.Ring(), a.Rows()))
}

// SolveSquare is exact.Solve for an invertible a. Call that, which checks the shapes.
func (k Field) SolveSquare(ctx context.Context, a, y *exact.Matrix[*Fraction]) (*exact.Matrix[*Fraction], error) {
	var singular error
	x, err := job(ctx, k, func(k Field) *fractionMatrix {
		n := a.Rows()
		pivots := k.basis(k.clear(a)).cols
		if len(pivots) < n {
			first := 0
			for first < len(pivots) && pivots[first] == first {
				first++
			}
			singular = &exact.SingularError{Column: first}
			return nil
		}
		c := k.clear(must(exact.Beside(a, y)))
		return k.quotients(a.Ring(), k.ring.cramer(c.Slice(0, n, 0, n), c.Slice(0, n, n, c.Cols())))
	})
	return x, cmp.Or(err, singular)
}

// Rank is exact.Rank.
func (k Field) Rank(ctx context.Context, a *exact.Matrix[*Fraction]) (int, error) {
	return job(ctx, k, func(k Field) int { return len(k.basis(k.clear(a)).cols) })
}

// RREF is exact.RREF.
func (k Field) RREF(ctx context.Context, a *exact.Matrix[*Fraction]) (*exact.Echelon[*Fraction], error) {
	return job(ctx, k, func(k Field) *exact.Echelon[*Fraction] {
		c := k.clear(a)
		b := k.basis(c)
		reduced := exact.Zeros(a.Ring(), a.Rows(), a.Cols())
		rest, free := k.quotients(a.Ring(), b.solve(k.ring, c)), intmat.Without(a.Cols(), b.cols)
		for i, pivot := range b.cols {
			reduced.Set(i, pivot, k.One())
			for j, col := range free {
				reduced.Set(i, col, rest.At(i, j))
			}
		}
		return &exact.Echelon[*Fraction]{Matrix: reduced, Pivots: b.cols}
	})
}

// quotients returns the numerators over the determinant, in lowest terms.
func (k Field) quotients(ring exact.Ring[*Fraction], s *solution) *fractionMatrix {
	r, rows, cols := k.ring, s.numerators.Rows(), s.numerators.Cols()
	if rows*cols == 0 {
		return exact.Zeros(ring, rows, cols)
	}
	inverse := r.reciprocal(s.det.lead())
	den := splitVariables(r.Mul(s.det, inverse))
	// One long GCD, with the product of a coefficient of each, holds what any of
	// them shares with the denominator.
	nums, product := slices.Clone(s.numerators.RawEntries()), big.NewInt(1)
	var quotient, long big.Int
	for i, p := range nums {
		nums[i] = r.Mul(p, inverse.whole())
		if nums[i].Len() > 0 {
			quotient.QuoRem(long.Mul(product, nums[i].coefs[0]), inverse.den, product)
		}
	}
	shared := product.GCD(nil, nil, product, inverse.den)
	return exact.Build(ring, rows, cols, func(i, j int) *Fraction {
		p := nums[i*cols+j]
		if p.Len() == 0 {
			return k.Zero()
		}
		g := p.contentWith(shared)
		num, rest := r.cancel(p.rescaled(unit, g, new(big.Int).Quo(inverse.den, g)), den)
		return &Fraction{num, rest}
	})
}
