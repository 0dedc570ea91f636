// Package identify asks which other D do as well as the best one. Each finding is proved.
package identify

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/internal/residue"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/nerd/search/internal/minors"
	"github.com/nerds/nerds/nerd/search/internal/problem"
)

// A Finding speaks of the D of the field and mode that were asked for, with at most the rank of Best.
type Finding struct {
	Extent    certificate.Extent
	Dimension int
	// Rational says that a family has infinitely many rational points, and Several that an isolated D is not the only one.
	Rational, Several bool
	// Best is the D of which a local finding speaks. List has them all, if they are finitely many.
	Best problem.Bounds
	List []problem.Bounds
	// Reason is a clause that gives the proof or, for an unknown extent, what is known.
	Reason string
}

// mostListed limits the combinations of the solutions of diagonal blocks.
const mostListed = 256

// Find tries the methods in turn, those that speak of all D first. If ctx ends it, the extent is unknown.
func Find(ctx context.Context, p *problem.Problem) (*Finding, error) {
	f := &Finding{Extent: certificate.Unknown, Best: p.Best(p.Asked())}
	if p.N == 0 {
		f.list([]problem.Bounds{f.Best}, "it has no entries")
	}
	methods := []func(context.Context, *problem.Problem, *Finding) error{byParts, byCompletion, bySolving, byJacobian}
	err := progress.Report(ctx, "looking for other D", 0, 0)
	for k := 0; k < len(methods) && err == nil && f.Extent == certificate.Unknown; k++ {
		err = methods[k](progress.Silence(ctx), p, f)
		if errors.Is(err, minors.ErrTooHard) {
			err = nil
		}
	}
	if err != nil && ctx.Err() != nil {
		f.Reason, err = "the search was stopped first", nil
	}
	return f, err
}

// list records all the solutions.
func (f *Finding) list(all []problem.Bounds, reason string) {
	f.Extent, f.List, f.Reason = certificate.Finite, all, reason
	if len(all) == 1 {
		f.Extent = certificate.Unique
	}
}

// byParts combines the findings for the blocks of a direct sum. Where the bounds
// meet, no block can give up rank to another, so each has just its own solutions.
func byParts(ctx context.Context, p *problem.Problem, f *Finding) error {
	if !p.Separate || f.Best.Open() {
		return nil
	}
	var bests []problem.Bounds
	combinations, dimension, rational, several := [][]problem.Bounds{nil}, 0, true, false
	for _, part := range p.Parts {
		found, err := Find(ctx, part.Problem)
		if err != nil || found.Extent == certificate.Unknown || found.Best.Open() {
			return err
		}
		var longer [][]problem.Bounds
		for k := 0; k < len(combinations) && len(combinations)*len(found.List) <= mostListed; k++ {
			for _, solution := range found.List {
				longer = append(longer, append(slices.Clip(combinations[k]), solution))
			}
		}
		bests, combinations, dimension = append(bests, found.Best), longer, dimension+found.Dimension
		rational, several = rational && (found.Dimension == 0 || found.Rational), several || len(found.List) > 1
	}
	var all []problem.Bounds
	for _, blocks := range combinations {
		all = append(all, p.Joined(blocks))
	}
	f.Best, f.Extent, f.Reason = p.Joined(bests), certificate.Isolated, fmt.Sprintf("each of %d diagonal blocks was settled by itself", len(p.Parts))
	f.Rational, f.Several = rational, several
	if dimension > 0 {
		f.Extent, f.Dimension = certificate.Family, dimension
	} else if all != nil {
		f.list(all, f.Reason)
	}
	return nil
}

// byCompletion shows that the rank forces every entry of D. Past half the order, it needs some
// entries to begin with: minors that span all but one dimension of the polynomials in them
// have at most one common zero, as the monomials at a zero are a null vector that holds a 1.
func byCompletion(ctx context.Context, p *problem.Problem, f *Finding) error {
	const mostShared = 12 // the work grows as 8 to that power, and is then some seconds
	rank, reason := f.Best.Upper, "the rank forces each entry, by invertible blocks of A − D"
	shared := 2*(rank+1) - p.N
	if f.Best.Decomposition == nil || rank >= p.N || shared > mostShared {
		return nil
	}
	var known []int
	if 2*rank >= p.N {
		family := minors.NewFamily(residue.RandomImage(p.Rand, min(p.PrimeBits, minors.PrimeBits), p.A), p.Rand, p.N, rank+1, nil, nil)
		if err := family.ChooseSplits(ctx); err != nil || len(family.Proof.Splits) != len(family.Monomials)-1 {
			return err
		}
		known, reason = family.Proof.Shared, fmt.Sprintf("minors of A − D have one common zero in %d entries, and those force the rest", shared)
	}
	dec, err := f.Best.Decomposition()
	if err != nil {
		return err
	}
	steps, err := p.Forced(ctx, dec.D(), rank, known)
	if err == nil && len(known)+len(steps) == p.N {
		f.list([]problem.Bounds{f.Best}, reason)
	}
	return err
}
