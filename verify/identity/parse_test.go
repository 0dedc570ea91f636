package identity_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/nerds/nerds/verify/identity"
)

const declarations = "matrix A, B: n x n; matrix U: n x k; vector v: n; diagonal D: n; scalar t\n"

// doubling defines X0 as first, and each further X by the format, from the one before.
func doubling(first, format string, count int) string {
	text := "let X0 = " + first
	for i := range count {
		text += fmt.Sprintf("; let X%d = ", i+1) + strings.ReplaceAll(format, "X", fmt.Sprint("X", i))
	}
	return text
}

var faults = []struct {
	text    string // the line after the declarations
	column  int    // or 0 for any
	message string
}{
	{"claim U*A == A", 8, "cannot multiply n×k by n×n"},
	{"claim A + U == A", 9, "cannot add n×n and n×k"},
	{"claim A - v == A", 9, "cannot subtract n×1 from n×n"},
	{"claim U == U'", 9, "the left side is n×k and the right side is k×n"},
	{"claim A + 1 == A", 9, "only as a multiple of I"},
	{"claim U == I", 9, "the left side is n×k"},
	{"claim inv(U) == U", 7, "inv needs a square matrix, not n×k"},
	{"claim tr(v) == 1", 7, "tr needs a square matrix, not n×1"},
	{"claim U^2 == U", 8, "a power needs a square matrix"},
	{"claim A/B == A", 8, "not a scalar"},
	{"claim A/0 == A", 8, "division by zero"},
	{"claim [A, U'] == 0", 12, "same height, but these are n×n and k×n"},
	{"claim [A; U] == 0", 11, "same width, but these are n×n and n×k"},
	{"claim [A, U; A] == 0", 14, "1 here, 2 in the first"},
	{"claim [A, U]*A == 0", 13, "cannot multiply n×(n+k) by n×n"},
	{"claim [A B] == 0", 10, "blocks need commas"},
	{"claim tr(I) == 1", 10, "nothing determines the size of this I"},
	{"claim det([A, 0; 0, I]) == 1", 15, "nothing determines the size"},
	{"claim [A, 0] == A", 14, "the left side is"},
	{"claim 2A == A", 8, "a product needs *"},
	{"claim A^T == A", 9, "write the transpose as A'"},
	{"claim A^0.5 == A", 9, "a root cannot be written"},
	{"claim A^2^3 == A", 10, "needs parentheses"},
	{"claim A = A", 9, `expected one of ==, !=, >=, >, <= and <, found "="`},
	{"claim A == A == A", 14, "expected the end of the statement"},
	{"claim A ==", 11, "expected an expression, found the end of the file"},
	{"claim inv(A == A", 13, `to close the "(" at line 2, column 10`},
	{"claim Z == A", 7, "Z is not declared"},
	{"claim norm(A) == 1", 7, "norm is not a function"},
	{"claim A^+ == A", 9, "pinv(A)"},
	{"claim A^(+)*A == A", 10, "pinv(A)"},
	{"claim A^- == A", 11, "inner inverse"},
	{"claim A^(1/2) == A", 11, "a root cannot be written; declare a matrix S"},
	{"claim sqrt(A) == A", 7, "a root cannot be written"},
	{"claim A[1,1] == t", 8, "select a block as in"},
	{"claim A ⊗ B == 0", 9, "kron(A, B)"},
	{"claim A^n == A", 8, "only a scalar can have a size in its exponent"},
	{"claim v^n == t", 8, "only a scalar"},
	{"claim t^t == t", 9, "integers and sizes"},
	{"claim U >= 0", 9, "compares symmetric matrices or scalars, not n×k"},
	{"claim A .* U == A", 9, "entry by entry"},
	{"claim diag(A) == A", 7, "I .* A"},
	{"claim adj(U) == U", 7, "adj needs a square"},
	{"claim kron(A) == A", 13, `expected ","`},
	{"claim kron(I, A) == 0", 12, "nothing determines"},
	{"claim kron(I, U) == A", 7, "this kron has a side of"},
	{"assume rank(A) == n; scalar rank", 29, "already used"},
	{"assume t == n; let n = t", 20, "already used"},
	{"let rank = rank(A)", 5, "already used"},
	{"vector w: 1000*1001", 15, "multiply to at most"},
	{doubling("v", "kron(X, X)", 4), 0, "at most 8 factors"},
	{doubling("[t, t, t]", "kron(X, X)", 2), 0, "at most 64 blocks"},
	{"scalar γ; claim γ $ 1", 19, "unexpected character '$'"},
	{"claim \xff", 7, "not UTF-8"},
	{"let S = S", 9, "S is not declared"},
	{"let S = U*U", 10, "cannot multiply"},
	{"scalar A", 8, "already declared, on line 1"},
	{"matrix I: n x n", 8, "reserved"},
	{"matrix M: 0 x 2", 11, "a size is a name or a whole number"},
	{"matrix M: n", 12, `expected "x"`},
	{"prove A == A", 1, "expected matrix, vector"},
	{"scalar s", 9, "there is no claim"},
	{"claim A == B; assume A == B", 15, "applies to the claims after it"},
	{"claim A 2 == A", 9, "a product needs *"},
	{"claim A(B) == A", 8, "a product needs *"},
	{"claim A[B] == A", 8, "a product needs *"},
	{"claim A == claim", 12, "expected an expression"},
	{"claim A/v == A", 8, "not a scalar"},
	{"claim A/v' == A", 8, "not a scalar"},
	{"claim \x00", 7, "not UTF-8"},
	{"scalar 1", 8, "expected a name"},
	{"scalar det", 8, "reserved"},
	{"scalar let", 8, "reserved"},
	{"let S = A; let S = B", 16, "already defined, on line 2"},
	{"vector w: (n)", 11, "expected a size"},
	// No whole size fits the I or the 0.
	{"claim [0, U] == A", 14, "the left side is"},
	{"claim [0, v, A] == A", 17, "the left side is"},
	{"vector w: 3; claim [I, I]*w == 0", 26, "cannot multiply"},
	{"claim [I, I; I, I] == A", 20, "the left side is"},
	{"matrix M: 3 x 3; claim [I, I; I, I] == M", 37, "the left side is"},

	{"scalar " + strings.Repeat("s", 65), 8, "at most 64 characters"},
	{"vector w: 1000001", 11, "from 1 to 1000000"},
	{"claim 1e-101 == 1", 7, "exponent"},
	{doubling("A", "[X, X]", 6) + "; let Y = [I; I]; claim Y*X6' == 0", 0, "at most 64 blocks"},
	{"claim A^1001 == A", 9, "from -1000 to 1000"},
	{"claim ((2^1000)^1000)^1000 == 1", 16, "at most 10000 factors"},
	{"claim 1e999999999 == 1", 7, "exponent"},
	{"claim " + strings.Repeat("9", 101) + " == 1", 7, "at most 100 digits"},
	{"claim " + strings.Repeat("(", 1e5), 207, "nested at most 200 deep"},
	{"claim " + strings.Repeat("-", 1e5), 207, "nested at most 200 deep"},
	{strings.Repeat("claim A == A;", 2000), 0, "at most 2000 statements"},
	{doubling("A", "X*X", 50), 0, "at most 10000 factors"},
	{doubling("A", "[X, X]", 50), 0, "at most 64 blocks"},
	{doubling("I", "X + X", 50), 0, "too large"},
}

func TestFaultsAreNamedAndPlaced(t *testing.T) {
	for _, f := range faults {
		_, err := identity.Parse(declarations + f.text)
		fault, ok := errors.AsType[*identity.SyntaxError](err)
		if !ok || fault.Line != 2 || f.column != 0 && fault.Column != f.column || !strings.Contains(fault.Message, f.message) {
			t.Errorf("%.40s: got %v, want column %d: %s", f.text, err, f.column, f.message)
		}
	}
}

func TestSpellings(t *testing.T) {
	const want = "matrix A: 2 x 3\nclaim A*A' - I == -I + A*A'"
	for _, source := range []string{
		"\uFEFFmatrix A: 2x3\r\n\r\nclaim A*A'-I==-I+A*A' # note\r\n",
		"matrix A:2×3\rclaim A·Aᵀ − I == −I + A*A’",
		"matrix\tA : 2 x3 ; claim (A*A'\n - I) ==\n # note\n -I +\n A*A';",
	} {
		if got := parse(t, source)[0].String(); got != want {
			t.Errorf("%q reads as %q", source, got)
		}
	}
}

func TestLaterNotation(t *testing.T) {
	for source, want := range map[string][2]string{
		"matrix A: n x n; scalar rank; claim rank*A ≥ A∘A*A":               {"rank*A >= (A .* A)*A", `\mathit{rank} A \succeq \left(A \circ A\right) A`},
		"matrix A: n x n; claim kron(A, I) == kron(I, A)":                  {"kron(A, I) == kron(I, A)", `A \otimes I = I \otimes A`},
		"vector u: n; scalar t; claim t^-n*(-1)^(n - 1) < n":               {"t^(-n)*(-1)^(n - 1) < n", `t^{-n} \left(-1\right)^{n - 1} \lt n`},
		"matrix A: m x n; vector x: m*n; claim kron(I, A')*x != vec(A'*A)": {"kron(I, A')*x != vec(A'*A)", `\left(I \otimes A^{\top}\right) x \ne \operatorname{vec}\left(A^{\top} A\right)`},
	} {
		claim := parse(t, source)[0]
		if got := claim.Equation(); got.Text != want[0] || got.LaTeX != want[1] || parse(t, claim.String())[0].String() != claim.String() {
			t.Errorf("%s reads as %s, or %s", source, got.Text, got.LaTeX)
		}
	}
}

func TestLaTeX(t *testing.T) {
	claim := parse(t, "matrix A_1, my_B: n x n; scalar gamma; claim inv(A_1 + my_B)'*2/gamma == [-pinv(A_1)^2]")[0]
	const want = `\frac{\left(\left(A_{1} + \mathit{my\_B}\right)^{-1}\right)^{\top} \cdot 2}{\gamma} = ` +
		`\begin{bmatrix} -\left(A_{1}^{+}\right)^{2} \end{bmatrix}`
	if got := claim.Equation().LaTeX; got != want {
		t.Errorf("got %s", got)
	}
}

// Any text is refused at a place, or prints as a text that reads back the same and gets a verdict.
func FuzzParse(f *testing.F) {
	for _, name := range exampleNames(f) {
		f.Add(example(f, name)[0].String())
	}
	for _, fault := range faults {
		if len(fault.text) < 100 {
			f.Add(declarations + fault.text)
		}
	}
	f.Add(declarations + "let J = [0, I; -I, 0]; assume pinv(D)^2 == t*I; claim [0, 1; 0, 0]*tr(J*[A, B; B, 0]) == 0")
	f.Add(declarations + "assume A > 0; assume v != 0; claim rank(kron(A, U) + kron(I, U))*t^(n - k) <= det(adj(diag(v) .* B))*vec(A)'*vec(I)")
	f.Fuzz(func(t *testing.T, source string) {
		claims, err := identity.Parse(source)
		if fault, ok := errors.AsType[*identity.SyntaxError](err); err != nil && (!ok || fault.Line < 1 || fault.Column < 1) {
			t.Fatalf("the error %v has no place", err)
		}
		for _, claim := range claims[:min(len(claims), 2)] {
			if again := parse(t, claim.String())[0]; again.String() != claim.String() {
				t.Fatalf("%q reads back as %q", claim, again)
			}
			if _, err := claim.Prove(t.Context(), identity.Options{Timeout: 20 * time.Millisecond}); err != nil {
				t.Fatal(err)
			}
		}
	})
}
