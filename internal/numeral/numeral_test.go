package numeral

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"
)

func TestParse(t *testing.T) {
	for text, want := range map[string]string{
		"0": "0", "-0.0": "0", "+3": "3", "010": "10", "0.1": "1/10", ".5": "1/2", "12.": "12", "-14/4": "-7/2",
		"1/-2": "-1/2", "1.5/0.25": "6", "  1 / 3  ": "1/3", "1.5D+2": "150", "25d-2": "1/4", "−3": "-3", "1e−2": "1/100",
		"010/08": "5/4", "100e-1": "10", "0e-30": "0", "-9223372036854775808": "-9223372036854775808",
	} {
		if got, err := Parse(text); err != nil || got.RatString() != want {
			t.Errorf("Parse(%q) = %v, %v; want %s", text, got, err, want)
		}
	}
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string]Kind{
		"": Empty, " ": Empty, "NA": Missing, "-": Missing, "#DIV/0!": Missing, "NaN": NotFinite, "-inf": NotFinite,
		"1+2i": Complex, "(0-1.5j)": Complex, "...": Ellipsis, "1/0": ZeroDenominator, "1/0.0": ZeroDenominator,
		"0x10": Malformed, "1_000": Malformed, "1e": Malformed, "1/2/3": Malformed, "1 2": Malformed, "--1": Word, "i": Word,
	} {
		_, err := Parse(text)
		if got, ok := errors.AsType[*Error](err); !ok || got.Kind != want {
			t.Errorf("Parse(%q): %v, want kind %d", text, err, want)
		}
	}
	for _, text := range []string{"1e999999999", "1e-10001", "1/1e99999999999999999999999", strings.Repeat("7", DefaultDigits+1)} {
		_, err := Parse(text)
		if _, ok := errors.AsType[*LimitError](err); !ok {
			t.Errorf("Parse(%s): %v, want a limit", Quote(text), err)
		}
	}
}

// agree compares both routes with math/big, which reads a decimal as we do.
func agree(t *testing.T, p *Parser, text string) {
	t.Helper()
	got, err := p.Rat(text)
	short, end := Scan(text, 0, '.')
	num, den, small := short.Num, short.Den, end > 0 && end == len(text)
	if err != nil {
		if _, limit := errors.AsType[*LimitError](err); small && !limit {
			t.Fatalf("Scan accepts %q, but Rat says %v", text, err)
		}
		return
	}
	if small && big.NewRat(num, den).String() != got.String() {
		t.Fatalf("Scan(%q) = %d/%d, but Rat gives %v", text, num, den, got)
	}
	if want, ok := new(big.Rat).SetString(text); ok && !strings.Contains(text, "/") && want.String() != got.String() {
		t.Fatalf("Rat(%q) = %v, want %v", text, got, want)
	}
}

func TestAgainstBig(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	digits := func() string {
		x := new(big.Int).Exp(big.NewInt([]int64{2, 5, 7, 10}[rng.IntN(4)]), big.NewInt(rng.Int64N(1<<rng.IntN(14))), nil)
		return x.Mul(x, big.NewInt(rng.Int64N(12))).String()
	}
	var p Parser
	for range 1500 {
		d := digits()
		point := rng.IntN(len(d) + 1)
		text := fmt.Sprintf("%s%s.%se%d", "-"[:rng.IntN(2)], d[:point], d[point:], rng.IntN(41)-20)
		if _, err := p.Rat(text); err != nil {
			t.Fatal(err)
		}
		agree(t, &p, text)
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"-7/2", "1.5e-2", ".5", "9223372036854775807", "1+2i", "−1D3"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) { agree(t, new(Parser), text) })
}
