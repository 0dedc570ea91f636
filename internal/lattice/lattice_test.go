package lattice

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nerds/nerds/internal/engine"
	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/progress"
)

func build(rows, cols int, entry func(i, j int) *big.Int) *intmat.Matrix {
	m := intmat.New(rows, cols)
	for k := range m.Len() {
		m.Set(k, entry(k/cols, k%cols))
	}
	return m
}

func times(t *testing.T, first *intmat.Matrix, others ...*intmat.Matrix) *intmat.Matrix {
	t.Helper()
	m, err := product(t.Context(), first, others...)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// isReduced is the definition, in fractions.
func isReduced(gram *intmat.Matrix) bool {
	n := gram.Rows
	r, mu := make([]big.Rat, n*n), make([]big.Rat, n*n)
	var x big.Rat
	for i := range n {
		for j := range i + 1 {
			sum := r[i*n+j].SetInt(gram.Entry(i*n+j, new(big.Int)))
			for l := range j {
				sum.Sub(sum, x.Mul(&mu[j*n+l], &r[i*n+l]))
			}
			if j < i && x.Abs(mu[i*n+j].Quo(sum, &r[j*n+j])).Cmp(big.NewRat(1, 2)) > 0 {
				return false
			}
		}
		norm := &r[i*n+i]
		if norm.Sign() <= 0 {
			return false
		}
		if i > 0 {
			x.Sub(big.NewRat(99, 100), x.Mul(&mu[i*n+i-1], &mu[i*n+i-1]))
			if norm.Cmp(x.Mul(&x, &r[(i-1)*n+i-1])) < 0 {
				return false
			}
		}
	}
	return true
}

type family struct {
	b *intmat.Matrix
	// floating says that floating point alone should reduce it.
	floating bool
}

func families() map[string]family {
	source := rand.NewChaCha8([32]byte{})
	random := func(length int) *big.Int {
		bytes := make([]byte, length/8+1)
		_, _ = source.Read(bytes) // it never fails
		x := new(big.Int).SetBytes(bytes)
		return x.Rsh(x, uint(8*len(bytes)-length))
	}
	unit := func(i, j int) *big.Int { return big.NewInt(int64(1 - min(1, max(i-j, j-i)))) }
	knapsack := func(n, length int, weight uint) *intmat.Matrix {
		return intmat.Beside(intmat.Identity(n), build(n, 1, func(int, int) *big.Int { x := random(length); return x.Lsh(x, weight) }))
	}
	q := new(big.Int).SetBit(random(90), 0, 1)
	steep := build(12, 12, func(i, j int) *big.Int { // as in Coppersmith's method
		x := random(max(0, min(1, i-j+1)) * (1500 + 90*j - 300*(j/3) + 300*min(1, i-j)))
		return x.Mul(x, big.NewInt(int64(1-j%2*2)))
	})
	return map[string]family{
		"knapsack": {knapsack(16, 400, 0), true},
		"q-ary": {build(14, 14, func(i, j int) *big.Int {
			switch {
			case i >= 7:
				return new(big.Int).Mul(q, unit(i, j))
			case j >= 7:
				return random(89)
			}
			return unit(i, j)
		}), true},
		"long":                   {build(8, 9, func(int, int) *big.Int { return random(1200) }), true},
		"dependent":              {build(12, 7, func(int, int) *big.Int { return random(70) }), false},
		"steep triangle":         {steep.Select(intmat.UpTo(12), []int{3, 1, 0, 2, 11, 10, 9, 8, 4, 5, 6, 7}), true},
		"steep, and no triangle": {intmat.Beside(steep, intmat.Identity(12)), true},
		"heavy relations":        {knapsack(8, 100, 3000), false},
		"unlike rows":            {build(8, 8, func(i, _ int) *big.Int { return random(10 + 300*(7-i)) }), false},
		"graded columns":         {build(8, 8, func(i, j int) *big.Int { return random(max(0, min(1, i-j+1)) * (900 - 100*i + 60*j)) }), false},
		"ties":                   {build(8, 9, func(i, j int) *big.Int { return new(big.Int).Sub(unit(i, j), unit(8, j)) }), false},
		"zero":                   {intmat.New(3, 2), true},
		"no rows":                {intmat.New(0, 2), true},
		"no columns":             {intmat.New(2, 0), true},
	}
}

func TestReduce(t *testing.T) {
	for name, f := range families() {
		gram, all := times(t, f.b, f.b.Transpose()), intmat.UpTo(f.b.Rows)
		for way, reduce := range map[string]func(ctx context.Context) (Reduction, error){
			"rows": func(ctx context.Context) (Reduction, error) { return Reduce(ctx, f.b) },
			"Gram": func(ctx context.Context) (Reduction, error) { return ReduceGram(ctx, gram) },
		} {
			r, err := reduce(progress.With(t.Context(), func(stage string, _, _ int) {
				if f.floating && stage == "reducing exactly" {
					t.Fatalf("%s, by %s: floating point was not enough", name, way)
				}
			}))
			if err != nil {
				t.Fatalf("%s, by %s: %v", name, way, err)
			}
			det, err := engine.Det(t.Context(), r.Transform)
			basis, relations := r.Transform.Select(all[:r.Rank], all), r.Transform.Select(all[r.Rank:], all)
			if err != nil || det.BitLen() != 1 || times(t, relations, f.b).Bits() > 0 {
				t.Errorf("%s, by %s: the lattice has changed", name, way)
			}
			if !isReduced(times(t, basis, gram, basis.Transpose())) || !isReduced(times(t, relations, relations.Transpose())) {
				t.Errorf("%s, by %s: not reduced", name, way)
			}
		}
	}
}

func TestShortenDropsWhatDepends(t *testing.T) {
	basis, err := Shorten(t.Context(), &intmat.Matrix{Rows: 4, Cols: 2, Small: []int64{6, 0, 0, 0, 10, 0, 15, 7}})
	if err != nil || basis.Rows != 2 || !slices.Equal(times(t, basis, basis.Transpose()).Small[:1], []int64{4}) {
		t.Errorf("got %v, %v", basis, err)
	}
}

// Small entries lie on the edges of the conditions, or near them, and at a low
// precision the errors matter.
func TestCertifyProvesOnlyWhatHolds(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	proved := 0
	for range 30_000 {
		n, scale := 1+random.IntN(4), int64(2)<<random.IntN(9)
		gram := intmat.New(n, n)
		for i := range n {
			gram.Small[i*n+i] = scale + random.Int64N(scale/8+3) - 2
			for j := range i {
				x := []int64{0, scale / 4, scale / 2}[random.IntN(3)] + random.Int64N(3) - 1
				x *= 1 - 2*random.Int64N(2)
				gram.Small[i*n+j], gram.Small[j*n+i] = x, x
			}
		}
		if precision := random.UintN(14); certify(t.Context(), gram, precision) {
			proved++
			if !isReduced(gram) {
				t.Fatalf("%v was passed at precision %d", gram.Small, precision)
			}
		}
	}
	if proved < 5000 {
		t.Errorf("only %d were proved", proved)
	}
}

func TestCertifyAllowsForItsErrors(t *testing.T) {
	n := big.NewInt
	if got := nextError(n(7), n(47), 3); 16*got.Int64() < 36*7+47 {
		t.Errorf("9·7/4 + 47/16 is more than %v", got)
	}
	if certify(t.Context(), &intmat.Matrix{Rows: 2, Cols: 2, Small: []int64{101, 50, 50, 200}}, 0) {
		t.Error("50 ± 1 was taken for at most half of 101 ± 1")
	}
	// At worst next·990 + (|b| − 10)² must reach 0.99·1010² = 1009899.
	for _, c := range []struct {
		b, next int64
		want    bool
	}{{0, 1021, true}, {0, 1020, false}, {-510, 768, true}, {510, 767, false}} {
		if surelyLovasz(n(1000), n(c.b), n(10), n(c.next)) != c.want {
			t.Errorf("%+v came out the other way", c)
		}
	}
}

func TestCancellation(t *testing.T) {
	for name, f := range families() {
		ctx, cancel := context.WithCancel(t.Context())
		cancel()
		if _, err := Reduce(ctx, f.b); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
