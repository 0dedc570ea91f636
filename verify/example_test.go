package verify_test

import (
	"fmt"

	"github.com/nerds/nerds/rational/gallery"
	"github.com/nerds/nerds/rational/matio"
	"github.com/nerds/nerds/verify"
)

func ExampleInverse() {
	for _, text := range []string{"[4 -6; -6 12]", "[4 -6; -6 12.001]"} {
		z, err := matio.Parse(text)
		if err == nil {
			err = verify.Inverse(gallery.Hilbert(2), z)
		}
		fmt.Println(err)
	}
	// Output:
	// <nil>
	// A·Z ≠ I: row 1, column 2 is 1/2000, not 0
}
