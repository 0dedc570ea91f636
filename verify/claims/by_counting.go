package claims

import (
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/nerds/nerds/exact"
)

// A tally is a number of operations, grouped as the sources group them. Like
// them, it leaves out changes of sign.
type tally struct{ additions, multiplications int }

func (t tally) String() string { return fmt.Sprintf("%d and %d", t.additions, t.multiplications) }

func (t tally) minus(u tally) tally {
	return tally{t.additions - u.additions, t.multiplications - u.multiplications}
}

type residues = exact.Matrix[uint64]

// A bench counts operations on random residues modulo a large prime, among which no pivot is zero.
type bench struct {
	exact.Field[uint64]
	counter exact.Counter
	rng     *rand.Rand
}

const benchPrime = 1<<31 - 1

func newBench() *bench {
	b := &bench{rng: rand.New(rand.NewPCG(1, 1))}
	b.Field = must(exact.AsField(exact.Counting(must(exact.NewPrimeField(benchPrime)), &b.counter)))
	return b
}

func (b *bench) random(rows, cols int) *residues {
	return exact.Build(b.Field, rows, cols, func(int, int) uint64 { return 1 + b.rng.Uint64N(benchPrime-1) })
}

// tally returns the operations so far.
func (b *bench) tally() tally {
	c := b.counter.Counts()
	return tally{int(c.Add + c.Sub), int(c.Mul + c.Div)}
}

// count returns the operations that work takes.
func (b *bench) count(work func()) tally {
	before := b.tally()
	work()
	return b.tally().minus(before)
}

// byCounting compares a formula with a counted run. The algorithms as printed
// do not branch on the entries, so one run settles each size.
func byCounting(sizes sizeRange, formula func(n, m int) tally, measure func(b *bench, n, m int) tally) method {
	return func(ctx context.Context, _ Options) (Finding, error) {
		b := newBench()
		for n := sizes.first; n <= sizes.last; n++ {
			for _, s := range sizes.at(n) {
				if err := ctx.Err(); err != nil {
					return Finding{}, err
				}
				if got, want := measure(b, s.n, s.m), formula(s.n, s.m); got != want {
					place := fmt.Sprintf("n = %d", s.n)
					if sizes.ranks {
						place += fmt.Sprintf(", m = %d", s.m)
					}
					return refutation(fmt.Sprintf("at %s the counts are %v, not %v", place, got, want)), nil
				}
			}
		}
		return Finding{Verdict: ProvedForSizes, Evidence: "by counting, for " + sizes.String()}, nil
	}
}

// byComparing decides a loose statement about cost at one order: the ratios of
// two tallies, for additions and for multiplications, must lie in the given ranges.
func byComparing(n int, additions, multiplications [2]float64, measure func(b *bench, n int) (tally, tally)) method {
	return func(context.Context, Options) (Finding, error) {
		t, u := measure(newBench(), n)
		x, y := float64(t.additions)/float64(u.additions), float64(t.multiplications)/float64(u.multiplications)
		evidence := fmt.Sprintf("at n = %d the ratios are %.2f for additions and %.2f for multiplications", n, x, y)
		if additions[0] <= x && x <= additions[1] && multiplications[0] <= y && y <= multiplications[1] {
			return Finding{Verdict: Checked, Evidence: evidence}, nil
		}
		return refutation(evidence), nil
	}
}
