package numeral

import (
	"fmt"
	"math"
	"math/big"
	"math/rand"
	"strconv"
	"testing"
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
}

func TestAppendInt64(t *testing.T) {
	values := []int64{math.MinInt64, math.MaxInt64}
	for x := range int64(10_001) {
		values = append(values, x, -x, x*10_000, x*10_000-1, -x*9_999)
	}
	for _, x := range values {
		if got := string(AppendInt64([]byte("="), x)); got != "="+strconv.FormatInt(x, 10) {
			t.Fatalf("%d came out as %s", x, got)
		}
	}
}

func BenchmarkPrinter(b *testing.B) {
	for _, digits := range []int64{40, 600, 3000, 9000} {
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
