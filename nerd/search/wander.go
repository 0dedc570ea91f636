package search

import (
	"context"
	"math/big"
	"slices"
)

// A walk looks for a diagonal of lower rank where linear algebra leaves some
// entries free. Each attempt guesses some entries, or keeps most of those of
// the last good diagonal, and lets a completion find the rest.
type walk struct {
	*completion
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

func (p *problem) stroll(ctx context.Context) error {
	return p.wander(ctx, effort{attempts: 24, work: 1e8, replays: 2})
}

func (p *problem) roam(ctx context.Context) error {
	e := effort{attempts: 1500, work: 3e8, replays: 3}
	if p.checkable(p.n, p.n*p.n, quickCheck) {
		e.longSteps = 3
	}
	return p.wander(ctx, e)
}

func (p *problem) wander(ctx context.Context, e effort) error {
	if err := p.proposeParts(ctx); err != nil {
		return err
	}
	for _, m := range modes {
		// Even where it is not asked for, a short walk finds out whether zeros in D would help.
		attempts := e.attempts
		if m != p.goal {
			attempts = min(attempts, 24)
		}
		w := &walk{completion: p.newCompletion(m), currentRank: p.n + 1, units: p.units(), effort: e}
		for try := 0; try < attempts && w.span.Work < e.work && p.best[m].open(); try++ {
			if err := w.attempt(ctx, try); err != nil {
				return err
			}
		}
	}
	return p.forcedZeros(ctx)
}

// units returns the first entry off the diagonal in each row that is not zero, or 1.
// Guesses are multiples of these, so that the scale of a row does not matter.
func (p *problem) units() []*big.Rat {
	units := make([]*big.Rat, p.n)
	for i := range units {
		units[i] = big.NewRat(1, 1)
		for j := range p.n {
			if j != i && !p.isZero(i, j) {
				units[i] = p.a.At(i, j)
				break
			}
		}
	}
	return units
}

func (w *walk) attempt(ctx context.Context, try int) error {
	w.reset()
	w.seed(try)
	// A diagonal as good as the current one is a step aside, from which others come within reach.
	limit := min(w.currentRank+1, w.best[w.mode].upper+2)
	complete, err := w.complete(ctx, limit, try > 2 && w.rng.IntN(2) == 0)
	if err != nil || !complete {
		return err
	}
	rank, err := w.rank(ctx, limit)
	if err != nil || rank >= limit {
		return err
	}
	d := w.fractions()
	if d != nil {
		w.current, w.currentRank = d, rank
	}
	if rank >= w.best[w.mode].upper || d == nil && !w.worthReplaying(rank) {
		return nil
	}
	err = w.record(ctx)
	if rank < w.best[w.mode].upper {
		w.replays = max(w.replays-1, 0)
	}
	return err
}

// worthReplaying reports whether to work out a diagonal of long fractions. Each
// step that builds on them multiplies their length by the rank.
func (w *walk) worthReplaying(rank int) bool {
	if w.replays == 0 || rank <= w.best[w.mode].lower {
		return w.replays > 0
	}
	count := 0
	for _, s := range w.steps {
		if slices.ContainsFunc(s.targets, func(i int) bool { return w.fraction(i) == nil }) {
			count++
		}
	}
	return count <= w.longSteps
}

// seed fixes the entries from which an attempt begins.
func (w *walk) seed(try int) {
	const restartEvery = 100
	if try%restartEvery == restartEvery-1 {
		w.current, w.currentRank = nil, w.n+1
	}
	order := w.rng.Perm(w.n)
	switch {
	case try == 0: // A without its diagonal
		for i := range w.n {
			if !w.admit(i, w.a.At(i, i)) {
				w.guess(i)
			}
		}
	case try == 1: // nothing is guessed
	case try > 2 && w.current != nil && w.rng.IntN(4) > 0:
		freed := 1 + w.rng.IntN(min(w.n, 2*(w.n-w.currentRank)+4))
		for _, i := range order[freed:] {
			w.admit(i, w.current[i])
		}
	default:
		// So many leave just room for a known block of the rank in view.
		count := min(max(2*(w.best[w.mode].upper-1)-w.n+1, 0), w.n)
		if try > 2 && w.rng.IntN(2) == 0 {
			count = w.rng.IntN(count + 1)
		}
		for _, i := range order[:count] {
			w.guess(i)
		}
	}
}

// admit fixes dᵢ if the mode allows it.
func (w *walk) admit(i int, d *big.Rat) bool { return (w.mode == anyD || d.Sign() != 0) && w.fix(i, d) }

// guesses are the values of Mᵢᵢ to try, in units of the row. The likelier ones are repeated.
var guesses = [...][2]int64{{0, 1}, {0, 1}, {0, 1}, {1, 1}, {1, 1}, {1, 1}, {-1, 1}, {-1, 1}, {-1, 1}, {2, 1}, {-2, 1}, {1, 2}, {-1, 2}, {3, 1}}

func (w *walk) guess(i int) {
	for {
		g := guesses[w.rng.IntN(len(guesses))]
		x := big.NewRat(g[0], g[1])
		if w.admit(i, x.Sub(w.a.At(i, i), x.Mul(x, w.units[i]))) || w.rng.IntN(8) == 0 && w.admit(i, big.NewRat(1, 1)) {
			return
		}
	}
}

// complete fills in the unknown entries, and reports false if the rank reaches
// limit or the work runs out. An entry that no block of the greatest order
// determines is free: it is guessed, or else taken from a smaller block.
func (w *walk) complete(ctx context.Context, limit int, guessFree bool) (bool, error) {
	const triesToSpare = 3
	largest, tries := 0, 0
	for slices.Contains(w.known, false) {
		rows, spared := w.order(), -1
		if tries > 0 {
			spared = rows[w.n-1] // unknown, as those come last
		}
		if err := w.findBlock(ctx, rows, w.order(), spared, limit); err != nil || len(w.rows) >= limit || w.span.Work > 2*w.work {
			return false, err
		}
		largest = max(largest, len(w.rows))
		targets := w.outside()
		if len(targets) == 0 || len(w.rows) < largest {
			if tries++; tries <= triesToSpare {
				continue
			}
			targets = []int{spared}
			if guessFree {
				w.guess(spared)
				targets = nil
			}
		}
		// Each forced zero costs a rank. The first few that are given up may free the others.
		zeros := w.settle(targets)
		for _, i := range zeros[:(len(zeros)+1)/2] {
			w.guess(i)
		}
		tries = 0
	}
	return true, nil
}
