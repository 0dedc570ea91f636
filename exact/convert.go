package exact

import "fmt"

// Convert returns a over another number type. Each entry passes through its
// exact rational value, so it is rounded at most once. The ring of a must be a
// [NumberField] too. An error names the first entry that has no value in to.
func Convert[S, T any](a *Matrix[S], to NumberField[T]) (*Matrix[T], error) {
	if same, ok := any(a).(*Matrix[T]); ok && a.ring.String() == to.String() {
		converted := same.Clone()
		converted.ring = to
		return finiteMatrix(converted)
	}
	from, ok := a.ring.(NumberField[S])
	if !ok {
		return nil, fmt.Errorf("the values of %v are not numbers, so they do not convert to %v", a.ring, to)
	}
	convert := func(x S) (T, error) {
		value, err := from.ToRat(x)
		if err != nil {
			return to.Zero(), err
		}
		return to.FromRat(value)
	}
	if a.isSparse() {
		return convertSparse(a, to, convert)
	}
	converted := blank(to, a.rows, a.cols)
	for k := range converted.data {
		i, j := k/a.cols, k%a.cols
		var err error
		converted.data[k], err = convert(a.at(i, j))
		if err != nil {
			return nil, entryError(i, j, err)
		}
	}
	return converted, nil
}

func entryError(i, j int, cause error) error {
	return fmt.Errorf("row %d, column %d: %w", i+1, j+1, cause)
}
