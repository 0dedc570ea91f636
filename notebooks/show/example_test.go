package show_test

import (
	"fmt"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/notebooks/show"
	"github.com/nerds/nerds/rational/gallery"
	"github.com/nerds/nerds/rational/matio"
	"github.com/nerds/nerds/verify"
)

func Example() {
	h := gallery.Hilbert(3)
	z := show.Must(exact.Inverse(h))
	show.Named("H^-1", z)
	show.Named("det(H)", show.Must(exact.Det(h)))
	show.Check("H·Z = I", verify.Inverse(h, z))
	// Output:
	// H^-1 =
	//   9   -36    30
	// -36   192  -180
	//  30  -180   180
	// det(H) = 1/2160
	// [holds] H·Z = I
}

func ExampleValue() {
	a := show.Must(matio.Parse("[1 -1 -1; -1 2 -1; -1 -1 4]"))
	show.Value(a, show.Options{
		RowLabels: []string{"Ash", "Birch", "Cedar"},
		ColLabels: []string{"on Ash", "on Birch", "on Cedar"},
	})
	// Output:
	//        on Ash  on Birch  on Cedar
	//   Ash       1        -1        -1
	// Birch      -1         2        -1
	// Cedar      -1        -1         4
}

func ExampleSteps() {
	a := show.Must(matio.Parse("[2 1 3; 4 0 1; 1 5 2]"))
	_, err := exact.DetDodgson(a, exact.Strict(), show.Steps(a))
	fmt.Println(err != nil)
	// Output:
	// adjacent minors of order 1
	// 2     1  3
	// 4  [0!]  1
	// 1     5  2
	// [zero pivot] at (2, 2)
	// true
}

func ExampleChart() {
	chart := &show.Chart{Title: "Squares", X: "n", Y: "n²"}
	for n := 1.0; n <= 3; n++ {
		chart.Add("exact", n, n*n)
	}
	show.Value(chart)
	// Output:
	// Squares
	// n² against n
	// exact: (1, 1) (2, 4) (3, 9)
}

func ExampleRedirect() {
	show.Redirect(func(d show.Display) { fmt.Println(d.Data["text/latex"]) })
	defer show.Redirect(nil)
	show.Named("gamma", gallery.Hilbert(2).At(1, 1))
	// Output: $\displaystyle \gamma  = \frac{1}{3}$
}
