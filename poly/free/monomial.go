package free

import (
	"cmp"
	"strings"
)

// A monomial holds letters by their ranks, one in a byte.
type monomial struct {
	weight  int // of the word
	word    string
	scalars string // in rising order
}

func (m monomial) compare(n monomial) int {
	if m.weight != n.weight {
		return cmp.Compare(m.weight, n.weight)
	}
	if c := strings.Compare(m.word, n.word); c != 0 {
		return c
	}
	return cmp.Or(cmp.Compare(len(m.scalars), len(n.scalars)), strings.Compare(m.scalars, n.scalars))
}

func (m monomial) degree() int { return m.weight + len(m.scalars) }

// A frame is what multiplies a polynomial: scalars, and a word on each side.
type frame struct {
	weight               int // of both words
	scalars, left, right string
}

func (f frame) around(m monomial) monomial {
	return monomial{f.weight + m.weight, f.left + m.word + f.right, scalarProduct(f.scalars, m.scalars)}
}

// frameAt returns the frame that makes m of its divisor, whose word starts at the given place.
func (m monomial) frameAt(start int, divisor monomial) frame {
	return frame{m.weight - divisor.weight, scalarsBeyond(m.scalars, divisor.scalars), m.word[:start], m.word[start+len(divisor.word):]}
}

func (m monomial) divides(n monomial) bool {
	return m.weight <= n.weight && scalarsDivide(m.scalars, n.scalars) && strings.Contains(n.word, m.word)
}

func scalarProduct(s, t string) string {
	if s == "" || t == "" {
		return s + t
	}
	var product strings.Builder
	product.Grow(len(s) + len(t))
	for s != "" && t != "" {
		if t[0] < s[0] {
			s, t = t, s
		}
		product.WriteByte(s[0])
		s = s[1:]
	}
	product.WriteString(s + t)
	return product.String()
}

// scalarsBeyond returns s/gcd(s, t).
func scalarsBeyond(s, t string) string {
	if t == "" {
		return s
	}
	var rest []byte
	for i := range len(s) {
		for t != "" && t[0] < s[i] {
			t = t[1:]
		}
		if t != "" && t[0] == s[i] {
			t = t[1:]
		} else {
			rest = append(rest, s[i])
		}
	}
	return string(rest)
}

func scalarLCM(s, t string) string { return scalarProduct(s, scalarsBeyond(t, s)) }

func scalarsDivide(s, t string) bool {
	for i := 0; s != "" && len(s) <= len(t)-i && t[i] <= s[0]; i++ {
		if t[i] == s[0] {
			s = s[1:]
		}
	}
	return s == ""
}
