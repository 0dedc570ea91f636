package pivots

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/nerd"
)

// A runner is an algorithm applied to its input.
type runner func(opts ...exact.Option) error

func errorOf[V any](_ V, err error) error { return err }

func runnerFor[T any](algorithm Algorithm, a *exact.Matrix[T]) runner {
	return func(opts ...exact.Option) error {
		switch algorithm {
		case NerdInverse:
			return errorOf(nerd.Invert(a, opts...))
		case NerdSolve:
			return errorOf(nerd.Solve(a, exact.Zeros(a.Ring(), a.Rows(), 0), opts...))
		case Dodgson:
			return errorOf(exact.DetDodgson(a, opts...))
		default:
			return errorOf(exact.LU(a, opts...))
		}
	}
}

// zeros lists an algorithm's zero pivots over an exact field, up to lastStep.
// It stops at one more than limit of them.
func zeros[T any](ctx context.Context, algorithm Algorithm, a *exact.Matrix[T], lastStep, limit int) ([]Flag, error) {
	field, err := exact.AsField(a.Ring())
	if err != nil {
		return nil, err
	}
	switch algorithm {
	case Dodgson:
		return zeroDivisors(ctx, field, a, lastStep, limit)
	case Elimination:
		return singularBlocks(ctx, field, a, lastStep, limit)
	case NerdSolve:
		return repairedZeros[T](ctx, Flag{Kind: ZeroD, OfD: true}, runnerFor(algorithm, a), lastStep, limit)
	default:
		return repairedZeros[T](ctx, Flag{Kind: ZeroGamma}, runnerFor(algorithm, a), lastStep, limit)
	}
}

// allZeros is [zeros] to the last step.
func allZeros[T any](ctx context.Context, algorithm Algorithm, a *exact.Matrix[T], limit int) ([]Flag, error) {
	flags, err := zeros(ctx, algorithm, a, math.MaxInt, limit)
	if err != nil {
		return nil, err
	}
	return flags, preferShift(ctx, algorithm, a, flags)
}

// repairedZeros watches the repaired form of an algorithm that shows its pivots
// before it repairs them. Each flag is a copy of like, with its place and repair.
func repairedZeros[T any](ctx context.Context, like Flag, run runner, lastStep, limit int) ([]Flag, error) {
	running, stop := context.WithCancel(ctx)
	defer stop()
	var flags []Flag
	err := run(exact.WithContext(running),
		exact.Observe(func(s exact.Step[T]) {
			for _, p := range s.Pivots {
				if len(flags) <= limit && s.Matrix.Ring().IsZero(s.Matrix.At(p.Row, p.Col)) {
					like.Step, like.Row, like.Col = s.Index, p.Row, p.Row
					flags = append(flags, like)
				}
			}
			if s.Index >= lastStep || len(flags) > limit {
				stop() // the algorithm still finishes this step
			}
		}),
		exact.OnRepair(func(r exact.Repair) {
			if i := slices.IndexFunc(flags, func(f Flag) bool { return f.Step == r.Zero.Step && f.Row == r.Zero.Row }); i >= 0 {
				flags[i].Repair = r.Action
			}
		}))
	if err != nil && !errors.Is(err, exact.ErrSingular) && !errors.Is(err, context.Canceled) {
		return nil, err
	}
	return flags, ctx.Err()
}
