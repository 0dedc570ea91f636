package witness

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/verify/internal/plain"
)

// Enclosure checks that the box holds one D at which the Schur complement S of the block B is zero.
//
// At the centre, write S = U·(A − D)·V, where U and V eliminate with B. Then
// ∂S/∂dᵢ = −U[·, i]·V[i, ·]. Let β, γ, u, v and σ bound the norms of B⁻¹, of the
// Jacobian's inverse, and of U, V and S, and let ρ be the radius. The test is
//
//	12·β·γ·u·v·ρ ≤ 1 and 2·γ·σ ≤ ρ.
//
// As γ·u·v ≥ 1, the first makes β·ρ ≤ 1/2. So over the box B stays invertible, U
// and V move by at most 2·β·ρ of their norms, and the Jacobian by 6·β·ρ·u·v.
// Newton's step with the centre's Jacobian thus contracts by 1/2, and by the second
// it maps the box into itself (Krawczyk, Kantorovich). Its one fixed point is D.
func Enclosure(s plain.Subject, w *certificate.Enclosure) (plain.Diagonal, error) {
	// The conjugate of a solution is a solution, so the only one near a real centre is real.
	d := plain.Diagonal{Over: certificate.Real}
	if err := checkEnclosureOutline(s, w); err != nil {
		return d, err
	}
	for _, z := range w.Centre {
		d.Entries = append(d.Entries, plain.Disc{Re: z.Re, Im: z.Im, Radius: plain.Zero})
		if z.Im.Sign() != 0 {
			d.Over = certificate.Complex
		}
	}
	for _, i := range w.Free {
		d.Entries[i].Radius = w.Radius
	}
	a, err := s.Whole()
	if err != nil {
		return d, err
	}
	b := box{Subject: s, Enclosure: w, width: 1}
	if d.Over == certificate.Complex {
		b.width = 2
	}
	if err := b.spendOnTest(a); err != nil {
		return d, err
	}
	if w.Symmetric {
		if err := s.CheckSymmetric(); err != nil {
			return d, err
		}
	}
	return d, b.test(b.atCentre(a))
}

func checkEnclosureOutline(s plain.Subject, w *certificate.Enclosure) error {
	k := s.N - len(w.Rows)
	equations := k * k
	if w.Symmetric {
		equations = k * (k + 1) / 2
	}
	switch err := cmp.Or(plain.NeedSquare(w.Rows, w.Cols), s.NeedDistinct(w.Rows), s.NeedDistinct(w.Cols), s.NeedDistinct(w.Free)); {
	case err != nil:
		return err
	case k == 0:
		return plain.Falsef("the block is the whole matrix")
	case len(w.Free) != equations:
		return plain.Falsef("%d entries are free for %d equations", len(w.Free), equations)
	case w.Symmetric && !slices.Equal(w.Rows, w.Cols):
		return plain.Falsef("a symmetric enclosure needs the same rows as columns")
	case len(w.Centre) != s.N || slices.ContainsFunc(w.Centre, func(z certificate.Point) bool { return z.Re == nil || z.Im == nil }):
		return plain.Falsef("the centre is not a list of %d complex numbers", s.N)
	case w.Radius == nil || w.Precision < 1:
		return plain.Falsef("there is no radius, or no positive precision")
	}
	return nil
}

// A box is an enclosure under test. Where it is complex, width is 2 and x + y·i is the
// real block [x −y; y x]. That keeps sums and products, and makes no norm smaller.
type box struct {
	plain.Subject
	*certificate.Enclosure
	width int
}

func (b box) spendOnTest(a *packed.Rats) error {
	const products, overhead = 8, 50 // products of matrices, and the cost of a call to math/big
	longest := a.Num.Bits()
	if a.Den != nil {
		longest += a.Den.Bits()
	}
	for _, z := range append(slices.Clip(b.Centre), certificate.Point{Re: b.Radius, Im: b.Radius}) {
		longest = max(longest, z.Re.Num().BitLen(), z.Re.Denom().BitLen(), z.Im.Num().BitLen(), z.Im.Denom().BitLen())
	}
	order, words := float64(b.width*b.N), plain.WordsOf(float64(b.Precision)+float64(longest))
	return b.Spend(products * order * order * order * (overhead + words*words/4))
}

// atCentre returns A − D for the centre.
func (b box) atCentre(a *packed.Rats) plain.Ball {
	return plain.NewBall(b.width*b.N, uint(b.Precision), func(row, col int) *big.Rat {
		i, j := row/b.width, col/b.width
		switch part := row%b.width - col%b.width; {
		case part == 0 && i == j:
			return new(big.Rat).Sub(a.At(i, i), b.Centre[i].Re)
		case part == 0:
			return a.At(i, j)
		case i == j:
			return plain.Product(big.NewRat(int64(-part), 1), b.Centre[i].Im)
		default:
			return plain.Zero
		}
	})
}

// part returns m[rows, cols], by the indices of A.
func (b box) part(m plain.Ball, rows, cols []int) plain.Ball {
	widen := func(indices []int) (wide []int) {
		for _, i := range indices {
			for l := range b.width {
				wide = append(wide, b.width*i+l) // still negative for −1
			}
		}
		return wide
	}
	return m.Select(widen(rows), widen(cols))
}

// split returns the place of each index in the list, or −1, and the indices that it lacks.
func (b box) split(list []int) (places, others []int) {
	for i := range b.N {
		places = append(places, slices.Index(list, i))
		if places[i] < 0 {
			others = append(others, i)
		}
	}
	return places, others
}

func (b box) test(m plain.Ball) error {
	blockInverse, ok := b.part(m, b.Rows, b.Cols).Inverse(b.Ctx)
	if !ok {
		return cmp.Or(b.Ctx.Err(), plain.Falsef("the block is singular at the centre, or too nearly so for the precision"))
	}
	rowPlaces, otherRows := b.split(b.Rows)
	colPlaces, otherCols := b.split(b.Cols)
	all, identity := intmat.UpTo(b.N), m.Identity()
	spread := b.part(blockInverse, colPlaces, rowPlaces) // B⁻¹ at [Cols, Rows], among zeros
	u := b.part(identity, otherRows, all).Sub(b.part(m, otherRows, all).Mul(spread))
	v := b.part(identity, all, otherCols).Sub(spread.Mul(b.part(m, all, otherCols)))
	schur := b.part(m, otherRows, all).Mul(v)

	jacobianInverse, ok := b.jacobian(u, v).Inverse(b.Ctx)
	if !ok {
		return cmp.Or(b.Ctx.Err(), plain.Falsef("the Jacobian is singular at the centre, or too nearly so for the precision"))
	}
	gamma := jacobianInverse.Norm()
	if plain.Product(big.NewRat(12, 1), blockInverse.Norm(), gamma, u.Norm(), v.Norm(), b.Radius).Cmp(big.NewRat(1, 1)) > 0 {
		return plain.Falsef("the box is too large for Newton's step to contract it")
	}
	// This also makes the radius positive, as no norm of a product is bounded by 0.
	if plain.Product(big.NewRat(2, 1), gamma, schur.Norm()).Cmp(b.Radius) > 0 {
		return plain.Falsef("the centre is too far from a solution for the box to hold one")
	}
	return nil
}

// jacobian returns the derivatives of −S, with a row for each equation and a column for each free entry.
func (b box) jacobian(u, v plain.Ball) plain.Ball {
	others := intmat.UpTo(b.N - len(b.Rows))
	var equations [][2]int
	for i := range others {
		for j := range others {
			if i <= j || !b.Symmetric {
				equations = append(equations, [2]int{i, j})
			}
		}
	}
	derivatives := make([]plain.Ball, len(b.Free))
	for l, i := range b.Free {
		derivatives[l] = b.part(u, others, []int{i}).Mul(b.part(v, []int{i}, others))
	}
	return plain.Assemble(derivatives, equations, b.width)
}
