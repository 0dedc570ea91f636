package derive

import (
	"math/big"
	"slices"

	"github.com/nerds/nerds/verify/identity/internal/proof"
	"github.com/nerds/nerds/verify/identity/internal/syntax"
)

// establish records that m is the sum of the squares.
func (d *deduction) establish(m proof.Blocks, squares []square) {
	step := proof.Step{Rule: proof.Squares, Matrices: d.stored(m)}
	for _, s := range squares {
		stored := proof.Square{Coefficient: s.weight, F: d.Store(s.f), Rank: s.rank}
		if s.middle != nil {
			stored.Middle = new(d.Store(*s.middle))
		}
		step.Squares = append(step.Squares, stored)
	}
	sum, _ := d.SumOf(step.Squares, m.Rows)
	if gap := d.Minus(m, sum); m.IsScalar() && len(d.normal(gap.Cells[0])) > 0 {
		c := d.newClosure(proof.UnitSize, proof.UnitSize)
		c.includeTraces()
		c.settle(gap.Cells[0])
		d.refresh()
	}
	step.From = d.showEqual(m, sum)
	known := d.IsSemidefinite(m)
	number := d.must(step)
	if !known {
		d.semidefinite[m.Key()] = number
	}
}

// showSign writes what is claimed to be semidefinite as a sum of squares.
func (d *deduction) showSign() {
	if d.claim.Relation == syntax.Equal || d.claim.Relation == syntax.AtLeast && !d.Signed() {
		return
	}
	if d.Signed() {
		if squares, found := d.findSquares(d.Claimed, d.Claimed.Cells, d.round+1); found {
			d.establish(d.Claimed, squares)
			d.refresh()
		}
	}
	if len(d.remainders()) > 0 {
		d.annihilateKernel(d.Claimed)
	}
}

// annihilateKernel uses that the symmetric part of m may be a sum of squares
// F'·H·F. Each H·F then vanishes on the kernel of m, onto which I − m⁺·m projects.
func (d *deduction) annihilateKernel(m proof.Blocks) {
	symmetric := d.Scale(proof.Constant(big.NewRat(1, 2)), d.Combine(m, one, d.Flip(m)))
	squares, found := d.findSquares(symmetric, symmetric.Cells, d.round+1)
	if !found || len(squares) == 0 {
		return
	}
	if d.normalMatrix(d.Minus(m, symmetric)).IsZero() && !d.IsSemidefinite(m) {
		d.establish(m, squares)
	}
	inverse := d.define(syntax.Pinv, m)
	if inverse.Cells == nil { // m is a multiple of I
		return
	}
	d.refresh()
	kernel := d.normalMatrix(d.Minus(proof.Identity(m.Cols), d.Times(inverse, m)))
	for i, s := range squares {
		if m.IsScalar() {
			squares[i].f = d.Scale(kernel.Cells[0], s.f)
		} else {
			squares[i].f = d.Times(s.f, kernel)
		}
	}
	if !slices.ContainsFunc(squares, d.isNews) {
		return
	}
	d.establish(proof.Zero(m.Rows, m.Rows), squares)
}

// definiteArguments looks for matrices that are invertible by being definite,
// among those whose determinant, rank or pseudoinverse the claim takes.
func (d *deduction) definiteArguments() {
	for _, m := range d.arguments(syntax.Det, syntax.Rank, syntax.Pinv) {
		if _, inverted := d.Known(syntax.Inv, m); d.round == 1 && d.transposes && !inverted && slices.Equal(m.Rows, m.Cols) {
			d.attemptTactic(func() { d.annihilateKernel(m) })
		}
	}
}

// vanishingPowers uses that a scalar vanishes if a power of it does.
func (d *deduction) vanishingPowers() {
	const squarings, longest = 4, 4
	for _, p := range d.remainders() {
		powers := []proof.Poly{p}
		for p.IsScalar() && len(p) > 0 && len(p) <= longest && len(powers) <= squarings {
			p = d.normal(d.Mul(p, p))
			powers = append(powers, p)
		}
		for i := len(powers) - 2; i >= 0 && len(p) == 0; i-- {
			d.establish(scalarMatrix(proof.Poly{}), []square{{weight: "1", f: scalarMatrix(powers[i])}})
			d.refresh()
		}
	}
}

func scalarMatrix(p proof.Poly) proof.Blocks { return proof.Single(proof.UnitSize, proof.UnitSize, p) }

// usePositivity looks for vanishing squares where an assumption or a
// pseudoinverse can give rise to some that the claim needs.
func (d *deduction) usePositivity() {
	isOrder := d.claim.Relation == syntax.AtLeast || d.claim.Relation == syntax.Above
	mayVanish := slices.ContainsFunc(d.claim.Assumptions, func(eq syntax.Equation) bool {
		return (eq.Relation == syntax.Equal || !isOrder) && (d.transposes || eq.Left.IsScalar())
	})
	if mayVanish || d.claim.Uses(syntax.Pinv) {
		d.vanishingSquares()
	}
}

// vanishingSquares is real positivity: it looks for sums of squares that the
// premises make zero, with and without a trace.
func (d *deduction) vanishingSquares() {
	hints := d.remainders()
	for _, eq := range d.claim.Assumptions {
		hints = append(hints, d.Minus(d.Value(eq.Left), d.Value(eq.Right)).Cells...)
	}
	for _, f := range d.Functions {
		if r, isLetter := soleLetter(f.Value); f.Op == syntax.Pinv && isLetter && int(r) >= d.Initial && d.assumed > 0 {
			hints = append(hints, d.Times(f.Value, f.Arg).Cells...) // it may have no kernel
		}
	}
	widenings := min(d.round, 2)
	if d.Signed() {
		widenings = 0
	}
	var sizes []string
	for _, p := range hints {
		rows, cols := d.shapeOf(p)
		for _, size := range []string{cols, rows} {
			if size != proof.UnitSize && !slices.Contains(sizes, size) {
				sizes = append(sizes, size)
			}
		}
	}
	for _, size := range append(sizes, proof.UnitSize) {
		zero := proof.Zero([]string{size}, []string{size})
		if squares, found := d.findSquares(zero, hints, widenings); found {
			d.establish(zero, squares)
			return
		}
	}
}
