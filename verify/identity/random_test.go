package identity

import (
	"errors"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/nerds/nerds/verify/identity/internal/derive"
	"github.com/nerds/nerds/verify/identity/internal/evaluate"
	"github.com/nerds/nerds/verify/identity/internal/proof"
	"github.com/nerds/nerds/verify/identity/internal/refute"
)

func randomExpression(rng *rand.Rand, depth int) string {
	leaves := strings.Fields("A A U U' v v' D E M t 2 n I I 0 0 J")
	forms := strings.Fields("(_*_) (_*_) (_*_) (_+_) (_-_) _' (_)^2 (_/t) inv(_) pinv(_) tr(_) det(_) rank(_) adj(_) kron(_,_) vec(_) diag(_) (_.*_) (_)^(n-1) [_,_] [_;_] [_,_;_,_]")
	if depth == 0 || rng.IntN(4) == 0 {
		return leaves[rng.IntN(len(leaves))]
	}
	text := forms[rng.IntN(len(forms))]
	for strings.Contains(text, "_") {
		text = strings.Replace(text, "_", randomExpression(rng, depth-1), 1)
	}
	return text
}

// Random claims reach the corners of shape inference that no textbook does.
func TestRandomClaimsAreNotBothProvedAndRefuted(t *testing.T) {
	const declarations = "matrix A: n x n; matrix U: n x k; matrix M: 2 x 2; vector v: n; diagonal D, E: n; scalar t; let J = [0, I; I, 0]\n"
	rng, ctx := rand.New(rand.NewPCG(3, 4)), t.Context()
	signs := []string{"==", "==", "==", "==", ">=", "<", "!="}
	equation := func() string {
		return randomExpression(rng, 3) + signs[rng.IntN(len(signs))] + randomExpression(rng, 2) + "\n"
	}
	proved, refuted := 0, 0
	for round := 0; round < *mutants; {
		source := "claim " + equation()
		if round%2 == 0 {
			source = "assume " + equation() + source
		}
		claims, err := Parse(declarations + source)
		if err != nil {
			continue
		}
		round++
		tree := claims[0].tree
		searcher := refute.New(tree, 0)
		example := searcher.Search(ctx, 2, quickSearchWork/20)
		if searcher.Tests == 0 && evaluate.LongestSide(tree, evaluate.Uniform(tree.SizeNames(), 1)) <= refute.MaxSide && !(&inquiry{claim: claims[0]}).hasConditions() {
			t.Errorf("it cannot be evaluated: %s", source)
		}
		found, err := derive.New(tree).Find(ctx, derive.Effort{Work: quickProofWork / 20, Rounds: *deductions})
		if found != nil {
			proved++
			_, err = proof.Check(ctx, tree, *found)
		}
		if example != nil {
			refuted++
		}
		if err != nil && !errors.Is(err, proof.ErrPartition) && !errors.Is(err, proof.ErrTooLarge) || found != nil && example != nil {
			t.Errorf("proved %v, refuted %v, error %v: %s", found != nil, example != nil, err, source)
		}
	}
	if proved < *mutants/20 || refuted < *mutants/4 {
		t.Errorf("%d proved and %d refuted are too few to show much", proved, refuted)
	}
}
