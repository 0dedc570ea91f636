package identity_test

import (
	"bytes"
	"strings"
	"testing"
	"time"

	"github.com/nerds/nerds/verify/identity"
)

func parse(t testing.TB, source string) []*identity.Claim {
	t.Helper()
	claims, err := identity.Parse(source)
	if err != nil {
		t.Fatalf("%v in\n%s", err, source)
	}
	return claims
}

// prove decides the claim with time to spare, and examines the evidence.
func prove(t *testing.T, claim *identity.Claim) *identity.Result {
	t.Helper()
	result, err := claim.Prove(t.Context(), identity.Options{Timeout: 5 * time.Minute})
	if err != nil {
		t.Fatalf("%v in\n%s", err, claim)
	}
	if result.Verdict == identity.Proved && len(result.Sizes) == 0 {
		if err := recheck(t, stored(t, result)); err != nil {
			t.Errorf("%v for\n%s", err, claim)
		}
	}
	if c := result.Counterexample; c != nil && strings.Contains(claim.Equation().Text, "==") && c.Left.Equal(c.Right) {
		t.Errorf("both sides of the counterexample are %v in\n%s", c.Left, claim)
	}
	return result
}

func stored(t *testing.T, results ...*identity.Result) []byte {
	t.Helper()
	var file bytes.Buffer
	if _, err := identity.NewCertificate(results...).WriteTo(&file); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func recheck(t *testing.T, file []byte, claims ...*identity.Claim) error {
	certificate, err := identity.ReadCertificate(bytes.NewReader(file))
	if err == nil {
		_, err = certificate.Check(t.Context(), claims...)
	}
	return err
}
