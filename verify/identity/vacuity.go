package identity

import (
	"context"

	"github.com/nerds/nerds/verify/identity/internal/derive"
	"github.com/nerds/nerds/verify/identity/internal/syntax"
)

// examineVacuity qualifies a result unless some matrices are known to meet the
// assumptions. Anything follows from a contradiction, so that is no proof.
func (q *inquiry) examineVacuity(ctx context.Context, result *Result) *Result {
	if !q.hasConditions() {
		return result
	}
	q.searcher.Witness(ctx, quickSearchTop, 0)
	if q.searcher.Tests > 0 {
		return result
	}
	contradictory := result.Proof != nil && result.Proof.absurd
	if !contradictory {
		contradictory, _ = derive.Contradictory(ctx, q.claim.tree, middleProofWork) // an error leaves it open
	}
	if contradictory {
		return &Result{Claim: q.claim, Verdict: Undecided,
			Warning: "the claim is vacuous: no matrices meet the assumptions and have all the inverses"}
	}
	if result.Verdict == Proved {
		q.searcher.Witness(ctx, q.searcher.Top(), fullSearchWork)
	}
	if result.Verdict == Proved && q.searcher.Tests == 0 {
		q.refuteByModels(ctx) // only its tests are of use
	}
	if q.searcher.Tests == 0 {
		result.Warning = "the claim may be vacuous: no matrices were found that meet the assumptions and have all the inverses"
	}
	return result
}

func (q *inquiry) hasConditions() bool {
	conditional := len(q.claim.tree.Assumptions) > 0
	syntax.Walk(q.claim.tree.Equations(), func(e *syntax.Expr) {
		conditional = conditional || e.Op == syntax.Inv || e.Op == syntax.Div || e.Exponent < 0 || e.Op == syntax.SizePow
	})
	return conditional
}
