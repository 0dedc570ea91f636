package fit_test

import (
	"context"
	"fmt"
	"log"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/nerd/fit"
	"github.com/nerds/nerds/rational/matio"
)

// measured is diag(2, 3, 4, 5) plus the square of the vector (1, 2, 3, 4), with errors of 0.01.
const measured = `
3     2.01  3     3.99
2.01  7     5.99  8
3     5.99  13    12.01
3.99  8     12.01 21`

func ExampleTolerance() {
	data, err := matio.Parse(measured)
	if err != nil {
		log.Fatal(err)
	}
	a, err := exact.Convert(data, exact.Float64)
	if err != nil {
		log.Fatal(err)
	}
	result, err := fit.Tolerance(context.Background(), a, 0.1)
	if err != nil {
		log.Fatal(err)
	}
	for _, point := range result.Curve {
		fmt.Printf("rank %d: residual %.3f\n", point.Rank, point.Residual)
	}
	x, err := result.Decomposition.Solve(exact.Column(exact.Float64, 12, 23, 34, 45))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("D = %.1f, x = %.1f\n", result.Decomposition.D(), x.Col(0))
	// Output:
	// rank 0: residual 23.370
	// rank 1: residual 0.025
	// D = [2.0 3.0 4.0 5.0], x = [1.0 1.0 1.0 1.0]
}

func ExampleResult_Round() {
	ctx := context.Background()
	a, err := matio.Parse(measured)
	if err != nil {
		log.Fatal(err)
	}
	approximate, err := exact.Convert(a, exact.Float64)
	if err != nil {
		log.Fatal(err)
	}
	result, err := fit.Rank(ctx, approximate, 1, fit.Options{Structure: fit.PSD})
	if err != nil {
		log.Fatal(err)
	}
	rounded, err := result.Round(ctx, a, 0)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(rounded.Decomposition)
	fmt.Println(rounded.SquaredResidual)
	// Output:
	// diag(2, 3, 4, 5) + [[1], [2], [3], [4]]·[[1, 2, 3, 4]]
	// 1/1250
}
