// Package matio reads and writes rational matrices. Decimals are exact.
package matio

import (
	"fmt"
	"io"
	"math/big"
	"os"
	"strings"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/numeral"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/rational"
)

// A Table is a matrix together with what its file says about it.
type Table struct {
	Matrix *exact.Matrix[*big.Rat]
	// RowLabels and ColLabels are nil where the file has none.
	RowLabels, ColLabels []string
	// Decimals reports that some entry that is not an integer was written as a
	// decimal, and so may have been rounded before it was read.
	Decimals bool
}

// Options steer reading.
type Options struct{}

// ReadFile returns the matrix in the named file.
func ReadFile(path string, opts ...Options) (*exact.Matrix[*big.Rat], error) {
	t, err := ReadTableFile(path, opts...)
	if err != nil {
		return nil, err
	}
	return t.Matrix, nil
}

// Parse returns the matrix in text.
func Parse(text string, opts ...Options) (*exact.Matrix[*big.Rat], error) {
	t, err := ReadTable(strings.NewReader(text), opts...)
	if err != nil {
		return nil, err
	}
	return t.Matrix, nil
}

// ReadTableFile returns the table in the named file.
func ReadTableFile(path string, opts ...Options) (*Table, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	t, err := ReadTable(strings.NewReader(string(data)), opts...)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return t, nil
}

// ReadTable returns the table that r holds.
func ReadTable(r io.Reader, _ ...Options) (*Table, error) {
	data, err := io.ReadAll(r)
	if err != nil {
		return nil, err
	}
	var rows [][]string
	for line := range strings.Lines(strings.NewReplacer("]", "\n", ";", "\n", "[", " ", ",", " ").Replace(string(data))) {
		if row := strings.Fields(line); len(row) > 0 {
			rows = append(rows, row)
		}
	}
	t, cols := new(Table), 0
	if len(rows) > 1 && numeral.Classify(rows[0][0]) == numeral.Word {
		t.ColLabels, rows = rows[0][1:], rows[1:]
		for i, row := range rows {
			t.RowLabels, rows[i] = append(t.RowLabels, row[0]), row[1:]
		}
	}
	if len(rows) > 0 {
		cols = len(rows[0])
	}
	a := packed.New(len(rows), cols)
	var parser numeral.Parser
	for i, row := range rows {
		if len(row) != cols {
			return nil, fmt.Errorf("row %d has %d entries, but row 1 has %d", i+1, len(row), cols)
		}
		for j, cell := range row {
			x, err := parser.Rat(cell)
			if err != nil {
				return nil, fmt.Errorf("row %d, column %d: %w", i+1, j+1, err)
			}
			t.Decimals = t.Decimals || !x.IsInt() && !strings.Contains(cell, "/")
			a.Set(i*cols+j, x)
		}
	}
	t.Matrix = a.Matrix(rational.Q)
	return t, nil
}
