package search

import (
	"context"
	"errors"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/run"
	"github.com/nerds/nerds/nerd"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/nerd/search/internal/overfield"
	"github.com/nerds/nerds/poly/multi"
)

// A SymbolicResult says that the pseudo-rank is from Lower to Upper for generic values
// of the symbols. The lower bound covers D in any field that holds the entries.
type SymbolicResult struct {
	Lower, Upper int
	// Decomposition has the rank Upper.
	Decomposition *nerd.Decomposition[*multi.Fraction]
	// Certificate is for package verify/symbolic.
	Certificate *certificate.Certificate
	// Stopped is the context's error or [multi.ErrTooLarge], if one of those ended the search.
	Stopped error
}

// symbolicTerms limits a polynomial on the way. A generic block of order 8 is within it.
const symbolicTerms = 200_000

// Symbolic is [PseudoRank] for entries with symbols, i and square roots, with D in the field
// of the entries. It has fewer methods: a block off the diagonal with its completion, and a
// triangular pattern. It refuses the options that ask for another kind of D.
func Symbolic(ctx context.Context, a *exact.Matrix[*multi.Fraction], opts ...Options) (*SymbolicResult, error) {
	if a.Rows() != a.Cols() {
		return nil, &exact.ShapeError{Op: "the pseudo-rank", Need: "a square matrix", Shapes: []exact.Shape{a.Shape()}}
	}
	o := run.Last(opts)
	if o != (Options{AllowZeroD: o.AllowZeroD, Seed: o.Seed, Digits: o.Digits}) {
		return nil, errors.New("with symbols, i or square roots, D lies in the field of the entries; a real, complex or proper D, or the question of all D, needs a rational matrix")
	}
	bounds, err := overfield.Start(multi.Fractions, exact.Build(multi.Fractions, a.Rows(), a.Cols(), a.At), o.AllowZeroD)
	if err != nil {
		return nil, err
	}
	stopped := multi.Bounded(ctx, symbolicTerms, func(_ multi.Ring, k multi.Field) error { return bounds.Search(ctx, k, o.Seed) })
	if stopped != nil && ctx.Err() == nil && !errors.Is(stopped, multi.ErrTooLarge) {
		return nil, stopped
	}
	found := bounds.Decomposition
	r := &SymbolicResult{Lower: bounds.Proof.Rank(), Upper: found.Rank(), Decomposition: found, Stopped: stopped}
	w := new(certificate.Symbolic)
	texts := func(m *exact.Matrix[*multi.Fraction]) [][]string {
		rows := make([][]string, m.Rows())
		for i := range rows {
			for _, x := range m.Row(i) {
				rows[i], w.Symbols = append(rows[i], x.Text()), append(w.Symbols, x.Symbols()...)
			}
		}
		return rows
	}
	w.D, w.C, w.R = texts(exact.Column(a.Ring(), found.D()...).Transpose())[0], texts(found.C()), texts(found.R())
	w.Symbols = slices.Compact(slices.Sorted(slices.Values(w.Symbols)))
	r.Certificate = &certificate.Certificate{
		N: a.Rows(), AllowZeroD: o.AllowZeroD, Lower: r.Lower, Upper: r.Upper, Minimal: r.Lower == r.Upper, LowerProof: bounds.Proof, Witness: w,
	}
	return r, nil
}
