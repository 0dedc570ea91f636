package verify_test

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/gallery"
	"github.com/nerds/nerds/verify"
)

func wantTooMuchWork(t *testing.T, name string, a *ratMatrix, c *certificate.Certificate, opts ...verify.CertificateOptions) {
	t.Helper()
	err := verify.Certificate(t.Context(), a, c, opts...)
	if _, ok := errors.AsType[*verify.WorkError](err); !ok || errors.Is(err, verify.ErrFailed) {
		t.Errorf("%s: got %v", name, err)
	}
}

func TestEnormousProofsAreRefusedUndone(t *testing.T) {
	indices := intmat.UpTo(120)
	wide := gallery.Random(120, 120, gallery.Options{Bits: 2000})
	c := claiming(wide, &certificate.Block{}, false)
	for name, p := range map[string]certificate.Proof{
		"linearized": &certificate.Linearized{Shared: indices[:100], Prime: 101, Splits: []certificate.Split{{}}},
		"inverse":    &certificate.Inverse{Proof: &certificate.Block{}},
		"forcing":    &certificate.Forcing{Cols: indices, Order: indices},
		"zeros":      &certificate.ForcedZeros{Rows: indices[:50], Cols: indices[50:100], Zeros: indices[100:]},
		"plucker":    &certificate.Plucker{Cols: indices[:92], Nullity: 3, Prime: 101},
	} {
		c.LowerProof = p
		wantTooMuchWork(t, name, wide, c)
	}
	// Every subspace meets the equations of the zero matrix, so 252 coordinates are left.
	zero := exact.Zeros(rational.Q, 10, 10)
	p := &certificate.Plucker{Cols: indices[:10], Nullity: 5, Prime: 101, Relations: make([]certificate.Relation, 252*253/2)}
	wantTooMuchWork(t, "relations", zero, claiming(zero, p, false))
}

func TestEnormousWitnessesAreRefusedUndone(t *testing.T) {
	long := new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), 30_000))
	a := gallery.Ones(120)
	c := claiming(a, &certificate.Block{}, false)
	wantTooMuchWork(t, "a small limit", a, c, verify.CertificateOptions{MaxWork: 1000})
	c.C = slices.Repeat([][]*big.Rat{slices.Repeat([]*big.Rat{long}, 120)}, 120)
	c.R = c.C
	wantTooMuchWork(t, "long factors", a, c)

	for name, f := range map[string]forgery{
		"precision": {sample: "enclosure", forge: func(s *specimen) { s.enclosure.Precision = 1 << 30 }},
		"digits":    {sample: "enclosure", forge: func(s *specimen) { s.Digits = 1 << 30 }},
		"degree": {sample: "algebraic", forge: func(s *specimen) {
			w := s.algebraic
			w.Polynomial, w.Centre, w.Radius = slices.Concat(numbers("0", "1e9"), slices.Repeat(numbers("1"), 400)), realPoints("0")[0], number("1/4")
		}},
	} {
		s := specimenOf(f.sample)
		f.forge(s)
		wantTooMuchWork(t, name, s.a, s.Certificate, verify.CertificateOptions{MaxWork: 1e9})
	}
}

func TestASparseMatrixIsNotExpandedUnpaid(t *testing.T) {
	const n = 70_000
	ones, all := slices.Repeat(numbers("1"), n), intmat.UpTo(n)
	a, half := exact.Diagonal(rational.Q, ones), all[:n/2]
	c := &certificate.Certificate{N: n, Minimal: true, D: ones, C: make([][]*big.Rat, n)}
	for _, c.LowerProof = range []certificate.Proof{
		&certificate.Block{Rows: half, Cols: all[n/2:]},
		&certificate.ForcedZeros{Zeros: half},
		&certificate.Forcing{Cols: half, Order: half},
		&certificate.Inverse{Proof: &certificate.Block{}},
		&certificate.Sum{Parts: []certificate.Part{{Indices: half, Proof: &certificate.Block{}}}},
		&certificate.Linearized{Shared: all[:1], Zeros: all[:1], Centre: slices.Concat(numbers("0"), ones[1:]), Prime: 2, Splits: make([]certificate.Split, 1)},
		&certificate.Plucker{Cols: half, Nullity: 1, Prime: 2},
	} {
		wantTooMuchWork(t, c.LowerProof.Kind(), a, c)
	}
	c.LowerProof = &certificate.Plucker{Cols: all, Nullity: 1, Prime: 2}
	wantRefusal(t, verify.Certificate(t.Context(), a, c), "70000 columns are more than the format allows")
	for _, w := range []certificate.Witness{
		&certificate.Enclosure{Rows: all[1:], Cols: all[1:], Free: all[:1], Centre: slices.Repeat(realPoints("1"), n), Radius: ones[0], Precision: 1},
		&certificate.Direct{Summands: []certificate.Summand{{Indices: all, Witness: &certificate.Factors{}}}},
	} {
		wantTooMuchWork(t, w.Kind(), a, showing(n, w))
	}
}

// A countdown is a context that ends after it has been asked so many times.
type countdown struct {
	context.Context
	asks chan struct{}
}

func (c countdown) Err() error {
	select {
	case c.asks <- struct{}{}:
		return nil
	default:
		return context.Canceled
	}
}

// Wherever a check is cut short, it has decided nothing.
func TestAnInterruptedCheckDecidesNothing(t *testing.T) {
	for _, name := range sampleNames {
		s := specimenOf(name)
		whole := countdown{t.Context(), make(chan struct{}, 1<<20)}
		if err := verify.Certificate(whole, s.a, s.Certificate); err != nil {
			t.Fatal(err)
		}
		for asks := 0; asks < len(whole.asks); asks += 1 + len(whole.asks)/150 {
			err := verify.Certificate(countdown{t.Context(), make(chan struct{}, asks)}, s.a, s.Certificate)
			if !errors.Is(err, context.Canceled) {
				t.Errorf("%s, after %d of %d looks at the context: got %v", name, asks, len(whole.asks), err)
			}
		}
	}
}

// Each charge that is granted looks at the context. So all limits that are refused for the same
// total take as many looks, unless the check has gone on past a charge that was not granted.
func TestACheckStopsAtTheChargeThatPassesItsLimit(t *testing.T) {
	for _, name := range sampleNames {
		s := specimenOf(name)
		refusal := func(limit float64) (work float64, looks int) {
			ctx := countdown{t.Context(), make(chan struct{}, 1<<20)}
			if refused, ok := errors.AsType[*verify.WorkError](verify.Certificate(ctx, s.a, s.Certificate, verify.CertificateOptions{MaxWork: limit})); ok {
				work = refused.Work
			}
			return work, len(ctx.asks)
		}
		for limit, charges := 1e-3, 0; limit > 0 && charges < 150; charges++ {
			work, looks := refusal(limit)
			if _, closest := refusal(max(work-1e-3, limit)); work > 0 && looks != closest {
				t.Errorf("%s went on past the limit of %g, until %g", name, limit, work)
			}
			limit = work
		}
	}
}
