package upper

import (
	"context"
	"math/big"
	"slices"

	"github.com/nerds/nerds/nerd/search/internal/problem"
)

// A walk looks for a diagonal of lower rank where linear algebra leaves some
// entries free. Each attempt guesses some entries, or keeps most of those of
// the last good diagonal, and lets a completion find the rest.
type walk struct {
	*problem.Completion
	// current is a diagonal of short fractions, and currentRank its rank modulo the prime.
	current     []*big.Rat
	currentRank int
	units       []*big.Rat
	effort
}

// An effort limits a walk.
type effort struct {
	attempts, work int // the latter in multiplications
	// replays is the number of long diagonals that may still be worked out in
	// vain. One that does not close the gap may take longSteps steps with long fractions.
	replays, longSteps int
}

// Stroll is a short walk.
func Stroll(ctx context.Context, p *problem.Problem) error {
	return wander(ctx, p, effort{attempts: 24, work: 1e8, replays: 2})
}

// Roam is a long walk.
func Roam(ctx context.Context, p *problem.Problem) error {
	e := effort{attempts: 1500, work: 3e8, replays: 3}
	if p.Checkable(p.N, p.N*p.N, problem.QuickCheck) {
		e.longSteps = 3
	}
	return wander(ctx, p, e)
}

func wander(ctx context.Context, p *problem.Problem, e effort) error {
	for _, m := range problem.Modes {
		// Even where it is not asked for, a short walk finds out whether zeros in D would help.
		attempts := e.attempts
		if m != p.Goal {
			attempts = min(attempts, 24)
		}
		w := &walk{Completion: p.NewCompletion(m), currentRank: p.N + 1, units: units(p), effort: e}
		for try := 0; try < attempts && w.Span.Work < e.work && p.Best(m).Open(); try++ {
			if err := w.attempt(ctx, try); err != nil {
				return err
			}
		}
	}
	return nil
}

// units returns the first entry off the diagonal in each row that is not zero, or 1.
// Guesses are multiples of these, so that the scale of a row does not matter.
func units(p *problem.Problem) []*big.Rat {
	units := make([]*big.Rat, p.N)
	for i := range units {
		units[i] = big.NewRat(1, 1)
		for j := range p.N {
			if j != i && !p.IsZero(i, j) {
				units[i] = p.A.At(i, j)
				break
			}
		}
	}
	return units
}

func (w *walk) attempt(ctx context.Context, try int) error {
	w.Reset()
	w.seed(try)
	// A diagonal as good as the current one is a step aside, from which others come within reach.
	limit := min(w.currentRank+1, w.Best(w.Mode).Upper+2)
	complete, err := w.complete(ctx, limit, try > 2 && w.Rand.IntN(2) == 0)
	if err != nil || !complete {
		return err
	}
	rank, err := w.Rank(ctx, limit)
	if err != nil || rank >= limit {
		return err
	}
	d := w.Fractions()
	if d != nil {
		w.current, w.currentRank = d, rank
	}
	if rank >= w.Best(w.Mode).Upper || d == nil && !w.worthReplaying(rank) {
		return nil
	}
	err = w.Record(ctx)
	if rank < w.Best(w.Mode).Upper {
		w.replays = max(w.replays-1, 0)
	}
	return err
}

// worthReplaying reports whether to work out a diagonal of long fractions. Each
// step that builds on them multiplies their length by the rank.
func (w *walk) worthReplaying(rank int) bool {
	if w.replays == 0 || rank <= w.Best(w.Mode).Lower {
		return w.replays > 0
	}
	return w.LongSteps() <= w.longSteps
}

// seed fixes the entries from which an attempt begins.
func (w *walk) seed(try int) {
	const restartEvery = 100
	if try%restartEvery == restartEvery-1 {
		w.current, w.currentRank = nil, w.N+1
	}
	order := w.Rand.Perm(w.N)
	switch {
	case try == 0: // A without its diagonal
		for i := range w.N {
			admitted := w.admit(i, w.A.At(i, i))
			if !admitted {
				w.guess(i)
			}
		}
	case try == 1: // nothing is guessed
	case try > 2 && w.current != nil && w.Rand.IntN(4) > 0:
		freed := 1 + w.Rand.IntN(min(w.N, 2*(w.N-w.currentRank)+4))
		for _, i := range order[freed:] {
			w.admit(i, w.current[i])
		}
	default:
		// So many leave just room for a known block of the rank in view.
		count := min(max(2*(w.Best(w.Mode).Upper-1)-w.N+1, 0), w.N)
		if try > 2 && w.Rand.IntN(2) == 0 {
			count = w.Rand.IntN(count + 1)
		}
		for _, i := range order[:count] {
			w.guess(i)
		}
	}
}

// admit fixes dᵢ if the mode allows it.
func (w *walk) admit(i int, d *big.Rat) bool {
	return (w.Mode == problem.AnyD || d.Sign() != 0) && w.Fix(i, d)
}

// guesses are the values of Mᵢᵢ to try, in units of the row. The likelier ones are repeated.
var guesses = [...][2]int64{{0, 1}, {0, 1}, {0, 1}, {1, 1}, {1, 1}, {1, 1}, {-1, 1}, {-1, 1}, {-1, 1}, {2, 1}, {-2, 1}, {1, 2}, {-1, 2}, {3, 1}}

func (w *walk) guess(i int) {
	for admitted := false; !admitted; {
		g := guesses[w.Rand.IntN(len(guesses))]
		x := big.NewRat(g[0], g[1])
		admitted = w.admit(i, x.Sub(w.A.At(i, i), x.Mul(x, w.units[i])))
		if !admitted && w.Rand.IntN(8) == 0 { // a short prime may divide the denominator of every guess
			admitted = w.admit(i, big.NewRat(1, 1))
		}
	}
}

// complete fills in the unknown entries, and reports false if the rank reaches
// limit or the work runs out. An entry that no block of the greatest order
// determines is free: it is guessed, or else taken from a smaller block.
func (w *walk) complete(ctx context.Context, limit int, guessFree bool) (bool, error) {
	const triesToSpare = 3
	largest, tries := 0, 0
	for slices.Contains(w.Known, false) {
		rows, spared := w.Order(), -1
		if tries > 0 {
			spared = rows[w.N-1] // unknown, as those come last
		}
		if err := w.FindBlock(ctx, rows, w.Order(), spared, limit); err != nil || len(w.Rows) >= limit || w.Span.Work > 2*w.work {
			return false, err
		}
		largest = max(largest, len(w.Rows))
		targets := w.Outside()
		if len(targets) == 0 || len(w.Rows) < largest {
			tries++
			if tries <= triesToSpare {
				continue
			}
			targets = []int{spared}
			if guessFree {
				w.guess(spared)
				targets = nil
			}
		}
		// Each forced zero costs a rank. The first few that are given up may free the others.
		zeros := w.Settle(targets)
		for _, i := range zeros[:(len(zeros)+1)/2] {
			w.guess(i)
		}
		tries = 0
	}
	return true, nil
}
