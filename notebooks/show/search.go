package show

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/nerd/search"
	"github.com/nerds/nerds/rational"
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
	switch b := r.Beyond; {
	case b == nil:
	case !b.Exact:
		notes = append(notes, note(fmt.Sprintf("Numerically, a real D seems to give rank %d. That is evidence, not proof.", b.Rank)))
	case b.Complex:
		notes = append(notes, note(fmt.Sprintf("A complex D gives rank %d.", b.Rank)))
	default:
		notes = append(notes, note(fmt.Sprintf("An irrational D gives rank %d.", b.Rank)))
	}
	if r.Singular {
		notes = append(notes, note("The matrix is singular."))
	}
	verdict := badge("minimal", good)
	if !r.Minimal() {
		verdict = badge("bounded", unsure)
	}
	return stack(boundsView(r.Certificate, verdict, o), stack(notes...))
}

// certificateView passes no verdict, because the certificate may have come from a file.
func certificateView(c *certificate.Certificate, o Options) fragment {
	hasShape := func(m [][]*big.Rat, rows, cols int) bool {
		return len(m) == rows && !slices.ContainsFunc(m, func(row []*big.Rat) bool { return len(row) != cols || slices.Contains(row, nil) })
	}
	if c.LowerProof == nil || !hasShape([][]*big.Rat{c.D}, 1, c.N) || !hasShape(c.C, c.N, c.Upper) || !hasShape(c.R, c.Upper, c.N) {
		return line(badge("malformed", bad), words("The parts of this certificate do not fit one another."))
	}
	return boundsView(c, badge("claimed", neutral), o)
}

func bounds(c *certificate.Certificate) string {
	if c.Lower == c.Upper {
		return fmt.Sprint(c.Upper)
	}
	return fmt.Sprintf("from %d to %d", c.Lower, c.Upper)
}

func boundsView(c *certificate.Certificate, verdict fragment, o Options) fragment {
	headline := "The pseudo-rank is "
	if o.Name != "" {
		headline = "The pseudo-rank of " + o.Name + " is "
	}
	headline += bounds(c)
	if c.AllowZeroD {
		headline += ", with zeros allowed in D"
	}
	entries := func(m [][]*big.Rat, cols int) grid {
		return grid{rows: len(m), cols: cols, text: func(i, j int) string { return m[i][j].RatString() }}
	}
	view := stack(
		line(verdict, words(headline+".").bold()),
		line(words(fmt.Sprintf("At most %d:", c.Upper)).bold(), words("here is a decomposition.")),
		sumOfParts(markedDiagonal(rational.Q, c.D), entries(c.C, c.Upper), entries(c.R, c.N), Options{Full: o.Full}).block())
	if c.Lower == 0 {
		return view
	}
	reason := fmt.Sprintf("for %v: %v.", c.LowerProof.Scope(), c.LowerProof)
	return stack(view, line(words(fmt.Sprintf("At least %d,", c.Lower)).bold(), words(reason)), certifyingBlock(c, o))
}

// minorOf returns the rows and columns of the minor on which a proof rests, if there is one.
func minorOf(proof certificate.Proof) (rows, cols []int) {
	switch p := proof.(type) {
	case *certificate.Block:
		return p.Rows, p.Cols
	case *certificate.Triangular:
		return p.Rows, p.Cols
	case *certificate.ForcedZeros:
		return slices.Concat(p.Rows, p.Zeros), slices.Concat(p.Cols, p.Zeros)
	}
	return nil, nil
}

// certifyingBlock marks the proof's minor within A or, if A is too large, shows it alone.
func certifyingBlock(c *certificate.Certificate, o Options) fragment {
	rows, cols := minorOf(c.LowerProof)
	if len(rows) == 0 || len(cols) == 0 || slices.ContainsFunc(slices.Concat(rows, cols), func(i int) bool { return i < 0 || i >= c.N }) {
		return fragment{}
	}
	// A minor that meets the diagonal is one of A − D, with D unknown.
	meetsDiagonal := slices.ContainsFunc(rows, func(i int) bool { return slices.Contains(cols, i) })
	entryOfA := func(i, j int) string {
		sum, term := new(big.Rat), new(big.Rat)
		if i == j {
			sum.Set(c.D[i])
		}
		for k, x := range c.C[i] {
			sum.Add(sum, term.Mul(x, c.R[k][j]))
		}
		switch {
		case i != j || !meetsDiagonal:
			return sum.RatString()
		case sum.Sign() == 0:
			return fmt.Sprint("-d_", i+1)
		}
		return fmt.Sprint(sum.RatString(), " - d_", i+1)
	}
	rowLabel, colLabel := labeller(o.RowLabels), labeller(o.ColLabels)
	if c.N <= maxShown {
		a := grid{rows: c.N, cols: c.N, text: entryOfA, marks: map[exact.Position]mark{}}
		for _, i := range rows {
			for _, j := range cols {
				a.marks[exact.Position{Row: i, Col: j}] = pivot
			}
		}
		if !a.excerpt(pageWidth, o.Full).abridged() {
			return labelled(a, rowLabel, colLabel, o.Full)
		}
	}
	block := grid{rows: len(rows), cols: len(cols), text: func(i, j int) string { return entryOfA(rows[i], cols[j]) }}
	return labelled(block, func(i int) string { return rowLabel(rows[i]) }, func(j int) string { return colLabel(cols[j]) }, o.Full)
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
