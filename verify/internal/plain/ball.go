package plain

import (
	"context"
	"math/big"
	"slices"

	"github.com/nerds/nerds/internal/parallel"
)

// A Ball stands for a real matrix that is known only nearly. Its numbers are
// integers that count units of 2^−bits, so nothing is rounded unseen: the matrix
// differs from mid by at most radius in the norm of the largest row sum.
type Ball struct {
	mid    [][]big.Int
	cols   int
	radius *big.Int
	bits   uint
}

// sharedProducts are enough to hand to another core.
const sharedProducts = 1 << 12

func newBall(rows, cols int, bits uint) Ball {
	b := Ball{mid: make([][]big.Int, rows), cols: cols, radius: new(big.Int), bits: bits}
	for i := range b.mid {
		b.mid[i] = make([]big.Int, cols)
	}
	return b
}

// NewBall returns the square matrix with the given entries, each of which loses less than a unit.
func NewBall(n int, bits uint, entry func(i, j int) *big.Rat) Ball {
	b := newBall(n, n, bits)
	for i, row := range b.mid {
		for j := range row {
			x := entry(i, j)
			row[j].Quo(row[j].Lsh(x.Num(), bits), x.Denom())
		}
	}
	b.radius.SetInt64(int64(n))
	return b
}

// Identity returns the identity matrix of b's order and precision.
func (b Ball) Identity() Ball {
	e := newBall(b.cols, b.cols, b.bits)
	for i, row := range e.mid {
		row[i].SetBit(&row[i], int(b.bits), 1)
	}
	return e
}

// Select returns distinct rows and columns of b. The index −1 gives zeros.
func (b Ball) Select(rows, cols []int) Ball {
	c := newBall(len(rows), len(cols), b.bits)
	for k, i := range rows {
		for l, j := range cols {
			if i >= 0 && j >= 0 {
				c.mid[k][l].Set(&b.mid[i][j])
			}
		}
	}
	c.radius = b.radius
	return c
}

// Assemble returns the square matrix whose blocks of order w are blocks of the
// parts, which are not none: block (i, j) is that of part j at places[i].
func Assemble(parts []Ball, places [][2]int, w int) Ball {
	c := newBall(w*len(places), w*len(parts), parts[0].bits)
	for j, part := range parts {
		for i, row := range c.mid {
			place := places[i/w]
			for l := range w {
				row[w*j+l].Set(&part.mid[w*place[0]+i%w][w*place[1]+l])
			}
		}
		c.radius.Add(c.radius, part.radius)
	}
	return c
}

// Norm returns a bound on the largest sum of absolute values in a row.
func (b Ball) Norm() *big.Rat {
	return new(big.Rat).SetFrac(b.norm(), new(big.Int).Lsh(big.NewInt(1), b.bits))
}

func (b Ball) norm() *big.Int {
	var largest, sum, size big.Int
	for _, row := range b.mid {
		sum.SetInt64(0)
		for j := range row {
			sum.Add(&sum, size.Abs(&row[j]))
		}
		if sum.Cmp(&largest) > 0 {
			largest.Set(&sum)
		}
	}
	return largest.Add(&largest, b.radius)
}

// times returns the product of two bounds, rounded up.
func (b Ball) times(x, y *big.Int) *big.Int {
	z := new(big.Int).Mul(x, y)
	return z.Add(z.Rsh(z, b.bits), big.NewInt(1))
}

// Sub returns b − c.
func (b Ball) Sub(c Ball) Ball {
	d := newBall(len(b.mid), b.cols, b.bits)
	for i, row := range d.mid {
		for j := range row {
			row[j].Sub(&b.mid[i][j], &c.mid[i][j])
		}
	}
	d.radius.Add(b.radius, c.radius)
	return d
}

// Mul returns b·c. Each entry is summed exactly, and then loses less than a unit.
func (b Ball) Mul(c Ball) Ball {
	d := newBall(len(b.mid), c.cols, b.bits)
	parallel.Ranges(len(d.mid), 1+sharedProducts/(1+b.cols*c.cols), func(lo, hi int) {
		var term big.Int
		for i := lo; i < hi; i++ {
			row := d.mid[i]
			for k := range b.cols {
				for j := range row {
					row[j].Add(&row[j], term.Mul(&b.mid[i][k], &c.mid[k][j]))
				}
			}
			for j := range row {
				row[j].Rsh(&row[j], b.bits)
			}
		}
	})
	d.radius.SetInt64(int64(c.cols))
	d.radius.Add(d.radius, b.times(b.norm(), c.radius)).Add(d.radius, b.times(b.radius, c.norm()))
	return d
}

// Inverse returns b⁻¹, or false if the precision does not show that there is one.
//
// Any X will do for which E = I − X·b has a norm of at most 1/2. By Neumann's
// series b⁻¹ = (I − E)⁻¹·X then exists, and is within 2·‖E‖·‖X‖ of X.
func (b Ball) Inverse(ctx context.Context) (Ball, bool) {
	x := b.guessInverse(ctx)
	e := b.Identity().Sub(x.Mul(b)).norm()
	if e.BitLen() >= int(b.bits) {
		return x, false
	}
	x.radius = b.times(e.Lsh(e, 1), x.norm())
	return x, true
}

// guessInverse runs Gauss–Jordan elimination on the middle of b. Nothing rests on its result.
func (b Ball) guessInverse(ctx context.Context) Ball {
	n := b.cols
	x, rest := b.Identity(), b.Sub(newBall(n, n, b.bits))
	// An entry that passes 2^bits times the norm has used up the precision, and would only cost time.
	longest := int(b.bits) + max(b.norm().BitLen(), int(b.bits))
	tooLong := func(y big.Int) bool { return y.BitLen() > longest }
	for k := range n {
		for i := k; i < n; i++ {
			if rest.mid[i][k].CmpAbs(&rest.mid[k][k]) > 0 {
				rest.mid[i], rest.mid[k], x.mid[i], x.mid[k] = rest.mid[k], rest.mid[i], x.mid[k], x.mid[i]
			}
		}
		pivot := &rest.mid[k][k]
		if pivot.Sign() == 0 || ctx.Err() != nil || slices.ContainsFunc(x.mid[k], tooLong) {
			return newBall(n, n, b.bits)
		}
		for _, row := range [][]big.Int{rest.mid[k][k+1:], x.mid[k]} {
			for j := range row {
				row[j].Quo(row[j].Lsh(&row[j], b.bits), pivot)
			}
		}
		parallel.Ranges(n, 1+sharedProducts/n, func(lo, hi int) {
			for i := lo; i < hi; i++ {
				if i != k {
					b.subMultiple(rest.mid[i][k+1:], rest.mid[k][k+1:], &rest.mid[i][k])
					b.subMultiple(x.mid[i], x.mid[k], &rest.mid[i][k])
				}
			}
		})
	}
	return x
}

func (b Ball) subMultiple(to, from []big.Int, multiplier *big.Int) {
	var term big.Int
	for j := range to {
		if from[j].Sign() != 0 {
			to[j].Sub(&to[j], term.Rsh(term.Mul(multiplier, &from[j]), b.bits))
		}
	}
}
