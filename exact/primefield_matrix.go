package exact

import (
	"context"
	"sync/atomic"

	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/kernel"
	"github.com/nerds/nerds/internal/wordmat"
)

// primeJobs is a PrimeField that takes over whole operations. The methods are not
// PrimeField's own, or a user's ring that embeds it would have its arithmetic bypassed.
type primeJobs struct{ PrimeField }

// withJobs returns r with all the operations that it can take over.
func withJobs[T any](r Ring[T]) Ring[T] {
	if f, ok := any(r).(PrimeField); ok {
		return any(primeJobs{f}).(Ring[T])
	}
	return r
}

func wordsOf(a *Matrix[uint64]) wordmat.Matrix {
	return wordmat.Matrix{Rows: a.rows, Cols: a.cols, Stride: a.cols, Data: a.RawEntries()}
}

func (f PrimeField) matrix(m wordmat.Matrix) *Matrix[uint64] {
	return &Matrix[uint64]{ring: f, rows: m.Rows, cols: m.Cols, data: m.Data}
}

func (f primeJobs) Product(ctx context.Context, a, b *Matrix[uint64]) (*Matrix[uint64], error) {
	c, err := wordmat.Product(ctx, f.words(), wordsOf(a), wordsOf(b))
	if err != nil {
		return nil, err
	}
	return f.matrix(c), nil
}

func (f primeJobs) Det(ctx context.Context, a *Matrix[uint64]) (uint64, error) {
	e, err := wordmat.Eliminate(ctx, f.words(), wordsOf(a))
	if err != nil {
		return 0, err
	}
	return e.Det, nil
}

func (f primeJobs) Rank(ctx context.Context, a *Matrix[uint64]) (int, error) {
	e, err := wordmat.Eliminate(ctx, f.words(), wordsOf(a))
	if err != nil {
		return 0, err
	}
	return len(e.Pivots), nil
}

func (f primeJobs) RREF(ctx context.Context, a *Matrix[uint64]) (*Echelon[uint64], error) {
	e, err := wordmat.Eliminate(ctx, f.words(), wordsOf(a))
	if err != nil {
		return nil, err
	}
	form := wordmat.New(a.rows, a.cols)
	e.Fill(form, 0)
	return &Echelon[uint64]{Matrix: f.matrix(form), Pivots: e.Pivots}, nil
}

func (f primeJobs) Inverse(ctx context.Context, a *Matrix[uint64]) (*Matrix[uint64], error) {
	n, entries := a.rows, wordsOf(a)
	both := wordmat.New(n, 2*n)
	wordmat.EachRow(n, n, func(i int) {
		copy(both.Row(i), entries.Row(i))
		both.Row(i)[n+i] = 1
	})
	e, err := wordmat.Eliminate(ctx, f.words(), both)
	if err != nil {
		return nil, err
	}
	for j, pivot := range e.Pivots {
		if pivot != j {
			return nil, &SingularError{Column: j}
		}
	}
	inverse := wordmat.New(n, n)
	e.Fill(inverse, n)
	return f.matrix(inverse), nil
}

func (f primeJobs) CharPoly(ctx context.Context, a *Matrix[uint64]) ([]uint64, error) {
	if f.Modulus() > kernel.MaxPrime {
		return f.PrimeField.CharPoly(ctx, a)
	}
	return wordmat.CharPoly(ctx, f.words(), wordsOf(a))
}

// A fractionStore is a [Store] of rationals that holds their numerators, and their
// denominators unless those are all 1.
type fractionStore interface {
	Fractions() (num, den *intmat.Matrix)
}

// reduceStore is [Convert] from a fractionStore to a PrimeField. It returns nil for
// anything else, and if an entry has no residue.
func reduceStore[S, T any](a *Matrix[S], to Ring[T]) *Matrix[T] {
	store, packed := a.store.(fractionStore)
	f, prime := any(to).(PrimeField)
	if !packed || !prime {
		return nil
	}
	num, den := store.Fractions()
	residues := wordmat.New(a.rows, a.cols)
	var failed atomic.Bool
	wordmat.EachRow(a.rows, a.cols, func(i int) {
		ok := f.words().Fractions(residues.Row(i), num, den, i*a.cols)
		if !ok {
			failed.Store(true)
		}
	})
	if failed.Load() {
		return nil
	}
	return any(f.matrix(residues)).(*Matrix[T])
}
