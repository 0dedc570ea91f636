package identity

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/internal/run"
	"github.com/nerds/nerds/verify/identity/internal/derive"
	"github.com/nerds/nerds/verify/identity/internal/proof"
	"github.com/nerds/nerds/verify/identity/internal/refute"
	"github.com/nerds/nerds/verify/identity/internal/syntax"
)

// The defaults of [Options].
const (
	DefaultTimeout = 10 * time.Second
	DefaultMaxSize = 3
)

// Options steer [Prove]. The zero value gives the defaults.
type Options struct {
	// Timeout bounds the time for each claim. A claim that needs more is [Undecided].
	Timeout time.Duration
	// MaxSize is how far the named sizes go in a proof in all the entries.
	MaxSize int
	// Seed varies the search for a counterexample.
	Seed uint64
}

// Prove decides each claim of a text, in order. The error is a [*SyntaxError],
// a complaint about the options, or ctx's.
func Prove(ctx context.Context, source string, options ...Options) ([]*Result, error) {
	opts := run.Last(options)
	claims, err := Parse(source)
	if err != nil {
		return nil, err
	}
	results := make([]*Result, len(claims))
	for i, claim := range claims {
		results[i], err = claim.Prove(ctx, opts)
		if err != nil {
			return nil, err
		}
	}
	return results, nil
}

// The effort of each stage, in the units of its package. Because effort is
// counted and not timed, a result repeats unless the time runs out.
const (
	quickSearchTop, quickSearchWork = 3, 60_000
	fullSearchWork                  = 3_000_000
	quickProofWork                  = 30_000
	quickRounds                     = 2
	middleProofWork                 = 300_000
	fullProofWork                   = 4_000_000
)

// An inquiry is the work on one claim.
type inquiry struct {
	claim    *Claim
	opts     Options
	searcher *refute.Searcher
	finder   *derive.Finder

	obstacle string // why the search for a proof for all sizes cannot go on
	tried    []string
}

func (c *Claim) inquire(opts Options) *inquiry {
	return &inquiry{claim: c, opts: opts, searcher: refute.New(c.tree, opts.Seed), finder: derive.New(c.tree)}
}

// A stage returns nil if it settles nothing.
type stage struct {
	title string
	share float64 // of the time that is left
	run   func(ctx context.Context) (*Result, error)
}

// Prove decides the claim.
func (c *Claim) Prove(ctx context.Context, options ...Options) (*Result, error) {
	opts := run.Last(options)
	if opts.Timeout < 0 || opts.MaxSize < 0 {
		return nil, errors.New("neither the timeout nor the greatest size may be negative")
	}
	opts.Timeout, opts.MaxSize = cmp.Or(opts.Timeout, DefaultTimeout), cmp.Or(opts.MaxSize, DefaultMaxSize)
	timed, cancel := context.WithTimeout(ctx, opts.Timeout)
	defer cancel()
	result, err := c.inquire(opts).run(timed)
	if err := cmp.Or(ctx.Err(), err); err != nil {
		return nil, err
	}
	return result, nil
}

func (q *inquiry) run(ctx context.Context) (*Result, error) {
	stages := []stage{
		q.search(0.1, quickSearchTop, 0),
		q.derive(ctx, 0.3, derive.Effort{Work: quickProofWork}),
		q.search(0.2, quickSearchTop, quickSearchWork),
		q.derive(ctx, 0.4, derive.Effort{Work: quickProofWork, Rounds: quickRounds}),
		q.search(0.4, q.searcher.Top(), fullSearchWork),
		{"looking for a counterexample", 0.2, func(ctx context.Context) (*Result, error) { return q.refuteByModels(ctx), nil }},
		q.derive(ctx, 0.7, derive.Effort{Work: quickProofWork, Rounds: derive.AllRounds}),
		q.derive(ctx, 0.5, derive.Effort{Work: middleProofWork, Rounds: derive.AllRounds}),
	}
	// To a completion alone these are just names, so more work would seldom help.
	if !q.claim.tree.Uses(syntax.Det, syntax.Rank) {
		stages = append(stages, q.derive(ctx, 0.6, derive.Effort{Work: fullProofWork}))
	}
	result, err := runStages(ctx, append(stages, stage{"proving in all entries", 1, q.proveForSizes}))
	if err != nil {
		return nil, err
	}
	if result == nil {
		result = &Result{Claim: q.claim, Verdict: Undecided}
	}
	result = q.examineVacuity(ctx, result)
	if result.Verdict == Undecided || result.Verdict == ProvedForSizes {
		result.Tried = append([]string{q.searchReport(), "all sizes: " + cmp.Or(q.obstacle, "no proof was found")}, q.tried...)
		if ctx.Err() != nil {
			result.Tried = append(result.Tried, fmt.Sprintf("the time limit of %v was reached", q.opts.Timeout))
		}
	}
	return result, nil
}

func runStages(ctx context.Context, stages []stage) (*Result, error) {
	deadline, _ := ctx.Deadline()
	for i, s := range stages {
		inTime := progress.Report(ctx, s.title, i, len(stages)) == nil
		if !inTime {
			break
		}
		part, cancel := context.WithTimeout(ctx, time.Duration(s.share*float64(time.Until(deadline))))
		result, err := s.run(part)
		cancel()
		if result != nil || err != nil {
			return result, err
		}
	}
	return nil, nil
}

func (q *inquiry) search(share float64, top, work int) stage {
	return stage{"looking for a counterexample", share, func(ctx context.Context) (*Result, error) {
		if found := q.searcher.Search(ctx, top, work); found != nil {
			return q.claim.refuted(found), nil
		}
		return nil, nil
	}}
}

// refuteByModels tries the matrices that the assumptions themselves define.
func (q *inquiry) refuteByModels(ctx context.Context) *Result {
	if len(q.claim.tree.Assumptions) == 0 {
		return nil
	}
	for model := range derive.Models(ctx, q.claim.tree, quickProofWork) {
		if found := q.searcher.Try(ctx, model.Sizes, model.Entries); found != nil {
			return q.claim.refuted(found)
		}
	}
	return nil
}

// derive looks for a proof in its share of the time, and checks it in what is left of the whole.
func (q *inquiry) derive(whole context.Context, share float64, effort derive.Effort) stage {
	return stage{"looking for a proof", share, func(ctx context.Context) (*Result, error) {
		if q.obstacle != "" {
			return nil, nil
		}
		found, err := q.finder.Find(ctx, effort)
		if found != nil {
			var lines []proof.Line
			lines, err = proof.Check(whole, q.claim.tree, *found)
			if err == nil {
				return q.claim.proved(*found, lines), nil
			}
		}
		switch {
		case errors.Is(err, proof.ErrTooLarge):
			q.obstacle = "the claim is " + proof.ErrTooLarge.Error()
		case errors.Is(err, proof.ErrPartition):
			q.obstacle = proof.ErrPartition.Error()
		case err != nil && ctx.Err() == nil && whole.Err() == nil:
			return nil, fmt.Errorf("line %d: a fault in the prover: %w", q.claim.Line(), err)
		}
		return nil, nil
	}}
}

func (q *inquiry) searchReport() string {
	switch s := q.searcher; {
	case s.Tests == 0:
		return fmt.Sprintf("counterexample: nothing could be tested, which takes matrices that meet the assumptions and have at most %d rows and columns", refute.MaxSide)
	case s.Largest == 0:
		return fmt.Sprintf("counterexample: none in %d exact tests", s.Tests)
	default:
		return fmt.Sprintf("counterexample: none in %d exact tests, with sizes up to %d", s.Tests, s.Largest)
	}
}
