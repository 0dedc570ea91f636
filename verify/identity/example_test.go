package identity_test

import (
	"bytes"
	"context"
	"fmt"

	"github.com/nerds/nerds/verify/identity"
)

func ExampleProve() {
	results, err := identity.Prove(context.Background(), `
		matrix A, B: n x n
		claim inv(A*B) == inv(B)*inv(A)
		claim det(A*B) == det(A)*det(B)
		claim inv(A + B) == inv(A) + inv(B)`)
	if err != nil {
		panic(err)
	}
	fmt.Println(results[0].Verdict)
	fmt.Println(results[1].Verdict, results[1].Proof.Steps[0].Reason)
	example := results[2].Counterexample
	fmt.Println(results[2].Verdict, example.Values, example.Left, example.Right)
	// Output:
	// proved
	// proved the determinant of A*B
	// refuted [{A [[1]]} {B [[1]]}] [[1/2]] [[2]]
}

func ExampleParse() {
	_, err := identity.Parse("matrix U: n x k\nclaim U*U == U")
	fmt.Println(err)
	// Output: line 2, column 8: cannot multiply n×k by n×k
}

func ExampleCertificate() {
	ctx := context.Background()
	results, err := identity.Prove(ctx, "matrix A: n x n; claim inv(A') == inv(A)'")
	if err != nil {
		panic(err)
	}
	var file bytes.Buffer
	if _, err := identity.NewCertificate(results...).WriteTo(&file); err != nil {
		panic(err)
	}

	certificate, err := identity.ReadCertificate(&file)
	if err != nil {
		panic(err)
	}
	checked, err := certificate.Check(ctx)
	if err != nil {
		panic(err)
	}
	for i, step := range checked[0].Proof.Steps {
		fmt.Printf("(%d) %v: %v\n", i+1, step.Equation, step.Reason)
	}
	// Output:
	// (1) A'*inv(A') == I: definition of the inverse
	// (2) A*inv(A) == I: definition of the inverse
	// (3) inv(A)'*A' == I: the transpose of (2)
	// (4) inv(A)' == inv(A'): (3)*inv(A') - inv(A)'*(1)
}
