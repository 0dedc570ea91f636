// Package derive looks for a proof for all sizes, by Gröbner completion and by
// tactics that feed it facts about determinants, ranks, squares and Kronecker products.
// Nothing here is trusted: package proof checks what it finds.
package derive

import (
	"context"
	"math"
	"math/big"

	"github.com/nerds/nerds/verify/identity/internal/proof"
	"github.com/nerds/nerds/verify/identity/internal/syntax"
)

// A strategy is one way to set up the completion.
type strategy struct {
	// heavyInverses rewrites an inverse in terms of simpler ones, even at greater length.
	heavyInverses bool
	// pseudoinverses of the variables bring in what holds only for real
	// matrices, such as that A'*A == 0 forces A == 0.
	pseudoinverses bool
	// deduce goes on to the rules for determinants, ranks, squares and Kronecker products.
	deduce bool
}

var strategies = []strategy{{}, {heavyInverses: true}, {pseudoinverses: true}, {deduce: true}}

// A completion is repeated, at most this often, while its remainder has new 1×1 factors.
const maxRounds = 4

// A Finder remembers the effort with which each strategy has failed on a claim.
type Finder struct {
	claim *syntax.Claim
	spent map[strategy]Effort
}

// New returns a finder of proofs for the claim.
func New(claim *syntax.Claim) *Finder { return &Finder{claim, map[strategy]Effort{}} }

// An Effort bounds a search.
type Effort struct {
	// Work is that of each completion.
	Work int
	// Rounds is how far to go with the rules for determinants, ranks, squares and
	// Kronecker products, up to [AllRounds].
	Rounds int
}

// AllRounds is the most rounds that are of use.
const AllRounds = 4

// Find returns a proof, or nil if no strategy finds one with that effort.
func (f *Finder) Find(ctx context.Context, effort Effort) (*proof.Proof, error) {
	for _, s := range strategies {
		before := f.spent[s]
		if before.Work >= effort.Work && (!s.deduce || before.Rounds >= effort.Rounds) || s.deduce && effort.Rounds == 0 {
			continue
		}
		found, err := f.try(ctx, s, effort)
		if found != nil || err != nil {
			return found, err
		}
	}
	return nil, nil
}

func (f *Finder) try(ctx context.Context, s strategy, effort Effort) (*proof.Proof, error) {
	var pseudoinverses []string
	if s.pseudoinverses {
		for _, v := range syntax.Vars(f.claim.Equations()...) {
			pseudoinverses = append(pseudoinverses, v.Name)
		}
	}
	theory, err := proof.NewTheory(ctx, f.claim, pseudoinverses)
	if err != nil {
		return nil, err
	}
	if len(theory.Goals) == 0 && !theory.Signed() {
		return &proof.Proof{Steps: []proof.Step{}}, nil
	}
	d := &deduction{premises: newPremises(theory), ctx: ctx, claim: f.claim, strategy: s, work: effort.Work}
	if !s.deduce && theory.Signed() || s.pseudoinverses && !d.transposes {
		f.spent[s] = Effort{Work: math.MaxInt}
		return nil, nil
	}
	var steps []proof.Step
	err = theory.Try(func() {
		if s.deduce {
			steps = d.deduce(effort.Rounds)
		} else {
			steps = d.rewrite()
		}
	})
	if steps != nil {
		return &proof.Proof{Pseudoinverses: pseudoinverses, Steps: steps}, nil
	}
	if s.deduce && isDeadEnd(err) { // of its own making, and no obstacle to the others
		err, d.unfinished = nil, false
	}
	if !d.unfinished {
		effort.Work = math.MaxInt // more would change nothing
	}
	if err == nil {
		f.spent[s] = effort
	}
	return nil, err
}

// rewrite returns the steps of a proof by completion alone, or nil.
func (d *deduction) rewrite() []proof.Step {
	for range maxRounds {
		d.complete(d.Goals)
		remainders := d.remainders()
		if len(remainders) == 0 {
			return d.write()
		}
		if !d.learn(remainders) {
			return nil
		}
	}
	d.unfinished = true
	return nil
}

// Contradictory reports whether 1 = 0 is found to follow from the claim's
// assumptions and the existence of its inverses.
func Contradictory(ctx context.Context, claim *syntax.Claim, work int) (bool, error) {
	theory, err := proof.NewTheory(ctx, claim, nil)
	if err != nil {
		return false, err
	}
	theory.Goals = []proof.Poly{constant(1)}
	d := &deduction{premises: newPremises(theory), ctx: ctx, claim: claim, work: work}
	contradictory := false
	err = theory.Try(func() {
		d.complete(d.Goals)
		d.attemptTactic(d.vanishingSquares)
		contradictory = len(d.remainders()) == 0
	})
	return contradictory, err
}

func constant(n int64) proof.Poly { return proof.Constant(big.NewRat(n, 1)) }
