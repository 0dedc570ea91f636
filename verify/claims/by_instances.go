package claims

import (
	"context"
	"fmt"
	"iter"
	"math/big"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/gallery"
)

type ratMatrix = exact.Matrix[*big.Rat]

// A family is a finite list of matrices, the simplest first.
type family struct {
	name    string
	members iter.Seq[*ratMatrix]
}

// everyMatrix lists the matrices of a shape whose entries are among the given ones.
func everyMatrix(rows, cols int, entries ...int64) iter.Seq[*ratMatrix] {
	return func(yield func(*ratMatrix) bool) {
		for code, rest := 0, 0; ; code++ {
			rest = code
			a := exact.Build(rational.Q, rows, cols, func(int, int) *big.Rat {
				entry := entries[rest%len(entries)]
				rest /= len(entries)
				return big.NewRat(entry, 1)
			})
			if rest > 0 || !yield(a) {
				return
			}
		}
	}
}

// smallMatrices are all of order 2 with entries from −1 to 2, all of order 3 with
// entries 0 and 1, and a seeded sample of order 4 to 6 with entries from −1 to 1.
func smallMatrices() family {
	return family{"small integer matrices", func(yield func(*ratMatrix) bool) {
		for _, all := range []iter.Seq[*ratMatrix]{everyMatrix(2, 2, 0, 1, -1, 2), everyMatrix(3, 3, 0, 1)} {
			for a := range all {
				if !yield(a) {
					return
				}
			}
		}
		for seed := range 30 {
			if n := 4 + seed%3; !yield(gallery.Random(n, n, gallery.Options{Seed: uint64(seed), Bits: 1})) {
				return
			}
		}
	}}
}

func (f family) where(adjective string, keep func(*ratMatrix) bool) family {
	return family{adjective + " " + f.name, func(yield func(*ratMatrix) bool) {
		for a := range f.members {
			if keep(a) && !yield(a) {
				return
			}
		}
	}}
}

func (f family) invertible() family {
	return f.where("invertible", func(a *ratMatrix) bool { return leibniz(a).Sign() != 0 })
}

// A trial returns what is wrong with a statement at one matrix, or "" if it holds there.
type trial func(a *ratMatrix) string

// byInstances tries a statement about all matrices on a family of them.
func byInstances(f family, try trial) method {
	return func(ctx context.Context, _ Options) (Finding, error) {
		tried := 0
		for a := range f.members {
			if err := ctx.Err(); err != nil {
				return Finding{}, err
			}
			if fault := try(a); fault != "" {
				return refutation(fmt.Sprintf("for %v, %s", a, fault)), nil
			}
			tried++
		}
		if tried == 0 {
			return Finding{Verdict: Undecided, Evidence: "there are no " + f.name}, nil
		}
		return Finding{Verdict: Checked, Evidence: fmt.Sprintf("on %d %s", tried, f.name)}, nil
	}
}

// byExample proves that something can go wrong by finding a matrix at which it does.
func byExample(f family, try trial) method {
	return func(ctx context.Context, opts Options) (Finding, error) {
		finding, err := byInstances(f, try)(ctx, opts)
		if finding.Verdict == Refuted {
			return Finding{Verdict: Proved, Evidence: finding.Counterexample}, err
		}
		return Finding{Verdict: Undecided, Evidence: "no example is among the " + f.name}, err
	}
}

// byComputing decides a statement about particular numbers, which are given as text.
func byComputing(printed string, compute func() string) method {
	return func(context.Context, Options) (Finding, error) {
		if got := compute(); got != printed {
			return refutation("the result is " + got), nil
		}
		return Finding{Verdict: Proved, Evidence: "computed exactly"}, nil
	}
}

// faultOf turns an algorithm's error into the result of a trial.
func faultOf(err error) string {
	if err != nil {
		return err.Error()
	}
	return ""
}

func unless(holds bool, fault string) string {
	if holds {
		return ""
	}
	return fault
}
