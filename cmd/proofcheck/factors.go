package main

import (
	"errors"
	"fmt"

	"github.com/nerds/nerds/exact"
)

// adviseFloats names the flag that mends a request for square roots over an exact type.
func adviseFloats(err error) error {
	if errors.Is(err, exact.ErrNotFloat) {
		return fmt.Errorf("%w; use --field float64 or --field bigfloat:BITS", err)
	}
	return err
}

// A factor is a part of a result that has several.
type factor[T any] struct {
	title  string
	matrix *exact.Matrix[T]
}

func printFactors[T any](app *app, factors ...factor[T]) {
	for k, f := range factors {
		if k > 0 {
			app.printf("\n")
		}
		app.printf("%s\n", f.title)
		printMatrix(app, f.matrix, nil, nil)
	}
}
