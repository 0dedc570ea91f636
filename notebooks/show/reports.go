package show

import (
	"bytes"
	"cmp"
	"context"
	"encoding/base64"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/nerds/nerds/internal/residualplot"
	"github.com/nerds/nerds/nerd/fit"
	"github.com/nerds/nerds/poly/multi"
	"github.com/nerds/nerds/verify/claims"
	"github.com/nerds/nerds/verify/compare"
	"github.com/nerds/nerds/verify/pivots"
)

func auditView(results []claims.Result) fragment {
	if len(results) == 0 {
		return note("no claims")
	}
	var views []fragment
	for _, r := range results {
		views = append(views, findingView(r.ID, r.Finding))
		if r.Correction != nil {
			views = append(views, findingView("corrected", *r.Correction))
		}
	}
	return stack(views...)
}

func findingView(title string, f claims.Finding) fragment {
	details := note(f.Evidence)
	if f.Counterexample != "" {
		details = stack(details, note("Counterexample: "+f.Counterexample))
	}
	return stack(line(verdictBadge(string(f.Verdict)), words(title+":").bold(), words(f.Statement)), details.indented())
}

func pivotsView(r *pivots.Report) fragment {
	state := "The matrix is invertible."
	if r.Singular {
		state = "The matrix is singular."
	}
	view := line(badge("sound", good), words("No pivot is flagged. "+state))
	if len(r.Flags) > 0 {
		rows := [][]cell{headings("algorithm", "pivot", "repair")}
		for _, f := range r.Flags {
			rows = append(rows, textCells(string(f.Algorithm), f.String(), cmp.Or(f.Repair, "none")))
		}
		view = stack(line(badge("flagged", bad), words(plural(len(r.Flags), "pivot")+". "+state)), table(rows, left))
	}
	return stack(view, unchecked(r))
}

func conditionsView(r *pivots.SymbolicReport) fragment {
	if len(r.Conditions)+len(r.SingularWhere)+len(r.Poles) == 0 {
		return pivotsView(&r.Report)
	}
	rows := [][]cell{headings("algorithm", "pivot", "where", "there")}
	verdict := map[bool]cell{true: {fragment: words("A is singular"), shade: bad}, false: {fragment: words("only the algorithm fails"), shade: unsure}}
	for _, f := range r.Flags {
		rows = append(rows, append(textCells(string(f.Algorithm), f.String(), "always"), verdict[f.Singular]))
	}
	for _, c := range r.Conditions {
		rows = append(rows, append(textCells(string(c.Flag.Algorithm), c.Flag.String()), cell{fragment: equation(c.Factor)}, verdict[c.Flag.Singular]))
	}
	where := func(lead string, polys []*multi.Poly) fragment {
		parts := []fragment{words(lead)}
		for _, p := range polys {
			parts = append(parts, equation(p), words("or"))
		}
		return line(parts[:len(parts)-1]...)
	}
	view := table(rows, left)
	switch {
	case r.Singular:
		view = stack(view, sentence("The matrix is singular for all values."))
	case len(r.SingularWhere) > 0:
		view = stack(view, where("The matrix is singular where", r.SingularWhere))
	default:
		view = stack(view, sentence("The matrix is singular for no values."))
	}
	if len(r.Poles) > 0 {
		view = stack(view, where("An entry has no value where", r.Poles))
	}
	return stack(view, unchecked(&r.Report))
}

func equation(p *multi.Poly) fragment {
	f := scalar(p.String(), Options{})
	return formula(f.latex+" = 0", f.text+" = 0")
}

func unchecked(r *pivots.Report) (view fragment) {
	for _, algorithm := range r.Truncated {
		view = stack(view, note(fmt.Sprintf("There are more flags for %s.", algorithm)))
	}
	for _, algorithm := range r.Skipped {
		view = stack(view, note(fmt.Sprintf("The matrix is too large for %s, which was not checked.", algorithm)))
	}
	return view
}

func comparisonView(t *compare.Table) fragment {
	header := []string{"method"}
	for _, field := range t.Fields {
		header = append(header, field, "time")
	}
	rows := [][]cell{headings(append(header, "operations", "repairs")...)}
	var failures []string
	for i, results := range t.Results {
		row := headings(t.Methods[i])
		for _, r := range results {
			if r.Err == nil {
				row = append(append(row, digitsCell(r.Digits)), textCells(roundTime(r.Time))...)
				continue
			}
			if !slices.Contains(failures, r.Err.Error()) {
				failures = append(failures, r.Err.Error())
			}
			outcome := "failed"
			if errors.Is(r.Err, context.DeadlineExceeded) {
				outcome = "slow"
			}
			row = append(row, textCells(fmt.Sprintf("%s [%d]", outcome, slices.Index(failures, r.Err.Error())+1), "")...)
		}
		if k := slices.IndexFunc(results, func(r compare.Result) bool { return r.Counts != nil }); k >= 0 {
			row = append(row, textCells(fmt.Sprint(results[k].Counts.Total()), fmt.Sprint(results[k].Repairs))...)
		} else {
			row = append(row, textCells("", "")...)
		}
		rows = append(rows, row)
	}
	view := table(rows, right)
	for k, failure := range failures {
		view = stack(view, note(fmt.Sprintf("[%d] %s", k+1, failure)))
	}
	return view
}

func digitsCell(digits float64) cell {
	if math.IsInf(digits, 1) {
		return cell{fragment: words("exact"), shade: good}
	}
	c := cell{fragment: words(fmt.Sprintf("%.1f digits", math.Floor(10*digits)/10))}
	if digits < 1 {
		c.shade = bad
	}
	return c
}

// roundTime keeps two digits: the rest is noise.
func roundTime(d time.Duration) string {
	return d.Round(time.Duration(math.Pow10(len(fmt.Sprint(int64(d))) - 2))).String()
}

func fitDisplays(r *fit.Result, o Options) []Display {
	if r.Decomposition == nil {
		return []Display{note("an empty fit").display()}
	}
	verdict := badge("fitted", neutral)
	if !r.Converged {
		verdict = badge("not converged", unsure)
	}
	o.Name = cmp.Or(o.Name, "fit")
	view := stack(line(verdict, words(fmt.Sprintf("Rank %d leaves a residual of %.3g, in the Frobenius norm.", r.Rank, r.Residual))),
		decomposition(r.Decomposition, o).block())
	if len(r.NegativeD) > 0 {
		view = stack(view, note("D is negative at "+listed(r.NegativeD, labeller(o.RowLabels))+"."))
	}
	if len(r.BoundaryD) > 0 {
		view = stack(view, note("D is on the boundary, at zero, at "+listed(r.BoundaryD, labeller(o.RowLabels))+"."))
	}
	displays := []Display{view.display()}
	if len(r.Curve) < 2 {
		return displays
	}
	var png bytes.Buffer
	if err := residualplot.Write(&png, r.Curve, "png"); err != nil {
		return append(displays, note("The residuals cannot be drawn: "+err.Error()).display())
	}
	rows := [][]string{{"rank", "residual"}}
	for _, p := range r.Curve {
		rows = append(rows, []string{fmt.Sprint(p.Rank), fmt.Sprintf("%.3g", p.Residual)})
	}
	return append(displays, Display{Data: map[string]string{
		mimePNG: base64.StdEncoding.EncodeToString(png.Bytes()), mimeText: aligned(rows, right),
	}})
}
