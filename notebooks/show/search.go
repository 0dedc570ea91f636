package show

import (
	"fmt"
	"slices"
	"strings"

	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/nerd/search"
)

func searchView(r *search.Result, o Options) fragment {
	if r.Certificate == nil {
		return note("an empty search result")
	}
	var notes []fragment
	switch {
	case r.Minimal():
	case r.Stopped != nil:
		notes = append(notes, note("The search was stopped; more time may narrow the gap."))
	default:
		notes = append(notes, note("No method closed the gap; another seed may narrow it."))
	}
	if r.Other != nil {
		other := "With zeros allowed in D"
		if r.Certificate.AllowZeroD {
			other = "With an invertible D"
		}
		notes = append(notes, line(badge("zero D", unsure), words(fmt.Sprintf("The lowest rank found has zeros in D at %s. %s the pseudo-rank is %s.",
			listed(r.ZeroD, labeller(o.RowLabels)), other, bounds(r.Other.Certificate)))))
	}
	for _, larger := range []*search.Answer{r.Real, r.Complex} {
		if larger != nil {
			notes = append(notes, note(fmt.Sprintf("With a %v D the pseudo-rank is %s.", larger.Certificate.Over, bounds(larger.Certificate))))
		}
	}
	if s := r.Solutions; s != nil {
		notes = append(notes, sentence(s.Summary))
		for k, solution := range s.List[:min(len(s.List), maxShown)] {
			notes = append(notes, folded(fmt.Sprint("solution ", k+1), answerView(solution, o)))
		}
	}
	if r.Singular {
		notes = append(notes, note("The matrix is singular."))
	}
	return stack(boundsView(r.Certificate, verdictOn(r.Certificate), answerView(&r.Answer, o), o), stack(notes...))
}

func verdictOn(c *certificate.Certificate) fragment {
	if c.Lower == c.Upper {
		return badge("minimal", good)
	}
	return badge("bounded", unsure)
}

func symbolicSearchView(r *search.SymbolicResult, o Options) fragment {
	if r.Certificate == nil {
		return note("an empty search result")
	}
	view := boundsView(r.Certificate, verdictOn(r.Certificate), witnessView(r.Certificate, o), o)
	if w, ok := r.Certificate.Witness.(*certificate.Symbolic); ok && len(w.Symbols) > 0 {
		view = stack(view, note("That is for generic values of the symbols."))
	}
	return view
}

// certificateView passes no verdict, because the certificate may have come from a file.
func certificateView(c *certificate.Certificate, o Options) fragment {
	if !isWellFormed(c) {
		return line(badge("malformed", bad), words("The parts of this certificate do not fit one another."))
	}
	return boundsView(c, badge("claimed", neutral), witnessView(c, o), o)
}

func isWellFormed(c *certificate.Certificate) bool {
	if _, err := c.MarshalJSON(); err != nil { // something is nil
		return false
	}
	switch w := c.Witness.(type) {
	case nil:
		return partsFit(c, c.D, c.C, c.R)
	case *certificate.Symbolic:
		return partsFit(c, w.D, w.C, w.R)
	}
	return true
}

func partsFit[T any](claim *certificate.Certificate, d []T, c, r [][]T) bool {
	hasShape := func(m [][]T, rows, cols int) bool {
		return len(m) == rows && !slices.ContainsFunc(m, func(row []T) bool { return len(row) != cols })
	}
	return len(d) == claim.N && hasShape(c, claim.N, claim.Upper) && hasShape(r, claim.Upper, claim.N)
}

func bounds(c *certificate.Certificate) string {
	if c.Lower == c.Upper {
		return fmt.Sprint(c.Upper)
	}
	return fmt.Sprintf("from %d to %d", c.Lower, c.Upper)
}

// boundsView sets the evidence for the upper bound, which it is given, above that for the lower.
func boundsView(c *certificate.Certificate, verdict, upper fragment, o Options) fragment {
	headline := "The pseudo-rank is "
	if o.Name != "" {
		headline = "The pseudo-rank of " + o.Name + " is "
	}
	headline += bounds(c)
	if c.Proper {
		headline += fmt.Sprintf(", with a proper %v D", c.Over)
	} else if c.Over != certificate.Rational {
		headline += fmt.Sprintf(", with a %v D", c.Over)
	}
	if c.AllowZeroD {
		headline += ", with zeros allowed in D"
	}
	evidence := "here is a decomposition."
	if c.Witness != nil {
		evidence = c.Witness.String() + "."
	}
	view := stack(line(verdict, words(headline+".").bold()), line(words(fmt.Sprintf("At most %d:", c.Upper)).bold(), words(evidence)), upper)
	if c.Lower == 0 {
		return view
	}
	reason := fmt.Sprintf("for %v: %v.", c.LowerProof.Scope(), c.LowerProof)
	return stack(view, line(words(fmt.Sprintf("At least %d,", c.Lower)).bold(), words(reason)), argument(c.LowerProof), certifyingBlock(c, o))
}

func listed(indices []int, label func(int) string) string {
	var names []string
	for _, i := range indices[:min(len(indices), maxShown)] {
		names = append(names, label(i))
	}
	if more := len(indices) - maxShown; more > 0 {
		return fmt.Sprintf("%s and %d more", strings.Join(names, ", "), more)
	}
	return strings.Join(names, ", ")
}
