package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/nerd/search"
	"github.com/nerds/nerds/rational/matio"
)

// A searchReport puts the result of a search into words.
type searchReport struct {
	*search.Result
	table *matio.Table
	flags searchFlags
}

// sentences returns all that is said before the decomposition.
func (r searchReport) sentences() []string {
	lines := append([]string{certifiedRank(r.Certificate)}, r.largerFields()...)
	if r.Lower > 0 {
		lines = append(lines, lowerBoundReason(r.Certificate))
	}
	if w := r.Certificate.Witness; w != nil {
		lines = append(lines, fmt.Sprintf("Not above %d: %v.", r.Upper, w))
	}
	return append(lines, r.notes()...)
}

// certifiedRank is the headline of a certificate.
func certifiedRank(c *certificate.Certificate) string {
	text := "pseudo-rank " + rankBounds(c)
	if c.Proper || c.Over != certificate.Rational {
		text += " (" + kindOfD(c) + ")"
	}
	if c.AllowZeroD {
		text += " (zeros allowed in D)"
	}
	return text
}

func kindOfD(c *certificate.Certificate) string {
	if c.Proper {
		return fmt.Sprintf("proper %v D", c.Over)
	}
	return fmt.Sprintf("%v D", c.Over)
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

// largerFields says where a field that was not asked for does better.
func (r searchReport) largerFields() (sentences []string) {
	for _, answer := range []*search.Answer{r.Real, r.Complex} {
		if answer != nil {
			c := answer.Certificate
			sentences = append(sentences, fmt.Sprintf("With a %s (--over %v) the pseudo-rank is %s.", kindOfD(c), c.Over, rankBounds(c)))
		}
	}
	return sentences
}

// notes returns the other sentences that the certificate does not hold.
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
	if r.Solutions != nil {
		add("%s", r.Solutions.Summary)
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

// solutionsClause says how much of the report on all D the checker confirms.
func solutionsClause(s *certificate.Solutions) string {
	switch {
	case s == nil || s.Extent == certificate.Unknown:
		return ""
	case len(s.List) > 0:
		return fmt.Sprintf("; it lists %s, but holds no evidence that there are no others", withUnit(len(s.List), "solution", "different solutions"))
	}
	return "; it holds no evidence for what it says of other D"
}
