package laws

import (
	"errors"
	"math/big"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/methods"
	"github.com/nerds/nerds/nerd"
	"github.com/nerds/nerds/rational"
)

// signs is a 3×3 matrix with entries in {−1, 0, 1}.
type signs [3][3]int64

func signsNumbered(code int) (s signs) {
	for k := range 9 {
		s[k/3][k%3], code = int64(code%3-1), code/3
	}
	return s
}

func (s signs) cofactor(i, j int) int64 {
	return s[(i+1)%3][(j+1)%3]*s[(i+2)%3][(j+2)%3] - s[(i+1)%3][(j+2)%3]*s[(i+2)%3][(j+1)%3]
}

func (s signs) det() int64 {
	return s[0][0]*s.cofactor(0, 0) + s[0][1]*s.cofactor(0, 1) + s[0][2]*s.cofactor(0, 2)
}

// stops says, from the minors alone, whether a strict method meets a zero divisor.
func (s signs) stops(method string) bool {
	if method == "dodgson" {
		return s[1][1] == 0
	}
	return s[0][0] == 0 || s.cofactor(2, 2) == 0
}

// TestRepairsOnEverySmallMatrix covers the methods of package exact that can
// meet a zero pivot. Hanson's are tested in package pivots.
func TestRepairsOnEverySmallMatrix(t *testing.T) {
	stride, invertible := 1, 0
	if testing.Short() {
		stride = 41
	}
	for code := 0; code < 19683; code += stride {
		s := signsNumbered(code)
		if s.det() == 0 {
			continue
		}
		invertible++
		a := exact.Build(rational.Q, 3, 3, func(i, j int) *big.Rat { return rational.Q.FromInt(s[i][j]) })
		inverse := exact.Build(rational.Q, 3, 3, func(i, j int) *big.Rat { return big.NewRat(s.cofactor(j, i), s.det()) })
		for _, name := range []string{"gauss", "lu", "bareiss", "dodgson"} {
			checkRepair(t, s, name, a, methods.Det(nerd.Det[*big.Rat]), func(det *big.Rat) bool { return det.IsInt() && det.Num().Int64() == s.det() })
		}
		for _, name := range []string{"gauss", "lu", "block"} {
			checkRepair(t, s, name, a, methods.Inverse(nerd.Invert[*big.Rat]), inverse.Equal)
		}
	}
	if stride == 1 && invertible != 11808 {
		t.Errorf("%d invertible matrices, want 11808", invertible)
	}
}

func checkRepair[R any](t *testing.T, s signs, name string, a *exact.Matrix[*big.Rat], table methods.Table[methods.Unary[*big.Rat, R]], right func(R) bool) {
	run, repaired := must(table.Lookup(name)), false
	got, err := run(a, exact.OnRepair(func(exact.Repair) { repaired = true }))
	if err != nil || !right(got) || repaired != s.stops(name) {
		t.Fatalf("%s on %v: got %v, %v; repaired: %v", name, a, got, err, repaired)
	}
	_, err = run(a, exact.Strict())
	if _, stopped := errors.AsType[*exact.PivotError](err); stopped != s.stops(name) {
		t.Fatalf("strict %s on %v: got the error %v", name, a, err)
	}
}
