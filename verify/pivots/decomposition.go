package pivots

import (
	"context"
	"fmt"
	"math"
	"math/big"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/run"
	"github.com/nerds/nerds/nerd"
)

// CheckDecomposition flags the zeros in D and the zero gammas in the chain of
// rank-1 updates from D, in the given number type. The gammas are the pivots of
// N = I + R·D⁻¹·C, so it takes O(n·m²) operations, where m includes one more for
// each zero in D.
func CheckDecomposition[T any](ctx context.Context, a *nerd.Decomposition[*big.Rat], in exact.NumberField[T], options ...Options) (*Report, error) {
	opts := run.Last(options)
	converted, err := convert(a, in)
	if err != nil {
		return nil, err
	}
	var entries, gammas []Flag
	if exact.Precision(in) == 0 {
		entries, gammas, err = updateZeros(ctx, converted)
	} else {
		entries, gammas, err = updateZeros(ctx, a)
	}
	if err == nil && exact.Precision(in) > 0 {
		entries, gammas, err = updateRounding(ctx, converted, in, entries, gammas)
	}
	if err != nil {
		return nil, err
	}
	report := &Report{Flags: []Flag{}}
	for _, f := range gammas {
		report.Singular = report.Singular || f.Kind == ZeroGamma && f.Repair == ""
	}
	report.add(NerdUpdate, append(entries, gammas...), opts.limit())
	return report, nil
}

func convert[T any](a *nerd.Decomposition[*big.Rat], in exact.NumberField[T]) (*nerd.Decomposition[T], error) {
	var parts [3]*exact.Matrix[T]
	for i, part := range []*exact.Matrix[*big.Rat]{exact.Column(a.Ring(), a.D()...), a.C(), a.R()} {
		var err error
		if parts[i], err = exact.Convert(part, in); err != nil {
			return nil, fmt.Errorf("%c: %w", "DCR"[i], err)
		}
	}
	return nerd.NewRaw(parts[0].Col(0), parts[1], parts[2])
}

// chainOf returns a chain with the gammas and the repairs of a's own, but of
// order m: it goes from I to N = I + I·(N − I).
func chainOf[T any](ctx context.Context, a *nerd.Decomposition[T]) (run runner, n *exact.Matrix[T], err error) {
	if n, err = a.WithInvertibleD().Reduced(exact.WithContext(ctx)); err != nil {
		return nil, nil, err
	}
	identity := exact.Identity(a.Ring(), n.Rows())
	r, err := exact.Sub(n, identity)
	return func(opts ...exact.Option) error { return errorOf(nerd.UpdateInverse(identity, identity, r, opts...)) }, n, err
}

func updateZeros[T any](ctx context.Context, a *nerd.Decomposition[T]) (entries, gammas []Flag, err error) {
	for i, d := range a.D() {
		if a.Ring().IsZero(d) {
			entries = append(entries, Flag{Kind: ZeroD, Row: i, Col: i, OfD: true, Repair: "made it 1, and took that 1 away in one more rank-1 term"})
		}
	}
	chain, _, err := chainOf(ctx, a)
	if err != nil {
		return nil, nil, err
	}
	gammas, err = repairedZeros[T](ctx, Flag{Kind: ZeroGamma}, chain, math.MaxInt, math.MaxInt)
	return entries, gammas, err
}

// updateRounding adds the flags of floating point to the exact ones.
func updateRounding[T any](ctx context.Context, a *nerd.Decomposition[T], in exact.NumberField[T], entries, gammas []Flag) (_, _ []Flag, err error) {
	judge, err := newJudge(in)
	if err != nil {
		return nil, nil, err
	}
	c, r := a.C(), a.R()
	for i, d := range a.D() {
		if in.IsZero(d) { // rounding never makes an entry zero, so it has its flag
			continue
		}
		peer := in.Mul(judge.largest(c.Row(i)), judge.largest(r.Col(i)))
		if flag, bad := judge.flag(Flag{Row: i, Col: i, OfD: true}, d, peer, nil); bad {
			entries = append(entries, flag)
		}
	}
	chain, n, err := chainOf(ctx, a)
	if err != nil {
		return nil, nil, err
	}
	peers := func(_ exact.Step[T], p exact.Position) []T { return append(n.Row(p.Row), in.One()) }
	gammas, err = withRounding(ctx, gammas, in, roundedRun[T]{run: chain, peers: peers})
	return entries, gammas, err
}
