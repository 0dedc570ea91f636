// Package stored is the form in which the toolkit's values go through encoding/gob.
//
// A matrix carries its ring, of which only the name is stored. The package that
// defines a ring registers here how to get it back.
package stored

import (
	"bytes"
	"context"
	"encoding/gob"
	"errors"
	"fmt"
)

// header names the format and its version.
const header = "nerds/value 1\n"

// Encode returns the stored form of v, which gob must be able to write.
func Encode[V any](v V) ([]byte, error) {
	out := bytes.NewBufferString(header)
	err := gob.NewEncoder(out).Encode(v)
	return out.Bytes(), err
}

// Decode reads what [Encode] wrote.
func Decode[V any](data []byte) (v V, err error) {
	body, ok := bytes.CutPrefix(data, []byte(header))
	if !ok {
		return v, fmt.Errorf("a stored value must begin with %q", header)
	}
	err = gob.NewDecoder(bytes.NewReader(body)).Decode(&v)
	return v, err
}

// A Codec writes and reads the values of a ring of the type R.
type Codec[R, T any] struct {
	Ring  R
	Write func(T) string
	Read  func(string) (T, error)
}

// A finder returns the codec of the ring with some name, if it knows that ring.
type finder[R, T any] func(name string) (Codec[R, T], bool)

func (finder[R, T]) isFinder() {}

var finders []interface{ isFinder() }

// Register adds a family of rings. It is for init functions.
func Register[R, T any](find func(name string) (Codec[R, T], bool)) {
	finders = append(finders, finder[R, T](find))
}

// Find returns the codec of the named ring.
func Find[R, T any](name string) (Codec[R, T], error) {
	for _, f := range finders {
		if find, ok := f.(finder[R, T]); ok {
			if codec, ok := find(name); ok {
				return codec, nil
			}
		}
	}
	return Codec[R, T]{}, fmt.Errorf("values of type %T over %s have no stored form", *new(T), name)
}

// ErrorText is the stored form of the reason why some work stopped. It is empty for nil.
func ErrorText(err error) string {
	if err == nil {
		return ""
	}
	return err.Error()
}

// ErrorOf undoes [ErrorText], and returns a context's error or one of the known ones as itself.
func ErrorOf(text string, known ...error) error {
	if text == "" {
		return nil
	}
	for _, err := range append(known, context.Canceled, context.DeadlineExceeded) {
		if text == err.Error() {
			return err
		}
	}
	return errors.New(text)
}
