package identity_test

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/nerds/nerds/verify/identity"
)

func wantRefusal(t *testing.T, file []byte, message string) {
	t.Helper()
	if err := recheck(t, file); !errors.Is(err, identity.ErrInvalidCertificate) || !strings.Contains(err.Error(), message) {
		t.Errorf("%.300s: got %.300v, want %q", file, err, message)
	}
}

func TestMalformedStepsAreRefused(t *testing.T) {
	const (
		source = "matrix A, B: n x n; matrix C: k x k; scalar t; assume A*B == I; assume t == 1; claim C == C"
		given  = `{"equation": "A*B == I", "rule": "given"}, {"equation": "t == 1", "rule": "given"}, `
	)
	for step, message := range map[string]string{
		`{"equation": "0 == 0", "rule": "guess"}`:                                                                            "unknown or has other fields",
		`{"equation": "t == 1", "rule": "given", "of": 1}`:                                                                   "unknown or has other fields",
		`{"equation": "t == 1", "rule": "given", "word": ["A"]}`:                                                             "unknown or has other fields",
		`{"equation": "t == 1", "rule": "given", "terms": [{"coefficient": "1", "of": 1}]}`:                                  "unknown or has other fields",
		`{"equation": "0 == 0", "rule": "transpose"}`:                                                                        "no step 0",
		`{"equation": "0 == 0", "rule": "trace", "of": 2}`:                                                                   "needs a square",
		`{"equation": "B*A == I", "rule": "swap", "of": 1, "word": ["C"]}`:                                                   "only X*Y == I",
		`{"equation": "B*A == I", "rule": "swap", "of": 1, "word": ["A'"]}`:                                                  "not a factor",
		`{"equation": "0 == 0", "rule": "sum", "terms": [{"coefficient": "` + strings.Repeat("1", 100_001) + `", "of": 1}]}`: "coefficient",
	} {
		wantRefusal(t, certificate(source, given+step), message)
	}
	wantRefusal(t, []byte(strings.Replace(string(certificate(source, "")), `"steps"`, `"pseudoinverses": ["Z"], "steps"`, 1)), "no variable")
}

// The sizes agree as sums, so the claims can be stated, but their blocks do not pair off.
func TestBlocksCutDifferentlyAreRefused(t *testing.T) {
	const declared = "matrix A: n x n; matrix B: k x n; matrix C: n x k; matrix D: k x k; claim "
	for _, claim := range []string{
		"[A; B] == [B; A]", "[A, C] == [C, A]", "[A, C]*[B; A] == 0", "[[A; B], [B; A]] == 0", "[[A, C]; [C, A]] == 0", "tr([C, A; D, B]) == 0",
	} {
		wantRefusal(t, certificate(declared+claim, ""), "cut into blocks in different ways")
	}
}

func TestOnlyWhatIsScalarOrDiagonalIsTreatedSo(t *testing.T) {
	const declared = "matrix A, B: n x n; matrix U: n x k; diagonal D: n; vector u: n; scalar t; "
	for _, claim := range []string{
		"let X = [I, 0]*inv([D, A; A, B])*[I; 0]; claim X' == X",
		"claim [t, u'; u, A]*[1; 0*u] == (t + tr(A))*[1; 0*u]",
		"claim inv(A)' == inv(A)",
	} {
		wantRefusal(t, certificate(declared+claim, ""), "no step shows")
	}
	wantRefusal(t, certificate(declared+"claim pinv(U - U)' == 0", ""), "no step shows pinv(U - U)' == 0")
}

func TestLimitsOfTheChecker(t *testing.T) {
	var names []string
	for i := range 1001 {
		names = append(names, fmt.Sprint("A", i))
	}
	sum := func(count int) string { return "(" + strings.Join(names[:count], " + ") + ")" }
	for _, claim := range []string{
		sum(1001) + " == 0",                        // letters
		sum(230) + "^2 == 0",                       // terms
		"((1e100^100)*A1 + A2)^8*(A1 + A2)^4 == 0", // work
	} {
		wantRefusal(t, certificate("matrix "+strings.Join(names, ", ")+": n x n; claim "+claim, ""), "too large")
	}
	if _, err := identity.ReadCertificate(io.LimitReader(endless{}, 65<<20)); err == nil || !strings.Contains(err.Error(), "at most 64 MiB") {
		t.Errorf("a file of 65 MiB: %v", err)
	}
	if _, err := identity.Parse("claim 1 == 1" + strings.Repeat(" ", identity.MaxSourceBytes)); err == nil {
		t.Error("a text past the limit is read")
	}
}

type endless struct{}

func (endless) Read(p []byte) (int, error) { return len(p), nil }
