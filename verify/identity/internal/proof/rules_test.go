package proof

import (
	"cmp"
	"errors"
	"maps"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/verify/identity/internal/evaluate"
	"github.com/nerds/nerds/verify/identity/internal/syntax"
)

const declarations = "matrix A, B: n x n; matrix C: k x k; matrix U: n x k; matrix V: k x n; matrix M: 2 x 2; vector u, v: n; diagonal D: n; scalar t\n"

// A trial applies a rule to matrices that are written in the language. The
// conditions of the rule hold outright, or are relations of the theory.
type trial struct {
	rule, function string
	matrices       string // separated by " | "
}

var trials = []trial{
	{Product, "", "A*B | A | B"},
	{Product, "", "t*A | t*A^0 | A"},
	{Product, "", "-2*M | -2*M^0 | M"},
	{Product, "", "kron(A, C)^0*t | kron(A, C)^0*t"},
	{Product, "", "[A, U; 0, C] | [A, U; 0, C]"},
	{Product, "", "[A, 0, B; V, C, V; B, 0, D] | [A, 0, B; V, C, V; B, 0, D]"},
	{Product, "", "[A, U; V, C]*[I, U; 0, C] | [A, U; V, C] | [I, U; 0, C]"},
	{Product, "", "[t, 2, u'*v; 1, tr(A), 3; 5, t, t] | [t, 2, u'*v; 1, tr(A), 3; 5, t, t]"},
	{Mirror, "det", "[A, U; V, C] | [A, U; V, C]'"},
	{Mirror, "rank", "[A, U] | [A, U]'"},
	{Mirror, "rank", "[0, U, 0; C, 0*C, V; 0, U*C, 0*A] | [0, U, 0; C, 0*C, V; 0, U*C, 0*A]'"},
	{Mirror, "rank", "[2*A^0, 0; 0, t*C^0] | [2*A^0, 0; 0, t*C^0]"},
	{Deflate, "", "U | pinv(U) | U - U*pinv(U)*U"},
	{Deflate, "", "[A, U; V, C] | [pinv(A), 0; 0, 0*C] | [A, U; V, C] - [A; V]*pinv(A)*[A, U]"},
	{Equivalent, "", "[A, U] | [A, U + A*U] | A^0 | [I, U; 0, C^0] | A^0 | [I, -U; 0, C^0]"},
	{Kronecker, "rank", "kron(U, A + B) | U | A + B"},
	{Kronecker, "det", "kron(C, A) | C | A"},
	{Kronecker, "det", "kron([t, u'; v, A], C) | [t, u'; v, A] | C"},
	{Entries, "", "vec(U*C*V) - kron(V', U)*vec(C)"},
	{Entries, "", "kron(U, A)*kron(V, B) - kron(U*V, A*B)"},
	{Entries, "", "D*(A .* B) - A .* (D*B)"},
	{Entries, "", "u'*(A .* B)*v - tr(diag(u)*A*diag(v)*B')"},
	{Entries, "", "tr(kron(A, C^0)) - k*tr(A)"},
	{Define, "pinv", "[A, U; V, 0]"},
	{Define, "adj", "[A, u; v', t]"},
	{Define, "adj", "t*D"},
	{Define, "sqrt", "(U*U')^2"},
	{Squares, "", "U'*U + 2*V*V'"},
	{Squares, "", "tr(U'*U) + 2*rank(V)"},
	{Lifted, "", "U*pinv(U)"},
	{Transpose, "", "pinv(U + V')"},
	{Trace, "", "B*pinv(A)*B"},
	{Scalar, "", "u'*A*v"},
	{Swap, "", "inv(A*B)"},
	{Sum, "", "B*pinv(A)"},
	{Given, "", "t^(n - k) + 2^(2*n*k)"},
}

// steps returns the steps that a trial stands for.
func (c trial) steps(t *Theory, operands []Blocks, relations []int) []Step {
	step := Step{Rule: c.rule, Function: c.function, From: relations}
	square := func(weight, name string) Square {
		l := t.Letters[t.Rank(name)]
		return Square{Coefficient: weight, F: t.Store(Single(l.Rows, l.Cols, t.Letter(t.Rank(name))))}
	}
	for _, m := range operands {
		step.Matrices = append(step.Matrices, t.Store(m))
	}
	switch {
	case c.rule == Squares:
		step.Squares = []Square{square("1", "U"), square("2", "V'")}
		if operands[0].IsScalar() {
			step.Squares[1] = square("2", "V")
			step.Squares[1].Rank = true
		}
	case c.function == "sqrt":
		u := Single("n", "k", t.Letter(t.Rank("U")))
		return []Step{{Rule: Squares, Matrices: step.Matrices, Squares: []Square{{Coefficient: "1", F: t.Store(t.Times(u, t.Flip(u)))}}}, step}
	case c.rule == Given:
		return nil
	case c.rule == Lifted:
		step = Step{Rule: Lifted, Of: 1, Sizes: []string{"k", "2"}}
	case c.rule == Sum:
		step = Step{Rule: Sum, Terms: []Term{{"2/3", []string{"B"}, 1, nil}, {"-1", nil, 3, []string{"A"}}}}
	case rules[c.rule].version == 1:
		step = Step{Rule: c.rule, Of: 1, Word: map[string][]string{Trace: {"B"}, Scalar: {"u'", "A", "v"}, Swap: {"A"}}[c.rule]}
	}
	return []Step{step}
}

// The values of letters come from the classic algorithms, and those of the
// operands from package evaluate, so neither shares anything with the rules.
// The language has no size 0, but the rules hold there too, apart from 0ⁿ = 0.
func TestRulesHoldOnRandomMatrices(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	for _, c := range trials {
		t.Run(c.rule+" "+c.matrices, func(t *testing.T) {
			var source []string
			for operand := range strings.SplitSeq(c.matrices, " | ") {
				source = append(source, operand+" == "+operand)
			}
			claim := must(syntax.Parse(declarations + "assume " + strings.Join(source, "; assume ") + "; claim [A, U] == [A, U]"))[0]
			theory := must(NewTheory(t.Context(), claim, nil))
			var operands []Blocks
			var polys []Poly
			var numbers []int
			for _, eq := range claim.Assumptions {
				operands = append(operands, theory.Value(eq.Left))
			}
			for _, r := range theory.Relations {
				polys, numbers = append(polys, r.Poly), append(numbers, len(polys)+1)
			}
			for _, step := range c.steps(theory, operands, numbers) {
				polys = append(polys, must(theory.Apply(step, polys)))
			}
			for _, r := range theory.Relations[len(numbers):] {
				polys = append(polys, r.Poly)
			}
			tested := 0
			for n := range 25 {
				if holdsAt(t, rng, theory, polys, map[string]int{"n": n / 5, "k": n % 5}) {
					tested++
				}
			}
			if tested < 8 || c.rule != Squares && !slices.ContainsFunc(polys, func(p Poly) bool { return len(p) > 0 }) {
				t.Errorf("only %d choices of sizes had the inverses, or nothing was yielded", tested)
			}
		})
	}
}

// holdsAt tests the translation, the polynomials and the semidefinite matrices.
// It reports false if an inverse does not exist.
func holdsAt(t *testing.T, rng *rand.Rand, theory *Theory, polys []Poly, sizes map[string]int) (exists bool) {
	defer func() {
		cause := recover()
		if err, _ := cause.(error); cause != nil && !errors.Is(err, exact.ErrSingular) {
			panic(cause)
		}
	}()
	m, values := &model{Theory: theory, sizes: sizes, values: map[rune]matrix{}}, evaluate.Values[*big.Rat]{}
	for _, v := range syntax.Vars(theory.claim.Equations()...) {
		values[v] = random(rng, v.Rows.At(sizes), v.Cols.At(sizes))
		if v.Diagonal {
			values[v] = exact.Diagonal(rational.Q, random(rng, v.Rows.At(sizes), 1).Col(0))
		}
		m.values[theory.Rank(v.Name)] = values[v]
	}
	u := m.letter(theory.Rank("U"))
	m.root = must(exact.Mul(u, u.Transpose()))
	for _, p := range polys {
		s := theory.shapeOf(p)
		if value := m.poly(p, cmp.Or(s.rows, UnitSize), cmp.Or(s.cols, UnitSize)); !value.Equal(value.Scale(new(big.Rat))) {
			t.Errorf("at %v, %s is off by %v", sizes, theory.Equation(p).Text, value)
		}
	}
	for _, h := range theory.Semidefinite {
		value := m.blocks(h)
		x := random(rng, value.Rows(), 1)
		if !value.Equal(value.Transpose()) || must(exact.Mul(x.Transpose(), must(exact.Mul(value, x)))).At(0, 0).Sign() < 0 {
			t.Errorf("%v is not semidefinite", value)
		}
	}
	function := func(op syntax.Op) func(matrix) (matrix, error) {
		return func(arg matrix) (matrix, error) { return m.apply(op, arg), nil }
	}
	ev := evaluate.Evaluator[*big.Rat]{
		Context: t.Context(), Field: rational.Q, Sizes: sizes, Number: func(x *big.Rat) *big.Rat { return x },
		Inverse: function(syntax.Inv), Pinv: function(syntax.Pinv),
		Det:  func(arg matrix) (*big.Rat, error) { return exact.Det(arg) },
		Rank: func(arg matrix) (*big.Rat, error) { return m.apply(syntax.Rank, arg).At(0, 0), nil },
	}
	for i, sides := range must(ev.Sides(values, theory.claim.Assumptions...)) {
		if e := theory.claim.Assumptions[i].Left; !m.blocks(theory.Value(e)).Equal(sides[0]) {
			t.Errorf("at %v, %s is mistranslated", sizes, e.Formula().Text)
		}
	}
	return true
}

// The rule rests on V + tI being invertible for all but finitely many t, and on
// the assumptions that it accepts having the same value there.
func TestGenericKeepsTheAssumptions(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 8))
	for _, assumption := range []string{"A*B == B*A", "A' == A", "U'*(A - A')*U/2 >= C", "tr(A*B - B*A') == t", "pinv(B) == B"} {
		claim := must(syntax.Parse(declarations + "assume " + assumption + "; claim det(A) == t"))[0]
		theory := must(NewTheory(t.Context(), claim, nil))
		must(theory.Apply(Step{Rule: Generic, Word: []string{"A"}}, nil))
		for n := range 5 {
			sizes, values := map[string]int{"n": n, "k": 4 - n}, map[rune]matrix{}
			for _, v := range syntax.Vars(claim.Equations()...) {
				values[theory.Rank(v.Name)] = random(rng, v.Rows.At(sizes), v.Cols.At(sizes))
			}
			before, after := &model{theory, sizes, maps.Clone(values), nil}, &model{theory, sizes, values, nil}
			a := theory.Rank("A")
			values[a] = must(exact.Add(values[a], after.identity("n").Scale(big.NewRat(1, 1000))))
			difference := theory.difference(claim.Assumptions[0])
			if !before.blocks(difference).Equal(after.blocks(difference)) || must(exact.Det(values[a])).Sign() == 0 {
				t.Errorf("%s at %v", assumption, sizes)
			}
		}
	}
}
