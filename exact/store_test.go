package exact_test

import (
	"errors"
	"iter"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/internal/run"
	"github.com/nerds/nerds/rational"
)

// scattered returns a matrix with about perRow short fractions in each row, both dense and sparse.
func scattered(rng *rand.Rand, rows, cols int, perRow float64) (dense, sparse *rational.Matrix) {
	dense = exact.Build(rational.Q, rows, cols, func(_, _ int) *big.Rat {
		if rng.Float64()*float64(cols) >= perRow {
			return new(big.Rat)
		}
		return big.NewRat(rng.Int64N(7)-3, 1+rng.Int64N(8)/6)
	})
	return dense, packed.SparseOf(dense).Matrix(rational.Q)
}

func TestDiagonalTimesVectorCostsItsOrder(t *testing.T) {
	const n = 50_000
	var counter exact.Counter
	ring := exact.Counting(exact.Float64, &counter)
	d := make([]float64, n)
	for i := range d {
		d[i] = float64(i + 1)
	}
	product, err := exact.Mul(exact.Diagonal(ring, d), exact.Column(ring, d...))
	if err != nil {
		t.Fatal(err)
	}
	if got := product.At(n-1, 0); got != n*n || counter.Counts() != (exact.Counts{Mul: n}) {
		t.Errorf("the last entry is %v, after %+v", got, counter.Counts())
	}
}

// cyclicShift is a user's store: the permutation matrix of i → i+1.
type cyclicShift int

func (n cyclicShift) At(i, j int) float64 {
	if j == (i+1)%int(n) {
		return 1
	}
	return 0
}

func (n cyclicShift) Nonzeros(i int) iter.Seq2[int, float64] {
	return func(yield func(int, float64) bool) { yield((i+1)%int(n), 1) }
}

func TestAnyStoreMayListItsNonzeros(t *testing.T) {
	const n = 100_000
	shift := exact.FromStore[float64](exact.Float64, n, n, cyclicShift(n))
	square, err := exact.Mul(shift, shift)
	if err != nil {
		t.Fatal(err)
	}
	back, err := exact.Convert(square.Transpose(), rational.Q)
	if err != nil {
		t.Fatal(err)
	}
	if back.At(1, n-1).Sign() != 1 || back.At(1, 3).Sign() != 0 {
		t.Errorf("row 2 has %v and %v", back.At(1, n-1), back.At(1, 3))
	}
}

func TestSparseProductsAreTheDenseOnes(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		m, k, n := rng.IntN(30), rng.IntN(30), rng.IntN(30)
		a, sparseA := scattered(rng, m, k, 3*rng.Float64())
		b, sparseB := scattered(rng, k, n, 3*rng.Float64())
		want, _ := exact.MulNaive(a, b)
		for _, pair := range [][2]*rational.Matrix{{sparseA, b}, {a, sparseB}, {sparseA, sparseB}} {
			if got, err := exact.Mul(pair[0], pair[1]); err != nil || !got.Equal(want) {
				t.Fatalf("%v·%v is %v, %v", a, b, got, err)
			}
		}
		if !sparseA.Transpose().Equal(a.Transpose()) || !packed.Of(sparseA).Matrix(rational.Q).Equal(a) {
			t.Fatalf("%v changes with its form", a)
		}
	}
}

func TestSparseProductPastTheLimitIsRefused(t *testing.T) {
	_, column := scattered(rand.New(rand.NewPCG(1, 2)), 100, 1, 1)
	_, err := exact.Mul(column, column.Transpose(), exact.WithContext(run.WithCells(t.Context(), 1000)))
	if _, refused := errors.AsType[*run.RoomError](err); !refused {
		t.Errorf("got %v", err)
	}
}
