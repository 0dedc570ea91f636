package identity

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/verify/identity/internal/proof"
	"github.com/nerds/nerds/verify/identity/internal/refute"
	"github.com/nerds/nerds/verify/identity/internal/syntax"
)

// A Verdict is the answer to a claim.
type Verdict string

// The verdicts.
const (
	Proved         Verdict = "proved"           // for all the sizes that it speaks of
	ProvedForSizes Verdict = "proved-for-sizes" // in all the entries, for the sizes listed
	Refuted        Verdict = "refuted"          // by exact matrices
	Undecided      Verdict = "undecided"
)

// A Result is a verdict with its evidence.
type Result struct {
	Claim   *Claim
	Verdict Verdict
	// Proof is set if the claim is [Proved].
	Proof *Proof
	// Sizes lists where the claim was proved in all the entries. At each of them
	// some matrices meet the assumptions. It is set if the claim is
	// [ProvedForSizes]. If all the claim's sizes are numbers, such a proof is
	// complete: the claim is [Proved], the one entry is empty, and there are no
	// steps to store.
	Sizes []Sizes
	// Unreached lists the sizes up to [Options].MaxSize at which a claim that is
	// [ProvedForSizes] is not proved. Nor is it at any greater size.
	Unreached []Sizes
	// Counterexample is set if the claim is [Refuted].
	Counterexample *Counterexample
	// Tried says what was done without settling the claim for all sizes.
	Tried []string
	// Warning, unless empty, says that the claim may be about no matrices at all.
	Warning string
}

// A Size is the value of a named size.
type Size struct {
	Name  string
	Value int
}

// Sizes gives each named size of a claim a value.
type Sizes []Size

// String writes s as in "n = 2, k = 1".
func (s Sizes) String() string {
	parts := make([]string, len(s))
	for i, size := range s {
		parts[i] = fmt.Sprintf("%s = %d", size.Name, size.Value)
	}
	return strings.Join(parts, ", ")
}

func listSizes(names []string, values map[string]int) Sizes {
	sizes := make(Sizes, len(names))
	for i, name := range names {
		sizes[i] = Size{name, values[name]}
	}
	return sizes
}

// A Counterexample meets the assumptions and has every inverse that is written.
type Counterexample struct {
	Sizes Sizes
	// Values are in the order of the declarations. A scalar is 1×1.
	Values []Value
	// Left and Right are the values of the claim's two sides, for which it fails.
	Left, Right *exact.Matrix[*big.Rat]
}

// A Value is what a variable stands for.
type Value struct {
	Name   Formula
	Matrix *exact.Matrix[*big.Rat]
}

func (c *Claim) refuted(found *refute.Counterexample) *Result {
	example := &Counterexample{Sizes: listSizes(c.tree.SizeNames(), found.Sizes), Left: refute.Own(found.Left), Right: refute.Own(found.Right)}
	for _, v := range syntax.Vars(c.tree.Equations()...) {
		example.Values = append(example.Values, Value{Formula(v.Expr().Formula()), refute.Own(found.Values[v])})
	}
	return &Result{Claim: c, Verdict: Refuted, Counterexample: example}
}

// A Proof is an argument for all sizes that has passed the checker.
type Proof struct {
	// Steps end with the claim, block by block. There are none if its two
	// sides multiply out to the same thing.
	Steps []Step

	stored  storedProof
	version int  // of the format that it needs, or 0 if it cannot be stored
	absurd  bool // a step equates two different numbers
}

// A Step is an equation, and why it holds. Steps are numbered from 1.
type Step struct {
	Equation Formula `json:"equation"`
	// Rule is one of those of docs/identities.md, such as "given" or "sum".
	Rule string `json:"rule"`
	// Reason is in words, which may quote formulas. For a sum it is a formula in
	// which (3) stands for the left side of step 3 minus its right side.
	Reason Formula `json:"reason"`
	// Uses lists the numbers of the steps that this one rests on.
	Uses []int `json:"uses,omitempty"`
}

func (c *Claim) proved(argument proof.Proof, lines []proof.Line) *Result {
	p := &Proof{stored: storedProof{c.tree.Statements(), argument}, version: argument.Version(c.tree)}
	for _, line := range lines {
		p.Steps = append(p.Steps, Step{Formula(line.Equation), line.Rule, Formula(line.Reason), line.Uses})
		p.absurd = p.absurd || line.Absurd
	}
	return &Result{Claim: c, Verdict: Proved, Proof: p}
}
