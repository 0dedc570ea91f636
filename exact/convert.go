package exact

import "fmt"

// Convert returns a over another number type. Each entry passes through its
// exact rational value, so it is rounded at most once. The ring of a must be a
// [NumberRing]. An error names the first entry that has no value in to.
func Convert[S, T any](a *Matrix[S], to NumberField[T]) (*Matrix[T], error) {
	if same, ok := any(a).(*Matrix[T]); ok && a.ring.String() == to.String() {
		converted := same.Clone()
		converted.ring = to
		return finiteMatrix(converted)
	}
	if residues := reduceStore(a, to); residues != nil {
		return residues, nil
	}
	from, ok := a.ring.(NumberRing[S])
	if !ok {
		return nil, fmt.Errorf("the values of %v are not numbers, so they do not convert to %v", a.ring, to)
	}
	return Map(a, to, func(x S) (y T, err error) {
		value, err := from.ToRat(x)
		if err != nil {
			return y, err
		}
		return to.FromRat(value)
	})
}

// Map returns the matrix over another ring whose entries are the images of a's.
// An error names the first entry that has none. To reduce a rational matrix
// modulo n, pass the ring from [Modulo] and its FromRat. The function must neither
// change its argument nor keep its result.
func Map[S, T any](a *Matrix[S], to Ring[T], image func(S) (T, error)) (*Matrix[T], error) {
	if a.isSparse() {
		zero, err := image(a.ring.Zero())
		if err == nil && to.IsZero(zero) {
			return convertSparse(a, to, image)
		}
	}
	mapped := blank(to, a.rows, a.cols)
	for k := range mapped.data {
		i, j := k/a.cols, k%a.cols
		y, err := image(a.at(i, j))
		if err != nil {
			return nil, entryError(i, j, err)
		}
		mapped.data[k] = y
	}
	return mapped, nil
}

func entryError(i, j int, cause error) error {
	return fmt.Errorf("row %d, column %d: %w", i+1, j+1, cause)
}
