package long

import (
	"fmt"
	"math/big"
	"math/rand"
	"testing"

	"github.com/nerds/nerds/internal/numeral"
)

func TestPrinterAgreesWithMathBig(t *testing.T) {
	var p Printer
	check := func(x *big.Int) {
		t.Helper()
		for _, delta := range []int64{-1, 0, 1} {
			y := new(big.Int).Add(x, big.NewInt(delta))
			for _, y := range []*big.Int{y, new(big.Int).Neg(y)} {
				want := y.String()
				if got := p.AppendRepeated(p.AppendRepeated(p.Append(nil, y), y), y); string(got) != want+want+want {
					t.Fatalf("got %s, want three times %s", got, want)
				}
			}
		}
	}
	rng := rand.New(rand.NewSource(1))
	for k := range int64(700) {
		power := new(big.Int).Exp(big.NewInt(10), big.NewInt(k), nil)
		check(power)
		check(new(big.Int).Lsh(big.NewInt(1), uint(k)))
		check(new(big.Int).Rand(rng, power))
		check(new(big.Int).Mul(power, new(big.Int).Rand(rng, power)))
	}
	for _, words := range []uint{printWords - 1, printWords} {
		check(new(big.Int).Lsh(big.NewInt(1), 64*words))
	}
	for _, x := range []*big.Int{power(10, 200_000), new(big.Int).Sub(one, power(10, 200_000)), random(rng, 3*64*halvingWords)} {
		if string(p.Append(nil, x)) != x.String() {
			t.Fatalf("misprinted an integer of %d bits", x.BitLen())
		}
	}
}

func TestParserWithLongArithmetic(t *testing.T) {
	rng := rand.New(rand.NewSource(2))
	common := random(rng, 150_000)
	num, den := new(big.Int).Mul(common, random(rng, 150_000)), new(big.Int).Mul(common, random(rng, 120_000))
	got, err := (&numeral.Parser{Mul: Mul, GCD: GCD}).Rat(fmt.Sprint(num, "/", den))
	if err != nil || got.String() != new(big.Rat).SetFrac(num, den).String() {
		t.Errorf("misread a long fraction, or failed: %v", err)
	}
}

func BenchmarkPrinter(b *testing.B) {
	for _, digits := range []int64{40, 600, 3000, 9000, 18_000, 110_000, 500_000, 2_000_000} {
		x := new(big.Int).Exp(big.NewInt(10), big.NewInt(digits), nil)
		x.Rand(rand.New(rand.NewSource(1)), x)
		var p Printer
		var text []byte
		b.Run(fmt.Sprint(digits, "/printer"), func(b *testing.B) {
			for b.Loop() {
				text = p.Append(text[:0], x)
			}
		})
		b.Run(fmt.Sprint(digits, "/big"), func(b *testing.B) {
			for b.Loop() {
				text = x.Append(text[:0], 10)
			}
		})
	}
}
