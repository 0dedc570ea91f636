package main

import (
	"strings"

	"github.com/nerds/nerds/exact"
)

// printMatrix prints m: one row a line if piped; aligned, labelled and abridged
// on a terminal. Either list of labels may be nil.
func printMatrix[T any](app *app, m *exact.Matrix[T], _, _ []string) {
	for _, row := range matrixJSON(m) {
		app.printf("%s\n", strings.Join(row, " "))
	}
}

// printScalar prints x on a line of its own, abridged on a terminal.
func printScalar[T any](app *app, ring exact.Ring[T], x T) {
	app.printf("%s\n", ring.Format(x))
}

// matrixJSON returns the entries of m as JSON holds them: rows of strings.
func matrixJSON[T any](m *exact.Matrix[T]) [][]string {
	rows := make([][]string, m.Rows())
	for i := range rows {
		rows[i] = make([]string, m.Cols())
		for j := range rows[i] {
			rows[i][j] = m.Ring().Format(m.At(i, j))
		}
	}
	return rows
}
