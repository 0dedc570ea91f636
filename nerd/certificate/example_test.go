package certificate_test

import (
	"fmt"
	"log"

	"github.com/nerds/nerds/nerd/certificate"
)

func ExampleReadFile() {
	c, err := certificate.ReadFile("testdata/triangular.json")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(c.Lower, c.Upper, c.LowerProof.Kind())
	fmt.Printf("for %v, %v\n", c.LowerProof.Scope(), c.LowerProof)
	// Output:
	// 3 3 triangular
	// for every complex D, a submatrix of A − D of order 3 is triangular with no zero pivot
}
