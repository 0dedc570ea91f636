package laws

import (
	"math/big"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/poly"
)

func luLaw[T any](t trial[T]) {
	lu, err := exact.LU(t.a)
	t.check("LU", err)
	l, u := lu.L(), lu.U()
	t.zeroWhere("L", l, above)
	t.zeroWhere("U", u, below)
	for i := range l.Cols() {
		t.same("the diagonal of L", l.Slice(i, i+1, i, i+1), t.identity(1))
	}
	t.same("P·A = L·U", t.product(l, u), t.product(lu.P(), t.a))
	t.same("the permutation", t.a.Select(lu.Permutation(), upTo(t.a.Cols())), t.product(lu.P(), t.a))
}

func soltysLaw[T any](t trial[T]) {
	e, err := exact.EliminateSoltys(t.a)
	t.check("EliminateSoltys", err)
	t.zeroWhere("the echelon form", e.Echelon, func(i, j int) bool { return i >= len(e.Pivots) || j < e.Pivots[i] })
	if t.float && !t.fullRank() {
		return
	}
	transform := t.identity(t.a.Rows())
	for _, step := range e.Steps {
		transform = t.product(step.Matrix(t.ring, t.a.Rows()), transform)
	}
	t.same("the product of the steps", transform, e.Transform)
	t.same("GE(A)·A", t.product(transform, t.a), e.Echelon)
	if !slices.Equal(e.Pivots, t.pivots) {
		t.fail("EliminateSoltys", "pivots %v, want %v", e.Pivots, t.pivots)
	}
	for i, j := range e.Pivots {
		t.same("a leading entry", e.Echelon.Slice(i, i+1, j, j+1), t.identity(1))
	}
}

func triangularLaw[T any](t trial[T]) {
	zero := func(where func(i, j int) bool) bool {
		for k, x := range t.a.RawEntries() {
			if where(k/t.a.Cols(), k%t.a.Cols()) && !t.ring.IsZero(x) {
				return false
			}
		}
		return true
	}
	got, err := exact.InverseTriangular(t.a)
	if t.square() && (zero(above) || zero(below)) {
		t.isInverse("InverseTriangular", got, err)
	} else if err == nil {
		t.fail("InverseTriangular", "no error")
	}
}

func adjugateLaw[T any](t trial[T]) {
	if adjugate, err := exact.Adjugate(t.a); !t.unsupported("cofactor", err) {
		t.check("Adjugate", err)
		t.same("A·adj A", t.product(t.a, adjugate), t.identity(t.a.Rows()).Scale(t.det.At(0, 0)))
	}
}

func berkowitzLaw[T any](t trial[T]) {
	if factors, err := exact.BerkowitzFactors(t.a); !t.unsupported("berkowitz", err) {
		t.check("BerkowitzFactors", err)
		p := t.product(t.identity(t.a.Rows()+1), factors...).Col(0)
		slices.Reverse(p)
		t.same("C₁⋯Cₙ", exact.Column(t.ring, p...), t.charPoly)
	}
}

func polynomialLaw[T any](t trial[T]) {
	if !t.square() {
		return
	}
	n := t.a.Rows()
	p, q := poly.New(t.ring, t.charPoly.Col(0)...), poly.New(t.ring, t.filler(n+2, 1).Col(0)...)
	column := func(p *poly.Poly[T]) *exact.Matrix[T] {
		return exact.Build(t.ring, 2*n+2, 1, func(k, _ int) T { return p.Coeff(k) })
	}
	value, err := p.EvalMatrix(t.a)
	t.check("EvalMatrix", err)
	t.same("Cayley–Hamilton", value, exact.Zeros(t.ring, n, n))
	product := p.MulSchoolbook(q)
	t.same("Karatsuba", column(p.MulKaratsuba(q)), column(product))
	t.same("Mul", column(p.Mul(q)), column(product))
	if _, err := exact.AsField(t.ring); err != nil || t.float {
		return
	}
	quotient, remainder, err := poly.DivMod(product.Add(p.Derivative()), p)
	t.check("DivMod", err)
	t.same("the quotient", column(quotient), column(q))
	t.same("the remainder", column(remainder), column(p.Derivative()))
	gcd, err := poly.GCD(product, product.Add(p))
	t.check("GCD", err)
	t.same("GCD", column(gcd), column(p))
}

func gramSchmidtLaw[T any](t trial[T]) {
	g, err := exact.GramSchmidt(t.a)
	if t.isotropic(err) || t.float && len(t.pivots) < t.a.Rows() {
		return
	}
	t.check("GramSchmidt", err)
	t.zeroWhere("μ", g.Mu, above)
	t.same("μ·V", t.product(g.Mu, g.Vectors), t.a)
	t.same("V·V*", t.product(g.Vectors, t.adjoint(g.Vectors)), exact.Diagonal(t.ring, g.SquaredNorms))
}

func (t trial[T]) orthonormal(what string, q *exact.Matrix[T]) {
	t.Helper()
	t.same(what, t.product(t.adjoint(q), q), t.identity(q.Cols()))
}

func qrLaw[T any](t trial[T]) {
	check := func(what string, f *exact.QRFactors[T], err error) {
		t.check(what, err)
		t.orthonormal(what, f.Q)
		t.zeroWhere(what, f.R, below)
		t.same(what, t.product(f.Q, f.R), t.a)
	}
	f, err := exact.QR(t.a)
	check("QR", f, err)
	if t.fullRank() {
		f, err = exact.QRGramSchmidt(t.a)
		check("QRGramSchmidt", f, err)
	}
}

func svdLaw[T any](t trial[T]) {
	for what, svd := range map[string]func(*exact.Matrix[T], ...exact.Option) (*exact.SVDFactors[T], error){
		"SVD": exact.SVD[T], "SVDGolubKahan": exact.SVDGolubKahan[T],
	} {
		f, err := svd(t.a)
		t.check(what, err)
		t.orthonormal(what, f.U)
		t.orthonormal(what, f.V)
		t.same(what, t.product(f.U, exact.Diagonal(t.ring, f.Values), f.V.Transpose()), t.a)
		if f.Rank() != len(t.pivots) {
			t.fail(what, "rank %d, want %d", f.Rank(), len(t.pivots))
		}
	}
	nearest, err := exact.LowRank(t.a, len(t.pivots))
	t.check("LowRank", err)
	t.same("LowRank", nearest, t.a)
}

func eigenLaw[T any](t trial[T]) {
	if !t.square() {
		return
	}
	s, err := exact.Schur(t.a)
	t.check("Schur", err)
	t.orthonormal("Schur", s.Q)
	t.zeroWhere("Schur", s.Form, func(i, j int) bool { return i > j+1 })
	t.same("Schur", t.product(s.Q, s.Form, s.Q.Transpose()), t.a)
	values, err := exact.Eigenvalues(t.a)
	t.check("Eigenvalues", err)
	for what, roots := range map[string][]exact.Eigenvalue[T]{"Schur": s.Values, "Eigenvalues": values} {
		// ∏(x − λ), as its real and imaginary parts.
		re, im := poly.FromInts(t.ring, 1), poly.FromInts(t.ring)
		for _, root := range roots {
			factor := poly.New(t.ring, t.ring.Neg(root.Re), t.ring.One())
			re, im = re.Mul(factor).Add(im.Scale(root.Im)), im.Mul(factor).Sub(re.Scale(root.Im))
		}
		t.same(what, exact.Column(t.ring, re.Coeffs()...), t.charPoly)
	}
}

func latticeLaw(t trial[*big.Rat]) {
	check := func(what string, r *exact.Reduction, err error) {
		t.check(what, err)
		rank := len(t.pivots)
		t.same(what, t.product(r.Transform, t.a), must(exact.Stack(r.Basis, exact.Zeros(t.ring, t.a.Rows()-rank, t.a.Cols()))))
		det := examine(what, r.Transform).det
		t.same(what, t.product(det, det), t.identity(1))
		if slices.ContainsFunc(r.Transform.RawEntries(), func(x *big.Rat) bool { return !x.IsInt() }) {
			t.fail(what, "the transform %v has fractions", r.Transform)
		}
		mu := must(exact.Sub(must(exact.GramSchmidt(r.Basis)).Mu, t.identity(rank)))
		if slices.ContainsFunc(mu.RawEntries(), func(x *big.Rat) bool { return new(big.Rat).Abs(x).Cmp(big.NewRat(1, 2)) > 0 }) {
			t.fail(what, "the basis %v is not size-reduced", r.Basis)
		}
	}
	r, err := exact.ReduceLLL(t.a)
	check("ReduceLLL", r, err)
	if t.a.Rows() == 2 {
		r, err = exact.ReduceGauss(t.a)
		check("ReduceGauss", r, err)
	}
}
