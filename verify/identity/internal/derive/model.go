package derive

import (
	"context"
	"iter"
	"math/big"
	"slices"

	"github.com/nerds/nerds/verify/identity/internal/proof"
	"github.com/nerds/nerds/verify/identity/internal/syntax"
)

// A Model gives each named size a value, and each variable its nonzero entries.
type Model struct {
	Sizes   map[string]int
	Entries map[*syntax.Var]map[[2]int]*big.Rat
}

// maxModelWords bounds the sum of a model's sizes.
const maxModelWords = 64

// Models yields guesses at matrices that meet the assumptions and as little else
// as they can: the letters, as they act on the words in normal form. That is the
// regular representation of the algebra that the assumptions define, cut off at
// each length in turn. It knows nothing of transposes, so each guess needs a test.
func Models(ctx context.Context, claim *syntax.Claim, work int) iter.Seq[Model] {
	return func(yield func(Model) bool) {
		vars := syntax.Vars(claim.Equations()...)
		names := claim.SizeNames()
		theory, err := proof.NewTheory(ctx, claim, nil)
		if err != nil || len(vars) == 0 || slices.ContainsFunc(vars, func(v *syntax.Var) bool {
			return v.Diagonal || !slices.Contains(names, v.Rows[0].Name) || !slices.Contains(names, v.Cols[0].Name)
		}) {
			return
		}
		d := &deduction{premises: newPremises(theory), ctx: ctx, claim: claim, work: work}
		_ = d.Try(func() { // a limit ends the guesses
			d.complete(nil)
			words := map[string][]proof.Monomial{}
			for _, name := range names {
				words[name] = []proof.Monomial{{}}
			}
			for count, before := len(names), 0; before < count && count <= maxModelWords; {
				model, longer := d.act(vars, words)
				if !yield(model) {
					return
				}
				words, before, count = longer, count, 0
				for _, list := range words {
					count += len(list)
				}
			}
		})
	}
}

// act returns the action of the variables on the words, which are listed by
// their rows, and the words together with those that the action leads to.
func (d *deduction) act(vars []*syntax.Var, words map[string][]proof.Monomial) (Model, map[string][]proof.Monomial) {
	model, longer := Model{map[string]int{}, map[*syntax.Var]map[[2]int]*big.Rat{}}, map[string][]proof.Monomial{}
	for name, list := range words {
		model.Sizes[name], longer[name] = len(list), slices.Clone(list)
	}
	for _, v := range vars {
		rows := v.Rows[0].Name
		model.Entries[v] = map[[2]int]*big.Rat{}
		for j, w := range words[v.Cols[0].Name] {
			image := d.normal(d.Mul(d.Value(v.Expr()).Cells[0], term(w)))
			for _, m := range image.Monomials() {
				if i := slices.Index(words[rows], m); i >= 0 {
					model.Entries[v][[2]int{i, j}] = image[m]
				} else if !slices.Contains(longer[rows], m) {
					longer[rows] = append(longer[rows], m)
				}
			}
		}
	}
	return model, longer
}
