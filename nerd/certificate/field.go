package certificate

import (
	"encoding/json"
	"fmt"
	"math/big"
	"slices"
	"strconv"
)

// A field ties a member of a JSON object to a Go value, for reading and writing.
type field struct {
	name  string
	read  func(r *reader, raw json.RawMessage) error
	write func(w *writer)
	// belongs, if set, says whether the object has the member, given the fields before it.
	belongs func() bool
	// optional lets a reader find the member where belongs does not expect it.
	optional bool
}

func (f field) expected() bool { return f.belongs == nil || f.belongs() }

// only is a member that an object has just if the condition holds.
func only(condition func() bool, f field) field {
	f.belongs = condition
	return f
}

// optional is a member that may be left out, and is written only if it is set.
func optional(set bool, f field) field {
	f.belongs, f.optional = func() bool { return set }, true
	return f
}

// added is a member that version 1 lacks.
func added(f field) field {
	read, write := f.read, f.write
	f.read = func(r *reader, raw json.RawMessage) error {
		if r.version == Version {
			return fmt.Errorf("this is not part of version %d", Version)
		}
		return read(r, raw)
	}
	f.write = func(w *writer) {
		w.text[w.versionAt] = '0' + latestVersion
		write(w)
	}
	return f
}

// version is written as the first, until a member that is [added] raises it.
func version() field {
	return field{
		name: "version",
		read: func(r *reader, raw json.RawMessage) error {
			err := json.Unmarshal(raw, &r.version)
			if err != nil || r.version < Version || r.version > latestVersion {
				return fmt.Errorf("want %d or %d, got %s", Version, latestVersion, excerpt(raw))
			}
			return nil
		},
		write: func(w *writer) { w.versionAt, w.text = len(w.text), append(w.text, '0'+Version) },
	}
}

// A scalar is a type that JSON holds as it is.
type scalar interface{ int | bool | string }

func plain[V scalar](name string, v *V) field {
	return field{
		name:  name,
		read:  func(_ *reader, raw json.RawMessage) error { return decode(raw, v, describe(*v)) },
		write: func(w *writer) { w.text = fmt.Appendf(w.text, "%#v", *v) },
	}
}

func describe[V scalar](v V) string {
	return map[string]string{"int": "a whole number", "bool": "true or false", "string": "a string"}[fmt.Sprintf("%T", v)]
}

// constant is a field that has only one right value.
func constant[V scalar](name string, want V) field {
	f := plain(name, &want)
	f.read = func(_ *reader, raw json.RawMessage) error {
		var got V
		if json.Unmarshal(raw, &got) != nil || got != want {
			return fmt.Errorf("want %#v, got %s", want, excerpt(raw))
		}
		return nil
	}
	return f
}

// indices is a list of indices, which JSON counts from 1.
func indices(name string, v *[]int) field {
	return field{
		name: name,
		read: func(_ *reader, raw json.RawMessage) error {
			if err := decode(raw, v, "a list of whole numbers"); err != nil {
				return err
			}
			for k := range *v {
				(*v)[k]--
			}
			return nil
		},
		write: func(w *writer) {
			writeList(w, *v, func(i int) { w.text = strconv.AppendInt(w.text, int64(i)+1, 10) })
		},
	}
}

// numbers is a list of exact numbers, which JSON holds as strings.
func numbers(name string, v *[]*big.Rat) field {
	return field{
		name: name,
		read: func(r *reader, raw json.RawMessage) (err error) {
			*v, err = r.numbers(raw)
			return err
		},
		write: func(w *writer) { writeList(w, *v, w.number) },
	}
}

// matrix is a list of rows of exact numbers.
func matrix(name string, v *[][]*big.Rat) field {
	return list(name, "row", v, func(row *[]*big.Rat) field { return numbers("", row) })
}

// objects is a list of JSON objects, each with the given fields.
func objects[E any](name string, v *[]E, fields func(*E) []field) field {
	return list(name, "item", v, func(e *E) field {
		return field{
			read:  func(r *reader, raw json.RawMessage) error { return r.object(raw, fields(e)) },
			write: func(w *writer) { w.object(fields(e)) },
		}
	})
}

func list[E any](name, noun string, v *[]E, element func(*E) field) field {
	return field{
		name: name,
		read: func(r *reader, raw json.RawMessage) error {
			*v = []E{}
			return elements(raw, func(item json.RawMessage) error {
				*v = append(*v, *new(E))
				if err := element(&(*v)[len(*v)-1]).read(r, item); err != nil {
					return fmt.Errorf("%s %d: %w", noun, len(*v), err)
				}
				return nil
			})
		},
		write: func(w *writer) { writeList(w, *v, func(e E) { element(&e).write(w) }) },
	}
}

// A variant is a [Proof] or a [Witness]: an object whose member "kind" says what the others are.
type variant interface {
	Kind() string
	fields() []field
}

func proof(name string, v *Proof) field { return oneOf(name, "a proof", v, kinds) }

func witness(name string, v *Witness) field { return oneOf(name, "a witness", v, witnessKinds) }

func oneOf[V variant](name, noun string, v *V, kinds []func() V) field {
	return field{
		name: name,
		read: func(r *reader, raw json.RawMessage) error { return readVariant(r, raw, v, kinds) },
		write: func(w *writer) {
			if variant(*v) == nil {
				w.missing = noun
				return
			}
			w.object(variantFields(*v))
		},
	}
}

func variantFields(v variant) []field {
	return slices.Insert(v.fields(), 0, constant("kind", v.Kind()))
}
