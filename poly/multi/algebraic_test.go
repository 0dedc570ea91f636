package multi

import (
	"cmp"
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/poly"
)

func parsed(text string) *Fraction { return must(Parse(text)) }

// literal reads a matrix such as "a b; 1 sqrt(2)".
func literal(text string) *fractionMatrix {
	var rows [][]*Fraction
	for line := range strings.SplitSeq(text, ";") {
		rows = append(rows, nil)
		for _, word := range strings.Fields(line) {
			rows[len(rows)-1] = append(rows[len(rows)-1], parsed(word))
		}
	}
	return must(exact.FromRows(Fractions, rows))
}

func TestOneFormForEachValue(t *testing.T) {
	for text, want := range map[string]string{
		"sqrt(8)-2*sqrt(2)": "0", "sqrt(2)*sqrt(3)": "sqrt(6)", "sqrt(-4)": "2*i", "sqrt(-2)*sqrt(-3)": "-sqrt(6)",
		"sqrt(1/2)": "sqrt(2)/2", "2/(sqrt(5)-1)": "(1+sqrt(5))/2", "1/(2+i)": "(2-i)/5", "(1+i)^-2": "-i/2",
		"1/(sqrt(2)+sqrt(3))": "-sqrt(2)+sqrt(3)", "sqrt(1000003^2*1000033)-1000003*sqrt(1000033)": "0",
		"sqrt(1000003*1000033)/sqrt(1000033)": "sqrt(1000003)", "sqrt(10^41)": "100000000000000000000*sqrt(10)",
		"(t^2-2)/((t-sqrt(2))*(t+1))": "(t+sqrt(2))/(t+1)", "(a^2+b^2)/(i*a+b)": "-i*a+b", "1/(t-i)+1/(t+i)": "2*t/(t^2+1)",
		"1/(2*t+sqrt(2))/(2*t-sqrt(2))*2": "1/(2*t^2-1)", "x/2/(3*y)": "x/(6*y)", "(x/2+1)/y^2": "(x+2)/(2*y^2)",
	} {
		x := parsed(text)
		if x.Text() != want || !Fractions.Equal(x, parsed(want)) {
			t.Errorf("%s is %s, want %s", text, x.Text(), want)
		}
	}
	if x := must(Parse("i*I", ParseOptions{Symbols: []string{"i"}})); x.Text() != "sqrt(-1)*i" {
		t.Errorf("with a symbol i got %s", x.Text())
	}
	if got := parsed("-sqrt(2)*alpha_1^2/(rate+x_1_2)").LaTeX(); got != `-\frac{\sqrt{2} \alpha_{1}^{2}}{\mathit{rate} + x_{1,2}}` {
		t.Errorf("got the LaTeX %s", got)
	}
}

func TestParseRefuses(t *testing.T) {
	for text, want := range map[string]string{
		"1/(sqrt(8)-2*sqrt(2))": "divides by zero", "1/(x-x)": "divides by zero", "(a+b+c+d+e)^1000": "too large",
		"(10^9000+x)^900": "too large", "(x^10000)^10000": "degree passes", "sqrt(2^127-1)": "under a square root", "sqrt(2^9001)": "1000 digits",
	} {
		if _, err := Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
	parsed("(a+b+c+d)^40")
	parsed("(1+x)^500")
}

var atoms = strings.Fields("1 2 -3 1/2 x y x y i sqrt(2) sqrt(6) sqrt(3)")

func randomFraction(random *rand.Rand, atoms []string) *Fraction {
	pick := func() string { return atoms[random.IntN(len(atoms))] }
	return parsed(pick() + "*" + pick() + "+" + pick())
}

// valueAt evaluates in floats, which shares nothing with the reduction of radicals.
func valueAt(x *Fraction) complex128 {
	values := map[string]complex128{"x": 0.7312, "y": -1.3771, "i": 1i, "sqrt(2)": math.Sqrt2, "sqrt(3)": complex(math.Sqrt(3), 0)}
	at := func(p *Poly) (total complex128) {
		for _, t := range p.Terms() {
			c, _ := t.Coefficient.Float64()
			term := complex(c, 0)
			for _, power := range t.Powers {
				term *= cmplx.Pow(values[power.Variable], complex(float64(power.Exponent), 0))
			}
			total += term
		}
		return total
	}
	return at(x.Num()) / at(x.Denom())
}

func TestMixedArithmetic(t *testing.T) {
	random, k := rand.New(rand.NewPCG(4, 5)), Fractions
	for range 300 {
		a, b, c, d := randomFraction(random, atoms), randomFraction(random, atoms), randomFraction(random, atoms), randomFraction(random, atoms)
		if k.IsZero(b) || k.IsZero(c) || k.IsZero(d) {
			continue
		}
		got := k.Add(k.Div(k.Mul(a, c), k.Mul(b, c)), k.Div(k.Conj(c), d))
		want := valueAt(a)/valueAt(b) + cmplx.Conj(valueAt(c))/valueAt(d)
		if cmplx.Abs(valueAt(got)-want) > 1e-7*(1+cmplx.Abs(want)) {
			t.Fatalf("%v, %v, %v, %v give %v", a, b, c, d, got)
		}
		other := k.Div(k.Add(k.Mul(a, d), k.Mul(k.Conj(c), b)), k.Mul(b, d))
		if other.Text() != got.Text() || !k.Equal(other, got) {
			t.Fatalf("one value has the forms %s and %s", got.Text(), other.Text())
		}
		if !k.Equal(parsed(got.Text()), got) || !k.Equal(must(Parse(got.LaTeX(), ParseOptions{Typeset: true})), got) {
			t.Fatalf("%s or %s does not read back", got.Text(), got.LaTeX())
		}
	}
}

func TestApproxSurvivesCancellation(t *testing.T) {
	re, im, err := parsed("(sqrt(2)-1)^100+i/3").Approx(60)
	got, _ := re.Float64()
	if want := math.Pow(1+math.Sqrt2, -100); err != nil || math.Abs(got/want-1) > 1e-13 || im.RatString() != "1/3" {
		t.Errorf("got %v + %v·i, %v; want %v", got, im, err, want)
	}
}

func texts(polys []*Poly) string {
	var all []string
	for _, p := range polys {
		all = append(all, Fractions.FromPoly(p).Text())
	}
	return strings.Join(all, " ")
}

func TestFactors(t *testing.T) {
	for text, want := range map[string]string{
		"6": "", "t^3*(t^2-4)^2/7": "t t+2 t-2", "x^4+4*y^4": "x^2+2*x*y+2*y^2 x^2-2*x*y+2*y^2", "x^4+y^4": "x^4+y^4",
		"a^3+b^3+c^3-3*a*b*c": "a+b+c a^2-a*b-a*c+b^2-b*c+c^2", "(x^2*y^2-2)*(x^2*y+y^2+1)*(y+1)": "y+1 x^2*y+y^2+1 x^2*y^2-2",
		"(t-i)*(t-1)*(2*t+sqrt(2))": "2*t+sqrt(2) t-1 t-i",
		// Every image of this one has the factors x ± 1 at y = −1, 0 and 1.
		"x^2-(y^3-y)^3*(y^2-4)*(y^2-9)*(y^2-16)-1": "",
	} {
		p := parsed(text).num
		if want == "" && p.Degree() > 0 {
			want = texts([]*Poly{Polynomials.GCD(p, p)})
		}
		if got := texts(must(Factors(t.Context(), p))); got != want {
			t.Errorf("%s has the factors %s, want %s", text, got, want)
		}
	}
	random := rand.New(rand.NewPCG(6, 7))
	for range 200 {
		p, q, s := randomPoly(random), randomPoly(random), randomPoly(random)
		product := Polynomials.Mul(p, Polynomials.Mul(q, s))
		if got, want := texts(must(Factors(t.Context(), product))), texts(must(Factors(t.Context(), p, q, s))); got != want {
			t.Fatalf("%v has the factors %s, want %s", product, got, want)
		}
	}
}

func TestRankDrops(t *testing.T) {
	for text, want := range map[string]string{"1 t; t 1": "t+1 t-1", "t; 1": "", "1/a b; 1 a*b": "a", "t 1; t^2 t": "t", "i 1; 1 2": ""} {
		if got := texts(must(RankDrops(t.Context(), literal(text)))); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestSplit(t *testing.T) {
	for text, want := range map[string][2]string{
		"a b; b a":                             {"[-a+b 1]^1 [-a-b 1]^1", ""},
		"a b; -b a":                            {"[a^2+b^2 -2*a 1]^1", "[-a+i*b 1]^1 [-a-i*b 1]^1"},
		"a b; c d":                             {"[a*d-b*c -a-d 1]^1", ""},
		"i 0; 0 -i":                            {"[-i 1]^1 [i 1]^1", ""},
		"1 i; -i 2":                            {"[1 -3 1]^1", "[(-3+sqrt(5))/2 1]^1 [(-3-sqrt(5))/2 1]^1"},
		"1/t 1; 0 1/t":                         {"[-1/t 1]^2", ""},
		"0 1 0; i 0 0; 0 0 0":                  {"[-i 0 1]^1 [0 1]^1", ""},
		"sqrt(2)+sqrt(3) 0; 0 sqrt(2)-sqrt(3)": {"[-sqrt(2)+sqrt(3) 1]^1 [-sqrt(2)-sqrt(3) 1]^1", ""},
	} {
		a := literal(text)
		for k, options := range []SplitOptions{{}, {Quadratics: true}} {
			var got []string
			for _, f := range must(Split(t.Context(), poly.New(Fractions, must(exact.CharPoly(a))...), a, options)) {
				var coefs []string
				for _, c := range f.Poly.Coeffs() {
					coefs = append(coefs, c.Text())
				}
				got = append(got, fmt.Sprintf("%v^%d", coefs, f.Multiplicity))
			}
			if got, want := strings.Join(slices.Sorted(slices.Values(got)), " "), cmp.Or(want[k], want[0]); got != want {
				t.Errorf("%s, %+v: got %s, want %s", text, options, got, want)
			}
		}
	}
}
