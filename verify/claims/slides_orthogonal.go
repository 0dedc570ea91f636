package claims

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/poly"
	"github.com/nerds/nerds/rational"
)

const singularValues = `
matrix U: m x k
matrix V: n x k
diagonal S: k
assume U'*U == I
assume V'*V == I
let M = U*S*V'`

// The QR algorithm needs square roots, so its counterexamples are sought among
// its fixed points over Q: an orthogonal A has Q = A and R = I, and a triangular
// A with a positive diagonal has Q = I and R = A.
func slidesOrthogonal() []statement {
	return []statement{
		{id: "slides-qr", text: "With Q from Gram–Schmidt on the columns, and Rᵢⱼ = ⟨eᵢ, aⱼ⟩ on and above the diagonal, A = Q·R.",
			decide: bySymbols(orders(1, 3), func(s *symbols) {
				a := s.square("A")
				u := gramSchmidt(s, a.Transpose())
				norms := mul(u, u.Transpose()) // each ‖uᵢ‖ stands once in Q and once in R
				q := s.build(s.n, s.n, func(i, j int) fraction { return s.Div(u.At(j, i), norms.At(j, j)) })
				s.equal(mul(q, upperTriangle(mul(u, a))), a)
			})},
		{id: "slides-qr-similar", text: "R·Q = Q⁻¹·(Q·R)·Q = Qᵀ·(Q·R)·Q, so a step of the QR algorithm keeps the eigenvalues.",
			decide: byIdentity("matrix Q, R: n x n", "assume Q'*Q == I", "claim R*Q == inv(Q)*(Q*R)*Q", "claim R*Q == Q'*(Q*R)*Q")},
		{id: "slides-qr-eigenvalues", text: "The eigenvalues of A appear on the diagonal of Aₖ.",
			decide: byInstances(smallMatrices().where("orthogonal", isOrthogonal), func(a *ratMatrix) string {
				shifted := sub(a, exact.Identity(a.Ring(), a.Rows()).Scale(a.At(0, 0)))
				return unless(leibniz(shifted).Sign() == 0, fmt.Sprintf("Q = A and R = I, so every Aₖ is A, and %s is no eigenvalue", a.At(0, 0).RatString()))
			}),
			corrected: &statement{
				text:   "The iteration needs shifts. With them, the real eigenvalues appear (to 100 bits, at a precision of 256).",
				decide: byInstances(smallMatrices().where("symmetric", isSymmetric), shiftsFindEigenvalues),
			}},
		{id: "slides-qr-eigenvectors", text: "The eigenvectors of A are the columns of the product of the Qᵢ.",
			decide: byInstances(smallMatrices().where("triangular", isPositiveTriangle), func(a *ratMatrix) string {
				return unless(isSymmetric(a), "every Qᵢ is I, whose columns are not all eigenvectors")
			}),
			corrected: &statement{
				text: "They are if A is symmetric: then so is Aₖ = Qᵀ·A·Q, so a triangular limit is a diagonal Λ, and A·Q = Q·Λ.",
				decide: byIdentity("matrix A, Q: n x n", "diagonal L: n", "assume A' == A", "claim (Q'*A*Q)' == Q'*A*Q",
					"assume Q*Q' == I", "assume Q'*A*Q == L", "claim A*Q == Q*L"),
			}},
		{id: "slides-svd", text: "In M = U·Σ·Vᵀ, U holds eigenvectors of M·Mᵀ and V those of Mᵀ·M, with the eigenvalues Σ².",
			decide: byIdentity(singularValues, "claim M*M'*U == U*S^2", "claim M'*M*V == V*S^2")},
		{id: "slides-pseudoinverse", text: "M⁺ = V·Σ⁺·Uᵀ: it meets the four equations that define the pseudoinverse.",
			decide: byIdentity(singularValues, "let X = V*pinv(S)*U'", "claim M*X*M == M", "claim X*M*X == X", "claim (M*X)' == M*X", "claim (X*M)' == X*M")},
		{id: "slides-approximation", text: "Keeping some terms of the SVD leaves an error that has the other singular values.",
			decide: byIdentity("matrix U1: m x k", "matrix U2: m x j", "matrix V1: n x k", "matrix V2: n x j", "diagonal S1: k", "diagonal S2: j",
				"assume U2'*U2 == I", "assume V2'*V2 == I", "let Error = [U1, U2]*[S1, 0; 0, S2]*[V1, V2]' - U1*S1*V1'", "claim Error'*Error*V2 == V2*S2^2")},
	}
}

func isOrthogonal(a *ratMatrix) bool {
	return mul(a.Transpose(), a).Equal(exact.Identity(a.Ring(), a.Rows()))
}

func isSymmetric(a *ratMatrix) bool { return a.Equal(a.Transpose()) }

func isPositiveTriangle(a *ratMatrix) bool {
	for i := range a.Rows() {
		if a.At(i, i).Sign() <= 0 {
			return false
		}
	}
	return a.Equal(upperTriangle(a))
}

// shiftsFindEigenvalues compares the polynomial whose roots were found with det(x·I − a).
func shiftsFindEigenvalues(a *ratMatrix) string {
	q, floats := rational.Q, must(exact.NewBigFloat(256))
	schur, err := exact.Schur(must(exact.Convert(a, floats)))
	if err != nil {
		return err.Error()
	}
	found := poly.New(q, q.One())
	for i := range a.Rows() {
		found = found.Mul(poly.New(q, q.Neg(must(floats.ToRat(schur.Form.At(i, i)))), q.One()))
	}
	tolerance := new(big.Rat).SetFloat64(0x1p-100)
	gaps := found.Sub(poly.New(q, must(exact.CharPolyBerkowitz(a))...)).Coeffs()
	return unless(!slices.ContainsFunc(gaps, func(x *big.Rat) bool { return new(big.Rat).Abs(x).Cmp(tolerance) > 0 }), fmt.Sprintf("the iteration ends at %v", schur.Form))
}
