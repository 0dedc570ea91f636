package claims

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/nerds/nerds/internal/parallel"
	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/internal/run"
)

// A Verdict says how far a statement was established.
type Verdict string

// The verdicts. All but Checked mean what they do in package verify/identity.
const (
	Proved         Verdict = "proved"           // for all sizes or, for a statement about one example, outright
	ProvedForSizes Verdict = "proved-for-sizes" // for all entries, at the sizes listed
	Checked        Verdict = "checked"          // true of every instance tried, which is no proof
	Refuted        Verdict = "refuted"
	Undecided      Verdict = "undecided" // the time ran out
)

// A Finding is a statement with its verdict.
type Finding struct {
	Statement string  `json:"statement"`
	Verdict   Verdict `json:"verdict"`
	// Evidence says what was computed.
	Evidence string `json:"evidence"`
	// Counterexample is set if the statement is [Refuted].
	Counterexample string `json:"counterexample,omitempty"`
}

// A Result is the audit of one statement.
type Result struct {
	// ID starts with the source: hanson, soltys, mehta, slides or toolkit.
	ID string `json:"id"`
	Finding
	// Correction is the statement put right. Only a [Refuted] statement has one.
	Correction *Finding `json:"correction,omitempty"`
}

// DefaultTimeout is the time for each statement unless [Options] say otherwise.
const DefaultTimeout = time.Minute

// Options steer an audit. The zero value audits everything.
type Options struct {
	// Only, if not empty, selects statements by their IDs, or by the first words
	// of them, such as "soltys" or "hanson-sparse".
	Only []string
	// Deeper raises the largest size of each proof on symbols by so much.
	Deeper int
	// Timeout, if positive, replaces [DefaultTimeout]. A proof on symbols that
	// meets it lists the sizes that it finished.
	Timeout time.Duration
}

// A statement is what a source says, with the way to decide it.
type statement struct {
	id, text  string
	decide    method
	corrected *statement // audited if this one is refuted
}

// A method computes a Finding, all but its Statement.
type method func(ctx context.Context, opts Options) (Finding, error)

func catalogue() []statement {
	return slices.Concat(hansonRankOne(), hansonRankM(), hansonAlgorithms(), hansonSparse(), hansonCounts(), soltys(), mehta(), slides(), toolkit())
}

// IDs lists the statements, in the order of [Audit].
func IDs() []string {
	var ids []string
	for _, s := range catalogue() {
		ids = append(ids, s.id)
	}
	return ids
}

// Audit decides the statements, on all cores. That a statement is false is a
// [Result], not an error.
func Audit(ctx context.Context, options ...Options) ([]Result, error) {
	opts := run.Last(options)
	if opts.Deeper < 0 || opts.Timeout < 0 {
		return nil, errors.New("the depth and the timeout of an audit cannot be negative")
	}
	chosen, err := choose(opts.Only)
	if err != nil {
		return nil, err
	}
	results, failures := make([]Result, len(chosen)), make([]error, len(chosen))
	parallel.Ranges(len(chosen), 1, func(i, _ int) {
		failures[i] = progress.Report(ctx, "auditing", i, len(chosen))
		if failures[i] == nil {
			results[i], failures[i] = chosen[i].audit(progress.Silence(ctx), opts)
		}
	})
	if err := cmp.Or(ctx.Err(), cmp.Or(failures...)); err != nil {
		return nil, err
	}
	return results, nil
}

func choose(only []string) ([]statement, error) {
	all := catalogue()
	if len(only) == 0 {
		return all, nil
	}
	selects := func(name string, s statement) bool { return strings.HasPrefix(s.id+"-", name+"-") }
	for _, name := range only {
		if !slices.ContainsFunc(all, func(s statement) bool { return selects(name, s) }) {
			return nil, fmt.Errorf("no statement is called %q; an ID starts with hanson, soltys, mehta, slides or toolkit", name)
		}
	}
	return slices.DeleteFunc(all, func(s statement) bool {
		return !slices.ContainsFunc(only, func(name string) bool { return selects(name, s) })
	}), nil
}

func (s statement) audit(ctx context.Context, opts Options) (Result, error) {
	finding, err := s.find(ctx, opts)
	result := Result{ID: s.id, Finding: finding}
	if err == nil && finding.Verdict == Refuted && s.corrected != nil {
		finding, err = s.corrected.find(ctx, opts)
		result.Correction = &finding
	}
	if err != nil {
		return result, fmt.Errorf("auditing %s: %w", s.id, err)
	}
	return result, nil
}

func (s statement) find(ctx context.Context, opts Options) (finding Finding, err error) {
	opts.Timeout = cmp.Or(opts.Timeout, DefaultTimeout)
	ctx, cancel := context.WithTimeout(ctx, opts.Timeout)
	defer cancel()
	err = catch(func() { finding = must(s.decide(ctx, opts)) })
	if errors.Is(err, context.DeadlineExceeded) {
		finding, err = Finding{Verdict: Undecided, Evidence: "the time ran out"}, nil
	}
	finding.Statement = s.text
	return finding, err
}
