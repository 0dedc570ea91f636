package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/nerd/search"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/matio"
)

// A searchReport puts the result of a search into words.
type searchReport struct {
	*search.Result
	table *matio.Table
	flags searchFlags
}

func (r searchReport) print(app *app) {
	app.printf("%s\n", certifiedRank(r.Certificate))
	if r.Lower > 0 {
		app.printf("%s\n", lowerBoundReason(r.Certificate))
	}
	for _, note := range r.notes() {
		app.printf("%s\n", note)
	}
	dec, rows, cols := r.Decomposition, r.table.RowLabels, r.table.ColLabels
	if dec.Order() == 0 {
		return
	}
	// A terminal shows labels beside the entries, and a pipe gets plain rows.
	if labels := r.labels(); labels != nil && app.width == 0 {
		app.printf("\nlabels: %s\n", r.names(allIndices(dec.Order()), dec.Order()))
	}
	app.printf("\nD, the diagonal:\n")
	printMatrix(app, exact.Column(rational.Q, dec.D()...).Transpose(), nil, r.labels())
	if dec.Rank() == 0 {
		return
	}
	app.printf("C, %v:\n", dec.C().Shape())
	printMatrix(app, dec.C(), rows, nil)
	app.printf("R, %v:\n", dec.R().Shape())
	printMatrix(app, dec.R(), nil, cols)
}

func allIndices(n int) []int {
	indices := make([]int, n)
	for i := range indices {
		indices[i] = i
	}
	return indices
}

// certifiedRank is the headline of a certificate.
func certifiedRank(c *certificate.Certificate) string {
	text := "pseudo-rank " + rankBounds(c)
	if c.AllowZeroD {
		text += " (zeros allowed in D)"
	}
	return text
}

func rankBounds(c *certificate.Certificate) string {
	if c.Minimal {
		return fmt.Sprintf("%d, proved minimal", c.Upper)
	}
	return fmt.Sprintf("from %d to %d, both bounds proved", c.Lower, c.Upper)
}

func lowerBoundReason(c *certificate.Certificate) string {
	return fmt.Sprintf("Not below %d, for %v: %v.", c.Lower, c.LowerProof.Scope(), c.LowerProof)
}

// notes returns the sentences that the certificate does not hold.
func (r searchReport) notes() []string {
	var notes []string
	add := func(format string, args ...any) { notes = append(notes, fmt.Sprintf(format, args...)) }
	switch {
	case r.Minimal():
	case errors.Is(r.Stopped, context.DeadlineExceeded):
		add("The search stopped at its timeout of %v; a longer --timeout may narrow the gap.", r.flags.timeout)
	case r.Stopped != nil:
		add("The search was interrupted.")
	default:
		add("No method closed the gap; another --seed may narrow it.")
	}
	if r.Other != nil {
		const listed = 12
		other := "With --allow-zero-d"
		if r.flags.AllowZeroD {
			other = "With an invertible D"
		}
		add("Zero D pivots: the lowest rank found has zeros in D at %s. %s the pseudo-rank is %s.",
			r.names(r.ZeroD, listed), other, rankBounds(r.Other.Certificate))
	}
	switch b := r.Beyond; {
	case b == nil:
	case !b.Exact:
		add("Numerically, a real D seems to give rank %d. No rational one was found, and this is not a proof.", b.Rank)
	case b.Complex:
		add("Rank %d is possible, but only with complex entries in D.", b.Rank)
	default:
		add("Rank %d is possible, but only with irrational entries in D.", b.Rank)
	}
	if r.Singular {
		add("The matrix is singular.")
	}
	// Rounding destroys an exact low rank, and leaves what a random matrix has.
	if n := r.Certificate.N; r.table.Decimals && n > 3 && (2*r.Lower >= n-1 && !r.Minimal() || float64(r.Lower) >= float64(n)-math.Sqrt(float64(n))) {
		add(`Decimals are read exactly. If these were rounded, "proofcheck fit" finds the nearest diagonal plus low rank.`)
	}
	return notes
}

func (r searchReport) labels() []string {
	if r.table.RowLabels != nil {
		return r.table.RowLabels
	}
	return r.table.ColLabels
}

// names lists so many of the indices at most, by their labels if they have any.
func (r searchReport) names(indices []int, most int) string {
	var names []string
	for _, i := range indices[:min(len(indices), most)] {
		name := strconv.Itoa(i + 1)
		if labels := r.labels(); labels != nil {
			name = labels[i]
		}
		if name == "" || strings.ContainsFunc(name, func(c rune) bool { return c == ',' || !strconv.IsPrint(c) }) {
			name = strconv.Quote(name)
		}
		names = append(names, name)
	}
	text := strings.Join(names, ", ")
	if len(indices) > most {
		text += fmt.Sprintf(" and %d more", len(indices)-most)
	}
	return text
}
