package claims_test

import (
	"context"
	"fmt"
	"log"

	"github.com/nerds/nerds/verify/claims"
)

func ExampleAudit() {
	results, err := claims.Audit(context.Background(), claims.Options{Only: []string{"hanson-eq-5", "hanson-sparse-reduced"}})
	if err != nil {
		log.Fatal(err)
	}
	for _, r := range results {
		fmt.Println(r.ID, r.Verdict)
		if r.Correction != nil {
			fmt.Println(r.Correction.Statement)
		}
	}
	// Output:
	// hanson-eq-5 proved
	// hanson-sparse-reduced refuted
	// The reduced matrix is the leading m×m block of A.
}
