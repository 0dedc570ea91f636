package claims

import (
	"context"
	"fmt"
	"strings"

	"github.com/nerds/nerds/verify/identity"
)

// byIdentity decides the claims of a text in the identity language. The weakest verdict counts.
func byIdentity(source ...string) method {
	return func(ctx context.Context, opts Options) (Finding, error) {
		results, err := identity.Prove(ctx, strings.Join(source, "\n"), identity.Options{Timeout: opts.Timeout})
		if err != nil {
			return Finding{}, err
		}
		finding := Finding{Verdict: Proved, Evidence: "for all sizes, with a checked certificate"}
		for _, r := range results {
			switch {
			case r.Verdict == identity.Refuted:
				var values []string
				for _, v := range r.Counterexample.Values {
					values = append(values, fmt.Sprintf("%s = %v", v.Name, v.Matrix))
				}
				return refutation(sidesDiffer(values, r.Counterexample.Left, r.Counterexample.Right)), nil
			case r.Verdict == identity.Undecided || r.Warning != "":
				finding = Finding{Verdict: Undecided, Evidence: strings.Join(append(r.Tried, r.Warning), "; ")}
			case r.Verdict == identity.ProvedForSizes && finding.Verdict == Proved:
				finding = Finding{Verdict: ProvedForSizes, Evidence: fmt.Sprintf("in all the entries, at %v", r.Sizes)}
			}
		}
		return finding, nil
	}
}

// byInduction decides a statement whose step from each order to the next is in the text.
func byInduction(step ...string) method {
	return func(ctx context.Context, opts Options) (Finding, error) {
		finding, err := byIdentity(step...)(ctx, opts)
		if finding.Verdict == Proved {
			finding.Evidence = "for all sizes, by an induction whose step has a checked certificate"
		}
		return finding, err
	}
}

func refutation(counterexample string) Finding {
	return Finding{Verdict: Refuted, Evidence: "by a counterexample in exact arithmetic", Counterexample: counterexample}
}

func sidesDiffer(values []string, left, right *ratMatrix) string {
	return fmt.Sprintf("with %s, the sides are %v and %v", strings.Join(values, ", "), left, right)
}
