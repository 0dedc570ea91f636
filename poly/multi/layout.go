package multi

import (
	"iter"
	"math/bits"
	"slices"
	"strconv"
)

// A layout packs a monomial into words: the total degree first, then each
// variable's exponent, most significant first. Comparing the words compares
// monomials, and adding them multiplies. The top bit of each field stays clear,
// so that a borrow shows when one monomial does not divide another.
//
// The variables are symbols, and then radicals, which have no degree. So the
// terms with one monomial in the symbols stand together.
type layout struct {
	names   []string // sorted
	symbols int      // the number of names before the radicals
	squares []int64  // of the radicals
	bits    int      // of a field: 8, 16, 32 or 64
	words   int      // of a monomial
	tops    uint64   // the top bit of every field in a word
}

const narrowestField = 8

var constantLayout = newLayout(nil, narrowestField)

func newLayout(names []string, bits int) *layout {
	l := &layout{names: names, bits: bits, words: ((len(names)+1)*bits + 63) / 64}
	l.symbols, _ = slices.BinarySearch(names, radicalMark)
	for _, name := range names[l.symbols:] {
		square, _ := strconv.ParseInt(name[len(radicalMark):], 10, 64) // radicalName wrote it
		l.squares = append(l.squares, square)
	}
	for shift := bits - 1; shift < 64; shift += bits {
		l.tops |= 1 << shift
	}
	return l
}

// totalDegree is the field before the first variable's.
const totalDegree = -1

func (l *layout) place(variable int) (word, shift int) {
	offset := (variable + 1) * l.bits
	return offset / 64, 64 - l.bits - offset%64
}

func (l *layout) exponent(m []uint64, variable int) int {
	word, shift := l.place(variable)
	return int(m[word] >> shift & (1<<l.bits - 1))
}

// raise multiplies m by a power, perhaps negative, of a variable.
func (l *layout) raise(m []uint64, variable, power int) {
	word, shift := l.place(variable)
	m[word] += uint64(power) << shift
	if variable < l.symbols {
		m[0] += uint64(power) << (64 - l.bits)
	}
}

// quotient sets q to m/d and reports whether d divides m.
func (l *layout) quotient(q, m, d []uint64) bool {
	for k := range q {
		q[k] = m[k] - d[k]
		if q[k]&l.tops != 0 {
			return false
		}
	}
	return true
}

// commonLayout holds the variables of a and b, and monomials up to a degree.
func commonLayout(a, b *layout, degree uint64) *layout {
	bits := max(a.bits, b.bits)
	for degree>>(bits-1) != 0 {
		bits *= 2
		if bits > 64 {
			panic(stop{ErrTooLarge})
		}
	}
	switch {
	case a.bits == bits && (a == b || contains(a.names, b.names)):
		return a
	case b.bits == bits && contains(b.names, a.names):
		return b
	}
	names := slices.Concat(a.names, b.names)
	slices.Sort(names)
	return newLayout(slices.Compact(names), bits)
}

func contains(all, some []string) bool {
	for _, name := range all {
		if len(some) > 0 && some[0] == name {
			some = some[1:]
		}
	}
	return len(some) == 0
}

// align returns p and q in one layout with room for the given degree.
func align(p, q *Poly, degree uint64) (*Poly, *Poly) {
	l := commonLayout(p.layout, q.layout, degree)
	return p.repack(l), q.repack(l)
}

// sharedLayout puts the polynomials in one layout, so that arithmetic among them never repacks.
func sharedLayout(polys []*Poly) *layout {
	l := constantLayout
	for _, p := range polys {
		l = commonLayout(l, p.layout, 0)
	}
	for k, p := range polys {
		polys[k] = p.repack(l)
	}
	return l
}

// repack keeps the order of the terms, because names are sorted in every layout.
func (p *Poly) repack(l *layout) *Poly {
	if l == p.layout {
		return p
	}
	q := &Poly{layout: l, monomials: p.monomials, coefs: p.coefs, den: p.den}
	if l.bits == p.bits && len(l.names) == len(p.names) {
		return q
	}
	q.monomials = make([]uint64, p.Len()*l.words)
	to := 0
	for from, name := range p.names {
		for l.names[to] != name {
			to++
		}
		for i := range p.coefs {
			l.raise(q.monomial(i), to, p.exponent(p.monomial(i), from))
		}
	}
	return q
}

// powers yields each variable of a monomial with its exponent. It skips the
// empty fields, which are most where there are many variables.
func (l *layout) powers(m []uint64) iter.Seq2[int, int] {
	return func(yield func(variable, exponent int) bool) {
		for k, word := range m {
			for word != 0 {
				field := bits.LeadingZeros64(word) / l.bits
				shift := 64 - (field+1)*l.bits
				if v := k*64/l.bits + field - 1; v != totalDegree && !yield(v, int(word>>shift)) {
					return
				}
				word &= 1<<shift - 1
			}
		}
	}
}
