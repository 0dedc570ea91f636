// Package search finds the pseudo-rank of a rational matrix: the least m with
// A = D + C·R, for D diagonal and invertible, C n×m and R m×n. They are rational,
// or real or complex if [Options.Over] says so.
//
// The problem is NP-hard in general, so [PseudoRank] returns two bounds. The
// upper one comes with a decomposition and the lower one with a proof, and
// together they make a certificate that package verify checks. Both are exact.
// Primes, floats and random choices steer the search and decide nothing.
//
// The bounds meet for generic matrices with n > 2m, at the cost of about one
// pass over the entries, and for many structured ones and higher ranks.
package search

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"time"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/internal/run"
	"github.com/nerds/nerds/nerd"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/nerd/search/internal/problem"
)

// DefaultDigits and MaxDigits bear on [Options.Digits].
const (
	DefaultDigits = 30
	MaxDigits     = 100_000
)

// Options steer [PseudoRank].
type Options struct {
	// AllowZeroD lets D be any diagonal matrix. Hanson asks for an invertible one.
	AllowZeroD bool
	// Seed fixes every random choice. A search that runs to its end gives the
	// same result for the same seed; where the bounds differ, another may do better.
	Seed uint64
	// Over is the field of the entries of D. The zero value is Q.
	Over certificate.Field
	// Digits is the number of significant digits to which a certificate over R or C gives D; 0 means [DefaultDigits].
	Digits int
	// Proper admits only a D that is positive and leaves A − D positive semidefinite, as in
	// factor analysis. It goes with Q or R. Unless A is symmetric and positive definite
	// there is none, and the error matches [ErrNotDefinite].
	Proper bool
	// All asks which other D do as well: see [Result.Solutions].
	All bool
}

// ErrNotDefinite matches the refusal of a matrix that has no proper D.
var ErrNotDefinite = problem.ErrNotDefinite

// An Answer says that the pseudo-rank is from Lower to Upper, and why.
type Answer struct {
	Lower, Upper int
	// Decomposition has the rank Upper. It is nil if D is not rational: see [Answer.Floats].
	Decomposition *nerd.Decomposition[*big.Rat]
	Certificate   *certificate.Certificate

	a *exact.Matrix[*big.Rat]
}

// Minimal reports whether the bounds meet, so that Upper is the pseudo-rank.
func (a *Answer) Minimal() bool { return a.Lower == a.Upper }

// A Result is the answer to the question asked, with what else the search learned.
type Result struct {
	Answer
	// ZeroD lists the zeros in the D of the best decomposition, if that has a
	// lower rank than any that was found with an invertible D.
	ZeroD []int
	// Other is the answer for the opposite of [Options.AllowZeroD] if there are
	// ZeroD, and otherwise nil.
	Other *Answer
	// Singular reports that A was proved singular. A search that Stopped may not have found out.
	Singular bool
	// Real and Complex are the answers over those fields, where they are larger than
	// [Options.Over] and a lower rank was certified than over any smaller one. Otherwise
	// they are nil. The search gives them little of its time, and no decimals.
	Real, Complex *Answer
	// Beyond sums up Real and Complex for a search over Q. It is nil if it has nothing to say.
	Beyond *Beyond
	// Solutions is nil without [Options.All].
	Solutions *Solutions
	// Stopped is the context's error if that ended the search, and nil if the
	// bounds met or every method had been tried.
	Stopped error
}

// Beyond is a rank that was reached with a D that is not rational.
type Beyond struct {
	Rank int
	// Complex says that real entries are proved not to suffice.
	Complex bool
	// Exact says that the rank is below the proved bound for rational D.
	// Otherwise a rational D of that rank may exist too.
	Exact bool
}

// PseudoRank bounds the pseudo-rank of the square matrix a, which may be singular.
//
// It tries cheap methods first, and returns when the bounds meet, when its
// methods are exhausted, or when ctx is done. In each case the result holds the
// best certified bounds, so a deadline on ctx is the search's time budget and is
// not an error. The bounds so far go to [exact.ContextWithProgress].
//
// A sparse matrix of low pseudo-rank costs by its nonzero entries. Any other needs
// room for all of them, or the error matches [exact.ErrNoRoom].
func PseudoRank(ctx context.Context, a *exact.Matrix[*big.Rat], opts ...Options) (*Result, error) {
	if a.Rows() != a.Cols() {
		return nil, &exact.ShapeError{Op: "the pseudo-rank", Need: "a square matrix", Shapes: []exact.Shape{a.Shape()}}
	}
	o := run.Last(opts)
	switch {
	case o.Over < certificate.Rational || o.Over > certificate.Complex:
		return nil, fmt.Errorf("the entries of D can be rational, real or complex, not of %v", o.Over)
	case o.Digits < 0 || o.Digits > MaxDigits:
		return nil, fmt.Errorf("the digits of D must be from 1 to %d, not %d", MaxDigits, o.Digits)
	case o.Proper && (o.AllowZeroD || o.Over == certificate.Complex):
		return nil, errors.New("a proper D is positive, so it can neither have zeros nor be complex")
	}
	return searchAnyForm(ctx, a, o)
}

// pseudoRank lets tests choose short primes, which are often unlucky.
func pseudoRank(ctx context.Context, a *exact.Matrix[*big.Rat], o Options, primeBits int) (*Result, error) {
	p, r := newProblem(a, o, primeBits), new(Result)
	if o.Proper {
		if err := p.StartProper(ctx); err != nil {
			return nil, err
		}
	}
	searching := ctx
	if deadline, limited := ctx.Deadline(); limited && o.All {
		const share = 5 // one part in so many of the time is kept for the other D
		var cancel context.CancelFunc
		searching, cancel = context.WithDeadline(ctx, deadline.Add(-time.Until(deadline)/share))
		defer cancel()
	}
	if err := runStages(searching, p, r); err != nil {
		if searching.Err() == nil {
			return nil, err
		}
		r.Stopped = searching.Err()
	}
	// The digits are part of the result, which is due also after the deadline.
	if err := r.fill(progress.Silence(context.WithoutCancel(ctx)), p, cmp.Or(o.Digits, DefaultDigits)); err != nil {
		return nil, err
	}
	if o.All {
		if err := r.findSolutions(ctx, p); err != nil {
			return nil, err
		}
	}
	return r, nil
}

func newProblem(a *exact.Matrix[*big.Rat], o Options, primeBits int) *problem.Problem {
	const stream = 0x736561726368 // any constant will do, so long as it stays
	s := problem.Settings{Field: o.Over, Goal: problem.InvertibleD, Proper: o.Proper, PrimeBits: primeBits, Rand: rand.New(rand.NewPCG(o.Seed, stream))}
	if o.AllowZeroD {
		s.Goal = problem.AnyD
	}
	return problem.New(packed.Of(a), s)
}
