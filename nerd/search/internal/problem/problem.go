// Package problem holds what the methods of the search share: the matrix, its
// diagonal blocks, and the best bounds so far for each field and mode of D.
package problem

import (
	"context"
	"errors"
	"math"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"sync"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/internal/residue"
	"github.com/nerds/nerds/internal/skeleton"
	"github.com/nerds/nerds/nerd"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/rational"
)

// A Method tries to move a bound of p. It ends with ctx's error, or after an
// amount of work that depends on the matrix and the seed alone.
type Method func(ctx context.Context, p *Problem) error

// Settings are common to a problem and its parts.
type Settings struct {
	// Field and Goal say which D were asked for.
	Field Field
	Goal  Mode
	// Proper asks for ProperD, beside the goal InvertibleD.
	Proper bool
	Rand   *rand.Rand
	// PrimeBits is the length of the primes. Tests choose short ones, which are often unlucky.
	PrimeBits int
}

// A Problem is the matrix of the search, or a diagonal block of it.
type Problem struct {
	Settings
	A *packed.Rats
	N int
	// Parts are the diagonal blocks of a reducible matrix, and Separate says that it is zero outside them.
	Parts    []Part
	Separate bool
	// RowBits returns the length of the entries, with each row cleared of denominators.
	RowBits func() int
	Leads   Leads

	best [len(Fields)][len(allModes)]Bounds
	// image is A modulo the prime in use, or nil.
	image *residue.Image
}

// Leads are what the work on a lower bound leaves for the search for a D that meets it.
type Leads struct {
	// Block has just found a block off the diagonal.
	Block *Completion
	// Order, unless 0, is an order of minors that seem to have just one common zero.
	Order int
}

// New returns the problem of the square matrix a, with the bounds that take no search.
func New(a *packed.Rats, s Settings) *Problem {
	p := &Problem{Settings: s, A: a, N: a.Num.Rows}
	p.RowBits = sync.OnceValue(func() int { return skeleton.RowBits(a) })
	p.Prove(&certificate.Block{})
	for f := range p.best {
		for m := range p.best[f] {
			p.best[f][m].Upper = p.N + 1
		}
	}
	p.split()
	if !p.Separate {
		p.start()
	}
	p.Gather()
	return p
}

// Matrix returns A.
func (p *Problem) Matrix() *exact.Matrix[*big.Rat] { return p.A.Matrix(rational.Q) }

// Modular returns the matrix modulo a large prime.
func (p *Problem) Modular() *residue.Image {
	if p.image == nil {
		p.image = residue.RandomImage(p.Rand, p.PrimeBits, p.A)
	}
	return p.image
}

// ChangePrime makes Modular take another prime.
func (p *Problem) ChangePrime() { p.image = nil }

// IsZero reports whether an entry of A is zero.
func (p *Problem) IsZero(i, j int) bool { return p.A.Num.Sign(i*p.N+j) == 0 }

// confirm records d if A − D has the rank of its invertible block on rows and
// cols, and that is an improvement.
func (p *Problem) confirm(ctx context.Context, d []*big.Rat, rows, cols []int) error {
	zeros := len(ZerosOf(d))
	if !p.improves(len(rows), zeros > 0) {
		return nil
	}
	mode := AnyD
	if p.wantsProper(Rational, len(rows)) {
		fault, err := p.Impropriety(ctx, d, rows)
		switch {
		case err != nil:
			return err
		case fault == nil:
			mode = ProperD
		case len(rows) >= p.Over(Rational, InvertibleD).Upper:
			return nil
		}
	}
	f, err := skeleton.Difference{Q: rational.Q, A: p.A, D: d}.Factor(ctx, rows, cols)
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
	p.attain(mode, len(rows), func() (*Decomposition, error) { return dec, nil })
	p.attain(InvertibleD, len(rows)+zeros, func() (*Decomposition, error) { return dec.WithInvertibleD(), nil })
	return nil
}

// Propose records d if it is an improvement.
func (p *Problem) Propose(ctx context.Context, d []*big.Rat) error {
	c := p.NewCompletion(AnyD)
	for i, x := range d {
		if defined := c.Fix(i, x); !defined {
			p.PrimeBits = min(p.PrimeBits+1, residue.MaxBits) // every short prime may divide a denominator
			p.ChangePrime()
			return p.Propose(ctx, d)
		}
	}
	if _, err := c.Rank(ctx, p.Over(Rational, max(p.Asked(), InvertibleD)).Upper); err != nil {
		return err
	}
	return c.Record(ctx)
}

func newDecomposition(d []*big.Rat, f skeleton.Factors) (*Decomposition, error) {
	return nerd.NewRaw(d, f.C.Matrix(rational.Q), f.R.Matrix(rational.Q))
}

// ZerosOf returns the places of the zeros in d.
func ZerosOf(d []*big.Rat) []int {
	var zeros []int
	for i, x := range d {
		if x.Sign() == 0 {
			zeros = append(zeros, i)
		}
	}
	return zeros
}

// Cube returns n³, the measure of one elimination.
func (p *Problem) Cube() float64 { return math.Pow(float64(p.N), 3) }

// The operations on words that a proof may ask of the checker: where another
// kind of proof is likely to do as well, and at most.
const (
	QuickCheck = 2e9
	SlowCheck  = 3e10
)

// Checkable reports whether so many steps of exact elimination on so many entries stay within limit.
func (p *Problem) Checkable(steps, entries int, limit float64) bool {
	const overhead = 50 // of math/big, for one entry
	work := float64(steps) * float64(entries)
	if work*overhead > limit {
		return false
	}
	words := float64(steps) * float64(p.RowBits()+bits.Len(uint(steps))) / 64
	return work*(overhead+words*words/4) <= limit
}
