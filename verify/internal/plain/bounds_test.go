package plain

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/rational"
)

// A known is a ball with the matrix that it stands for.
type known struct {
	Ball
	truth *rational.Matrix
}

// randomKnown has so few bits that every rounding tells, and often a truth at the very edge.
func randomKnown(rng *rand.Rand, n int, bits uint) known {
	truth := exact.Build(rational.Q, n, n, func(int, int) *big.Rat { return big.NewRat(rng.Int64N(200)-60, 1+rng.Int64N(90)) })
	k := known{NewBall(n, bits, truth.At), truth}
	if shift := rng.Int64N(1<<bits) * rng.Int64N(2); rng.IntN(2) == 0 {
		k.truth = exact.Build(rational.Q, n, n, k.at)
		k.truth.Set(0, 0, Sum(k.at(0, 0), big.NewRat(shift*(1-2*rng.Int64N(2)), 1<<bits)))
		k.radius.SetInt64(shift)
	}
	return k
}

func (b Ball) at(i, j int) *big.Rat { return new(big.Rat).SetFrac(&b.mid[i][j], big.NewInt(1<<b.bits)) }

func wantInside(t *testing.T, name string, b Ball, truth *rational.Matrix, err error) {
	t.Helper()
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	for i := range truth.Rows() {
		distance, size := new(big.Rat), new(big.Rat)
		for j, x := range truth.Row(i) {
			size.Add(size, new(big.Rat).Abs(x))
			distance.Add(distance, x.Abs(x.Sub(x, b.at(i, j))))
		}
		if distance.Cmp(new(big.Rat).SetFrac(b.radius, big.NewInt(1<<b.bits))) > 0 || size.Cmp(b.Norm()) > 0 {
			t.Fatalf("%s: row %d of %v is outside the ball or above its norm", name, i+1, truth)
		}
	}
}

func TestBallsHoldTheTruth(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	inverted := 0
	for range 600 {
		n, bits := []int{1, 1, 2, 2, 3, 5}[rng.IntN(6)], 1+rng.UintN(9)
		x, y := randomKnown(rng, n, bits), randomKnown(rng, n, bits)
		wantInside(t, "a new ball", x.Ball, x.truth, nil)
		difference, err := exact.Sub(x.truth, y.truth)
		wantInside(t, "a difference", x.Sub(y.Ball), difference, err)
		product, err := exact.Mul(x.truth, y.truth)
		wantInside(t, "a product", x.Mul(y.Ball), product, err)
		rows := rng.Perm(n)
		wantInside(t, "a part", x.Select(rows, intmat.UpTo(n)), x.truth.Select(rows, intmat.UpTo(n)), nil)
		corners := exact.Build(rational.Q, 2, 2, func(i, j int) *big.Rat { return []known{x, y}[j].truth.At(i*(n-1), 0) })
		wantInside(t, "an assembly", Assemble([]Ball{x.Ball, y.Ball}, [][2]int{{0, 0}, {n - 1, 0}}, 1), corners, nil)
		if b, ok := x.Inverse(t.Context()); ok {
			inverse, err := exact.Inverse(x.truth)
			wantInside(t, "an inverse", b, inverse, err)
			inverted++
		}
	}
	if inverted < 100 {
		t.Errorf("only %d balls had an inverse", inverted)
	}
}

func TestDiscsHoldTheValues(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	random := func() *big.Rat { return big.NewRat(rng.Int64N(9)-2, 1+rng.Int64N(3)) }
	b := &Budget{Ctx: t.Context(), Max: 1e12}
	for range 200 {
		f, d := []*big.Rat{random(), random(), random(), random()}, Disc{random(), random(), big.NewRat(1+rng.Int64N(3), 2)}
		value, _ := b.Evaluate(f, d)
		edge := [][2]int64{{5, 0}, {0, 5}, {3, 4}, {-4, 3}}[rng.IntN(4)]
		at, _ := b.Evaluate(f, Disc{Sum(d.Re, Product(d.Radius, big.NewRat(edge[0], 5))), Sum(d.Im, Product(d.Radius, big.NewRat(edge[1], 5))), Zero})
		re, im := new(big.Rat).Sub(at.Re, value.Re), new(big.Rat).Sub(at.Im, value.Im)
		square := Sum(Product(d.Re, d.Re), Product(d.Im, d.Im))
		if Sum(Product(re, re), Product(im, im)).Cmp(Product(value.Radius, value.Radius)) > 0 {
			t.Fatalf("%v on %v leaves the disc %v", f, d, value)
		}
		if Product(d.Below(), d.Below()).Cmp(square) > 0 || Product(d.Above(), d.Above()).Cmp(square) < 0 {
			t.Fatalf("the modulus of %v is not from %v to %v", d, d.Below(), d.Above())
		}
	}
}
