package algebraic

import (
	"fmt"
	"math/cmplx"
	"strings"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/poly/multi"
)

func TestEigenvaluesKeepToTheirSquareRoots(t *testing.T) {
	for _, c := range []struct {
		order         int
		entries, want string
	}{
		{2, "i 1 0 -sqrt(2)", "[i -sqrt(2)]"},
		{2, "2 1-i 1+i 0", "[1+sqrt(3) 1-sqrt(3)]"},
		{2, "0 -sqrt(2) 1 0", "[root(x^4-2,1.189207115*i) root(x^4-2,-1.189207115*i)]"},
		{3, "0 0 sqrt(2) 1 0 0 0 1 0", "[root(x^6-2,1.122462048) root(x^6-2,-0.5612310242+0.9720806486*i) root(x^6-2,-0.5612310242-0.9720806486*i)]"},
	} {
		words := strings.Fields(c.entries)
		values, err := Eigenvalues(exact.Build(multi.Fractions, c.order, c.order, func(i, j int) *multi.Fraction {
			x, _ := multi.Parse(words[i*c.order+j])
			return x
		}))
		var got []*Number
		for _, v := range values {
			got = append(got, v.Value)
		}
		if err != nil || fmt.Sprint(got) != c.want {
			t.Errorf("%s: got %v, %v; want %s", c.entries, got, err, c.want)
		}
	}
}

func TestFormulaNamesItsOwnRoot(t *testing.T) {
	// The roots are −b/2 ± √d/2, and Go's square root is the principal one.
	for b, d := range map[string]string{"2*i": "-sqrt(2)", "-2*i": "-sqrt(3)", "1": "-3-i", "0": "-3+i", "i": "5-i", "-1": "sqrt(2)"} {
		parse := func(text string) (*multi.Fraction, complex128) {
			x, _ := multi.Parse(text)
			re, im, _ := x.Approx(53)
			u, _ := re.Float64()
			v, _ := im.Float64()
			return x, complex(u, v)
		}
		centre, c := parse("-(" + b + ")/2")
		quarter, q := parse("(" + d + ")/4")
		a, _ := exact.FromRows(multi.Fractions, [][]*multi.Fraction{{centre, quarter}, {multi.Fractions.One(), centre}})
		values, err := Eigenvalues(a)
		if err != nil {
			t.Fatal(err)
		}
		for _, v := range values {
			want := c + cmplx.Sqrt(q)
			if v.place == 1 {
				want = c - cmplx.Sqrt(q)
			}
			re, im, _ := v.Value.Approx(53)
			if _, got := parse(fmt.Sprintf("%.15f+(%.15f)*i", re, im)); cmplx.Abs(got-want) > 1e-12 {
				t.Errorf("%v is %v, not %v", v, want, got)
			}
		}
	}
}

// The conjugate of the eigenvalue is within 10⁻⁴⁰ of it.
func TestEigenvalueIsToldFromACloseConjugate(t *testing.T) {
	x, _ := multi.Parse("1-sqrt(2)/10^40")
	values, err := Eigenvalues(exact.Column(multi.Fractions, x))
	if err != nil || len(values) != 1 || values[0].Value.isUpperRoot() {
		t.Error(values, err)
	}
}
