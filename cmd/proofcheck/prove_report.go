package main

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/verify/identity"
)

func (app *app) printVerdict(r *identity.Result, steps bool) {
	app.printf("%s: %s\n", r.Verdict, r.Claim.Equation())
	switch r.Verdict {
	case identity.Proved:
		if len(r.Sizes) > 0 {
			app.printf("  fully, in all the entries: its sizes are all numbers\n")
		} else {
			app.printProof(r.Proof, steps)
		}
	case identity.ProvedForSizes:
		app.printf("  in all the entries, for %s\n", describeSizes(r.Sizes))
		app.printf("  not proved for all sizes; not reached: %s\n", describeUnreached(r.Unreached))
	case identity.Refuted:
		example := r.Counterexample
		if len(example.Sizes) > 0 {
			app.printf("  %s\n", example.Sizes)
		}
		for _, v := range example.Values {
			app.printValue(v.Name.Text, v.Matrix)
		}
		app.printValue("left side ", example.Left)
		app.printValue("right side", example.Right)
	case identity.Undecided:
		for _, attempt := range r.Tried {
			app.printf("  %s\n", attempt)
		}
	}
	if r.Warning != "" {
		app.printf("  %s\n", r.Warning)
	}
}

func (app *app) printProof(p *identity.Proof, steps bool) {
	switch len(p.Steps) {
	case 0:
		app.printf("  for all sizes: both sides multiply out to the same\n")
	case 1:
		app.printf("  for all sizes, in 1 checked step\n")
	default:
		app.printf("  for all sizes, in %d checked steps\n", len(p.Steps))
	}
	for i := 0; steps && i < len(p.Steps); i++ {
		reason := p.Steps[i].Reason.Text
		if p.Steps[i].Rule == "sum" {
			reason = "from " + reason
		}
		app.printf("  (%d) %s\n        %s\n", i+1, p.Steps[i].Equation, reason)
	}
}

// printStatement shows what a claim depends on, for a reader who has no file of it.
func (app *app) printStatement(claim *identity.Claim) {
	lines := strings.Split(claim.String(), "\n")
	for _, line := range lines[:len(lines)-1] {
		app.printf("  where: %s\n", line)
	}
}

// describeSizes shortens a list that holds every choice up to its last.
func describeSizes(list []identity.Sizes) string {
	last := list[len(list)-1]
	count, boxed := 1, true
	var ranges, each []string
	for i, size := range last {
		count *= size.Value
		ranges = append(ranges, size.Name+" = "+countTo(size.Value))
		boxed = boxed && !slices.ContainsFunc(list, func(s identity.Sizes) bool { return s[i].Value > size.Value })
	}
	if boxed && count == len(list) {
		return strings.Join(ranges, " and ")
	}
	for _, sizes := range list {
		each = append(each, sizes.String())
	}
	return strings.Join(each, "; ")
}

func describeUnreached(list []identity.Sizes) string {
	const longest = 8
	var each []string
	for _, sizes := range list[:min(len(list), longest)] {
		each = append(each, sizes.String())
	}
	if len(list) > longest {
		each = append(each, strconv.Itoa(len(list)-longest)+" more")
	}
	return strings.Join(append(each, "all larger sizes"), "; ")
}

func countTo(n int) string {
	numbers := make([]string, n)
	for i := range numbers {
		numbers[i] = strconv.Itoa(i + 1)
	}
	return strings.Join(numbers, ", ")
}

// printValue keeps to one line, unless that is too wide for the terminal.
func (app *app) printValue(name string, m *exact.Matrix[*big.Rat]) {
	line := "  " + name + " = " + blockLiteral(m)
	if app.width == 0 || len(line) <= app.width {
		app.printf("%s\n", line)
		return
	}
	app.printf("  %s =\n", name)
	printMatrix(app, m, nil, nil)
}

// blockLiteral writes m as the identity language does.
func blockLiteral(m *exact.Matrix[*big.Rat]) string {
	var rows []string
	for _, row := range matrixJSON(m) {
		rows = append(rows, strings.Join(row, ", "))
	}
	if m.Rows() == 1 && m.Cols() == 1 {
		return rows[0]
	}
	return "[" + strings.Join(rows, "; ") + "]"
}

type verdictJSON struct {
	Verdict        identity.Verdict      `json:"verdict"`
	Claim          string                `json:"claim"`
	Line           int                   `json:"line"`
	Source         string                `json:"source"`
	Steps          []identity.Step       `json:"steps,omitempty"`
	Certificate    *identity.Certificate `json:"certificate,omitempty"`
	Sizes          []map[string]int      `json:"sizes,omitempty"`
	Unreached      []map[string]int      `json:"not_reached,omitempty"`
	Counterexample *counterexampleJSON   `json:"counterexample,omitempty"`
	Tried          []string              `json:"tried,omitempty"`
	Warning        string                `json:"warning,omitempty"`
}

type counterexampleJSON struct {
	Sizes  map[string]int        `json:"sizes"`
	Values map[string][][]string `json:"values"`
	Left   [][]string            `json:"left"`
	Right  [][]string            `json:"right"`
}

func verdictsJSON(results []*identity.Result) map[string][]verdictJSON {
	verdicts := make([]verdictJSON, len(results))
	for i, r := range results {
		v := verdictJSON{Verdict: r.Verdict, Claim: r.Claim.Equation().Text, Line: r.Claim.Line(), Source: r.Claim.String(), Tried: r.Tried, Warning: r.Warning}
		if r.Proof != nil && len(r.Sizes) == 0 {
			v.Steps, v.Certificate = r.Proof.Steps, identity.NewCertificate(r)
		}
		for _, sizes := range r.Sizes {
			v.Sizes = append(v.Sizes, sizesJSON(sizes))
		}
		for _, sizes := range r.Unreached {
			v.Unreached = append(v.Unreached, sizesJSON(sizes))
		}
		if c := r.Counterexample; c != nil {
			v.Counterexample = &counterexampleJSON{sizesJSON(c.Sizes), map[string][][]string{}, matrixJSON(c.Left), matrixJSON(c.Right)}
			for _, value := range c.Values {
				v.Counterexample.Values[value.Name.Text] = matrixJSON(value.Matrix)
			}
		}
		verdicts[i] = v
	}
	return map[string][]verdictJSON{"claims": verdicts}
}

func sizesJSON(sizes identity.Sizes) map[string]int {
	named := map[string]int{}
	for _, size := range sizes {
		named[size.Name] = size.Value
	}
	return named
}
