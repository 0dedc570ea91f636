package derive

import (
	"context"
	"errors"
	"slices"

	"github.com/nerds/nerds/verify/identity/internal/proof"
	"github.com/nerds/nerds/verify/identity/internal/syntax"
)

// A deduction is the search for a proof by one strategy.
type deduction struct {
	*premises
	strategy
	ctx   context.Context
	claim *syntax.Claim
	work  int // of each completion

	indices    *bool // whether the claim has Kronecker or entrywise products, once known
	basis      *basis
	unfinished bool           // some completion was cut short
	pending    []proof.Blocks // whose pseudoinverses the next round is to have
	// Each round looks further than the one before, with more letters.
	round int
}

// deduce returns the steps of a proof, or nil. Each tactic adds premises that
// no completion would find, and the next starts from their completion.
func (d *deduction) deduce(rounds int) []proof.Step {
	tactics := []func(){
		d.addLetters, d.liftPremises, d.relateMeasures, d.settleGoals, d.vanishingPowers, d.showSign, d.usePositivity, d.definiteArguments,
	}
	d.transposes, d.digested = d.transposes || d.claim.Uses(syntax.Transpose), 0
	d.digest(nil)
	d.complete(nil)
	for d.round = range rounds {
		for _, tactic := range tactics {
			d.attemptTactic(tactic)
			if !d.Signed() && len(d.remainders()) == 0 {
				return d.write()
			}
		}
	}
	return nil
}

// tolerate keeps what the work has found, even if it then passes a limit.
func (d *deduction) tolerate(work func()) {
	if err := d.Try(work); !isDeadEnd(err) {
		check(err)
	}
}

func isDeadEnd(err error) bool {
	return errors.Is(err, proof.ErrTooLarge) || errors.Is(err, proof.ErrPartition) || errors.Is(err, errUnshown)
}

func (d *deduction) attemptTactic(tactic func()) {
	d.tolerate(tactic)
	d.refresh()
}

// refresh brings the basis up to date with the premises and the letters.
func (d *deduction) refresh() {
	d.room = len(d.Letters) + maxTraceLetters
	d.digest(nil)
	stale := d.basis.premises < len(d.active)
	for r, l := range d.Letters {
		stale = stale || l.Rows != "" && !d.basis.letters[rune(r)]
	}
	if stale && d.Signed() {
		d.complete(nil)
	} else if stale {
		d.complete(d.Goals)
	}
}

// remainders returns the normal forms of the goals that are not reached.
func (d *deduction) remainders() []proof.Poly {
	var remainders []proof.Poly
	for _, goal := range d.Goals {
		if d.known[goal.Key()] > 0 {
			continue
		}
		if rest := d.normal(goal); len(rest) > 0 {
			remainders = append(remainders, rest)
		}
	}
	return remainders
}

// define gives letters to a function's value, and returns it.
func (d *deduction) define(op syntax.Op, m proof.Blocks) proof.Blocks {
	if _, known := d.Known(op, m); !known {
		name := map[syntax.Op]string{syntax.Pinv: "pinv", syntax.Adj: "adj", syntax.Sqrt: "sqrt"}[op]
		number := d.must(proof.Step{Rule: proof.Define, Function: name, Matrices: d.stored(m)})
		if op == syntax.Sqrt {
			d.records[number-1].origin = d.semidefinite[m.Key()]
		}
	}
	value, _ := d.Known(op, m)
	return value
}

// arguments returns the matrices of which the claim itself takes that function.
func (d *deduction) arguments(ops ...syntax.Op) []proof.Blocks {
	var args []proof.Blocks
	for _, f := range d.Functions {
		m := f.Value.Cells[0].Monomials()[0]
		if slices.Contains(ops, f.Op) && int([]rune(m.Scalars + m.Word)[0]) < d.Initial {
			args = append(args, f.Arg)
		}
	}
	return args
}

// addLetters brings in the inverses and roots that proofs tend to need. Each
// slows the completion, so the likelier ones come in the earlier rounds.
func (d *deduction) addLetters() {
	for _, m := range d.pending {
		d.define(syntax.Pinv, m)
	}
	hasRank, hasDet := d.claim.Uses(syntax.Rank), len(d.arguments(syntax.Det)) > 0
	for _, v := range syntax.Vars(d.claim.Equations()...) {
		m := d.Value(v.Expr())
		if _, inverted := d.Known(syntax.Inv, m); inverted {
			continue
		}
		if d.round == 1 && hasDet && v.Rows[0] == v.Cols[0] {
			d.apply(proof.Step{Rule: proof.Generic, Word: []string{v.Name}})
		}
		if d.round == 1 && hasRank {
			d.define(syntax.Pinv, m)
		}
	}
	for _, m := range d.arguments(syntax.Det) {
		if d.round == 1 && d.isAssumedOf(m) || d.round == 3 && len(d.claim.Assumptions) > 0 {
			d.define(syntax.Adj, m)
		}
		if d.round == 1 && (d.isAssumedOf(m) || d.assumed > 0 && d.claim.Relation == syntax.Unequal) {
			d.define(syntax.Pinv, m)
		}
	}
	for _, m := range d.arguments(syntax.Rank) {
		if d.round == 2 && len(m.Cells) == 1 {
			d.define(syntax.Pinv, m)
		}
	}
	d.addRoots()
}

func (d *deduction) addRoots() {
	measured := d.arguments(syntax.Det, syntax.Rank)
	for i, m := range d.Semidefinite {
		isMeasured := slices.ContainsFunc(measured, func(arg proof.Blocks) bool { return arg.Key() == m.Key() })
		if d.round == 2 && (isMeasured || i < d.assumed && len(m.Cells) == 1) {
			d.define(syntax.Sqrt, m)
		}
	}
}

// isAssumedOf reports whether an assumption speaks of the determinant of m.
func (d *deduction) isAssumedOf(m proof.Blocks) bool {
	found := false
	syntax.Walk(d.claim.Assumptions, func(e *syntax.Expr) {
		found = found || e.Op == syntax.Det && d.Value(e.Args[0]).Key() == m.Key()
	})
	return found
}
