package main

import (
	"math"
	"math/big"
	"strings"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/matio"
)

// printMatrix prints m: one row a line if piped; aligned, labelled and abridged
// on a terminal. Either list of labels may be nil.
func printMatrix[T any](app *app, m *exact.Matrix[T], rowLabels, colLabels []string) {
	if app.width > 0 {
		entry := func(i, j int) string { return m.Ring().Format(m.At(i, j)) }
		app.printf("%s", display{m.Shape(), entry, rowLabels, colLabels}.render(app.width))
		return
	}
	if table, ok := packedTable(m); ok {
		app.progress.clear()
		_ = matio.Write(app.stdout, table, matio.Text) // flush reports the error
		return
	}
	for i := 0; i < m.Rows() && m.Cols() > 0; i++ {
		app.printf("%s\n", strings.Join(formatRow(m, i), " "))
	}
}

// printScalar prints x on a line of its own, abridged on a terminal.
func printScalar[T any](app *app, ring exact.Ring[T], x T) {
	text := ring.Format(x)
	if app.width > 0 && len(text) > scalarLines*app.width {
		text = abridgeSum(abridgeNumber(text, app.width/2), scalarLines*app.width) + "\n" + abridgedNote
	}
	app.printf("%s\n", text)
}

// matrixJSON returns the entries of m as JSON holds them: rows of strings.
func matrixJSON[T any](m *exact.Matrix[T]) [][]string {
	rows := make([][]string, 0, m.Rows())
	if table, ok := packedTable(m); ok {
		var text strings.Builder
		_ = matio.Write(&text, table, matio.Text) // a Builder takes everything
		for line := range strings.Lines(text.String()) {
			rows = append(rows, strings.Split(line[:len(line)-1], " "))
		}
		return rows
	}
	for i := range m.Rows() {
		rows = append(rows, formatRow(m, i))
	}
	return rows
}

// packedTable returns m in the form that matio writes on all cores, if m has entries, and
// they are rational or residues that fit it.
func packedTable[T any](m *exact.Matrix[T]) (*matio.Table, bool) {
	a, ok := any(m).(*exact.Matrix[*big.Rat])
	if f, prime := any(m.Ring()).(exact.PrimeField); prime && f.Modulus() <= math.MaxInt64 && m.Store() == nil {
		residues := packed.New(m.Rows(), m.Cols())
		for k, x := range any(m.RawEntries()).([]uint64) {
			residues.Num.Small[k] = int64(x)
		}
		a, ok = residues.Matrix(rational.Q), true
	}
	return &matio.Table{Matrix: a}, ok && m.Rows() > 0 && m.Cols() > 0
}

func formatRow[T any](m *exact.Matrix[T], i int) []string {
	row := make([]string, m.Cols())
	for j := range row {
		row[j] = m.Ring().Format(m.At(i, j))
	}
	return row
}
