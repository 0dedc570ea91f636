package compare

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"
	"time"
)

// String lays the table out as text: a row for each method, with the digits and
// time on each number type and then the operations, and a note for each failure.
// The operations are those of the first number type that has a count.
func (t *Table) String() string {
	var text strings.Builder
	grid := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	writeRow := func(cells []string) { _, _ = fmt.Fprintln(grid, strings.Join(cells, "\t")) } // a Builder cannot fail
	header := []string{"method"}
	for _, field := range t.Fields {
		header = append(header, field, "time")
	}
	writeRow(append(header, "+ −", "×", "÷", "repairs"))
	var notes []string
	for i, row := range t.Results {
		cells := []string{t.Methods[i]}
		for _, r := range row {
			if r.Err == nil {
				cells = append(cells, formatDigits(r.Digits), formatTime(r.Time))
				continue
			}
			note := strings.TrimSuffix(r.Err.Error(), ": "+context.DeadlineExceeded.Error())
			if !slices.Contains(notes, note) {
				notes = append(notes, note)
			}
			verdict := "failed"
			if errors.Is(r.Err, context.DeadlineExceeded) {
				verdict = "slow"
			}
			cells = append(cells, fmt.Sprintf("%s [%d]", verdict, slices.Index(notes, note)+1), "-")
		}
		writeRow(append(cells, countCells(row)...))
	}
	_ = grid.Flush()
	for k, note := range notes {
		fmt.Fprintf(&text, "[%d] %s\n", k+1, note)
	}
	return text.String()
}

func countCells(row []Result) []string {
	for _, r := range row {
		if c := r.Counts; c != nil {
			decimal := func(n int64) string { return strconv.FormatInt(n, 10) }
			return []string{decimal(c.Add + c.Sub), decimal(c.Mul), decimal(c.Div), strconv.Itoa(r.Repairs)}
		}
	}
	return []string{"-", "-", "-", "-"}
}

func formatDigits(digits float64) string {
	if math.IsInf(digits, 1) {
		return "exact"
	}
	return fmt.Sprintf("%.1f digits", math.Floor(10*digits)/10)
}

// formatTime keeps two significant digits: the rest is noise.
func formatTime(d time.Duration) string {
	unit := time.Duration(1)
	for d >= 100*unit {
		unit *= 10
	}
	return d.Round(unit).String()
}
