package nerd

import (
	"fmt"
	"slices"

	"github.com/nerds/nerds/exact"
)

// determinant returns the product of factors, or an error if floating point cannot hold it.
func determinant[T any](field exact.Field[T], factors []T) (T, error) {
	if exact.Precision(field) == 0 {
		return copyOf(field, []T{product(field, factors)})[0], nil
	}
	if err := exact.Column(field, factors...).CheckFinite(); err != nil || slices.ContainsFunc(factors, field.IsZero) {
		return field.Zero(), err
	}
	// Taking a large factor when the product is small, and a small one when it is
	// large, keeps every partial product in range if the whole is.
	var large, small []T
	for _, x := range factors {
		if exceeds(field, x, field.One()) {
			large = append(large, x)
		} else {
			small = append(small, x)
		}
	}
	det := field.One()
	for range factors {
		from := &large
		if len(large) == 0 || len(small) > 0 && exceeds(field, det, field.One()) {
			from = &small
		}
		det, *from = field.Mul(det, (*from)[0]), (*from)[1:]
	}
	if field.IsZero(det) {
		return det, fmt.Errorf("%w: the determinant is outside the range of %v", exact.ErrUnderflow, field)
	}
	return det, exact.Column(field, det).CheckFinite()
}

// exceeds reports whether |x| > |y| in a floating-point ring, whose favourite pivots are the largest.
func exceeds[T any](ring exact.Ring[T], x, y T) bool {
	chooser, ok := ring.(exact.PivotChooser[T])
	return ok && !ring.IsZero(x) && (ring.IsZero(y) || chooser.BetterPivot(x, y))
}

// product multiplies by halves, so that big numbers meet others of their size.
func product[T any](field exact.Field[T], v []T) T {
	switch len(v) {
	case 0:
		return field.One()
	case 1:
		return v[0]
	}
	return field.Mul(product(field, v[:len(v)/2]), product(field, v[len(v)/2:]))
}
