package identity

import (
	"context"
	"fmt"
	"slices"

	"github.com/nerds/nerds/verify/identity/internal/entrywise"
	"github.com/nerds/nerds/verify/identity/internal/evaluate"
	"github.com/nerds/nerds/verify/identity/internal/syntax"
)

const (
	maxSizeChoices = 300 // with the same maximum; beyond it all names get the same size
	greatestSize   = 16
	witnessWork    = 100_000
)

// proveForSizes proves the claim in all entries, at the smallest sizes first.
func (q *inquiry) proveForSizes(ctx context.Context) (*Result, error) {
	tree := q.claim.tree
	names, top := tree.SizeNames(), min(q.opts.MaxSize, greatestSize)
	if len(names) == 0 {
		top = 1
	}
	if tree.Relation != syntax.Equal {
		return nil, nil
	}
	var proved, tooHard, unreached []Sizes
	for _, choice := range sizeChoices(names, top) {
		sizes := listSizes(names, choice)
		if slices.ContainsFunc(tooHard, sizes.covers) {
			unreached = append(unreached, sizes)
			continue
		}
		outcome := entrywise.Decide(ctx, tree, choice)
		if outcome == entrywise.Vacuous {
			continue
		}
		// A size is listed only if some matrices of that size meet the assumptions.
		tests := q.searcher.Tests
		found := q.searcher.At(ctx, choice, 0)
		if found == nil && (q.searcher.Tests == tests || outcome != entrywise.Holds) {
			found = q.searcher.At(ctx, choice, witnessWork)
		}
		switch {
		case found != nil:
			return q.claim.refuted(found), nil
		case outcome == entrywise.Fails:
			q.tried = append(q.tried, "all entries: it fails for some complex matrices"+sizes.after(" with ")+", but no rational ones were found")
			return nil, nil
		case outcome == entrywise.TooHard:
			tooHard, unreached = append(tooHard, sizes), append(unreached, sizes)
		case q.searcher.Tests > tests:
			proved = append(proved, sizes)
		default:
			unreached = append(unreached, sizes)
		}
	}
	return q.listed(proved, tooHard, unreached), nil
}

func (q *inquiry) listed(proved, tooHard, unreached []Sizes) *Result {
	if len(tooHard) > 0 {
		q.tried = append(q.tried, "all entries: passed the limits"+tooHard[0].after(" at "))
	}
	// Tests can miss a counterexample that needs special matrices, and at size 1
	// everything commutes. A proof that stops there would only mislead.
	weaklyTested := len(q.claim.tree.Assumptions) > 0 || q.claim.tree.Uses(syntax.Pinv, syntax.Rank) || q.searcher.Largest < 3
	if weaklyTested && slices.ContainsFunc(tooHard, func(s Sizes) bool { return s.greatest() <= 2 }) || len(proved) == 0 {
		if len(proved) > 0 {
			q.tried = append(q.tried, fmt.Sprintf("all entries: it holds for %v, which is too little to go by", proved[len(proved)-1]))
		}
		return nil
	}
	if len(proved[0]) == 0 { // the claim has no other sizes
		return &Result{Claim: q.claim, Verdict: Proved, Proof: &Proof{}, Sizes: proved}
	}
	return &Result{Claim: q.claim, Verdict: ProvedForSizes, Sizes: proved, Unreached: unreached}
}

func sizeChoices(names []string, top int) []map[string]int {
	var all []map[string]int
	for size := 1; size <= top; size++ {
		choices, ok := evaluate.Choices(names, size, maxSizeChoices)
		if !ok {
			choices = append(choices, evaluate.Uniform(names, size))
		}
		all = append(all, choices...)
	}
	return all
}

// covers reports whether no size is less than that in other, which has the same names.
func (s Sizes) covers(other Sizes) bool {
	return slices.EqualFunc(s, other, func(x, y Size) bool { return x.Value >= y.Value })
}

func (s Sizes) greatest() int {
	greatest := 0
	for _, size := range s {
		greatest = max(greatest, size.Value)
	}
	return greatest
}

// after writes the sizes after the given words, or nothing if there are none.
func (s Sizes) after(words string) string {
	if len(s) == 0 {
		return ""
	}
	return words + s.String()
}
