package numeric

import (
	"math/big"
	"strings"
	"testing"

	"github.com/nerds/nerds/poly/algebraic"
)

const places = 400

// fixed returns the root of the given degree of x, to that many binary places.
func fixed(x int64, degree int) number {
	target, root := new(big.Int).Lsh(big.NewInt(x), uint(degree*places)), new(big.Int)
	for bit := target.BitLen() / degree; bit >= 0; bit-- {
		root.SetBit(root, bit, 1)
		if new(big.Int).Exp(root, big.NewInt(int64(degree)), nil).Cmp(target) > 0 {
			root.SetBit(root, bit, 0)
		}
	}
	return number{root}
}

func TestRecognizeAField(t *testing.T) {
	r := recognizer{places, places - 16}
	for name, c := range map[string]struct {
		values []number
		want   string
	}{
		"cubic":        {[]number{fixed(5, 1), fixed(2, 3), fixed(4, 3)}, "5 root(x^3-2,1.25992105) root(x^3-4,1.587401052)"},
		"biquadratic":  {[]number{fixed(2, 2), fixed(3, 2)}, "sqrt(2) sqrt(3)"},
		"complex":      {[]number{append(fixed(1, 1), fixed(3, 2)...)}, "1+sqrt(3)*i"},
		"of degree 11": {[]number{fixed(2, 11)}, ""},
	} {
		alpha, elements, err := r.field(t.Context(), c.values, 4)
		var got []string
		for k := 0; k < len(elements) && err == nil; k++ {
			var x *algebraic.Number
			x, err = algebraic.NewField(alpha).Number(elements[k])
			got = append(got, x.String())
		}
		if err != nil || strings.Join(got, " ") != c.want {
			t.Errorf("%s: got %v and the error %v", name, got, err)
		}
	}
}
