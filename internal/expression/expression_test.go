package expression

import (
	"fmt"
	"strings"
	"testing"
)

func (x *Node) String() string {
	switch x.Op {
	case Number:
		return x.Value.RatString()
	case Root:
		return "√" + x.Value.RatString()
	case Symbol:
		return x.Name
	case Power:
		return fmt.Sprintf("%v^%d", x.Operands[0], x.Exponent)
	default:
		return fmt.Sprintf("%s%v", map[Op]string{Sum: "+", Product: "*"}[x.Op], x.Operands)
	}
}

var trees = map[string]string{
	"2^31-1": "2147483647", "2**3**2": "512", "-2^2": "-4", "2^-2": "1/4", "(-2/3)^-3": "-27/8", "(1+2)/7": "3/7",
	"1-2-3": "-4", "12/2/3": "2", "2*-3": "-6", "1^(10^30)": "1", "0^0": "1", "sqrt(9/4)": "3/2", "4^(3/2)": "8",
	"1.5e-1+.5": "13/20", "1.0 E-2": "1/100", "Rational(1, 2)": "1/2", "S(1)/2": "1/2", "1//2": "1/2",
	"i": "√-1", "%i": "√-1", "1.+2.j": "+[1 *[2 √-1]]", "1 - 2*I": "+[1 *[-2 √-1]]", "complex(1, 2)": "+[1 *[2 √-1]]",
	"2sqrt(3)": "*[2 √3^1]", "sympy.sqrt(2)": "√2^1", "Sqrt[2]": "√2^1", "√2": "√2^1", "2**(-1/2)": "√2^-1",
	"x1/(1+y)": "*[x1 +[1 y]^-1]", "t^2-1": "+[-1 t^2]", `\frac{\alpha}{2} \cdot x_{1,2}^{2}`: "*[*[1/2 alpha] x_1_2^2]",
}

func TestTrees(t *testing.T) {
	for text, want := range trees {
		if got, err := (Syntax{AnyName: true}).Parse(text); err != nil || got.String() != want {
			t.Errorf("%s: got %v, %v; want %s", text, got, err, want)
		}
	}
	if got, err := (Syntax{Symbols: []string{"i", "a"}, Typeset: true}).Parse("2 a i"); err != nil || got.String() != "*[2 a i]" {
		t.Errorf("with i as a symbol got %v, %v", got, err)
	}
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string]string{
		"": "ends too soon", "1+": "ends too soon", "(1": "ends too soon", "1)": `")" is out of place`, "1 2": `"2" is out of place`,
		"--1": "out of place", "1.2.3": "out of place", "0x10": "* is missing", "2(3)": "* is missing", "1/(2-2)": "divides by zero",
		"3/4i": "above or below", "1/2sqrt(2)": "above or below", "sin(1)": "no function", "NA+1": "missing value", "2*inf": "no exact value",
		"sqrt(x)": "of a rational", "2^(1/3)": "half of one", "2^x": "whole number", "%pi": "not a number",
		"9^9^9": "limit of 1000000 digits", "x^10001": "limit of 10000", strings.Repeat("(", 300): "200 levels",
		strings.Repeat("2^1000000*", 9) + "1": "limit of 1000000 digits",
	} {
		if _, err := (Syntax{AnyName: true}).Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40s: got %v, want %q", text, err, want)
		}
	}
	if _, err := (Syntax{Symbols: []string{"a"}}).Parse("a+b"); err == nil || err.Error() != `"b" is not a number` {
		t.Errorf("an undeclared name gave %v", err)
	}
}

func FuzzParse(f *testing.F) {
	for text := range trees {
		f.Add(text, false)
	}
	f.Fuzz(func(t *testing.T, text string, typeset bool) {
		syntax := Syntax{AnyName: true, Typeset: typeset, MaxDigits: 1000, MaxExponent: 100}
		x, err := syntax.Parse(text)
		if err != nil || len(text) > MaxDepth-2 {
			return
		}
		if again, err := syntax.Parse("(" + text + ")"); err != nil || again.String() != x.String() {
			t.Errorf("%q is %v, but in brackets %v, %v", text, x, again, err)
		}
	})
}
