package verify_test

import (
	"bytes"
	"context"
	"errors"
	"math/big"
	"os"
	"strings"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/gallery"
	"github.com/nerds/nerds/rational/matio"
	"github.com/nerds/nerds/verify"
)

const sampleFolder = "../nerd/certificate/testdata/"

var sampleNames = []string{
	"block", "forced-zeros", "triangular", "forcing", "inverse", "sum", "linearized", "linearized-zeros", "combination",
	"combination-real", "plucker", "algebraic", "algebraic-complex", "enclosure", "enclosure-complex", "enclosure-symmetric", "direct",
	"boxes", "perron", "heywood", "solutions",
}

func sampleMatrix(name string) *ratMatrix {
	return succeed(matio.ReadFile(sampleFolder + name + ".txt"))
}

func sampleText(name string) []byte { return succeed(os.ReadFile(sampleFolder + name + ".json")) }

// claiming returns a certificate with the given proof, whose upper bound n holds for every matrix.
func claiming(a *ratMatrix, p certificate.Proof, allowZeroD bool) *certificate.Certificate {
	n := a.Rows()
	identity := exact.Identity(rational.Q, n)
	rest := succeed(exact.Sub(a, identity))
	c := &certificate.Certificate{N: n, AllowZeroD: allowZeroD, Lower: p.Rank(), Upper: n, Minimal: p.Rank() == n, LowerProof: p}
	for i := range n {
		c.D, c.C, c.R = append(c.D, big.NewRat(1, 1)), append(c.C, rest.Row(i)), append(c.R, identity.Row(i))
	}
	return c
}

func wantRefusal(t *testing.T, err error, want string) {
	t.Helper()
	if !errors.Is(err, verify.ErrFailed) || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want a refusal with %q", err, want)
	}
}

func TestSampleCertificatesHoldForTheirMatricesOnly(t *testing.T) {
	for _, name := range sampleNames {
		a, c := sampleMatrix(name), succeed(certificate.Read(bytes.NewReader(sampleText(name))))
		covered, err := verify.CertificateScope(t.Context(), a, c)
		if err != nil || covered != c.LowerProof.Scope() {
			t.Errorf("%s: confirmed for %v, with error %v, and the format says %v", name, covered, err, c.LowerProof.Scope())
		}
		for k := 0; k < c.N*c.N && c.Witness == nil; k++ {
			wantMismatch(t, verify.Certificate(t.Context(), nudged(a, k/c.N, k%c.N), c), k/c.N, k%c.N)
		}
		// The scope is no more and no less than what the checker grants.
		c.AllowZeroD = true
		if err := verify.Certificate(t.Context(), a, c); (err != nil) != (c.LowerProof.Scope().Invertible || c.Proper) {
			t.Errorf("%s holds for %v, and with zeros allowed gives %v", name, c.LowerProof.Scope(), err)
		}
	}
}

func TestForgedCertificates(t *testing.T) {
	for _, f := range []struct{ sample, old, new, want string }{
		{"block", `"n":3`, `"n":4`, "for a matrix of order 4"},
		{"block", `"lower":1`, `"lower":2`, "not from 0 to the upper bound 1"},
		{"block", `"lower":1`, `"lower":-1`, "not from 0"},
		{"block", `"lower":1`, `"lower":0`, "minimal is true"},
		{"block", `"minimal":true`, `"minimal":false`, "minimal is false"},
		{"block", `"lower":1,"upper":1`, `"lower":0,"upper":0`, "claims the upper bound 0, but shows 1"},
		{"block", `"upper":1,"minimal":true`, `"upper":2000000000,"minimal":false`, "upper bound 2000000000"},
		{"block", `"d":["2",`, `"d":[`, "D has 2 entries"},
		{"block", `"r":[["1",`, `"r":[["2",`, "row 1, column 1 is 0, not 1"},
		{"block", `"r":[["1","1","1"]]`, `"r":[]`, "C has 1 entries in row 1, not 0"},
		{"block", `"cols":[2]`, `"cols":[1]`, "index 1 appears twice"},
		{"block", `"cols":[2]`, `"cols":[0]`, "index 0 is not from 1 to 3"},
		{"block", `"cols":[2]`, `"cols":[4]`, "index 4 is not from 1 to 3"},
		{"block", `"cols":[2]`, `"cols":[2,3]`, "1 rows but 2 columns"},
		{"block", `"rows":[1],"cols":[2]`, `"rows":[],"cols":[]`, "its proof gives only 0"},
		{"forced-zeros", `"rows":[3],"cols":[4],"zeros":[1,2]`, `"rows":[1],"cols":[4],"zeros":[3,2]`, "not zero in row 3, column 3"},
		{"forced-zeros", `"zeros":[1,2]`, `"zeros":[1,1]`, "appears twice"},
		{"forced-zeros", `"zeros":[1,2]`, `"zeros":[1,3]`, "appears twice"},
		{"triangular", `"rows":[1,2,3],"cols":[2,3,4]`, `"rows":[3,2,1],"cols":[4,3,2]`, "not triangular: row 3, column 3"},
		{"triangular", `"cols":[2,3,4]`, `"cols":[1,3,4]`, "pivot in row 1, column 1"},
		{"triangular", `"cols":[2,3,4]`, `"cols":[4,3,2]`, "pivot in row 1, column 4"},
		{"triangular", `"rows":[1,2,3]`, `"rows":[1,1,3]`, "appears twice"},
		{"forcing", `"order":[3,5,4,1]`, `"order":[5,3,4,1]`, "do not force it"},
		{"forcing", `"zeros":[4,1]`, `"zeros":[4]`, "before index 1 do not force it"},
		{"forcing", `"cols":[1,2,4,5]`, `"cols":[1,4,5]`, "gives no new equation"},
		{"forcing", `"cols":[1,2,4,5]`, `"cols":[1,2,4,5,5]`, "appears twice"},
		{"inverse", `"cols":[3,2,1]`, `"cols":[1,2,3]`, "in the inverse: the pivot in row 4, column 1"},
		{"forced-zeros", `{"kind":"forced-zeros","rows":[3],"cols":[4],"zeros":[1,2]}`,
			`{"kind":"inverse","proof":{"kind":"block","rows":[1],"cols":[2]}}`, "has no inverse"},
		{"sum", `"indices":[1]`, `"indices":[2]`, "appears twice"},
		{"sum", `[2,3,4]`, `[2,3]`, "in part 2: index 3 is not from 1 to 2"},
		{"sum", `"parts":[{"indices":[1],`, `"parts":[{"indices":[1,2],"proof":{"kind":"block","rows":[],"cols":[]}},{"indices":[3],`, "appears twice"},
		{"triangular", `{"kind":"triangular","rows":[1,2,3],"cols":[2,3,4]}`,
			`{"kind":"sum","parts":[{"indices":[1,2],"proof":{"kind":"block","rows":[1],"cols":[2]}},` +
				`{"indices":[3,4],"proof":{"kind":"block","rows":[1],"cols":[2]}}]}`, "not block triangular: row 2, column 3"},
		{"linearized", `"prime":7590383`, `"prime":7590385`, "not a prime"},
		{"linearized", `"prime":7590383`, `"prime":2147483647`, "not a prime below 2^24"},
		{"linearized", `"prime":7590383`, `"prime":3`, "singular modulo 3"},
		{"linearized", `{"rows":[3],"cols":[1]}`, `{"rows":[1],"cols":[3]}`, "linearly dependent"},
		{"linearized", `,{"rows":[3],"cols":[1]}`, ``, "1 splits for 2 monomials"},
		{"linearized", `{"rows":[3],"cols":[1]}`, `{"rows":[],"cols":[]}`, "differ in size"},
		{"linearized", `{"rows":[3],"cols":[1]}`, `{"rows":[2],"cols":[1]}`, "common to all"},
		{"linearized", `{"rows":[3],"cols":[1]}`, `{"rows":[3],"cols":[3]}`, "split 2: index 3 appears twice"},
		{"linearized", `"rows":[],"cols":[],`, `"rows":[2],"cols":[1],`, "index 2 appears twice"},
		{"linearized", `"rows":[],"cols":[],"shared":[2]`, `"rows":[2],"cols":[2],"shared":[]`, "index 2 appears twice"},
		{"linearized", `"rows":[],"cols":[],`, `"rows":[1],"cols":[],`, "1 rows but 0 columns"},
		{"linearized", `{"rows":[3],"cols":[1]}`, `{"rows":[3],"cols":[]}`, "split 2: there are 1 rows but 0 columns"},
		{"linearized", `{"rows":[1],"cols":[3]},{"rows":[3],"cols":[1]}`, ``, "there are no splits"},
		{"linearized", `"prime":7590383,"zeros":[],"centre":[],"splits":[{"rows":[1],"cols":[3]},{"rows":[3],"cols":[1]}]`,
			`"prime":-7,"zeros":[],"centre":[],"splits":[]`, "-7 is not a prime"},
		{"linearized", `"rows":[],"cols":[],"shared":[2],"prime":7590383,"zeros":[],"centre":[],"splits":[{"rows":[1],"cols":[3]},{"rows":[3],"cols":[1]}]`,
			`"rows":[1],"cols":[3],"shared":[],"prime":3,"zeros":[],"centre":[],"splits":[{"rows":[],"cols":[]}]`, "common block is singular modulo 3"},
		{"linearized-zeros", `"zeros":[5]`, `"zeros":[5,5]`, "index 5 appears twice"},
		{"triangular", `"cols":[2,3,4]`, `"cols":[2,3]`, "3 rows but 2 columns"},
		{"triangular", `"cols":[2,3,4]`, `"cols":[2,3,3]`, "index 3 appears twice"},
		{"triangular", `"rows":[1,2,3],"cols":[2,3,4]`, `"rows":[2,4],"cols":[1,3]`, "not triangular: row 2, column 3"},
		{"forced-zeros", `"cols":[4]`, `"cols":[]`, "1 rows but 0 columns"},
		{"forcing", `"order":[3,5,4,1]`, `"order":[3,5,4,1,3]`, "index 3 appears twice"},
		{"forcing", `"zeros":[4,1]`, `"zeros":[4,1,1]`, "index 1 appears twice"},
		{"block", `"c":[["-1"],`, `"c":[`, "C has 2 rows"},
		{"block", `"r":[["1",`, `"r":[[`, "R has 2 entries"},
		{"linearized", `"centre":[]`, `"centre":["1"]`, "there are no zeros"},
		{"linearized-zeros", `"centre":["3"`, `"centre":["4"`, "a rank above 3"},
		{"linearized-zeros", `"centre":["3",`, `"centre":[`, "has 5 entries"},
		{"linearized-zeros", `"zeros":[5]`, `"zeros":[1]`, "at which the centre is zero"},
		{"linearized-zeros", `"shared":[5,1]`, `"shared":[1]`, "not a shared index"},
	} {
		t.Run(f.sample+" "+f.want, func(t *testing.T) {
			text := string(sampleText(f.sample))
			if !strings.Contains(text, f.old) {
				t.Fatalf("the sample lacks %s", f.old)
			}
			c := succeed(certificate.Read(strings.NewReader(strings.Replace(text, f.old, f.new, 1))))
			wantRefusal(t, verify.Certificate(t.Context(), sampleMatrix(f.sample), c), f.want)
		})
	}
}

func TestBlocksAreJudgedOverQ(t *testing.T) {
	// The determinant is a multiple of every prime that the checker tries.
	multiple := new(big.Rat).SetInt64(16777213 * 16777199)
	multiple.Mul(multiple, big.NewRat(16777183, 1))
	for _, x := range []*big.Rat{multiple, new(big.Rat).Inv(multiple)} {
		a := exact.Zeros(rational.Q, 2, 2)
		a.Set(0, 1, x)
		if err := verify.Certificate(t.Context(), a, claiming(a, &certificate.Block{Rows: []int{0}, Cols: []int{1}}, false)); err != nil {
			t.Error(err)
		}
	}
	ones, rows, cols := gallery.Ones(5), []int{0, 1}, []int{2, 3}
	for _, p := range []certificate.Proof{&certificate.Block{Rows: rows, Cols: cols}, &certificate.ForcedZeros{Rows: rows, Cols: cols, Zeros: []int{4}}} {
		wantRefusal(t, verify.Certificate(t.Context(), ones, claiming(ones, p, false)), "order 2 is singular")
	}
}

func TestAPrimeMayNotDivideADenominator(t *testing.T) {
	s := specimenOf("linearized")
	s.a.Set(1, 0, big.NewRat(1, 7590383))
	s.about(s.a)
	wantRefusal(t, verify.Certificate(t.Context(), s.a, s.Certificate), "divides a denominator")
}

// A proof that holds for some D only does so also from within another.
func TestNestedProofsKeepTheirScope(t *testing.T) {
	for _, name := range []string{"block", "forcing", "combination", "combination-real"} {
		s := specimenOf(name)
		inner, all := s.LowerProof, intmat.UpTo(s.N)
		proofs := map[*ratMatrix]certificate.Proof{s.a: &certificate.Sum{Parts: []certificate.Part{{Indices: all, Proof: inner}}}}
		if inverse, err := exact.Inverse(s.a); err == nil {
			proofs[inverse] = &certificate.Inverse{Proof: inner}
		} else if name != "forcing" {
			t.Fatalf("%s: %v", name, err)
		}
		for a, p := range proofs {
			covered, err := verify.CertificateScope(t.Context(), a, claiming(a, p, false))
			if err != nil || covered != p.Scope() || covered.Over() != inner.Scope().Over() {
				t.Errorf("%s in %s: confirmed for %v, with error %v, and the format says %v", name, p.Kind(), covered, err, p.Scope())
			}
		}
	}
}

func TestCertificatesBuiltAmissDoNotPanic(t *testing.T) {
	a := gallery.Ones(2)
	wantRefusal(t, verify.Certificate(t.Context(), a, nil), "no certificate")
	c := claiming(a, &certificate.Block{}, false)
	c.LowerProof = &certificate.Sum{Parts: []certificate.Part{{}}}
	wantRefusal(t, verify.Certificate(t.Context(), a, c), "no proof")
	c.C[1][0] = nil
	wantRefusal(t, verify.Certificate(t.Context(), a, c), "no entry in row 2, column 1")

	a = gallery.Identity(2)
	c, loop := claiming(a, &certificate.Block{}, false), &certificate.Inverse{}
	c.LowerProof, loop.Proof = loop, loop
	if err := verify.Certificate(t.Context(), a, c); err == nil {
		t.Error("a proof that rests on itself was accepted")
	}
	if _, ok := errors.AsType[*exact.ShapeError](verify.Certificate(t.Context(), exact.Zeros(rational.Q, 2, 3), c)); !ok {
		t.Error("a matrix that is not square was not named as such")
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := verify.Certificate(ctx, a, c); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: got %v", err)
	}
}

// FuzzCertificate demands that whatever is accepted agrees with the known pseudo-rank.
func FuzzCertificate(f *testing.F) {
	var matrices []*ratMatrix
	var known []*certificate.Certificate
	for k, name := range sampleNames {
		f.Add(uint8(k), sampleText(name))
		matrices, known = append(matrices, sampleMatrix(name)), append(known, succeed(certificate.ReadFile(sampleFolder+name+".json")))
	}
	f.Fuzz(func(t *testing.T, which uint8, text []byte) {
		k := int(which) % len(known)
		c, err := certificate.Read(bytes.NewReader(text))
		if err != nil || verify.Certificate(t.Context(), matrices[k], c, verify.CertificateOptions{MaxWork: 1e8}) != nil {
			return
		}
		truth := known[k]
		// The more D are admitted, the lower the rank.
		admitsAll := func(x, y *certificate.Certificate) bool {
			return x.Over >= y.Over && (x.AllowZeroD || !y.AllowZeroD) && (!x.Proper || y.Proper)
		}
		if c.Lower > truth.Upper && admitsAll(c, truth) || c.Upper < truth.Lower && admitsAll(truth, c) {
			t.Errorf("accepted the bounds %d and %d for the pseudo-rank %d", c.Lower, c.Upper, truth.Upper)
		}
	})
}
