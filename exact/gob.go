package exact

import (
	"errors"
	"iter"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/nerds/nerds/internal/stored"
)

// A storedMatrix lists the nonzero entries, with their places counted row by row.
type storedMatrix struct {
	Ring       string
	Rows, Cols int
	Sparse     bool
	Places     []int
	Entries    []string
}

// GobEncode lets encoding/gob, and so a notebook's cache, store m with its ring. It
// takes the toolkit's own number types. A sparse matrix stays sparse.
func (m *Matrix[T]) GobEncode() ([]byte, error) {
	if m.ring == nil {
		return nil, errors.New("the matrix has no ring")
	}
	s := storedMatrix{Ring: m.ring.String(), Rows: m.rows, Cols: m.cols, Sparse: m.isSparse()}
	codec, err := stored.Find[Ring[T], T](s.Ring)
	if err == nil && !s.Sparse {
		m, err = Expand(m)
	}
	if err != nil {
		return nil, err
	}
	for i := range m.rows {
		for j, x := range m.Nonzeros(i) {
			s.Places, s.Entries = append(s.Places, i*m.cols+j), append(s.Entries, codec.Write(x))
		}
	}
	return stored.Encode(s)
}

// GobDecode sets m to the matrix that [Matrix.GobEncode] wrote.
func (m *Matrix[T]) GobDecode(data []byte) error {
	s, err := stored.Decode[storedMatrix](data)
	if err != nil {
		return err
	}
	if !s.isSound() {
		return errors.New("the entries of a stored matrix do not fit its shape")
	}
	codec, err := stored.Find[Ring[T], T](s.Ring)
	if err != nil {
		return err
	}
	list := &placeList[T]{ring: codec.Ring, cols: s.Cols, places: s.Places, values: make([]T, len(s.Places))}
	for k, text := range s.Entries {
		if list.values[k], err = codec.Read(text); err != nil {
			return err
		}
	}
	decoded := FromStore[T](codec.Ring, s.Rows, s.Cols, list)
	if !s.Sparse {
		if decoded, err = Expand(decoded); err != nil {
			return err
		}
	}
	*m = *decoded
	return nil
}

func (s storedMatrix) isSound() bool {
	if s.Rows < 0 || s.Cols < 0 || s.Cols > 0 && s.Rows > math.MaxInt/s.Cols || len(s.Places) != len(s.Entries) {
		return false
	}
	last := -1
	for _, place := range s.Places {
		if place <= last {
			return false
		}
		last = place
	}
	return last < s.Rows*s.Cols
}

// A placeList is the [SparseStore] of a stored matrix.
type placeList[T any] struct {
	ring   Ring[T]
	cols   int
	places []int
	values []T
}

func (l *placeList[T]) At(i, j int) T {
	if k, found := slices.BinarySearch(l.places, i*l.cols+j); found {
		return l.value(k)
	}
	return l.ring.Zero()
}

func (l *placeList[T]) Nonzeros(i int) iter.Seq2[int, T] {
	return func(yield func(int, T) bool) {
		k, _ := slices.BinarySearch(l.places, i*l.cols)
		for ; k < len(l.places) && l.places[k] < (i+1)*l.cols; k++ {
			if !yield(l.places[k]-i*l.cols, l.value(k)) {
				return
			}
		}
	}
}

func (l *placeList[T]) value(k int) T {
	if c, ok := l.ring.(Copier[T]); ok {
		return c.Copy(l.values[k])
	}
	return l.values[k]
}

func init() {
	register(func(string) (Ring[float64], error) { return Float64, nil },
		func(_ Ring[float64], text string) (float64, error) { return strconv.ParseFloat(text, 64) })
	register(func(size string) (Ring[*big.Float], error) {
		bits, _ := strconv.ParseUint(size, 10, 32) // register compares the names
		return NewBigFloat(uint(bits))
	}, func(r Ring[*big.Float], text string) (*big.Float, error) {
		x, _, err := big.ParseFloat(text, 10, Precision(r), big.ToNearestEven)
		return x, err
	})
	register(func(size string) (Ring[uint64], error) {
		p, _ := strconv.ParseUint(size, 10, 64)
		return NewPrimeField(p)
	}, func(r Ring[uint64], text string) (uint64, error) {
		x, err := strconv.ParseUint(text, 10, 64)
		return r.Mul(x, 1), err
	})
	register(func(size string) (Ring[*big.Int], error) {
		if n, ok := new(big.Int).SetString(size, 10); ok {
			return Modulo(n)
		}
		return Z, nil
	}, func(r Ring[*big.Int], text string) (*big.Int, error) {
		x := new(big.Int)
		err := x.UnmarshalText([]byte(text))
		return r.Add(x, r.Zero()), err
	})
}

// register makes the rings with names such as "float64" or "mod:7" storable. ringOf gets what follows the colon.
func register[T any](ringOf func(size string) (Ring[T], error), read func(Ring[T], string) (T, error)) {
	stored.Register(func(name string) (stored.Codec[Ring[T], T], bool) {
		_, size, _ := strings.Cut(name, ":")
		r, err := ringOf(size)
		if err != nil || r.String() != name {
			return stored.Codec[Ring[T], T]{}, false
		}
		return stored.Codec[Ring[T], T]{Ring: r, Write: r.Format, Read: func(text string) (T, error) { return read(r, text) }}, true
	})
}
