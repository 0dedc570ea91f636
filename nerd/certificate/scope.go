package certificate

import (
	"encoding/json"
	"fmt"
	"slices"
)

// A Field is where the entries of D lie. Each holds those before it.
type Field int

// The fields Q, R and C.
const (
	Rational Field = iota
	Real
	Complex
)

var fieldNames = []string{"rational", "real", "complex"}

// String returns "rational", "real" or "complex".
func (f Field) String() string {
	if f < Rational || f > Complex {
		return fmt.Sprintf("Field(%d)", int(f))
	}
	return fieldNames[f]
}

// over is a field of numbers, which JSON holds by name.
func over(name string, v *Field) field {
	text := v.String()
	f := plain(name, &text)
	f.read = func(_ *reader, raw json.RawMessage) error {
		var got string
		err := json.Unmarshal(raw, &got)
		if err != nil || !slices.Contains(fieldNames, got) {
			return fmt.Errorf("want one of %q, got %s", fieldNames, excerpt(raw))
		}
		*v = Field(slices.Index(fieldNames, got))
		return nil
	}
	return f
}

// A Scope is a set of diagonal matrices. The zero value is all complex ones.
type Scope struct {
	// Invertible leaves out those with a zero on the diagonal.
	Invertible bool
	// Rational leaves out those with an irrational or complex entry.
	Rational bool
	// Real, beside Rational, puts back those whose entries are all real.
	Real bool
	// Proper leaves out all but those that are positive and leave A − D positive semidefinite.
	Proper bool
}

// Over returns the largest field that the set covers.
func (s Scope) Over() Field {
	switch {
	case !s.Rational:
		return Complex
	case s.Real:
		return Real
	default:
		return Rational
	}
}

// Meet returns what the two sets have in common.
func (s Scope) Meet(t Scope) Scope {
	common := min(s.Over(), t.Over())
	return Scope{Invertible: s.Invertible || t.Invertible, Rational: common != Complex, Real: common == Real, Proper: s.Proper || t.Proper}
}

// String describes the set, as in "every invertible complex D".
func (s Scope) String() string {
	words := "every "
	if s.Proper {
		words += "proper "
	} else if s.Invertible {
		words += "invertible "
	}
	return words + s.Over().String() + " D"
}
