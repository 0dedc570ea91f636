package numeric

import (
	"context"
	"math/big"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/long"
	"github.com/nerds/nerds/poly"
	"github.com/nerds/nerds/poly/algebraic"
	"github.com/nerds/nerds/rational"
)

// A primitive form is A with its rows and columns scaled so that, off the
// diagonal, each holds coprime integers. Scaling changes no rank, and this one
// undoes whatever scaling made the entries long.
//
// Its unknowns x are the diagonal of the scaled A − D. They depend on the
// off-diagonal entries alone, and so are shorter fractions than D's.
type primitive struct {
	n int
	// off holds the entries row by row, with zeros on the diagonal.
	off []big.Int
	// scale[i] is the factor that diagonal entry i received.
	scale []*big.Rat
	// diagonal is that of the scaled A: the x at which D is zero.
	diagonal  []*big.Rat
	symmetric bool
}

func newPrimitive(ctx context.Context, a *exact.Matrix[*big.Rat]) (*primitive, error) {
	n := a.Rows()
	p := &primitive{n: n, off: make([]big.Int, n*n), scale: make([]*big.Rat, n), diagonal: make([]*big.Rat, n)}
	for i := range n {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		row := a.Row(i)
		row[i] = new(big.Rat)
		common := long.CommonDenominator(row)
		for j, x := range row {
			entry := &p.off[i*n+j]
			entry.Mul(entry.Quo(common, x.Denom()), x.Num())
		}
		p.scale[i] = new(big.Rat).SetFrac(common, p.removeContent(i*n, 1))
	}
	for j := range n {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		p.scale[j].Quo(p.scale[j], new(big.Rat).SetInt(p.removeContent(j, n)))
		p.diagonal[j] = new(big.Rat).Mul(a.At(j, j), p.scale[j])
	}
	return p, nil
}

// removeContent divides a row or column by its greatest common divisor, signed
// like its first nonzero entry, and returns that divisor.
func (p *primitive) removeContent(first, stride int) *big.Int {
	content, sign := new(big.Int), 0
	for k := range p.n {
		entry := &p.off[first+k*stride]
		content.GCD(nil, nil, content, entry)
		if sign == 0 {
			sign = entry.Sign()
		}
	}
	switch sign {
	case 0:
		return big.NewInt(1)
	case -1:
		content.Neg(content)
	}
	for k := range p.n {
		entry := &p.off[first+k*stride]
		entry.Quo(entry, content)
	}
	return content
}

// bits returns the length of the longest off-diagonal entry.
func (p *primitive) bits() int {
	longest := 0
	for k := range p.off {
		longest = max(longest, p.off[k].BitLen())
	}
	return longest
}

// toD returns the D that the unknowns x stand for.
func (p *primitive) toD(x []*big.Rat) []*big.Rat {
	d := make([]*big.Rat, p.n)
	for i := range d {
		d[i] = new(big.Rat).Sub(p.diagonal[i], x[i])
		d[i].Quo(d[i], p.scale[i])
	}
	return d
}

// toAlgebraicD is toD for unknowns in a number field, each of which was multiplied by 2^shift.
func (p *primitive) toAlgebraicD(x []algebraic.Element, shift func(i int) int) []algebraic.Element {
	d := make([]algebraic.Element, p.n)
	for i := range d {
		unknown := x[i].Scale(scaledRat(big.NewRat(1, 1), -shift(i)))
		d[i] = poly.New(rational.Q, p.diagonal[i]).Sub(unknown).Scale(new(big.Rat).Inv(p.scale[i]))
	}
	return d
}

// Hollow returns a without its diagonal, with the rows and columns scaled to coprime
// integers. With it comes the D that has the effect on a that λI has on that matrix.
func Hollow(ctx context.Context, a *exact.Matrix[*big.Rat]) (*exact.Matrix[*big.Rat], func(lambda algebraic.Element) []algebraic.Element, error) {
	p, err := newPrimitive(ctx, a)
	if err != nil {
		return nil, nil, err
	}
	hollow := exact.Build(rational.Q, p.n, p.n, func(i, j int) *big.Rat { return new(big.Rat).SetInt(&p.off[i*p.n+j]) })
	return hollow, func(lambda algebraic.Element) []algebraic.Element {
		return p.toAlgebraicD(slices.Repeat([]algebraic.Element{lambda.Neg()}, p.n), func(int) int { return 0 })
	}, nil
}
