package nb_test

import "github.com/nerds/nerds/notebooks/nb"

// Outside a notebook, values are shown as text.
func Example() {
	A := nb.Read("[1 1 0; 1 t 1; 0 1 1]").Named("A")
	nb.Show(A.Det(), A.Inv().Inverts(A), A.Subs("t", "3").Inv())
	// Output:
	// det(A) = t - 2
	// [holds] A·Z = I
	// A^-1 =
	//  2  -1   1
	// -1   1  -1
	//  1  -1   2
}
