package skeleton

import "slices"

// All returns the indices from 0 to n−1.
func All(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}

// Without returns the indices that are not among the removed ones, in their order.
func Without(indices, removed []int) []int {
	removed = slices.Sorted(slices.Values(removed))
	return slices.DeleteFunc(slices.Clone(indices), func(i int) bool {
		_, found := slices.BinarySearch(removed, i)
		return found
	})
}

// At returns the values at the given places.
func At(values, places []int) []int {
	picked := make([]int, len(places))
	for k, place := range places {
		picked[k] = values[place]
	}
	return picked
}
