package show

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/verify"
	"github.com/nerds/nerds/verify/identity"
)

// Check displays the verdict on a claim, given the error from a check of package
// verify. The claim holds if err is nil, and fails if err matches [verify.ErrFailed].
// Any other error leaves it undecided.
func Check(claim string, err error) {
	switch {
	case err == nil:
		publish(line(badge("holds", good), words(claim)).display())
	case errors.Is(err, verify.ErrFailed):
		publish(line(badge("fails", bad), words(claim+": "+err.Error())).display())
	default:
		publish(line(badge("undecided", unsure), words(claim+": "+err.Error())).display())
	}
}

// Equal displays the verdict on a claim that two matrices are equal, with the
// first entry in which they differ.
func Equal[T any](claim string, a, b *exact.Matrix[T]) {
	switch {
	case a == nil || b == nil:
		Check(claim, errors.New("a matrix is nil"))
	case a.Ring().String() != b.Ring().String():
		Check(claim, exact.ErrRingMismatch)
	default:
		Check(claim, firstDifference(a, b))
	}
}

// A difference is a way in which two matrices are not equal.
type difference string

func (d difference) Error() string { return string(d) }
func (difference) Unwrap() error   { return verify.ErrFailed }

func firstDifference[T any](a, b *exact.Matrix[T]) error {
	if a.Shape() != b.Shape() {
		return difference(fmt.Sprintf("the left side is %v and the right %v", a.Shape(), b.Shape()))
	}
	ring := a.Ring()
	for i := range a.Rows() {
		for j := range a.Cols() {
			if x, y := a.At(i, j), b.At(i, j); !ring.Equal(x, y) {
				return difference(fmt.Sprintf("entry (%d, %d) is %s on the left and %s on the right",
					i+1, j+1, shorten(ring.Format(x), pageWidth), shorten(ring.Format(y), pageWidth)))
			}
		}
	}
	return nil
}

// Error displays an error that is part of the story, such as a zero pivot, and lets the cell go on.
func Error(err error) {
	if err == nil {
		publish(line(badge("no error", good)).display())
		return
	}
	publish(line(badge("stopped", bad), words(err.Error())).display())
}

func identityViews(results []*identity.Result, o Options) fragment {
	if len(results) == 0 {
		return note("no claims")
	}
	views := make([]fragment, len(results))
	for i, r := range results {
		if r == nil || r.Claim == nil {
			views[i] = note("no claim")
			continue
		}
		views[i] = identityView(r, o)
	}
	return stack(views...)
}

// verdictBadge serves packages identity and claims, which spell their verdicts alike.
func verdictBadge(verdict string) fragment {
	switch identity.Verdict(verdict) {
	case identity.Proved:
		return badge(verdict, good)
	case identity.Refuted:
		return badge(verdict, bad)
	case identity.Undecided:
		return badge(verdict, unsure)
	}
	return badge(verdict, neutral)
}

func typeset(f identity.Formula) fragment { return formula(f.LaTeX, f.Text) }

func identityView(r *identity.Result, o Options) fragment {
	var details []fragment
	for _, f := range r.Claim.Definitions() {
		details = append(details, line(words("where"), typeset(f)))
	}
	for _, f := range r.Claim.Assumptions() {
		details = append(details, line(words("given"), typeset(f)))
	}
	switch r.Verdict {
	case identity.Proved:
		details = append(details, proofView(r, o))
	case identity.ProvedForSizes:
		details = append(details, note("In all the entries, for "+sizesText(r.Sizes)+"."))
		unreached := "all larger sizes"
		if len(r.Unreached) > 0 {
			unreached = sizesText(r.Unreached) + ", and " + unreached
		}
		details = append(details, note("Not proved for all sizes. Not reached: "+unreached+"."))
	case identity.Refuted:
		details = append(details, counterexampleView(r.Counterexample, o))
	case identity.Undecided:
		for _, attempt := range r.Tried {
			details = append(details, note(attempt))
		}
	}
	if r.Warning != "" {
		details = append(details, line(badge("warning", unsure), words(r.Warning)))
	}
	return stack(line(verdictBadge(string(r.Verdict)), typeset(r.Claim.Equation())), stack(details...).indented())
}

// sizesText writes a list as in "(n, m) = (1, 1), (2, 1)".
func sizesText(list []identity.Sizes) string {
	if len(list) == 0 || len(list[0]) == 0 {
		return "the declared sizes"
	}
	tuple := func(sizes identity.Sizes, part func(identity.Size) string) string {
		texts := make([]string, len(sizes))
		for i, size := range sizes {
			texts[i] = part(size)
		}
		if len(texts) == 1 {
			return texts[0]
		}
		return "(" + strings.Join(texts, ", ") + ")"
	}
	values := make([]string, len(list))
	for i, sizes := range list {
		values[i] = tuple(sizes, func(s identity.Size) string { return fmt.Sprint(s.Value) })
	}
	return tuple(list[0], func(s identity.Size) string { return s.Name }) + " = " + strings.Join(values, ", ")
}

// proofView opens a short proof and folds a long one.
func proofView(r *identity.Result, o Options) fragment {
	const shortProof = 8
	p := r.Proof
	if len(r.Sizes) > 0 {
		return note("Fully, in all the entries: its sizes are all numbers.")
	}
	if len(p.Steps) == 0 {
		return note("For all sizes: both sides multiply out to the same.")
	}
	steps := make([]fragment, len(p.Steps))
	for i, step := range p.Steps {
		reason := words(step.Reason.Text)
		if step.Rule == "sum" {
			reason = join(" ", " ", []fragment{words("from"), typeset(step.Reason)})
		} else if slices.Contains([]string{"squares", "product", "deflate", "equivalent", "kronecker"}, step.Rule) { // these quote matrices
			reason = typeset(step.Reason)
		}
		steps[i] = line(words(fmt.Sprintf("(%d)", i+1)), typeset(step.Equation), reason.within("span", "margin-left:1.5em;opacity:0.75"))
	}
	summary := "For all sizes, in " + plural(len(steps), "checked step") + "."
	if o.Full || len(steps) <= shortProof {
		return stack(note(summary), stack(steps...))
	}
	return folded(summary, stack(steps...))
}

func counterexampleView(c *identity.Counterexample, o Options) fragment {
	var values []fragment
	for _, v := range c.Values {
		f := gridOf(v.Matrix).formula(pageWidth, o.Full)
		values = append(values, formula(v.Name.LaTeX+" = "+f.latex, named(v.Name.Text, f).text))
	}
	return stack(flow(values...), flow(
		matrixView(gridOf(c.Left), Options{Name: "left side", Full: o.Full}),
		matrixView(gridOf(c.Right), Options{Name: "right side", Full: o.Full})))
}
