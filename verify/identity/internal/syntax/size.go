package syntax

import (
	"slices"
	"strconv"
	"strings"
)

// A Part is a named or a numeric size, or a product of such, whose name is like
// "m*n". Each is at least 1.
type Part struct {
	Name   string
	Number int

	unknown *unknown // only while shapes are being inferred
}

// An unknown is a size of an I or a 0. Its value is nil until it is inferred.
type unknown struct {
	value Size
	owner *Expr
}

func (p Part) String() string {
	switch {
	case p.unknown != nil:
		return "?"
	case p.Name != "":
		return p.Name
	}
	return strconv.Itoa(p.Number)
}

// A Size is a sum of parts, one for each block along a side of a matrix.
type Size []Part

var one = Size{{Number: 1}}

// At returns the size when the names have the given values.
func (s Size) At(sizes map[string]int) int {
	total := 0
	for _, p := range s {
		product := max(1, p.Number)
		for factor := range strings.SplitSeq(p.Name, "*") {
			if value, named := sizes[factor]; named {
				product *= value
			} else if factor != "" {
				product *= partOf(factor).Number
			}
			product = min(product, maxNumericSize) // far more than can be computed
		}
		total += product
	}
	return total
}

func (s Size) String() string {
	s = s.resolved()
	var terms []string
	constant := 0
	for _, p := range s {
		constant += p.Number
		if p.Number == 0 {
			terms = append(terms, p.String())
		}
	}
	if constant > 0 {
		terms = append(terms, strconv.Itoa(constant))
	}
	if len(terms) == 1 && !strings.Contains(terms[0], "*") {
		return terms[0]
	}
	return "(" + strings.Join(terms, "+") + ")"
}

// resolved replaces each inferred unknown by its value.
func (s Size) resolved() Size {
	var parts Size
	for _, p := range s {
		if p.unknown == nil || p.unknown.value == nil {
			parts = append(parts, p)
			continue
		}
		p.unknown.value = p.unknown.value.resolved()
		parts = append(parts, p.unknown.value...)
		if len(parts) > maxBlocks {
			failf(p.unknown.owner.pos, "a matrix may have at most %d blocks along a side", maxBlocks)
		}
	}
	return parts
}

// firstUnknown returns nil if all of s is known.
func (s Size) firstUnknown() *unknown {
	for _, p := range s.resolved() {
		if p.unknown != nil {
			return p.unknown
		}
	}
	return nil
}

func (s Size) isKnown() bool { return s.firstUnknown() == nil }

// A Shape is the size of a matrix.
type Shape struct{ Rows, Cols Size }

var scalarShape = Shape{one, one}

func (s Shape) String() string { return s.Rows.String() + "×" + s.Cols.String() }

// IsScalar reports whether the shape is 1×1 whatever the named sizes are.
func (s Shape) IsScalar() bool {
	return slices.Equal(s.Rows.resolved(), one) && slices.Equal(s.Cols.resolved(), one)
}

func (s Shape) transposed() Shape { return Shape{s.Cols, s.Rows} }

// An agreement is the outcome of making two sizes equal.
type agreement int

const (
	agreed agreement = iota
	conflicting
	open // too much is unknown as yet
)

// unify infers unknowns so that a = b for all values of the named sizes.
func unify(a, b Size) agreement {
	a, b = a.resolved(), b.resolved()
	if len(b) == 1 && b[0].unknown != nil {
		a, b = b, a
	}
	if len(a) == 1 && a[0].unknown != nil && !slices.Contains(b, a[0]) {
		a[0].unknown.value = b
		return agreed
	}
	matched := unifyBlockwise(a, b)
	if matched {
		return agreed
	}
	return unifySums(a, b)
}

// unifyBlockwise matches part with part. It changes nothing if that fails.
func unifyBlockwise(a, b Size) bool {
	if len(a) != len(b) {
		return false
	}
	// Parts are followed without resolved, whose shortcuts could not be undone.
	follow := func(p Part) Part {
		for p.unknown != nil && p.unknown.value != nil {
			p = p.unknown.value[0]
		}
		return p
	}
	var bound []*unknown
	for i := range a {
		p, q := follow(a[i]), follow(b[i])
		if p.unknown == nil {
			p, q = q, p
		}
		switch {
		case p == q:
		case p.unknown != nil:
			p.unknown.value, bound = Size{q}, append(bound, p.unknown)
		default:
			for _, u := range bound {
				u.value = nil
			}
			return false
		}
	}
	return true
}

// unifySums solves a − b = 0 if at most one unknown remains in it.
func unifySums(a, b Size) agreement {
	counts := map[Part]int{}
	var parts []Part
	for side, size := range []Size{a, b} {
		for _, p := range size {
			count, part := p.split()
			counts[part] += (1 - 2*side) * count
			parts = append(parts, part)
		}
	}
	constant := counts[Part{}]
	delete(counts, Part{})
	var unknowns, names []Part
	for _, p := range parts {
		switch {
		case counts[p] == 0 || slices.Contains(unknowns, p) || slices.Contains(names, p):
		case p.unknown != nil:
			unknowns = append(unknowns, p)
		default:
			names = append(names, p)
		}
	}
	switch {
	case len(unknowns) > 1:
		return open
	case len(names) == 0 && constant == 0 && len(unknowns) == 0:
		return agreed
	case len(names) == 0 && constant == 0 || len(unknowns) == 0:
		return conflicting
	}
	divisor := -counts[unknowns[0]]
	var value Size
	for _, p := range names {
		if counts[p]%divisor != 0 || counts[p]/divisor < 0 {
			return conflicting
		}
		value = append(value, slices.Repeat(Size{p}, min(counts[p]/divisor, maxBlocks+1))...) // resolved refuses the excess
	}
	if constant%divisor != 0 || constant/divisor < 0 {
		return conflicting
	}
	if constant != 0 {
		value = append(value, Part{Number: constant / divisor})
	}
	unknowns[0].unknown.value = value
	return agreed
}
