package pivots

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/nerds/nerds/exact"
)

// A roundedRun is an algorithm applied to a floating-point input.
type roundedRun[T any] struct {
	run runner
	ofD bool
	// peers returns the numbers beside which a pivot may be tiny.
	peers func(s exact.Step[T], p exact.Position) []T
	// diagonal says that step k has the pivot (k, k), whether or not it shows it:
	// LU does not divide by its last pivot, but every use of the factors does.
	diagonal bool
}

func strictRun[T any](algorithm Algorithm, a *exact.Matrix[T]) roundedRun[T] {
	r := roundedRun[T]{run: runnerFor(algorithm, a), ofD: algorithm == NerdSolve, diagonal: algorithm == Elimination && a.Rows() > 0}
	r.peers = func(s exact.Step[T], p exact.Position) []T {
		switch {
		case algorithm == NerdSolve && s.Index > 0:
			return append(s.Matrix.Row(p.Row), a.Ring().One()) // the row is one of I + R·D⁻¹·C
		case algorithm == NerdSolve || algorithm == Dodgson:
			return s.Matrix.Row(p.Row)
		default:
			return a.Row(p.Row)
		}
	}
	return r
}

// withRounding adds to the exact zeros the flags of the strict run in floating
// point. It follows that run to the step of the first exact zero, after which
// there is nothing to compare it with.
func withRounding[T any](ctx context.Context, zeros []Flag, in exact.NumberField[T], r roundedRun[T]) ([]Flag, error) {
	judge, err := newJudge(in)
	if err != nil {
		return nil, err
	}
	running, stop := context.WithCancel(ctx)
	defer stop()
	flags, reached := slices.Clone(zeros), 0
	err = r.run(exact.Strict(), exact.WithContext(running), exact.Observe(func(s exact.Step[T]) {
		if len(zeros) > 0 && s.Index > zeros[0].Step {
			stop()
			return
		}
		if r.diagonal {
			s.Pivots = []exact.Position{{Row: s.Index, Col: s.Index}}
		}
		reached = s.Index
		largest := map[int]T{} // of the peers, by row
		for _, p := range s.Pivots {
			if _, known := largest[p.Row]; !known {
				largest[p.Row] = judge.largest(r.peers(s, p))
			}
			flag := Flag{Step: s.Index, Row: p.Row, Col: p.Col, OfD: r.ofD}
			if s.Matrix.Cols() == 1 || r.ofD {
				flag.Col = p.Row
			}
			if flag, bad := judge.flag(flag, s.Matrix.At(p.Row, p.Col), largest[p.Row], zeros); bad {
				flags = append(flags, flag)
			}
		}
	}))
	_, stopped := errors.AsType[*exact.PivotError](err)
	switch {
	case errors.Is(err, exact.ErrOverflow) || errors.Is(err, exact.ErrUnderflow):
		flags = append(flags, Flag{Kind: OutOfRange, Step: reached, Repair: "used big floats or exact arithmetic"})
	case err != nil && !stopped && !errors.Is(err, context.Canceled):
		return nil, err
	}
	slices.SortStableFunc(flags, func(f, g Flag) int { return f.Step - g.Step })
	return flags, ctx.Err()
}

const morePrecision = "used more precision or exact arithmetic"

// A judge compares sizes in a floating-point field, whose favourite pivots are the largest.
type judge[T any] struct {
	field     exact.NumberField[T]
	chooser   exact.PivotChooser[T]
	threshold T // 2^(−precision/2)
}

func newJudge[T any](in exact.NumberField[T]) (*judge[T], error) {
	chooser, ok := in.(exact.PivotChooser[T])
	if !ok {
		return nil, errors.New("a floating-point field must be an exact.PivotChooser")
	}
	one := big.NewInt(1)
	threshold, err := in.FromRat(new(big.Rat).SetFrac(one, new(big.Int).Lsh(one, exact.Precision(in)/2)))
	return &judge[T]{field: in, chooser: chooser, threshold: threshold}, err
}

func (j *judge[T]) exceeds(x, y T) bool {
	return !j.field.IsZero(x) && (j.field.IsZero(y) || j.chooser.BetterPivot(x, y))
}

func (j *judge[T]) largest(values []T) T {
	largest := j.field.Zero()
	for _, x := range values {
		if j.exceeds(x, largest) {
			largest = x
		}
	}
	return largest
}

// flag completes a flag that has only its place, if rounding harms that pivot.
func (j *judge[T]) flag(f Flag, pivot, largestPeer T, zeros []Flag) (Flag, bool) {
	zero := slices.IndexFunc(zeros, func(z Flag) bool { return z.Step == f.Step && z.Row == f.Row && z.Col == f.Col && z.OfD == f.OfD })
	switch isZero := j.field.IsZero(pivot); {
	case isZero && zero >= 0:
		return f, false
	case isZero:
		f.Kind, f.Repair = RoundedToZero, morePrecision
	case zero >= 0:
		f.Kind, f.Repair = HiddenZero, zeros[zero].Repair
	case j.exceeds(j.field.Mul(largestPeer, j.threshold), pivot):
		f.Kind, f.Repair = Tiny, morePrecision
	default:
		return f, false
	}
	f.Value = j.field.Format(pivot)
	return f, true
}
