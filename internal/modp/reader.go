package modp

import (
	"context"
	"math/big"

	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/kernel"
	"github.com/nerds/nerds/internal/long"
	"github.com/nerds/nerds/internal/parallel"
)

// A Reader turns the first planes of an [Expansion] into integers modulo their
// modulus M. Results are below M in magnitude, and a class that has a member
// below M/4 in magnitude is read as that member.
type Reader struct {
	source *Expansion
	root   *node
	// weights[i] is the inverse of M/pᵢ modulo pᵢ, for Chinese remaindering.
	weights []float64
}

// A node of the product tree stands for the planes lo to hi−1.
type node struct {
	lo, hi      int
	modulus     big.Int
	left, right *node // nil in a leaf
}

// leafPlanes keeps a leaf's modulus and values within an int64.
const leafPlanes = 2

func newReader(e *Expansion, count int) *Reader {
	r := &Reader{source: e}
	r.root = r.grow(0, count)
	if !e.adic {
		r.weights = make([]float64, count)
		r.weigh(r.root, big.NewInt(1))
	}
	return r
}

// Modulus returns M, for reading only.
func (r *Reader) Modulus() *big.Int { return &r.root.modulus }

func (r *Reader) grow(lo, hi int) *node {
	n := &node{lo: lo, hi: hi}
	if hi-lo <= leafPlanes {
		product := int64(1)
		for _, p := range r.source.primes[lo:hi] {
			product *= p.Prime()
		}
		n.modulus.SetInt64(product)
		return n
	}
	mid := lo + ((hi-lo)/leafPlanes+1)/2*leafPlanes
	n.left, n.right = r.grow(lo, mid), r.grow(mid, hi)
	long.Mul(&n.modulus, &n.left.modulus, &n.right.modulus)
	return n
}

// weigh finds the weights under n, given the product of the other primes modulo n's.
func (r *Reader) weigh(n *node, others *big.Int) {
	const flatPlanes = 32 // up to here, a quadratic loop on words is the quicker
	if n.hi-n.lo > flatPlanes {
		var x big.Int
		_, left := long.DivMod(long.Mul(&x, others, &n.right.modulus), &n.left.modulus)
		_, right := long.DivMod(long.Mul(&x, others, &n.left.modulus), &n.right.modulus)
		r.weigh(n.left, left)
		r.weigh(n.right, right)
		return
	}
	primes := r.source.primes[n.lo:n.hi]
	for i, p := range primes {
		cofactor := Residue(others, p.Modulus)
		for j, q := range primes {
			if j != i {
				cofactor = p.Reduce(cofactor * float64(q.Prime()))
			}
		}
		r.weights[n.lo+i] = p.Invert(cofactor)
	}
}

// Entry returns value k of the planes, times scale unless that is nil.
func (r *Reader) Entry(k int, scale *big.Int) *big.Int {
	x := r.sum(r.root, k, new(big.Int))
	if scale != nil {
		long.Mul(x, x, scale)
	}
	m := r.Modulus()
	_, x = long.DivMod(x, m)
	if other := new(big.Int).Sub(x, m); other.CmpAbs(x) < 0 {
		return other
	}
	return x
}

// sum sets z to Σ digitᵢ·pⁱ, or to Σ residueᵢ·weightᵢ·(modulus/pᵢ), over the planes of n.
func (r *Reader) sum(n *node, k int, z *big.Int) *big.Int {
	e := r.source
	if n.left == nil {
		sum, modulus := int64(0), int64(1)
		for i := n.lo; i < n.hi; i++ {
			p, x := e.primes[i], float64(e.planes[i][k])
			if !e.adic {
				sum, x = sum*p.Prime(), p.Reduce(x*r.weights[i])
			}
			sum, modulus = sum+int64(x)*modulus, modulus*p.Prime()
		}
		return z.SetInt64(sum)
	}
	var low, high big.Int
	long.Mul(z, r.sum(n.right, k, &high), &n.left.modulus)
	if r.sum(n.left, k, &low); e.adic {
		return z.Add(z, &low)
	}
	return z.Add(z, long.Mul(&high, &low, &n.right.modulus))
}

const (
	// The product in combine takes time and space quadratic in the number of planes,
	// so past combinePlanes the tree is the better. It has a set-up to repay, too.
	combinePlanes  = 2047
	combineEntries = 8
)

// All returns every entry, times scale unless that is nil.
func (r *Reader) All(ctx context.Context, scale *big.Int) (*intmat.Matrix, error) {
	rows, cols, planes := r.source.Rows, r.source.Cols, r.root.hi
	if planes <= combinePlanes && rows*cols >= combineEntries+planes/8 {
		return r.combine(ctx, r.basis(scale))
	}
	all := intmat.NewBig(rows, cols)
	parallel.Ranges(all.Len(), 1+512/planes, func(lo, hi int) {
		for k := lo; k < hi && ctx.Err() == nil; k++ {
			all.Big[k] = *r.Entry(k, scale)
		}
	})
	return all.Narrow(), ctx.Err()
}

// basis returns a function that yields, for one plane after another, the number
// below M in magnitude that a 1 in that plane stands for, times scale.
func (r *Reader) basis(scale *big.Int) func(p kernel.Modulus, i int) *big.Int {
	if scale == nil {
		scale = big.NewInt(1)
	}
	var x, y, word big.Int
	return func(p kernel.Modulus, i int) *big.Int {
		word.SetInt64(p.Prime())
		switch {
		case !r.source.adic:
			y.Quo(r.Modulus(), &word)
			return x.Mul(&y, word.SetInt64(int64(p.Reduce(r.weights[i]*Residue(scale, p)))))
		case i == 0:
			return x.Rem(scale, r.Modulus())
		default:
			return x.Rem(y.Mul(&x, &word), r.Modulus())
		}
	}
}
