package search

import (
	"context"
	"errors"
	"math"
	"math/big"
	"math/bits"
	"sync"

	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/nerd"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/nerd/search/internal/residue"
	"github.com/nerds/nerds/nerd/search/internal/skeleton"
	"github.com/nerds/nerds/rational"
)

// A mode says which D are admitted. The search keeps bounds for both, as what
// it learns of one often bears on the other.
type mode int

const (
	anyD mode = iota
	invertibleD
)

var modes = [...]mode{anyD, invertibleD}

func (m mode) other() mode { return 1 - m }

type decomposition = nerd.Decomposition[*big.Rat]

// bounds are the best that are known in one mode. Both have been confirmed exactly.
type bounds struct {
	lower, upper int
	proof        certificate.Proof
	// decomposition has the rank upper. Some are built only if they are wanted.
	decomposition func() (*decomposition, error)
}

func (b bounds) open() bool { return b.lower < b.upper }

// A problem is the matrix of the search, or a diagonal block of it.
type problem struct {
	*searcher
	a    *packed.Rats
	n    int
	best [len(modes)]bounds
	// parts are the diagonal blocks of a reducible matrix, and separate says that it is zero outside them.
	parts    []part
	separate bool
	beyond   *Beyond
	// image is a modulo the prime in use, or nil.
	image *residue.Image
	// rowBits returns the length of the entries, with each row cleared of denominators.
	rowBits func() int
}

func (s *searcher) newProblem(a *packed.Rats) *problem {
	p := &problem{searcher: s, a: a, n: a.Num.Rows}
	p.rowBits = sync.OnceValue(func() int { return skeleton.RowBits(a) })
	p.best[anyD] = bounds{proof: &certificate.Block{}, upper: p.n + 1}
	p.best[invertibleD] = p.best[anyD]
	p.split()
	if !p.separate {
		p.start()
	}
	p.gather()
	return p
}

// modular returns the matrix modulo a large prime.
func (p *problem) modular() *residue.Image {
	if p.image == nil {
		p.image = residue.RandomImage(p.rng, p.primeBits, p.a)
	}
	return p.image
}

func (p *problem) isZero(i, j int) bool { return p.a.Num.Sign(i*p.n+j) == 0 }

// needsZeros reports whether zeros in D give a lower rank than any invertible D so far.
func (p *problem) needsZeros() bool { return p.best[anyD].upper < p.best[invertibleD].upper }

// wanted returns the modes that are still worth work: the one asked for, and
// the other if it is going to be reported.
func (p *problem) wanted() []mode {
	var wanted []mode
	for _, m := range modes {
		if p.best[m].open() && (m == p.goal || p.needsZeros()) {
			wanted = append(wanted, m)
		}
	}
	return wanted
}

// prove records a proof that is known to hold, wherever it is the best.
func (p *problem) prove(proof certificate.Proof) {
	rank := proof.Rank()
	_, plainest := proof.(*certificate.Block)
	for _, m := range modes {
		b := &p.best[m]
		if (rank > b.lower || rank == b.lower && plainest) && (m == invertibleD || !proof.Scope().Invertible) {
			b.lower, b.proof = rank, proof
		}
	}
}

// attain records a decomposition that is known to hold in mode m, wherever it is the best.
func (p *problem) attain(m mode, rank int, build func() (*decomposition, error)) {
	build = sync.OnceValues(build)
	for _, target := range modes[:m+1] {
		// Of two equal ranks, that with an invertible D is the better.
		if b := &p.best[target]; rank < b.upper || rank == b.upper && target < m {
			b.upper, b.decomposition = rank, build
		}
	}
}

// improves reports whether a diagonal of the given rank, with or without zeros, would be the best so far.
func (p *problem) improves(rank int, zeros bool) bool {
	if zeros {
		return rank < p.best[anyD].upper
	}
	return rank < p.best[invertibleD].upper
}

// confirm records d if A − D has the rank of its invertible block on rows and
// cols, and that is an improvement.
func (p *problem) confirm(ctx context.Context, d []*big.Rat, rows, cols []int) error {
	zeros := len(zerosOf(d))
	if !p.improves(len(rows), zeros > 0) {
		return nil
	}
	f, err := skeleton.Difference{A: p.a, D: d}.Factor(ctx, rows, cols)
	if errors.Is(err, skeleton.ErrRank) {
		return nil
	}
	if err != nil {
		return err
	}
	dec, err := newDecomposition(d, f)
	if err != nil {
		return err
	}
	p.attain(anyD, len(rows), func() (*decomposition, error) { return dec, nil })
	p.attain(invertibleD, len(rows)+zeros, func() (*decomposition, error) { return dec.WithInvertibleD(), nil })
	return nil
}

// propose records d if it is an improvement.
func (p *problem) propose(ctx context.Context, d []*big.Rat) error {
	c := p.newCompletion(anyD)
	for i, x := range d {
		if !c.fix(i, x) {
			p.image = nil // the prime divides a denominator
			return p.propose(ctx, d)
		}
	}
	return c.finish(ctx)
}

func newDecomposition(d []*big.Rat, f skeleton.Factors) (*decomposition, error) {
	return nerd.NewRaw(d, f.C.Matrix(rational.Q), f.R.Matrix(rational.Q))
}

// cube returns n³, the measure of one elimination.
func (p *problem) cube() float64 { return math.Pow(float64(p.n), 3) }

// The operations on words that a proof may ask of the checker: where another
// kind of proof is likely to do as well, and at most.
const quickCheck, slowCheck = 2e9, 3e10

// checkable reports whether so many steps of exact elimination on so many entries stay within limit.
func (p *problem) checkable(steps, entries int, limit float64) bool {
	const overhead = 50 // of math/big, for one entry
	work := float64(steps) * float64(entries)
	if work*overhead > limit {
		return false
	}
	words := float64(steps) * float64(p.rowBits()+bits.Len(uint(steps))) / 64
	return work*(overhead+words*words/4) <= limit
}
