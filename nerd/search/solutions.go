package search

import (
	"context"
	"fmt"

	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/nerd/search/internal/identify"
	"github.com/nerds/nerds/nerd/search/internal/problem"
)

// Solutions say what is proved of all the D that were asked for and have at most the rank Upper.
type Solutions struct {
	Extent certificate.Extent
	// Dimension is that of a family, and otherwise 0.
	Dimension int
	// List has them all if they are finitely many, and is otherwise empty.
	List []*Answer
	// Summary says it all in a sentence or two, with the reason.
	Summary string
}

// findSolutions adds the other D to r and to its certificate.
func (r *Result) findSolutions(ctx context.Context, p *problem.Problem) error {
	f, err := identify.Find(ctx, p)
	if err != nil {
		return err
	}
	ctx = progress.Silence(context.WithoutCancel(ctx))
	r.Solutions = &Solutions{Extent: f.Extent, Dimension: f.Dimension, Summary: sentence(f, r.Certificate)}
	stored := &certificate.Solutions{Extent: f.Extent, Dimension: f.Dimension}
	answer := func(b problem.Bounds) (*Answer, error) {
		b.Lower, b.Proof = r.Lower, r.Certificate.LowerProof
		return answerOf(ctx, p, b, p.Field, p.Asked(), r.Certificate.Digits)
	}
	for _, b := range f.List {
		solution, err := answer(b)
		if err != nil {
			return err
		}
		w, err := solution.witness()
		if err != nil {
			return err
		}
		r.Solutions.List = append(r.Solutions.List, solution)
		stored.List = append(stored.List, certificate.Solution{Witness: w, Decimals: solution.Certificate.Decimals})
	}
	best, err := answer(f.Best)
	if err == nil {
		r.Answer, best.Certificate.Solutions = *best, stored
	}
	return err
}

func sentence(f *identify.Finding, c *certificate.Certificate) string {
	kind := func(field certificate.Field) string {
		text := fmt.Sprintf("%v D of rank %d", field, c.Upper)
		if !c.Minimal {
			text += " or less"
		}
		switch {
		case c.Proper:
			return "proper " + text
		case c.AllowZeroD:
			return text
		}
		return "invertible " + text
	}
	switch f.Extent {
	case certificate.Unique:
		return fmt.Sprintf("D is unique, as there is no other %s: %s.", kind(c.Over), f.Reason)
	case certificate.Finite:
		return fmt.Sprintf("There are exactly %d %s: %s.", len(f.List), kind(c.Over), f.Reason)
	case certificate.Isolated:
		if f.Several {
			return fmt.Sprintf("D is locally unique, but there is another %s further away: %s.", kind(c.Over), f.Reason)
		}
		return fmt.Sprintf("D is locally unique: %s. Whether there is another %s further away is not known.", f.Reason, kind(c.Over))
	case certificate.Family:
		const family = "The %s include a family of dimension %d: %s."
		if c.Over == certificate.Rational && !f.Rational {
			return fmt.Sprintf(family+" How many of them are rational is not known.", kind(certificate.Real), f.Dimension, f.Reason)
		}
		return fmt.Sprintf("D is not unique. "+family, kind(c.Over), f.Dimension, f.Reason)
	}
	if f.Reason == "" {
		return fmt.Sprintf("Whether there is another %s is not known.", kind(c.Over))
	}
	return fmt.Sprintf("Whether there is another %s is not known: %s.", kind(c.Over), f.Reason)
}
