package syntax

import (
	"slices"
	"strconv"
	"strings"
)

// Factors returns the names and numerals whose product is the size with that
// text, such as "m*n". The size 1 has none.
func Factors(size string) []string {
	return slices.DeleteFunc(strings.Split(size, "*"), func(f string) bool { return f == "1" })
}

// Product returns the text of a product of sizes. The factors keep their
// order, which is that of the indices along a side of a Kronecker product.
func Product(sizes ...string) string {
	factors := Factors(strings.Join(append(slices.Clip(sizes), "1"), "*"))
	if len(factors) == 0 {
		return "1"
	}
	return strings.Join(factors, "*")
}

func partOf(text string) Part {
	if n, err := strconv.Atoi(text); err == nil {
		return Part{Number: n}
	}
	return Part{Name: text}
}

// split writes p as a number times a product of names in a fixed order. Without
// names, that product is the zero Part.
func (p Part) split() (count int, names Part) {
	if p.unknown != nil {
		return 1, p
	}
	count = 1
	var named []string
	for _, f := range Factors(p.String()) {
		if n := partOf(f).Number; n > 0 {
			count *= n
		} else {
			named = append(named, f)
		}
	}
	slices.Sort(named)
	return count, Part{Name: strings.Join(named, "*")}
}

// multiply returns the product of two sizes that are known.
func multiply(at Pos, a, b Size) Size {
	var product Size
	for _, p := range a {
		for _, q := range b {
			part := partOf(Product(p.String(), q.String()))
			if count, _ := part.split(); count > maxNumericSize || len(Factors(part.String())) > maxFactors {
				failf(at, "a size may have at most %d factors, whose numbers multiply to at most %d", maxFactors, maxNumericSize)
			}
			product = append(product, part)
		}
	}
	return product
}

// A factoring is the demand that whole = left·right, along one side of a
// Kronecker product or a vec.
type factoring struct {
	whole, left, right Size
	owner              *Expr
}

// product returns a size that becomes a·b once both are known.
func (in *inference) product(e *Expr, a, b Size) Size {
	f := factoring{Size{{unknown: &unknown{owner: e}}}, a, b, e}
	in.factorings = append(in.factorings, f)
	in.settle()
	return f.whole
}

// factor infers what it can from f, and reports whether f is met.
func (in *inference) factor(f factoring) bool {
	in.count(f.owner.pos)
	whole, left, right := f.whole.resolved(), f.left.resolved(), f.right.resolved()
	if whole.isKnown() {
		factors := Factors(whole[0].String())
		switch {
		case left.isKnown() && !right.isKnown():
			unify(right, without(factors, Factors(left[0].String()), false))
		case right.isKnown() && !left.isKnown():
			unify(left, without(factors, Factors(right[0].String()), true))
		case !left.isKnown() && len(factors) == 2:
			unify(left, Size{partOf(factors[0])})
			unify(right, Size{partOf(factors[1])})
		}
	}
	if !left.isKnown() || !right.isKnown() {
		return false
	}
	product := multiply(f.owner.pos, left.resolved(), right.resolved())
	in.demand(demand{whole, product, f.owner.pos, func() string {
		return "this " + f.owner.text + " has a side of " + product.String() + " where " + whole.String() + " is needed"
	}})
	return true
}

// without guesses a quotient, taking the divisor's factors from one end.
func without(factors, divisor []string, fromEnd bool) Size {
	if fromEnd {
		slices.Reverse(factors)
	}
	for _, d := range divisor {
		if i := slices.Index(factors, d); i >= 0 {
			factors = slices.Delete(factors, i, i+1)
		}
	}
	if fromEnd {
		slices.Reverse(factors)
	}
	return Size{partOf(Product(factors...))}
}

// matchFactors reads a Kronecker sum such as kron(A, I) + kron(I, B) factor by
// factor, where nothing else fixes its sizes.
func (in *inference) matchFactors() {
	open := slices.Clone(in.factorings)
	for i, f := range open {
		for _, g := range open[:i] {
			in.count(f.owner.pos)
			if !f.whole.isKnown() && slices.Equal(f.whole.resolved(), g.whole.resolved()) {
				unify(f.left, g.left)
				unify(f.right, g.right)
				in.settle()
			}
		}
	}
}

// IsSize reports whether text is as [Product] writes it, for those names and numerals within the limit.
func IsSize(text string, names []string) bool {
	factors := Factors(text)
	return text == Product(factors...) && len(factors) <= 2*maxFactors && !slices.ContainsFunc(factors, func(f string) bool {
		n := partOf(f).Number
		return !slices.Contains(names, f) && (n < 1 || n > maxNumericSize || f != strconv.Itoa(n))
	})
}
