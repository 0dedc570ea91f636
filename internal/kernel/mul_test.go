package kernel

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

const largestPrime = 11_862_989

func onEachKind(t *testing.T, test func(t *testing.T)) {
	for _, kind := range Available() {
		t.Run(kind.String(), func(t *testing.T) {
			defer Use(kind)()
			test(t)
		})
	}
}

func filled(rows, cols int, entry func() int64) Block {
	b := NewBlock(rows, cols)
	for i := range rows {
		for j := range cols {
			b.Row(i)[j] = float64(entry())
		}
	}
	return b
}

// checkUpdate runs C ← C − A·B on a window of a larger matrix, whose other cells
// and slack are guards, and compares with int64 arithmetic. p = 0 is the integers.
func checkUpdate(t *testing.T, p int64, rows, depth, cols int, entry func() int64, apply func(op Op, c, a, b Block)) {
	t.Helper()
	var m Modulus
	if p != 0 {
		m = NewModulus(p)
	}
	const top, left = 1, 3
	a, b, whole := filled(rows, depth, entry), filled(depth, cols, entry), filled(rows+2, left+cols, entry)
	before := slices.Clone(whole.Data)
	apply(m.Subtraction(), whole.Window(top, top+rows, left, left+cols), a, b)
	for at, got := range whole.Data {
		i, j, want := at/whole.Stride-top, at%whole.Stride-left, int64(before[at])
		modulus := int64(0)
		if i >= 0 && i < rows && j >= 0 && j < cols {
			modulus = p
			for k, x := range a.Row(i) {
				want -= int64(x) * int64(b.Row(k)[j])
			}
		}
		right := got == float64(want)
		if modulus != 0 {
			right = (int64(got)-want)%p == 0 && got == math.Trunc(got) && math.Abs(got) <= float64(p)/2+1
		}
		if !right {
			t.Fatalf("p=%d, %d×%d×%d: cell (%d, %d) is %v, want %d", p, rows, depth, cols, i, j, got, want)
		}
	}
}

var routes = map[string]func(op Op, c, a, b Block){
	"plain":  Op.Apply,
	"shared": func(op Op, c, a, b Block) { op.share(c, a, b) },
	"panels": func(op Op, c, a, b Block) {
		panels := NewPanels(b.Rows, b.Cols)
		panels.Fill(b)
		op.ApplyPanels(c, a, panels)
	},
}

func TestUpdateAgainstIntegerArithmetic(t *testing.T) {
	onEachKind(t, func(t *testing.T) {
		random := rand.New(rand.NewPCG(1, 2))
		shapes := [][3]int{{50, 260, 250}, {70, 300, 253}, {66, 257, 229}, {520, 3, 30}, {3, 600, 500}, {49, 0, 5}}
		for range 150 {
			shapes = append(shapes, [3]int{random.IntN(20), random.IntN(12), random.IntN(80)})
		}
		for i, s := range shapes {
			p := []int64{largestPrime, 0, 3, 65521}[i%4]
			half := p / 2
			if p == 0 {
				half = 1 << 20
			}
			for _, apply := range routes {
				checkUpdate(t, p, s[0], s[1], s[2], func() int64 { return random.Int64N(2*half+1) - half }, apply)
			}
		}
	})
}

func TestLargestSumsStayExact(t *testing.T) {
	const edge = MaxPrime/2 + 1
	if MaxTerms*edge*edge+2*MaxPrime > 1<<ExactBits {
		t.Fatal("MaxPrime is too large for MaxTerms")
	}
	onEachKind(t, func(t *testing.T) {
		for _, apply := range routes {
			for _, x := range []int64{edge, edge - 1, -edge} {
				checkUpdate(t, largestPrime, 9, 3*MaxTerms+1, 33, func() int64 { return x }, apply)
			}
		}
	})
}

func TestProductOverwritesAndScaleMultiplies(t *testing.T) {
	onEachKind(t, func(t *testing.T) {
		m := NewModulus(101)
		constant := func(x int64) func() int64 { return func() int64 { return x } }
		c := filled(3, 5, constant(7))
		m.Product().Apply(c, filled(3, 300, constant(2)), filled(300, 5, constant(3)))
		m.Scale(c, -4)
		if got := c.Row(2)[4]; got != -29 { // −4·1800 = −71·101 − 29
			t.Errorf("got %v, want -29", got)
		}
	})
}

func TestInvert(t *testing.T) {
	for _, p := range []int64{3, 5, 257, largestPrime} {
		m := NewModulus(p)
		for x := -p/2 - 1; x <= p/2+1; x += 1 + p/5000 {
			if x == 0 {
				continue
			}
			if y := int64(m.Invert(float64(x))); (x*y-1)%p != 0 || max(y, -y) > p/2+1 {
				t.Fatalf("1/%d modulo %d is not %d", x, p, y)
			}
		}
	}
}

func BenchmarkProduct(b *testing.B) {
	for _, kind := range Available() {
		for _, n := range []int{100, 1000} {
			b.Run(fmt.Sprintf("%v/n=%d", kind, n), func(b *testing.B) {
				defer Use(kind)()
				x, c := filled(n, n, func() int64 { return rand.Int64N(1 << 22) }), NewBlock(n, n)
				for b.Loop() {
					NewModulus(largestPrime).Product().Apply(c, x, x)
				}
				b.ReportMetric(float64(n*n*n)*float64(b.N)/b.Elapsed().Seconds()/1e9, "Gmuladd/s")
			})
		}
	}
}
