package problem

import (
	"math/big"
	"sync"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/nerd"
	"github.com/nerds/nerds/nerd/certificate"
)

// A Field says where the entries of D lie.
type Field = certificate.Field

// The fields. Each holds those before it.
const (
	Rational = certificate.Rational
	Real     = certificate.Real
	Complex  = certificate.Complex
)

// A Mode says which D of a field are admitted. Each admits fewer than those before it.
type Mode int

// The modes.
const (
	AnyD Mode = iota
	InvertibleD
	// ProperD is positive, and leaves the symmetric A − D positive semidefinite.
	ProperD
)

// Bounds are kept for all fields and modes, as what is learned of one often bears on another.
// Modes are those that the general methods work on.
var (
	Fields   = [...]Field{Rational, Real, Complex}
	Modes    = [...]Mode{AnyD, InvertibleD}
	allModes = [...]Mode{AnyD, InvertibleD, ProperD}
)

// Other returns the mode that differs in whether D may have zeros.
func (m Mode) Other() Mode { return InvertibleD - m }

// A Decomposition is rational.
type Decomposition = nerd.Decomposition[*big.Rat]

// Bounds are the best that are known for one field and mode. Both have been confirmed exactly.
type Bounds struct {
	Lower, Upper int
	Proof        certificate.Proof
	// Decomposition has the rank Upper, and is nil if D is not rational. Some are built only if they are wanted.
	Decomposition func() (*Decomposition, error)
	// Witness has the rank Upper, whatever D is.
	Witness func() (certificate.Witness, error)
}

// Open reports whether the bounds have yet to meet.
func (b Bounds) Open() bool { return b.Lower < b.Upper }

// Over returns the bounds for a field and a mode.
func (p *Problem) Over(f Field, m Mode) Bounds { return p.best[f][m] }

// Best returns the bounds for a mode, over the field that was asked for.
func (p *Problem) Best(m Mode) Bounds { return p.best[p.Field][m] }

// NeedsZeros reports whether zeros in D give a lower rank than any invertible D so far.
func (p *Problem) NeedsZeros() bool { return p.Best(AnyD).Upper < p.Best(InvertibleD).Upper }

// Wanted returns the modes that are still worth work: the one asked for, and
// the other if it is going to be reported.
func (p *Problem) Wanted() []Mode {
	var wanted []Mode
	for _, m := range Modes {
		if p.Best(m).Open() && (m == p.Goal || p.NeedsZeros()) {
			wanted = append(wanted, m)
		}
	}
	return wanted
}

// Prove records a proof that is known to hold, wherever it applies and is the best.
func (p *Problem) Prove(proof certificate.Proof) {
	rank, scope := proof.Rank(), proof.Scope()
	_, plainest := proof.(*certificate.Block)
	for _, f := range Fields {
		for _, m := range allModes {
			covered := f <= scope.Over() && (m >= InvertibleD || !scope.Invertible) && (m == ProperD || !scope.Proper)
			if b := &p.best[f][m]; covered && (rank > b.Lower || rank == b.Lower && plainest) {
				b.Lower, b.Proof = rank, proof
			}
		}
	}
}

// attain records a rational D that is known to have the mode and the rank, wherever it is the best.
func (p *Problem) attain(mode Mode, rank int, build func() (*Decomposition, error)) {
	b := rationalBounds(rank, build)
	p.record(Rational, mode, rank, b.Decomposition, b.Witness)
}

// rationalBounds returns the upper bound of a decomposition, which is built once at most.
func rationalBounds(rank int, build func() (*Decomposition, error)) Bounds {
	build = sync.OnceValues(build)
	return Bounds{Upper: rank, Decomposition: build, Witness: func() (certificate.Witness, error) {
		dec, err := build()
		if err != nil {
			return nil, err
		}
		return &certificate.Factors{D: dec.D(), C: RowsOf(dec.C()), R: RowsOf(dec.R())}, nil
	}}
}

func (p *Problem) record(field Field, mode Mode, rank int, build func() (*Decomposition, error), w func() (certificate.Witness, error)) {
	for _, f := range Fields[field:] {
		for _, m := range allModes[:mode+1] {
			// Of two equal ranks, that with the more special D is the better.
			if b := &p.best[f][m]; rank < b.Upper || rank == b.Upper && (m < mode || f > field) {
				b.Upper, b.Decomposition, b.Witness = rank, build, w
			}
		}
	}
}

// improves reports whether a diagonal of the given rank, with or without zeros, would be the best so far.
func (p *Problem) improves(rank int, zeros bool) bool {
	if zeros {
		return rank < p.Over(Rational, AnyD).Upper
	}
	return rank < p.Over(Rational, InvertibleD).Upper || p.wantsProper(Rational, rank)
}

// RowsOf returns the entries of m. Equal short integers are one value, as the
// factors of a large matrix that does not compress are millions of those.
func RowsOf(m *exact.Matrix[*big.Rat]) [][]*big.Rat {
	const short = 1 << 10
	entries := packed.Of(m)
	shared := map[int64]*big.Rat{}
	rows := make([][]*big.Rat, m.Rows())
	for i := range rows {
		rows[i] = make([]*big.Rat, m.Cols())
		for j := range rows[i] {
			k := i*m.Cols() + j
			x, ok := entries.Num.Int64(k)
			if !ok || x < -short || x > short || entries.Den != nil && entries.Den.EntryBits(k) > 1 {
				rows[i][j] = entries.At(i, j)
				continue
			}
			if rows[i][j] = shared[x]; rows[i][j] == nil {
				rows[i][j] = big.NewRat(x, 1)
				shared[x] = rows[i][j]
			}
		}
	}
	return rows
}
