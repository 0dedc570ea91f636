package identity_test

import (
	"bytes"
	"errors"
	"fmt"
	"go/build"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/nerds/nerds/verify/identity"
)

func sample(version int) []byte {
	return must(os.ReadFile(fmt.Sprintf("testdata/certificate-v%d.json", version)))
}

func TestSampleCertificates(t *testing.T) {
	rules := map[string]bool{}
	for i, count := range []int{6, 16} {
		file := sample(i + 1)
		results, err := must(identity.ReadCertificate(bytes.NewReader(file))).Check(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		for _, r := range results {
			for _, step := range r.Proof.Steps {
				rules[step.Rule] = true
			}
		}
		if len(rules) != count || !bytes.Equal(stored(t, results...), file) {
			t.Errorf("version %d: the samples have the rules %v, or it is not written as it was read", i+1, rules)
		}
	}
}

// Every number, name and equation in the steps matters.
func TestTamperedCertificateIsRefused(t *testing.T) {
	file, tried := sample(1), 0
	for pattern, replacement := range map[string]string{
		`"coefficient": "-?`:         `${0}2`,
		`"coefficient": "-`:          `"coefficient": "`,
		`"of": \d+`:                  `"of": 99`,
		`"of": \d*[02-9]\b`:          `"of": 1`,
		`"equation": "`:              `${0}2*`,
		`"(left|right|word)": \[`:    `${0}"A", `,
		`"rule": "(sum|swap|trace)"`: `"rule": "given"`,
		`"rule": "`:                  `${0}x`,
		`"claim `:                    `${0}2*`,
		`"pseudoinverses": \[[^]]*`:  `"pseudoinverses": [`,
	} {
		re := regexp.MustCompile(pattern)
		for _, match := range re.FindAllSubmatchIndex(file, -1) {
			tampered := slices.Concat(file[:match[0]], re.Expand(nil, []byte(replacement), file, match), file[match[1]:])
			tried++
			if !errors.Is(recheck(t, tampered), identity.ErrInvalidCertificate) {
				t.Errorf("%s at byte %d: got %v", pattern, match[0], recheck(t, tampered))
			}
		}
	}
	if tried < 100 {
		t.Errorf("only %d changes were tried", tried)
	}
}

func certificate(source, steps string) []byte {
	return []byte(`{"format": "nerds/identity", "version": 1, "proofs": [{"source": ["` + source + `"], "steps": [` + steps + `]}]}`)
}

// Each of these argues for a false claim.
func TestForgeriesAreRefused(t *testing.T) {
	for _, forgery := range []struct{ source, steps, message string }{
		{"matrix A, B: n x n; claim A*B == B*A", ``, "no step shows"},
		{"matrix A, B: n x n; claim A*B == B*A", `{"equation": "A*B == B*A", "rule": "given"}`, "does not give"},
		{"matrix A: n x n; claim A == 0", `{"equation": "A == 0", "rule": "sum", "terms": [{"coefficient": "1", "of": 1}]}`, "no step 1 before"},
		{"matrix A, B: n x n; let X = inv(A); assume A*B == 0; claim B == 0",
			`{"equation": "A*B == 0", "rule": "given"},
			{"equation": "B == 0", "rule": "sum", "terms": [{"coefficient": "1", "left": ["inv(A)"], "of": 1}]}`, "nothing named"},
		{"matrix A: m x n; matrix B: n x m; assume A*B == I; claim B*A == I",
			`{"equation": "A*B == I", "rule": "given"}, {"equation": "B*A == I", "rule": "swap", "of": 1, "word": ["A"]}`, "square"},
		{"matrix A, B: n x n; assume A*B == 0; claim B*A == 0",
			`{"equation": "A*B == 0", "rule": "given"}, {"equation": "B*A == 0", "rule": "swap", "of": 1, "word": ["A"]}`, "only X*Y == I"},
		{"matrix A: n x n; claim A == tr(A)*I", `{"equation": "A == tr(A)*I", "rule": "scalar", "word": ["A"]}`, "not 1×1"},
		{"matrix A: n x n; vector u: n; assume u'*u == 1; claim A*u*u' == A",
			`{"equation": "u'*u == (u'*u)", "rule": "scalar", "word": ["u'", "u"]},
			{"equation": "0 == 0", "rule": "sum", "terms": [{"coefficient": "1", "left": ["A"], "of": 1}]}`, "cannot multiply"},
		{"matrix A: n x n; matrix B: k x k; assume A == I; assume B == I; claim tr(A) == tr(B)",
			`{"equation": "A == I", "rule": "given"}, {"equation": "B == I", "rule": "given"},
			{"equation": "A == B", "rule": "sum", "terms": [{"coefficient": "1", "of": 1}, {"coefficient": "-1", "of": 2}]}`, "differ in shape"},
		{"matrix U: n x k; assume U == 0; claim U'*U == I",
			`{"equation": "U == 0", "rule": "given"}, {"equation": "tr(U) == 0", "rule": "trace", "of": 1}`, "needs a square"},
		{"matrix U: n x k; scalar t; assume t == 0; claim U == 0",
			`{"equation": "t == 0", "rule": "given"},
			{"equation": "t*U*U == 0", "rule": "sum", "terms": [{"coefficient": "1", "left": ["U", "U"], "of": 1}]}`, "cannot multiply"},
		{"scalar t; assume t == 0; claim t == 1",
			`{"equation": "t == 0", "rule": "given"}, {"equation": "t == 1", "rule": "sum", "terms": [{"coefficient": "1/0", "of": 1}]}`, "coefficient"},
		{"matrix A, B: n x n; assume A == 0; claim [A, B] == 0", `{"equation": "A == 0", "rule": "given"}`, "no step shows B == 0"},
		{"matrix A: n x n; matrix B: k x k; scalar t; claim det(t*A^0) == det(t*B^0)", ``, "no step shows"},
		{"matrix U: n x k; scalar t; assume t == 1; assume U == 0; claim U == 0",
			`{"equation": "t == 1", "rule": "given"}, {"equation": "U == 0", "rule": "given"},
			{"equation": "U + t*I == I", "rule": "sum", "terms": [{"coefficient": "1", "of": 1}, {"coefficient": "1", "of": 2}]}`, "differ in shape"},
		{"scalar t; claim t == t; claim t == 1", ``, "2 claims"},
	} {
		err := recheck(t, certificate(forgery.source, forgery.steps))
		if !errors.Is(err, identity.ErrInvalidCertificate) || !strings.Contains(err.Error(), forgery.message) {
			t.Errorf("%s: got %v, want %q", forgery.source, err, forgery.message)
		}
	}
}

func TestCertificateIsTiedToItsClaim(t *testing.T) {
	const proved = "diagonal D, E: n; claim D*E == E*D"
	file := stored(t, prove(t, parse(t, proved)[0]))
	if err := recheck(t, file, parse(t, "matrix D, E: n x n; claim D*E == E*D")...); !errors.Is(err, identity.ErrInvalidCertificate) {
		t.Errorf("for matrices that are not diagonal: %v", err)
	}
	results, err := must(identity.ReadCertificate(bytes.NewReader(file))).Check(t.Context(), parse(t, proved+"; claim D == E")...)
	if err != nil || results[0].Verdict != identity.Proved || results[1].Verdict != identity.Undecided {
		t.Errorf("with a second claim: %v, %v", results, err)
	}
}

func TestUnreadableCertificates(t *testing.T) {
	for file, message := range map[string]string{
		"":                                "not JSON",
		"{\n\"format\": 1}":               "line 2 has a misplaced number",
		`{"format": "nerds/pseudo-rank"}`: "not a certificate of identities",
		`{"format": "nerds/identity", "version": 3}`:                  "version 3",
		`{"format": "nerds/identity", "version": 0}`:                  "version 0",
		`{"format": "nerds/identity", "version": 1}`:                  "holds no proof",
		`{"format": "nerds/identity", "version": 1, "relations": []}`: "unknown field",
	} {
		if err := recheck(t, []byte(file)); err == nil || !strings.Contains(err.Error(), message) {
			t.Errorf("%s: got %v, want %q", file, err, message)
		}
	}
}

func TestCheckerSharesNoArithmeticWithTheFinder(t *testing.T) {
	const module = "github.com/nerds/nerds/"
	trusted := []string{"verify/identity/internal/proof", "verify/identity/internal/syntax"}
	for _, dir := range trusted {
		for _, path := range must(build.ImportDir("../../"+dir, 0)).Imports {
			if strings.Contains(path, ".") && !slices.Contains(trusted, strings.TrimPrefix(path, module)) {
				t.Errorf("%s imports %s", dir, path)
			}
		}
	}
}
