package identity_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/nerds/nerds/verify/identity"
)

func TestPassedLimitsAreReported(t *testing.T) {
	for _, c := range []struct {
		source  string
		timeout time.Duration
		want    string
	}{
		{"matrix A, B: 500 x 500; claim (A + B)^9*(A + B)^9 == (A + B)^18", time.Minute, "too large to multiply out"},
		{"matrix A: 500 x 500; claim A' == A", time.Minute, "at most 128 rows"},
		{"matrix A: n x n; claim det(A') == det(A)", time.Nanosecond, "the time limit of 1ns was reached"},
	} {
		result := must(identity.Prove(t.Context(), c.source, identity.Options{Timeout: c.timeout}))[0]
		if result.Verdict != identity.Undecided || !strings.Contains(strings.Join(result.Tried, "\n"), c.want) {
			t.Errorf("%s: got %+v, want %q", c.source, result, c.want)
		}
	}
}

func TestVacuityIsFlagged(t *testing.T) {
	for source, want := range map[string]identity.Verdict{
		"matrix A: n x n; assume A*A == 0; claim inv(A) == A":        identity.Undecided,
		"scalar t; claim t/(t - t) == t/(t - t)":                     identity.Undecided,
		"scalar t; assume t^2 == -1; claim t^4 == 1":                 identity.Proved,
		"matrix A: 3 x 1; matrix B: 1 x 3; claim det(inv(A*B)) == 7": identity.Undecided,
	} {
		if result := prove(t, parse(t, source)[0]); result.Verdict != want || !strings.Contains(result.Warning, "vacuous") {
			t.Errorf("%s: got %+v", source, result)
		}
	}
}

func TestVacuityIsFlaggedInAStoredProof(t *testing.T) {
	for _, c := range []struct {
		source, steps, warning string
		want                   identity.Verdict
	}{
		{"matrix A: n x n; claim A + 0*inv(A - A) == A", ``, "is vacuous", identity.Undecided},
		{"matrix A: n x n; assume A^2 == 0; claim inv(A) == inv(A)", ``, "is vacuous", identity.Undecided},
		{"scalar t; assume t^2 == 2; claim t^2 == 2", `{"equation": "t*t == 2", "rule": "given"}`, "may be vacuous", identity.Proved},
		// Only the stored steps find this contradiction, since the claim has no trace.
		{"matrix A, B: 2 x 2; assume A*B - B*A == I; claim A == A",
			`{"equation": "A*B == I + B*A", "rule": "given"}, {"equation": "0 == 2", "rule": "trace", "of": 1}`, "is vacuous", identity.Undecided},
	} {
		file := must(identity.ReadCertificate(bytes.NewReader(certificate(c.source, c.steps))))
		for _, claims := range [][]*identity.Claim{nil, parse(t, c.source)} {
			result := must(file.Check(t.Context(), claims...))[0]
			if result.Verdict != c.want || !strings.Contains(result.Warning, c.warning) {
				t.Errorf("%s: got %+v", c.source, result)
			}
		}
	}
}

func TestOnlySizesWithMatricesAreListed(t *testing.T) {
	// A skew matrix of odd order is singular. No rule says that a nilpotent matrix has trace 0.
	source := "matrix K, N: n x n; assume K' == -K; assume N^2 == 0; claim tr(N) + 0*det(inv(K)) == 0"
	result := must(identity.Prove(t.Context(), source, identity.Options{Timeout: time.Minute}))[0]
	if result.Verdict != identity.ProvedForSizes || len(result.Sizes) != 1 || result.Sizes[0].String() != "n = 2" {
		t.Errorf("got %+v", result)
	}
}

func TestSizesNotReachedAreListed(t *testing.T) {
	// Order 3 has more rows than a proof in all the entries takes.
	source := "matrix N: n x n; assume N^2 == 0; claim tr(N)*[N, N, N, N, N, N] == 0"
	result := must(identity.Prove(t.Context(), source, identity.Options{Timeout: time.Minute}))[0]
	if fmt.Sprint(result.Verdict, result.Sizes, result.Unreached) != "proved-for-sizes[n = 1 n = 2] [n = 3]" {
		t.Errorf("got %+v", result)
	}
}

func TestNumericSizesAreFullyProved(t *testing.T) {
	result := prove(t, parse(t, "matrix A: 2 x 2; claim A^2 - tr(A)*A + det(A)*I == 0")[0])
	if result.Verdict != identity.Proved || len(result.Sizes) != 1 || identity.NewCertificate(result).Len() != 0 {
		t.Errorf("got %+v", result)
	}
}

func TestCancellationAndBadOptions(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := identity.Prove(ctx, "claim 1 == 1", identity.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	if _, err := identity.Prove(t.Context(), "claim 1 == 1", identity.Options{MaxSize: -1}); err == nil {
		t.Error("a negative size passed")
	}
}
