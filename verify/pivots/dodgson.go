package pivots

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/progress"
)

// zeroDivisors lists the interior minors of a, on adjacent rows and columns,
// that are zero. It condenses, and takes a determinant where it cannot divide.
func zeroDivisors[T any](ctx context.Context, f exact.Field[T], a *exact.Matrix[T], lastStep, limit int) ([]Flag, error) {
	if a.Rows() < 3 {
		return nil, nil
	}
	interior := a.Slice(1, a.Rows()-1, 1, a.Rows()-1)
	var flags []Flag
	minors, divisors := interior, exact.Build(f, interior.Rows()+1, interior.Rows()+1, func(int, int) T { return f.One() })
	for step := 0; ; step++ {
		if err := progress.Report(ctx, "condensing", step, interior.Rows()); err != nil {
			return nil, err
		}
		n, m := minors.Rows(), minors.RawEntries()
		for k, minor := range m {
			if f.IsZero(minor) {
				repair := fmt.Sprintf("computed the minor of order %d around it by elimination", step+3)
				flags = append(flags, Flag{Kind: ZeroDivisor, Step: step, Row: k/n + 1, Col: k%n + 1, Repair: repair})
				if len(flags) > limit {
					return flags, nil
				}
			}
		}
		if n == 1 || step == lastStep {
			return flags, nil
		}
		var err error
		next := exact.Build(f, n-1, n-1, func(i, j int) (minor T) {
			if divisor := divisors.At(i+1, j+1); !f.IsZero(divisor) {
				k := i*n + j
				return f.Div(f.Sub(f.Mul(m[k], m[k+n+1]), f.Mul(m[k+1], m[k+n])), divisor)
			}
			if err != nil {
				return f.Zero()
			}
			minor, err = exact.Det(interior.Slice(i, i+step+2, j, j+step+2), exact.WithContext(progress.Silence(ctx)))
			return minor
		})
		if err != nil {
			return nil, err
		}
		minors, divisors = next, minors
	}
}

// preferShift gives Dodgson's flags his own repair, a cyclic shift of the rows,
// if [exact.DetDodgson] finds one. A shift that works modulo a prime works over Q.
func preferShift[T any](ctx context.Context, algorithm Algorithm, a *exact.Matrix[T], flags []Flag) error {
	if algorithm != Dodgson || len(flags) == 0 {
		return nil
	}
	running, stop := context.WithCancel(ctx)
	defer stop()
	_, err := exact.DetDodgson(a, exact.WithContext(running), exact.OnRepair(func(r exact.Repair) {
		stop()
		if strings.HasPrefix(r.Action, "shifted") {
			for i := range flags {
				flags[i].Repair = r.Action
			}
		}
	}))
	if errors.Is(err, context.Canceled) {
		return ctx.Err()
	}
	return err
}
