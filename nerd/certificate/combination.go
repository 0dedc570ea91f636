package certificate

import (
	"encoding/json"
	"fmt"
	"math/big"
)

// A Combination is an identity of polynomials in the entries of D. Its left side
// is the sum of Terms, each a multiple of a minor of A − D, all of one order. Its
// right side is the product of the entries of D at Zeros and of the Quadratics.
// No admissible D annuls the right side, so none annuls all the minors.
type Combination struct {
	Terms []Term
	// Zeros may repeat an index.
	Zeros      []int
	Quadratics []Quadratic
}

// A Term is Coefficient times the entries of D at Factors, which may repeat, times
// the minor of A − D on Rows and Cols, in that order.
type Term struct {
	Coefficient         *big.Rat
	Factors, Rows, Cols []int
}

// A Quadratic is d² + B·d + C for the entry d of D at Index. It has no rational root.
type Quadratic struct {
	Index int
	B, C  *big.Rat
}

// Kind returns "combination".
func (*Combination) Kind() string { return "combination" }

// Rank returns the order of the minors.
func (p *Combination) Rank() int {
	if len(p.Terms) == 0 {
		return 0
	}
	return len(p.Terms[0].Rows)
}

// Scope returns every D, invertible if there are Zeros. If there are Quadratics
// it is rational, or real if none of them has a real root.
func (p *Combination) Scope() Scope {
	scope := Scope{Invertible: len(p.Zeros) > 0}
	for _, q := range p.Quadratics {
		scope = scope.Meet(Scope{Rational: true, Real: q.isPositive()})
	}
	return scope
}

// isPositive reports whether B² < 4C.
func (q *Quadratic) isPositive() bool {
	return q.B != nil && q.C != nil && new(big.Rat).Mul(q.B, q.B).Cmp(new(big.Rat).Mul(big.NewRat(4, 1), q.C)) < 0
}

func (p *Combination) String() string {
	start := fmt.Sprintf("a combination of minors of A − D of order %d", p.Rank())
	switch over := p.Scope().Over(); {
	case len(p.Quadratics) > 0 && len(p.Zeros) > 0:
		return start + " vanishes only where an entry of D is zero or not " + over.String()
	case len(p.Quadratics) > 0:
		return start + " vanishes only where an entry of D is not " + over.String()
	case len(p.Zeros) > 0:
		return start + " equals a product of entries of D"
	default:
		return start + " equals 1"
	}
}

func (p *Combination) fields() []field {
	return []field{
		objects("terms", &p.Terms, (*Term).fields),
		indices("zeros", &p.Zeros), objects("quadratics", &p.Quadratics, (*Quadratic).fields),
	}
}

func (t *Term) fields() []field {
	return []field{
		number("coefficient", &t.Coefficient), indices("factors", &t.Factors), indices("rows", &t.Rows), indices("cols", &t.Cols),
	}
}

func (q *Quadratic) fields() []field {
	return []field{index("index", &q.Index), number("b", &q.B), number("c", &q.C)}
}

// index is one index, which JSON counts from 1.
func index(name string, v *int) field {
	fromOne := *v + 1
	f := plain(name, &fromOne)
	read := f.read
	f.read = func(r *reader, raw json.RawMessage) error {
		err := read(r, raw)
		*v = fromOne - 1
		return err
	}
	return f
}

// number is one exact number, which JSON holds as a string.
func number(name string, v **big.Rat) field {
	return field{
		name: name,
		read: func(r *reader, raw json.RawMessage) error {
			var text string
			err := decode(raw, &text, `a number in quotes, such as "-7/2"`)
			if err == nil {
				*v, err = r.number(text)
			}
			return err
		},
		write: func(w *writer) { w.number(*v) },
	}
}
