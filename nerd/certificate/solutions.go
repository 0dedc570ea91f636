package certificate

import (
	"encoding/json"
	"fmt"
	"slices"
)

// An Extent says how many D have at most the rank of the upper bound.
type Extent string

// The extents. Over Q a family is one of real D, of which few may be rational.
const (
	Unique   Extent = "unique"   // one, which is listed
	Finite   Extent = "finite"   // several, which are all listed
	Isolated Extent = "isolated" // no other is near the certificate's D
	Family   Extent = "family"   // they include a family of the given dimension
	Unknown  Extent = "unknown"
)

var extents = []Extent{Unique, Finite, Isolated, Family, Unknown}

// Solutions report on all the D that a certificate admits and that have at most the rank Upper.
// The checker confirms each that is listed. The certificate holds no evidence that there are
// no others, nor for a family: those are the word of the search.
type Solutions struct {
	Extent Extent
	// Dimension is that of a [Family], and otherwise 0.
	Dimension int
	// List is empty unless the extent is [Unique] or [Finite].
	List []Solution
}

// A Solution is one D. It has Decimals if its certificate has.
type Solution struct {
	Witness  Witness
	Decimals []Point
}

// solutions is the member of c of that name. It follows the digits.
func (c *Certificate) solutions() field {
	fields := func() []field {
		s := c.Solutions
		return []field{extent("extent", &s.Extent), plain("dimension", &s.Dimension), objects("list", &s.List, func(x *Solution) []field {
			return []field{witness("witness", &x.Witness), only(func() bool { return c.Digits != 0 }, decimals("d_decimal", &x.Decimals, c.Digits))}
		})}
	}
	return field{
		name: "solutions",
		read: func(r *reader, raw json.RawMessage) error {
			c.Solutions = new(Solutions)
			return r.object(raw, fields())
		},
		write: func(w *writer) { w.object(fields()) },
	}
}

func extent(name string, v *Extent) field {
	f := plain(name, (*string)(v))
	f.read = func(_ *reader, raw json.RawMessage) error {
		if json.Unmarshal(raw, v) != nil || !slices.Contains(extents, *v) {
			return fmt.Errorf("want one of %q, got %s", extents, excerpt(raw))
		}
		return nil
	}
	return f
}
