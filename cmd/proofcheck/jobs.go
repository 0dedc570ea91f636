package main

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/methods"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/matio"
)

// A job computes and prints a result from the command's matrices.
type job[T any] func(c *computation[T]) error

// jobs holds the work of each command that takes --field, by the command's name.
// Go has no generic methods, so this table is where commands meet number types.
func jobs[T any]() map[string]job[T] {
	return map[string]job[T]{
		"charpoly":  runCharPoly[T],
		"det":       runDet[T],
		"eig":       runEig[T],
		"hnf":       only[T](runHermite),
		"inv":       runInverse[T],
		"jordan":    runJordan[T],
		"lu":        runLU[T],
		"minpoly":   runMinPoly[T],
		"mul":       runMul[T],
		"nullspace": runNullspace[T],
		"pinv":      runPinv[T],
		"pivots":    runPivots[T],
		"qr":        runQR[T],
		"rank":      runRank[T],
		"reduce":    only[T](runReduce),
		"rref":      runRREF[T],
		"snf":       only[T](runSmith),
		"solve":     runSolve[T],
		"svd":       runSVD[T],
	}
}

// only is the job of a command that takes one number type, S.
func only[T, S any](run job[S]) job[T] {
	return func(c *computation[T]) error {
		if same, ok := any(c).(*computation[S]); ok {
			return run(same)
		}
		if i := slices.IndexFunc(c.tables, isSymbolic); i >= 0 {
			return needRational(c.tables[i], c.names[i], c.cmd.Name())
		}
		return fmt.Errorf("--field: %s does not work over %s", c.cmd.Name(), c.field)
	}
}

// computeIn has one case for each number type, which gives it to every command.
func (r *request) computeIn(field methods.Field) error {
	if slices.ContainsFunc(r.tables, isSymbolic) {
		return r.computeSymbolic(field)
	}
	switch f := field.(type) {
	case exact.Float64Field:
		return computeOnNumbers(r, f)
	case exact.BigFloat:
		return computeOnNumbers(r, f)
	case exact.PrimeField:
		return computeOnNumbers(r, f)
	case exact.NumberRing[*big.Int]:
		return computeOnNumbers(r, f)
	default:
		return computeOnNumbers(r, rational.Q)
	}
}

func computeOnNumbers[T any](r *request, ring exact.NumberRing[T]) error {
	return compute(r, ring, func(t *matio.Table) (*exact.Matrix[T], error) { return methods.Convert(t.Matrix, ring) })
}
