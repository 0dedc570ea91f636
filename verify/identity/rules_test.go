package identity_test

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/nerds/nerds/verify/identity"
	"github.com/nerds/nerds/verify/identity/internal/proof"
)

// m writes a stored matrix from its sizes, as "n k x n", and its cells, as "A B + -1 C".
func m(sizes string, cells ...string) proof.Matrix {
	rows, cols, _ := strings.Cut(sizes, " x ")
	stored := proof.Matrix{Rows: strings.Fields(rows), Cols: strings.Fields(cols)}
	for _, cell := range cells {
		var sum []proof.Multiple
		for term := range strings.SplitSeq(cell, " + ") {
			multiple := proof.Multiple{Coefficient: "1", Word: strings.Fields(term)}
			if strings.ContainsAny(term[:1], "-0123456789") {
				multiple.Coefficient, multiple.Word = multiple.Word[0], multiple.Word[1:]
			}
			if term != "0" {
				sum = append(sum, multiple)
			}
		}
		stored.Cells = append(stored.Cells, sum)
	}
	return stored
}

func nn(cell string) proof.Matrix { return m("n x n", cell) }

func by(rule, function string, matrices ...proof.Matrix) proof.Step {
	return proof.Step{Rule: rule, Function: function, Matrices: matrices}
}

func squares(sum proof.Matrix, terms ...proof.Square) proof.Step {
	return proof.Step{Rule: proof.Squares, Matrices: []proof.Matrix{sum}, Squares: terms}
}

func generic(name string) proof.Step { return proof.Step{Rule: proof.Generic, Word: []string{name}} }

// Each step would yield something false, and must be refused for its own fault,
// before its equation is compared.
func TestForgedRulesAreRefused(t *testing.T) {
	const (
		declared = "matrix A, B: n x n; matrix U: n x k; vector u: n; diagonal D: n; scalar t; "
		all      = "claim [A, B, D, U, t*u] == 0"
		unshown  = "none of the steps that it names shows"
		cut      = "cut into blocks"
	)
	a, b, id, zero, u, oblong := nn("A"), nn("B"), nn("1"), nn("0"), m("n x k", "U"), m("k x n", "U'")
	for _, c := range []struct {
		claim   string
		step    proof.Step
		message string
	}{
		{all, by("product", "", nn("A + B"), a, b), unshown},
		{all, by("product", "", nn("U U'"), u, oblong), cut},
		{all, by("product", "", m("n n x n n", "2", "0", "0", "1"), m("n n x n n n", "1", "0", "1", "0", "1", "0"), m("n n n x n n", "1", "0", "0", "1", "1", "0")), cut},
		{all, by("product", "", a), "other fields"},
		{all, by("deflate", "", a, id, nn("A + -1 A A")), unshown},
		{all, by("deflate", "", a, zero, b), unshown},
		{all, by("deflate", "", a, zero, a, a), "other fields"},
		{all, by("equivalent", "", a, nn("A B"), id, b, id, id), unshown},
		{all, by("equivalent", "", nn("A B"), a, id, id, id, b), unshown},
		{all, by("mirror", "det", a, b), unshown},
		{all, by("mirror", "det", u, oblong), cut},
		{all, by("mirror", "tr", a, nn("A'")), "does not apply"},
		{all, by("kronecker", "rank", m("n*n x n*n", "1"), a, b), unshown},
		{all, by("kronecker", "det", m("n*k x k*n", "0"), m("n x k", "0"), m("k x n", "0")), cut},
		{all, by("kronecker", "rank", a, a, m("n n x n", "A", "B")), cut},
		{all, by("entries", "", nn("A B + -1 B A")), "do not cancel"},
		{all, by("entries", "", nn("A + -1 A'")), "do not cancel"},
		{all, by("entries", "", nn("D A + -1 A D")), "do not cancel"},
		{all, by("entries", "", nn("t A + -1 A")), "do not cancel"},
		{"claim n == tr(A)", by("entries", "", m("1 x 1", "tr(A) + -1")), "do not cancel"},
		{"claim tr(A)*tr(B) == tr(A*B)", by("entries", "", m("1 x 1", "tr(A) tr(B) + -1 tr(A*B)")), "do not cancel"},
		{all, by("define", "sqrt", a), "semidefinite has a root"},
		{all, by("define", "inv", a), "does not apply"},
		{all, by("define", "adj", u), cut},
		{all, by("define", "det", u), cut},
		{all, by("define", "kron", a), "sizes of two identities"},
		{all, proof.Step{Rule: "define", Function: "kron", Matrices: []proof.Matrix{a}, Sizes: []string{"0", "1"}}, "not a size"},
		{all, proof.Step{Rule: "lift", Of: 1, Sizes: []string{"n", "1"}}, "no step 1"},
		{all, proof.Step{Rule: "product", Matrices: []proof.Matrix{a, a}, From: []int{1}}, "no step 1"},

		{all, squares(a, proof.Square{Coefficient: "1", F: a}), unshown},
		{all, squares(nn("-1 A' A"), proof.Square{Coefficient: "-1", F: a}), "negative"},
		{all, squares(a, proof.Square{Coefficient: "1", F: id, Middle: &a}), "middle of a square"},
		{"assume A >= 0; " + all, squares(m("1 x 1", "0"), proof.Square{Coefficient: "1", F: zero, Middle: &a, Rank: true}), "middle of a square"},
		{"assume A <= 0; " + all, squares(a, proof.Square{Coefficient: "1", F: id, Middle: &a}), "middle of a square"},
		{"assume A != 0; " + all, squares(a, proof.Square{Coefficient: "1", F: id, Middle: &a}), "middle of a square"},
		{all, squares(m("n x k", "0")), cut},

		{all, generic("U"), cut},
		{all, generic("Z"), "not a variable"},
		{"claim A*pinv(A) == I", generic("A"), "limit"},
		{"claim rank(A) == n", generic("A"), "limit"},
		{"claim det(A) != 0", generic("A"), "limit"},
		{"claim A'*A > 0", generic("A"), "limit"},
		{"assume A*B == 0; claim B + 0*A == 0", generic("A"), "may break"},
		{"assume 0*inv(A - pinv(A)) == B; claim A == B", generic("A"), "may break"},
		{"assume 0*A/tr(A) == B; claim A == B", generic("A"), "may break"},
		{"assume 0*A^-1 == B; claim A == B", generic("A"), "may break"},

		{all, by("entries", "", m("n x n", "U")), "is not n×n"},
		{all, by("entries", "", m("n x k", "1")), "is not n×k"},
		{all, by("entries", "", m("n x n")), "needs a cell"},
		{all, by("entries", "", m(" x ")), "needs a cell"},
		{all, by("entries", "", m("n x n", "0", "0")), "needs a cell"},
		{all, by("entries", "", m(strings.Repeat("n ", 65)+"x n", strings.Fields(strings.Repeat("0 ", 65))...)), "needs a cell"},
		{all, by("entries", "", m("0 x 0", "0")), "not a size"},
		{all, by("entries", "", m("02 x 02", "0")), "not a size"},
		{all, by("entries", "", m("1*n x 1*n", "0")), "not a size"},
		{all, by("entries", "", m("z x z", "0")), "not a size"},
	} {
		wantRefusal(t, forged(declared+c.claim, c.step), c.message)
	}
}

func forged(source string, steps ...proof.Step) []byte {
	const version = 2
	type stored struct {
		Source []string     `json:"source"`
		Steps  []proof.Step `json:"steps"`
	}
	return must(json.Marshal(struct {
		Format  string   `json:"format"`
		Version int      `json:"version"`
		Proofs  []stored `json:"proofs"`
	}{"nerds/identity", version, []stored{{[]string{source}, steps}}}))
}

func TestInequalitiesNeedAllTheirParts(t *testing.T) {
	const declared = "matrix A, B: n x n; scalar t; "
	gram := squares(nn("A' A"), proof.Square{Coefficient: "1", F: nn("A")})
	gram.Equation = "A'*A >= 0"
	if err := recheck(t, forged(declared+"claim A'*A >= 0", gram)); err != nil {
		t.Error(err)
	}
	for _, claim := range []string{"claim A'*A > 0", "claim A'*A <= 0", "claim A*A' >= 0", "claim A'*A != 0", "claim A'*A == 0", "claim -1 + 0*tr(A) > 0"} {
		wantRefusal(t, forged(declared+claim, gram), "no step shows")
	}
	// Only the terms of a sum that is zero vanish, and only a definite matrix has an inverse.
	wantRefusal(t, forged(declared+"claim A == 0", gram, proof.Step{Rule: "given", Equation: "A == 0"}), "does not give")
	wantRefusal(t, forged(declared+"assume A >= 0; claim A == B", proof.Step{Rule: "given", Equation: "A*inv(A) == I"}), "does not give")
}

func TestBlocksOfLaterProductsMustPairOff(t *testing.T) {
	const declared = "matrix A: n x n; matrix B: k x n; claim "
	for _, claim := range []string{"[A; B] .* [B; A] == 0", "[A', B'] .* [B', A'] == 0", "kron(A, [A; B]) == 0", "vec([A; B]) == 0", "adj([B', A; B*B', B]) == 0"} {
		wantRefusal(t, forged(declared+claim), "cut into blocks in different ways")
	}
}

func TestVersions(t *testing.T) {
	for source, want := range map[string]string{
		"matrix A: n x n; claim inv(A') == inv(A)'":   `"version": 1`,
		"matrix A: n x n; claim det(A) == det(A)":     `"version": 1`,
		"matrix A: n x n; claim det(A') == det(A)":    `"version": 2`,
		"matrix A: n x n; claim rank(A) == rank(A)":   `"version": 2`,
		"matrix A: n x n; assume A > 0; claim A == A": `"version": 2`,
		"vector v: m*n; claim v == v":                 `"version": 2`,
	} {
		file := string(stored(t, prove(t, parse(t, source)[0])))
		if !strings.Contains(file, want) {
			t.Errorf("%s is stored as %s", source, file)
		}
		early := strings.Replace(file, `"version": 2`, `"version": 1`, 1)
		if err := recheck(t, []byte(early)); early != file && !errors.Is(err, identity.ErrInvalidCertificate) {
			t.Errorf("%s passes as version 1: %v", source, err)
		}
	}
}

// Any file is refused or checked, and no claim with a counterexample passes.
func FuzzCertificate(f *testing.F) {
	for version := 1; version <= 2; version++ {
		for _, result := range must(must(identity.ReadCertificate(bytes.NewReader(sample(version)))).Check(f.Context())) {
			f.Add(must(json.Marshal(identity.NewCertificate(result))))
		}
	}
	f.Fuzz(func(t *testing.T, file []byte) {
		certificate, err := identity.ReadCertificate(bytes.NewReader(file))
		if err != nil {
			return
		}
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		results, _ := certificate.Check(ctx) // a refusal is a fine answer
		for _, checked := range results {
			result := must(checked.Claim.Prove(t.Context(), identity.Options{Timeout: 50 * time.Millisecond}))
			if result.Verdict == identity.Refuted {
				t.Errorf("the proof of a false claim passes:\n%s", checked.Claim)
			}
		}
	})
}
