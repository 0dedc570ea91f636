package nerd_test

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/nerd"
	"github.com/nerds/nerds/rational"
)

// drawParts returns a decomposition whose D takes its entries from draw.
func drawParts(rng *rand.Rand, n, m int, fractions bool, draw func() *big.Rat) *nerd.Decomposition[*big.Rat] {
	entry := func(_, _ int) *big.Rat {
		if fractions {
			return big.NewRat(rng.Int64N(5)-2, 1+rng.Int64N(3))
		}
		return big.NewRat(rng.Int64N(5)-2, 1)
	}
	d := make([]*big.Rat, n)
	for i := range d {
		d[i] = draw()
	}
	a, _ := nerd.New(d, exact.Build(rational.Q, n, m, entry), exact.Build(rational.Q, m, n, entry))
	return a
}

func mapParts[T any](a *nerd.Decomposition[*big.Rat], ring exact.NumberRing[T]) *nerd.Decomposition[T] {
	image := func(m *rational.Matrix) *exact.Matrix[T] {
		mapped, _ := exact.Map(m, ring, ring.FromRat)
		return mapped
	}
	parts, _ := nerd.New(image(exact.Column(rational.Q, a.D()...)).Col(0), image(a.C()), image(a.R()))
	return parts
}

// agreeOnAllJobs holds the jobs on a against named algorithms on the entries of plain, which is the same matrix.
func agreeOnAllJobs[T any](t *testing.T, a, plain, y *exact.Matrix[T], opts ...exact.Option) {
	t.Helper()
	r := a.Ring()
	want, _ := exact.DetGauss(plain)
	if got, err := exact.Det(a, opts...); err != nil || !r.Equal(got, want) {
		t.Fatalf("det %v is %v, not %v: %v", plain, got, want, err)
	}
	echelon, _ := exact.RREF(plain)
	if got, err := exact.Rank(a, opts...); err != nil || got != len(echelon.Pivots) {
		t.Fatalf("rank %v is %d: %v", plain, got, err)
	}
	inverse, err := exact.Inverse(a, opts...)
	if singular, ok := errors.AsType[*exact.SingularError](err); ok {
		if k := singular.Column; slices.Contains(echelon.Pivots, k) || k > 0 && echelon.Pivots[k-1] != k-1 {
			t.Fatalf("%v: %v", plain, err)
		}
	} else if product, _ := exact.Mul(plain, inverse); !product.Equal(exact.Identity(r, a.Rows())) {
		t.Fatalf("%v has not the inverse %v", plain, inverse)
	}
	solution, wantErr := exact.SolveGauss(plain, y)
	got, err := exact.Solve(a, y, opts...)
	if proof, ok := errors.AsType[*exact.InconsistentError[T]](err); ok && wantErr != nil {
		wa, _ := exact.MulNaive(proof.Witness, plain)
		if wy, _ := exact.MulNaive(proof.Witness, y); !wa.IsZero() || !r.Equal(wy.At(0, proof.Column), r.One()) {
			t.Fatalf("%v is no witness for %v·X = %v", proof.Witness, plain, y)
		}
	} else if err != nil || wantErr != nil || !got.X.Equal(solution.X) || !got.Nullspace.Equal(solution.Nullspace) {
		t.Fatalf("%v·X = %v gives %v, %v", plain, y, got, err)
	}
	p, err := exact.CharPoly(a, opts...)
	if err != nil || len(p) != a.Rows()+1 {
		t.Fatalf("%v has the polynomial %v, %v", plain, p, err)
	}
	x, value := r.FromInt(3), r.Zero()
	for _, c := range slices.Backward(p) {
		value = r.Add(r.Mul(value, x), c)
	}
	shifted, _ := exact.Sub(exact.Identity(r, a.Rows()).Scale(x), plain)
	if want, _ := exact.DetGauss(shifted); !r.Equal(value, want) {
		t.Fatalf("the polynomial of %v is %v at 3, not %v", plain, value, want)
	}
}

func agreeWhenFactored[T any](t *testing.T, parts *nerd.Decomposition[T], consistent bool) {
	t.Helper()
	r, a := parts.Ring(), parts.Factored()
	plain := exact.Build(r, a.Rows(), a.Cols(), a.At)
	y := exact.Build(r, a.Rows(), 2, func(i, j int) T { return r.FromInt(int64(i*i*j%5 - 1)) })
	product, _ := exact.MulNaive(plain, y)
	if got, err := exact.Mul(a, y); err != nil || !got.Equal(product) {
		t.Fatalf("%v·%v is %v, %v", parts, y, got, err)
	}
	if consistent {
		y = product
	}
	agreeOnAllJobs(t, a, plain, y)
}

func TestFactoredMatricesAgreeWithTheirEntries(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 8))
	mod7, _ := exact.NewPrimeField(7)
	for trial := range 150 {
		parts := drawParts(rng, rng.IntN(12), rng.IntN(4), trial%2 == 0, func() *big.Rat {
			return big.NewRat(rng.Int64N(int64(1+trial%7))-int64(trial%3), 1+rng.Int64N(int64(1+trial%2)))
		})
		agreeWhenFactored(t, parts, trial%4 < 2)
		agreeWhenFactored(t, mapParts(parts, mod7), trial%4 < 2)
	}
}

// Many different entries in D lead through the sum by halves, the determinant by primes and the power series.
func TestFactoredMatricesWithLongDiagonals(t *testing.T) {
	rng := rand.New(rand.NewPCG(9, 10))
	large, _ := exact.NewPrimeField(1<<61 - 1)
	for _, c := range []struct{ n, m, den int }{{24, 9, 1}, {24, 9, 3}, {56, 2, 1}, {40, 1, 3}} {
		parts := drawParts(rng, c.n, c.m, c.den > 1, func() *big.Rat { return big.NewRat(rng.Int64N(1<<20)-1<<19, 1+rng.Int64N(int64(c.den))) })
		agreeWhenFactored(t, parts, false)
		agreeWhenFactored(t, mapParts(parts, large), false)
	}
}

// The polynomial's coefficients are then longer than D alone would make them.
func TestFactoredMatricesWithALongFactor(t *testing.T) {
	rng := rand.New(rand.NewPCG(13, 14))
	parts := drawParts(rng, 40, 1, false, func() *big.Rat { return big.NewRat(rng.Int64N(1<<20), 1) })
	long := new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), 200))
	for _, factors := range [][2]*rational.Matrix{{parts.C().Scale(long), parts.R()}, {parts.C(), parts.R().Scale(long)}} {
		scaled, _ := nerd.New(parts.D(), factors[0], factors[1])
		agreeWhenFactored(t, scaled, false)
	}
}

func TestFactoredMatricesModuloAComposite(t *testing.T) {
	rng := rand.New(rand.NewPCG(11, 12))
	ring, _ := exact.Modulo(big.NewInt(26))
	inverted := 0
	for range 40 {
		a := mapParts(drawParts(rng, 6, 2, false, func() *big.Rat { return big.NewRat(rng.Int64N(26), 1) }), ring).Factored()
		plain := exact.Build(ring, 6, 6, a.At)
		want, _ := exact.DetBerkowitz(plain)
		if got, err := exact.Det(a); err != nil || got.Cmp(want) != 0 {
			t.Fatalf("det %v is %v, not %v: %v", plain, got, want, err)
		}
		wantInverse, wantErr := exact.InverseBerkowitz(plain)
		if got, err := exact.Inverse(a); wantErr == nil && err == nil && got.Equal(wantInverse) {
			inverted++
		} else if wantErr == nil || !errors.Is(err, exact.ErrSingular) {
			t.Fatalf("%v has the inverse %v, %v", plain, got, err)
		}
	}
	if inverted == 0 {
		t.Error("no matrix had an inverse")
	}
}

func TestQFindsALowPseudoRankAndIsNotFooled(t *testing.T) {
	const n = 66
	rng := rand.New(rand.NewPCG(13, 14))
	mod, _ := exact.NewPrimeField(1<<61 - 1)
	guessPrime := big.NewRat(1<<56-5, 1) // a change that the look's own prime cannot see
	for trial, change := range []*big.Rat{new(big.Rat), big.NewRat(1, 1), big.NewRat(1, 3), guessPrime} {
		for _, place := range [][2]int{{0, 1}, {n - 1, n - 2}, {n / 2, n / 2}, {rng.IntN(n), rng.IntN(n)}} {
			a, _ := drawParts(rng, n, 2, trial == 2, func() *big.Rat { return big.NewRat(rng.Int64N(40), 1) }).Matrix()
			a.Set(place[0], place[1], rational.Q.Add(change, a.At(place[0], place[1])))
			notes := 0
			det, err := exact.Det(a, exact.WithContext(progress.WithNotes(t.Context(), func(string) { notes++ })))
			if err != nil || notes != 1 && change != guessPrime {
				t.Fatalf("a change of %v at %v left %d notes, %v", change, place, notes, err)
			}
			residues, _ := exact.Convert(a, mod)
			want, _ := exact.DetGauss(residues)
			if got, _ := mod.FromRat(det); got != want {
				t.Errorf("a change of %v at %v gave a wrong determinant", change, place)
			}
		}
	}
	for _, values := range []int64{1, 30} { // D is zero, or has a few zeros
		a, _ := drawParts(rng, n, 2, false, func() *big.Rat { return big.NewRat(rng.Int64N(values), 1) }).Matrix()
		agreeOnAllJobs(t, a, a, a.Slice(0, n, 3, 4))
	}
}
