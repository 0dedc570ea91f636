package claims

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/nerd"
	"github.com/nerds/nerds/rational/gallery"
)

func TestAuditFindsTheKnownErrorsAndNoOthers(t *testing.T) {
	opts, wrong := Options{Only: []string{"hanson", "soltys", "mehta", "slides"}}, []string{
		"hanson-eigenvalue", "hanson-horse-race", "hanson-sparse-reduced", "hanson-sparse-final-count", "soltys-csanky-matrix",
		"slides-dodgson", "slides-lu", "slides-qr-eigenvalues", "slides-qr-eigenvectors",
	}
	var refuted []string
	for _, r := range must(Audit(t.Context(), opts)) {
		if r.Verdict == Undecided || r.Statement == "" || r.Evidence == "" {
			t.Errorf("%+v", r)
		}
		if r.Verdict != Refuted {
			continue
		}
		refuted = append(refuted, r.ID)
		if r.Counterexample == "" || r.Correction == nil || r.Correction.Verdict == Refuted || r.Correction.Verdict == Undecided {
			t.Errorf("%s has the counterexample %q and the correction %+v", r.ID, r.Counterexample, r.Correction)
		}
	}
	if diff := cmp.Diff(wrong, refuted); diff != "" {
		t.Errorf("refuted statements (-want +got):\n%s", diff)
	}
}

func TestToolkitIsRightOnSymbols(t *testing.T) {
	for _, s := range toolkit() {
		// The last size of each proof takes nearly all its time.
		want := ProvedForSizes
		if strings.HasPrefix(s.id, "toolkit-formula") {
			want = Proved
		}
		if got := must(s.find(t.Context(), Options{Deeper: -1})); got.Verdict != want {
			t.Errorf("%s: %+v", s.id, got)
		}
	}
}

func TestDeterminantStatementsHoldForAllSizes(t *testing.T) {
	for _, r := range must(Audit(t.Context(), Options{Only: []string{"mehta-triangular-det", "slides-adjugate", "slides-dodgson", "soltys-samuelson"}})) {
		if r.Verdict != Proved && (r.Correction == nil || r.Correction.Verdict != Proved) {
			t.Errorf("%+v, corrected to %+v", r, r.Correction)
		}
	}
}

func TestEveryNumberedEquationHasOneID(t *testing.T) {
	ids := IDs()
	for number := range strings.FieldsSeq("1 2 2a 3 4 4a 5 6 7 8 9 9a 10 10a 11 11a 12 12a 13") {
		if !slices.Contains(ids, "hanson-eq-"+number) {
			t.Errorf("Equation %s is not audited", number)
		}
	}
	if distinct := slices.Compact(slices.Sorted(slices.Values(ids))); len(distinct) != len(ids) {
		t.Error("an ID is used twice")
	}
}

func TestEveryMethodCanSayNo(t *testing.T) {
	for name, c := range map[string]struct {
		decide method
		want   Verdict
	}{
		"a flipped sign":       {byIdentity(rankOneTerms, "claim inv(A) == inv(D) + gamma*inv(D)*B*inv(D)"), Refuted},
		"a false second claim": {byIdentity("matrix A, B: n x n", "claim A == A", "claim A*B == B*A"), Refuted},
		"the transposed inverse": {bySymbols(orders(1, 3), func(s *symbols) {
			a := s.square("A")
			s.equal(mul(a, must(nerd.Invert(a)).Transpose()), s.identity(s.n))
		}), Refuted},
		"a slip at the last size": {bySymbols(ranks(3), func(s *symbols) {
			p := newRankM(s)
			s.equal(p.a, p.plusTerms(s.diagonal(p.d), 0, 1))
		}), Refuted},
		"a wrong count":     {byCounting(orders(2, 4), func(n, _ int) tally { return tally{3 * n, 0} }, countDecomposition), Refuted},
		"a wrong ratio":     {byComparing(8, [2]float64{2, 3}, [2]float64{0, 9}, func(*bench, int) (tally, tally) { return tally{1, 1}, tally{1, 1} }), Refuted},
		"a wrong example":   {byComputing("[[8]]", condenseExample), Refuted},
		"a false universal": {byInstances(smallMatrices(), reducesToNothing), Refuted},
		"no example":        {byExample(smallMatrices(), func(*ratMatrix) string { return "" }), Undecided},
		"no instance":       {byInstances(smallMatrices().where("no", func(*ratMatrix) bool { return false }), reachesEchelonForm), Undecided},
	} {
		if got := must(statement{decide: c.decide}.find(t.Context(), Options{})); got.Verdict != c.want {
			t.Errorf("%s: %+v, want %s", name, got, c.want)
		}
	}
}

func TestLeibnizAgreesWithElimination(t *testing.T) {
	for n := range 8 {
		a := gallery.Random(n, n, gallery.Options{Fractions: true})
		if got, want := leibniz(a), must(exact.DetGauss(a)); got.Cmp(want) != 0 {
			t.Errorf("order %d: got %v, want %v", n, got, want)
		}
	}
}

func TestAProofCutShortListsWhatItFinished(t *testing.T) {
	stopAt := func(n int) Finding {
		return must(statement{decide: bySymbols(orders(1, 2), func(s *symbols) {
			if s.n == n {
				must(0, context.DeadlineExceeded)
			}
		})}.find(t.Context(), Options{Deeper: 3}))
	}
	if got := stopAt(4); got.Verdict != ProvedForSizes || !strings.HasSuffix(got.Evidence, "n = 1 to 3") {
		t.Errorf("got %+v", got)
	}
	if got := stopAt(1); got.Verdict != Undecided {
		t.Errorf("got %+v", got)
	}
}

func TestSelectionAndRefusals(t *testing.T) {
	if got := must(Audit(t.Context(), Options{Only: []string{"hanson-eq-2"}})); len(got) != 1 {
		t.Errorf("hanson-eq-2 selects %+v", got)
	}
	for _, opts := range []Options{{Only: []string{"han"}}, {Deeper: -1}, {Timeout: -time.Second}} {
		if errorOf(Audit(t.Context(), opts)) == nil {
			t.Errorf("%+v was accepted", opts)
		}
	}
	stopped, cancel := context.WithCancel(t.Context())
	cancel()
	if err := errorOf(Audit(stopped, Options{})); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v after cancellation", err)
	}
}
