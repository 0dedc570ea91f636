package pivots_test

import (
	"context"
	"fmt"
	"log"

	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/gallery"
	"github.com/nerds/nerds/verify/pivots"
)

func ExampleCheck() {
	report, err := pivots.Check(context.Background(), gallery.Path(2), rational.Q)
	if err != nil {
		log.Fatal(err)
	}
	for _, flag := range report.Flags {
		fmt.Printf("%v: %s\n", flag, flag.Repair)
	}
	// Output:
	// gamma at step 1 is zero: exchanged rows 1 and 2
	// the leading block of order 1 is singular: exchanged rows 1 and 2
}
