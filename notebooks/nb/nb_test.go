package nb_test

import (
	"errors"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/nerd/search"
	"github.com/nerds/nerds/notebooks/nb"
	"github.com/nerds/nerds/notebooks/show"
)

// shown returns the text that the values display, with white space made single.
func shown(t *testing.T, values ...nb.Value) string {
	t.Helper()
	var texts []string
	show.Redirect(func(d show.Display) {
		if text := d.Data["text/plain"]; d.ID == "" || !strings.Contains(text, ": ") { // not a line of progress
			texts = append(texts, strings.Fields(text)...)
		}
	})
	defer show.Redirect(nil)
	for _, v := range values {
		if err := v.Err(); err != nil {
			t.Fatal(err)
		}
		v.Show()
	}
	return strings.Join(texts, " ")
}

func TestOperations(t *testing.T) {
	a, y, s := nb.Read("[2 1; 1 1]").Named("A"), nb.Read("[3; 2]"), nb.Read("[t 1; 1 1]").Named("S")
	race := nb.Read("[1 -1 -1; -1 2 -1; -1 -1 4]")
	paley := nb.Gen("paley", 13).Search(search.Options{Over: certificate.Real})
	for want, v := range map[string]nb.Value{
		"A^-1 = 1 -1 -1 2":            a.Inv(),
		"(A*A)^-1 = 2 -3 -3 5":        a.Mul(a).Inv(nb.Method{Name: "adjugate"}),
		"det(A + A) = 4":              a.Add(a).Det(),
		"A*(A - A) = 0 0 0 0":         a.Mul(a.Sub(a)),
		"charpoly(A) = x^2 - 3*x + 1": a.CharPoly(),
		"x = 1 1":                     a.Solve(y),
		"null space has dimension 1":  nb.Read("[1 1]").Solve(nb.Read("[1]")),
		"3/13 2/13":                   y.Pinv(),
		"1 2/3":                       y.T().RREF(),
		"-2/3 1":                      y.T().Nullspace(),
		"3*sqrt(2) 2*sqrt(2)":         y.Scale("sqrt(2)"),
		"0.333333":                    nb.Read("[3]").Float().Inv(),
		"4.24264 2.82843":             y.Scale("sqrt(2)").Float(),
		"rank(S) = 2 That is for generic values, and may fail where t-1 = 0 (t = 1).": s.Rank(),
		"A*S = 2*t + 1 3 t + 1 2": a.Mul(s),
		"1 0 0 1 That is for generic values, and may fail where t-1 = 0": s.Inv().Mul(s),
		"rank(S) = 1":                          s.Subs("t", "1").Rank(),
		"r s u 1 -1 v -1 2":                    a.Labelled([]string{"r", "s"}, []string{"u", "v"}).Inv(),
		"[fails] A·Z = I":                      a.Inverts(a),
		"[holds] A·Z = I":                      s.Inv().Inverts(s),
		"[holds] A·x = y":                      s.Solve(y).Solves(s, y),
		"[fails] A·x = y":                      y.Solves(a, y),
		"[holds] A^T = A":                      a.T().Equals(a),
		"[fails] S = A: entry (1, 1)":          s.Equals(a),
		"t - 1 = 0 A is singular":              s.Pivots(),
		"t = 0 only the algorithm fails":       s.Pivots(),
		"[flagged] 1 pivot":                    a.Pivots(),
		"(3+sqrt(5))/2 1":                      a.Eigenvalues(),
		"2.61803":                              a.Float().Eigenvalues(),
		"Rank 1 leaves":                        race.Fit(1),
		"[refuted]":                            nb.Prove("matrix A, B: n x n\nclaim A*B == B*A"),
		"[minimal] The pseudo-rank is 1.":      race.Search(),
		"[minimal] The pseudo-rank of S is 1.": s.Search(),
		"[holds] the certificate":              s.Search().Check(),
		"is 7, with a real D.":                 paley,
		"sqrt(13)":                             paley,
		"P = 4374":                             paley.Decomposition().Det().Scale("1").Named("P"),
		"[holds] the two are equal":            race.Search().Decomposition().Inv().Equals(race.Inv()),
		"The search was stopped":               nb.Gen("random", 30).Search().Within(time.Nanosecond),
	} {
		if got := shown(t, v); !strings.Contains(got, want) {
			t.Errorf("%q is not in %q", want, got)
		}
	}
}

func TestFailuresNameTheOperationThatFailed(t *testing.T) {
	singular := nb.Read("[1 1; 1 1]")
	for want, v := range map[string]nb.Value{
		"Inv: the matrix is singular":   singular.Inv().Mul(singular).Search().Check(),
		"Read: ":                        nb.Read("absent.csv").Det(),
		"Gen: ":                         nb.Gen("nonesuch"),
		"Det: unknown method":           singular.Det(nb.Method{Name: "guess"}),
		`Subs: no entry has the symbol`: singular.Subs("t", "1"),
		"Subs: row 1, column 1":         nb.Read("[1/t]").Subs("t", "0"),
		"Scale: ":                       singular.Scale("1+"),
		"Labelled: 1 and 0 labels":      singular.Labelled([]string{"r"}, nil),
		"Float: row 1, column 1":        nb.Read("[i]").Float(),
		"Search: this needs rational":   singular.Float().Search(),
		"From: the matrix is nil":       nb.From[float64](nil),
		"the value is empty":            new(nb.Matrix).Inv(),
	} {
		if err := v.Err(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if err := singular.Inv().Det().Err(); !errors.Is(err, exact.ErrSingular) {
		t.Errorf("got %v, which hides the library's error", err)
	}
}

// This declaration must not disturb the tests that do not use it.
var doomed = nb.Read("[1 1; 1 1]").Inv()

func TestAFailureEndsTheCellWithItsLine(t *testing.T) {
	if os.Getenv("NB_TEST_CELL") != "" {
		doomed.Det().Show()
		return
	}
	cell := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
	cell.Env = append(os.Environ(), "NB_TEST_CELL=1")
	out, err := cell.CombinedOutput()
	place := regexp.MustCompile(`nb_test\.go:(\d+): Inv: the matrix is singular`).FindSubmatch(out)
	if err == nil || place == nil {
		t.Fatalf("got %v and\n%s", err, out)
	}
	source := strings.Split(string(show.Must(os.ReadFile("nb_test.go"))), "\n")
	if line := source[show.Must(strconv.Atoi(string(place[1])))-1]; !strings.HasPrefix(line, "var doomed") {
		t.Errorf("the failure is placed at %q", line)
	}
}
