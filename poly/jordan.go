package poly

import (
	"context"
	"errors"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/internal/run"
)

var errNotAFactor = errors.New("the polynomial is not an irreducible factor of the characteristic polynomial with that multiplicity")

// JordanBlocks returns the orders of the Jordan blocks of a, the largest first, that
// belong to any one root of f, which is one of the [Factors] of a's characteristic
// polynomial. All the roots of f have the same blocks.
func JordanBlocks[T any](a *exact.Matrix[T], f Factor[T], opts ...exact.Option) ([]int, error) {
	if err := needExactSquare("the Jordan form", a); err != nil {
		return nil, err
	}
	if f.Multiplicity == 1 {
		return []int{1}, nil
	}
	p, err := newPrimary(run.Apply(opts).Context, a, f)
	if err != nil {
		return nil, err
	}
	// The kernel of f(a)ᵏ gains deg f dimensions for each block of order k or more.
	blocks := make([]int, p.kernels[1].Cols()/f.Poly.Degree())
	for k, kernel := range p.kernels[1:] {
		for i := range (kernel.Cols() - p.kernels[k].Cols()) / f.Poly.Degree() {
			blocks[i]++
		}
	}
	return blocks, nil
}

// JordanChains returns a Jordan chain for each of the [JordanBlocks], as the columns
// of a matrix. Its entries are polynomials in λ, which stands for any root of f.
// The first column is an eigenvector, and a − λ takes each other to the one before.
//
// Both that and the independence of all the columns, for all the roots, are checked.
func JordanChains[T any](a *exact.Matrix[T], f Factor[T], opts ...exact.Option) ([]*exact.Matrix[*Poly[T]], error) {
	if err := needExactSquare("the Jordan form", a); err != nil {
		return nil, err
	}
	p, err := newPrimary(run.Apply(opts).Context, a, f)
	if err != nil {
		return nil, err
	}
	var chains [][]*exact.Matrix[T]
	carried := exact.Zeros(a.Ring(), a.Rows(), 0)
	for order := len(p.kernels) - 1; order > 0; order-- {
		tops, err := p.tops(order, carried)
		if err != nil {
			return nil, err
		}
		for j := carried.Cols(); j < tops.Cols(); j++ {
			chain, err := p.chain(tops.Col(j), order)
			if err != nil {
				return nil, err
			}
			chains = append(chains, chain)
		}
		if carried, err = exact.Mul(p.value, tops, p.quiet); err != nil {
			return nil, err
		}
	}
	if err := p.check(chains); err != nil {
		return nil, err
	}
	return mapped(chains, func(chain []*exact.Matrix[T]) *exact.Matrix[*Poly[T]] {
		return exact.Build(NewRing(a.Ring(), "λ"), a.Rows(), len(chain), func(i, j int) *Poly[T] { return wrap(a.Ring(), chain[j].Row(i)) })
	}), nil
}

// A primary is the part of a that belongs to one irreducible f. All its work is done
// over a's own field: a vector over the field with a root λ of f is held as the matrix
// whose columns are the coefficients of 1, λ, λ², ….
type primary[T any] struct {
	a, value *exact.Matrix[T] // value is f(a)
	f        *Poly[T]
	// The columns of kernels[k] are a basis of the kernel of f(a)ᵏ, for as long as that grows.
	kernels []*exact.Matrix[T]
	// timesRoot multiplies a vector by λ, from the right.
	timesRoot *exact.Matrix[T]
	ctx       context.Context
	quiet     exact.Option
}

func newPrimary[T any](ctx context.Context, a *exact.Matrix[T], f Factor[T]) (p *primary[T], err error) {
	r, d := a.Ring(), f.Poly.Degree()
	if d < 1 || f.Multiplicity < 1 || !r.Equal(f.Poly.lead(), r.One()) {
		return nil, errNotAFactor
	}
	p = &primary[T]{a: a, f: f.Poly, ctx: ctx, quiet: exact.WithContext(progress.Silence(ctx))}
	p.timesRoot = exact.Zeros(r, d, d)
	for j := range d {
		p.timesRoot.Set(d-1, j, r.Neg(f.Poly.coeffs[j]))
		if j > 0 {
			p.timesRoot.Set(j-1, j, r.One())
		}
	}
	if p.value, err = f.Poly.EvalMatrix(a, exact.WithContext(ctx)); err != nil {
		return nil, err
	}
	// The kernel of f(a)ᵏ⁺¹ is that of R·f(a), for any R with the kernel of f(a)ᵏ.
	// With R in echelon form the entries do not grow as those of the powers would.
	p.kernels = []*exact.Matrix[T]{exact.Zeros(r, a.Rows(), 0)}
	for rows, nullity := exact.Identity(r, a.Rows()), 0; nullity != d*f.Multiplicity; {
		if err := progress.Report(ctx, "finding Jordan blocks", nullity, d*f.Multiplicity); err != nil {
			return nil, err
		}
		if rows, err = exact.Mul(rows, p.value, p.quiet); err != nil {
			return nil, err
		}
		e, err := exact.RREF(rows, p.quiet)
		if err != nil {
			return nil, err
		}
		gain := a.Rows() - len(e.Pivots) - nullity
		if gain == 0 || gain%d != 0 {
			return nil, errNotAFactor
		}
		rows, nullity = e.Matrix.Slice(0, len(e.Pivots), 0, a.Rows()), nullity+gain
		p.kernels = append(p.kernels, e.Nullspace())
	}
	return p, nil
}

// tops extends carried, which longer chains have brought down to this order, to vectors
// whose orbits under a are a basis of one kernel modulo the kernel before. There f(a) = 0,
// so an orbit is either in the span of earlier ones or independent of them.
func (p *primary[T]) tops(order int, carried *exact.Matrix[T]) (*exact.Matrix[T], error) {
	d, below := p.f.Degree(), p.kernels[order-1]
	candidates, _ := exact.Beside(carried, p.kernels[order]) // all have a's rows
	if p.kernels[order].Cols() == d {
		return candidates.Slice(0, p.a.Rows(), 0, 1), nil
	}
	spans, err := orbits(p.a, candidates, d, p.quiet)
	if err != nil {
		return nil, err
	}
	spans, _ = exact.Beside(below, spans)
	e, err := exact.RREF(spans, p.quiet)
	if err != nil {
		return nil, err
	}
	var chosen []int
	for pivots := range slices.Chunk(e.Pivots[below.Cols():], d) {
		chosen = append(chosen, (pivots[0]-below.Cols())/d)
	}
	return candidates.Select(intmat.UpTo(p.a.Rows()), chosen), nil
}

// chain returns that of a vector w from tops, the eigenvector first. With g = f/(x − λ),
// the vector g(a)ᵒʳᵈᵉʳ·w is the part of w that belongs to λ, times something invertible.
func (p *primary[T]) chain(w []T, order int) (chain []*exact.Matrix[T], err error) {
	v := exact.Zeros(p.a.Ring(), len(w), p.f.Degree())
	for i, x := range w {
		v.Set(i, 0, x)
	}
	for range order {
		if v, err = p.applyCofactor(v); err != nil {
			return nil, err
		}
	}
	for chain = append(chain, v); len(chain) < order; chain = append(chain, v) {
		if v, err = p.descend(v); err != nil {
			return nil, err
		}
	}
	slices.Reverse(chain)
	// Quadratic eigenvectors are read by people, who expect a 1 at the end. At higher
	// degrees that would multiply the length of the entries by the degree.
	if p.f.Degree() == 2 {
		return p.endInOne(chain)
	}
	return chain, nil
}

// applyCofactor returns g(a)·v by Horner's rule. That rule at λ gives the coefficients of g too.
func (p *primary[T]) applyCofactor(v *exact.Matrix[T]) (sum *exact.Matrix[T], err error) {
	sum, term := v, v
	for k := p.f.Degree() - 1; k > 0; k-- {
		if term, err = mulAdd(term, p.timesRoot, v.Scale(p.f.coeffs[k]), p.quiet); err != nil {
			return nil, err
		}
		if sum, err = mulAdd(p.a, sum, term, p.quiet); err != nil {
			return nil, err
		}
	}
	return sum, nil
}

// descend returns (a − λ)·v.
func (p *primary[T]) descend(v *exact.Matrix[T]) (*exact.Matrix[T], error) {
	scaled, err := exact.Mul(v, p.timesRoot.Neg(), p.quiet)
	if err != nil {
		return nil, err
	}
	return mulAdd(p.a, v, scaled, p.quiet)
}

// endInOne divides a chain by the last nonzero entry of its eigenvector.
func (p *primary[T]) endInOne(chain []*exact.Matrix[T]) ([]*exact.Matrix[T], error) {
	field, last := p.a.Ring().(exact.Field[T]), New(p.a.Ring())
	for i := p.a.Rows() - 1; i >= 0 && last.IsZero(); i-- {
		last = wrap(field, chain[0].Row(i))
	}
	inverse, err := inverseMod(p.ctx, field, last, p.f)
	if err != nil {
		return nil, err
	}
	by, err := inverse.EvalMatrix(p.timesRoot, p.quiet)
	if err != nil {
		return nil, err
	}
	return tryMapped(chain, func(v *exact.Matrix[T]) (*exact.Matrix[T], error) { return exact.Mul(v, by, p.quiet) })
}

// check multiplies the chains out. The vectors for all the roots together are the
// coefficients times a Vandermonde matrix, so they are independent if those are.
func (p *primary[T]) check(chains [][]*exact.Matrix[T]) error {
	r, n, d := p.a.Ring(), p.a.Rows(), p.f.Degree()
	for _, chain := range chains {
		before := exact.Zeros(r, n, d)
		for _, v := range chain {
			image, err := p.descend(v)
			if err != nil {
				return err
			}
			if !image.Equal(before) {
				return errNotAFactor
			}
			before = v
		}
	}
	all := slices.Concat(chains...)
	rank, err := exact.Rank(exact.Build(r, n, d*len(all), func(i, j int) T { return all[j/d].At(i, j%d) }), p.quiet)
	if err == nil && (rank != d*len(all) || rank != p.kernels[len(p.kernels)-1].Cols()) {
		return errNotAFactor
	}
	return err
}
