package nerd_test

import (
	"errors"
	"math/big"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/rational"
)

type matrix = exact.Matrix[*big.Rat]

func must[V any](v V, err error) V {
	if err != nil {
		panic(err)
	}
	return v
}

func ints(rows ...[]int64) *matrix { return must(exact.FromInts(rational.Q, rows)) }

func vector(v ...int64) []*big.Rat { return ints(v).Row(0) }

func wantEqual[T any](t *testing.T, what string, got, want *exact.Matrix[T]) {
	t.Helper()
	if !got.Equal(want) {
		t.Fatalf("%s = %v, want %v", what, got, want)
	}
}

func wantPivot(t *testing.T, err error, kind exact.PivotKind, step, row int) {
	t.Helper()
	if zero, ok := errors.AsType[*exact.PivotError](err); !ok || zero.Kind != kind || zero.Step != step || zero.Row != row {
		t.Fatalf("got %v, want %s at step %d, row %d", err, kind, step, row)
	}
}

func errorOf[V any](_ V, err error) error { return err }
