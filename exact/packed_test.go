package exact_test

import (
	"context"
	"errors"
	"math/big"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/gallery"
)

type ratMatrix = exact.Matrix[*big.Rat]

func pack(a *ratMatrix) *ratMatrix { return packed.Of(a).Matrix(rational.Q) }

func TestPackedMatricesStayPacked(t *testing.T) {
	samples := []*ratMatrix{
		literal("1 2; 3 4"),
		literal("1/2 -2; 0 4/3"),
		literal("1e30 2; -9223372036854775808 4"),
		literal("1 2; 1e-30 0"),
	}
	for name, op := range map[string]func(a, b *ratMatrix) *ratMatrix{
		"Transpose": func(a, _ *ratMatrix) *ratMatrix { return a.Transpose() },
		"Slice":     func(a, _ *ratMatrix) *ratMatrix { return a.Slice(0, 2, 1, 2) },
		"Select":    func(a, _ *ratMatrix) *ratMatrix { return a.Select([]int{1, 1, 0}, []int{0}) },
		"Neg":       func(a, _ *ratMatrix) *ratMatrix { return a.Neg() },
		"Convert":   func(a, _ *ratMatrix) *ratMatrix { return ok(exact.Convert(a, rational.Q)) },
		"Beside":    func(a, b *ratMatrix) *ratMatrix { return ok(exact.Beside(a, b)) },
		"Stack":     func(a, b *ratMatrix) *ratMatrix { return ok(exact.Stack(b, a)) },
	} {
		for _, a := range samples {
			for _, b := range samples {
				original := pack(a)
				for _, got := range []*ratMatrix{op(original, b), op(original, pack(b))} {
					if want := op(a, b); got.Store() == nil || got.String() != want.String() || !original.Equal(a) {
						t.Errorf("%s of %v and %v: got %v (packed: %v), want %v", name, a, b, got, got.Store() != nil, want)
					}
				}
			}
		}
	}
}

func TestNullspaceOfPackedFormAllocatesLittle(t *testing.T) {
	const rank, free = 100, 200
	e := &exact.Echelon[*big.Rat]{Matrix: ok(exact.Beside(gallery.Identity(rank), gallery.Random(rank, free, gallery.Options{})))}
	for j := range rank {
		e.Pivots = append(e.Pivots, j)
	}
	if allocations := testing.AllocsPerRun(1, func() { e.Nullspace() }); allocations > 100 {
		t.Errorf("%v allocations for %d entries", allocations, (rank+free)*free)
	}
}

func TestResultsDoNotAliasArguments(t *testing.T) {
	a := literal("5")
	for _, x := range []*big.Rat{
		a.At(0, 0), a.Row(0)[0], a.Transpose().At(0, 0), ok(exact.DetGauss(a)), ok(exact.DetLU(a)),
		ok(exact.DetBareiss(a)), ok(exact.DetCofactor(a)), ok(exact.DetDodgson(a)), ok(exact.DetCsanky(a)),
	} {
		x.SetInt64(9)
	}
	wantMatrix(t, a, "5")
}

func TestLongWorkStopsWhenCancelled(t *testing.T) {
	a := ok(exact.Convert(gallery.Lehmer(40), ok(exact.NewBigFloat(64))))
	small := a.Slice(0, 9, 0, 9)
	for name, work := range map[string]func(exact.Option) error{
		"tiled":     func(o exact.Option) error { return failure(exact.MulTiled(a, a, o)) },
		"recursive": func(o exact.Option) error { return failure(exact.MulRecursive(a, a, o)) },
		"Strassen":  func(o exact.Option) error { return failure(exact.MulStrassen(a, a, o)) },
		"cofactor":  func(o exact.Option) error { return failure(exact.DetCofactor(small, o)) },
		"Dodgson":   func(o exact.Option) error { return failure(exact.DetDodgson(a, o)) },
		"Bareiss":   func(o exact.Option) error { return failure(exact.DetBareiss(a, o)) },
		"LU":        func(o exact.Option) error { return failure(exact.InverseLU(a, o)) },
		"block":     func(o exact.Option) error { return failure(exact.InverseBlock(a, exact.Strict(), o)) },
		"adjugate":  func(o exact.Option) error { return failure(exact.Adjugate(a, o)) },
		"Csanky":    func(o exact.Option) error { return failure(exact.CharPolyCsanky(a, o)) },
		"Berkowitz": func(o exact.Option) error { return failure(exact.CharPolyBerkowitz(a, o)) },
		"Soltys":    func(o exact.Option) error { return failure(exact.EliminateSoltys(a, o)) },
		"CharPoly":  func(o exact.Option) error { return failure(exact.CharPoly(a, o)) },
	} {
		ctx, cancel := context.WithCancel(t.Context())
		if err := work(exact.WithContext(exact.ContextWithProgress(ctx, func(exact.Progress) { cancel() }))); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v", name, err)
		}
		cancel()
	}
}
