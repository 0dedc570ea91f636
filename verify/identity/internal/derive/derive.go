// Package derive looks for a proof for all sizes, by Gröbner completion.
// Nothing here is trusted: package proof checks what it finds.
package derive

import (
	"context"
	"math/big"
	"slices"

	"github.com/nerds/nerds/poly/free"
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
}

var strategies = []strategy{{}, {heavyInverses: true}, {pseudoinverses: true}}

// A completion is repeated, at most this often, while its remainder has new 1×1 factors.
const maxRounds = 4

// A Finder remembers which strategies have nothing more to give for a claim.
type Finder struct {
	claim *syntax.Claim
	spent map[strategy]bool
}

// New returns a finder of proofs for the claim.
func New(claim *syntax.Claim) *Finder { return &Finder{claim, map[strategy]bool{}} }

// Find returns a proof, or nil if no strategy finds one with that much work.
func (f *Finder) Find(ctx context.Context, work int) (*proof.Proof, error) {
	for _, s := range strategies {
		if f.spent[s] {
			continue
		}
		if found, err := f.try(ctx, s, work); found != nil || err != nil {
			return found, err
		}
	}
	return nil, nil
}

func (f *Finder) try(ctx context.Context, s strategy, work int) (*proof.Proof, error) {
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
	if len(theory.Goals) == 0 {
		return &proof.Proof{Steps: []proof.Step{}}, nil
	}
	p := newPremises(theory)
	if s.pseudoinverses && !p.transposes {
		f.spent[s] = true
		return nil, nil
	}
	for range maxRounds {
		completion, err := p.complete(ctx, s, theory.Goals, work)
		if err != nil {
			return nil, err
		}
		if completion.Reached() {
			return &proof.Proof{Pseudoinverses: pseudoinverses, Steps: p.write(completion)}, nil
		}
		if !p.learn(completion) {
			f.spent[s] = completion.Finished
			break
		}
	}
	return nil, nil
}

// Contradictory reports whether 1 = 0 is found to follow from the claim's
// assumptions and the existence of its inverses.
func Contradictory(ctx context.Context, claim *syntax.Claim, work int) (bool, error) {
	theory, err := proof.NewTheory(ctx, claim, nil)
	if err != nil {
		return false, err
	}
	completion, err := newPremises(theory).complete(ctx, strategy{}, []proof.Poly{{{}: big.NewRat(1, 1)}}, work)
	return err == nil && completion.Reached(), err
}

func (p *premises) complete(ctx context.Context, s strategy, goals []proof.Poly, work int) (*free.Completion, error) {
	if len(p.Letters) > free.MaxLetters {
		return nil, proof.ErrTooLarge
	}
	algebra, err := free.NewAlgebra(p.letters(s)...)
	if err != nil {
		return nil, err
	}
	var polys []*free.Poly
	for _, poly := range slices.Concat(p.polys, goals) {
		var terms []free.Term
		for m, x := range poly {
			terms = append(terms, free.Term{Coefficient: x, Letters: p.Names(m.Scalars + m.Word)})
		}
		converted, err := algebra.Poly(terms...)
		if err != nil {
			return nil, err
		}
		polys = append(polys, converted)
	}
	return free.Complete(ctx, polys[:len(p.polys)], polys[len(p.polys):], free.Limits{Work: work})
}

func (p *premises) letters(s strategy) []free.Letter {
	const heaviest = 1000
	letters := make([]free.Letter, len(p.Letters))
	for i, l := range p.Letters {
		letters[i] = free.Letter{Name: l.Text, Rows: l.Rows, Cols: l.Cols, Weight: 1}
		if !s.heavyInverses {
			continue
		}
		for _, block := range l.Inverts {
			for m := range block {
				weight := 1
				for _, r := range m.Word {
					weight += letters[r].Weight
				}
				letters[i].Weight = max(letters[i].Weight, min(weight, heaviest))
			}
		}
	}
	return letters
}
