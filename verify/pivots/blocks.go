package pivots

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/progress"
)

// singularBlocks lists the singular leading blocks of a. It eliminates each
// column with the first row that can, so a row is changed only by rows above it,
// and the block of order k is invertible just when the first k pivots lie in it.
func singularBlocks[T any](ctx context.Context, f exact.Field[T], a *exact.Matrix[T], lastStep, limit int) ([]Flag, error) {
	n := min(a.Rows()-1, lastStep) + 1
	rows := make([][]T, a.Rows())
	for i := range rows {
		rows[i] = a.Row(i)[:n]
	}
	used := make([]bool, len(rows))
	var flags []Flag
	dependent := false // the columns so far are
	for k := 0; k < n && len(flags) <= limit; k++ {
		if err := progress.Report(ctx, "eliminating", k, n); err != nil {
			return nil, err
		}
		dependent = dependent || !eliminate(f, rows, used, k)
		flag := Flag{Kind: SingularBlock, Step: k, Row: k, Col: k}
		if dependent {
			flags = append(flags, flag)
		} else if slices.Contains(used[:k+1], false) {
			flag.Repair = exchange(used, k+1)
			flags = append(flags, flag)
		}
	}
	return flags, nil
}

// eliminate clears column k in the unused rows, and reports whether it had a pivot.
func eliminate[T any](f exact.Field[T], rows [][]T, used []bool, k int) bool {
	var pivot []T
	for i, row := range rows {
		switch {
		case used[i] || f.IsZero(row[k]):
		case pivot == nil:
			pivot, used[i] = row, true
		default:
			factor := f.Div(row[k], pivot[k])
			for j := k + 1; j < len(row); j++ {
				row[j] = f.Sub(row[j], f.Mul(factor, pivot[j]))
			}
		}
	}
	return pivot != nil
}

// exchange says how to bring the used rows into the leading block of the given order.
func exchange(used []bool, order int) string {
	var out, in []string
	for i, isUsed := range used {
		if i < order && !isUsed {
			out = append(out, strconv.Itoa(i+1))
		} else if i >= order && isUsed {
			in = append(in, strconv.Itoa(i+1))
		}
	}
	if len(in) == 1 {
		return fmt.Sprintf("exchanged rows %s and %s", out[0], in[0])
	}
	return fmt.Sprintf("exchanged rows %s with rows %s", strings.Join(out, ", "), strings.Join(in, ", "))
}
