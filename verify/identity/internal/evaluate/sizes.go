package evaluate

import (
	"cmp"
	"slices"

	"github.com/nerds/nerds/verify/identity/internal/syntax"
)

// Choices returns each way to give the names sizes from 1 to top, in which some
// has top, the smallest first. It reports false if there are more than limit.
func Choices(names []string, top, limit int) ([]map[string]int, bool) {
	tuples := [][]int{nil}
	for range names {
		if len(tuples)*top > 8*limit {
			return nil, false
		}
		var longer [][]int
		for _, tuple := range tuples {
			for size := 1; size <= top; size++ {
				longer = append(longer, append(slices.Clip(tuple), size))
			}
		}
		tuples = longer
	}
	tuples = slices.DeleteFunc(tuples, func(tuple []int) bool { return top > 1 && !slices.Contains(tuple, top) })
	if len(tuples) > limit {
		return nil, false
	}
	slices.SortStableFunc(tuples, func(s, t []int) int { return cmp.Compare(total(s), total(t)) })
	choices := make([]map[string]int, len(tuples))
	for i, tuple := range tuples {
		choices[i] = map[string]int{}
		for j, name := range names {
			choices[i][name] = tuple[j]
		}
	}
	return choices, true
}

func total(sizes []int) int {
	sum := 0
	for _, size := range sizes {
		sum += size
	}
	return sum
}

// LongestSide returns the most rows or columns that a value in the claim has.
func LongestSide(claim *syntax.Claim, sizes map[string]int) int {
	longest := 0
	syntax.Walk(claim.Equations(), func(e *syntax.Expr) { longest = max(longest, e.Rows.At(sizes), e.Cols.At(sizes)) })
	return longest
}

// Uniform gives every name the same size.
func Uniform(names []string, size int) map[string]int {
	sizes := map[string]int{}
	for _, name := range names {
		sizes[name] = size
	}
	return sizes
}
