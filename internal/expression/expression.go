// Package expression reads arithmetic on numbers, square roots and names, as
// people and computer algebra systems write it: 2^31-1, 1.+2.j, (1+sqrt(5))/2,
// x**2/(1 + y), \frac{a}{2}.
//
// What is rational is worked out while it is read, so the tree of an expression
// without names or irrational roots is a single [Number].
package expression

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
)

// An Op says what a [Node] is.
type Op int

// The kinds of node.
const (
	Number  Op = iota // Value
	Root              // the square root of Value, which is no square; i is that of −1
	Symbol            // Name
	Sum               // of Operands
	Product           // of Operands
	Power             // Operands[0] to the Exponent, which may be negative
)

// A Node is an expression.
type Node struct {
	Op       Op
	Value    *big.Rat
	Name     string
	Operands []*Node
	Exponent int
}

// The limits of an expression, besides that on digits.
const (
	// MaxExponent limits a power of anything but a number.
	MaxExponent = 10_000
	// MaxDepth limits the nesting of brackets and powers.
	MaxDepth = 200
)

var (
	// ErrLimit matches an expression that passes a limit.
	ErrLimit = errors.New("passes the limit")
	// ErrZeroDivisor reports a division by zero.
	ErrZeroDivisor = errors.New("it divides by zero")
)

func number(x *big.Rat) *Node { return &Node{Op: Number, Value: x} }

func integer(n int64) *Node { return number(new(big.Rat).SetInt64(n)) }

// bitsPerDigit is log₂ 10, rounded up.
const bitsPerDigit = 3.322

func bitsOf(x *big.Rat) int { return max(x.Num().BitLen(), x.Denom().BitLen()) }

// admit counts a number that is about to be made. The limit is on them all
// together, so that a short text cannot ask for long work.
func (p *parser) admit(bits float64) error {
	const free = 1 << 10 // a long sum of short numbers costs what its text does
	p.digits += max(0, bits-free) / bitsPerDigit
	if p.digits > float64(p.MaxDigits) {
		return fmt.Errorf("it %w of %d digits", ErrLimit, p.MaxDigits)
	}
	return nil
}

// combine returns a Sum or a Product, with its numbers made into one.
func (p *parser) combine(op Op, operands ...*Node) (*Node, error) {
	if len(operands) == 1 {
		return operands[0], nil
	}
	var constant *big.Rat
	var rest []*Node
	for _, x := range operands {
		switch {
		case x.Op != Number:
			rest = append(rest, x)
			continue
		case constant == nil:
			constant = x.Value
			continue
		case op == Sum:
			constant = new(big.Rat).Add(constant, x.Value)
		default:
			constant = new(big.Rat).Mul(constant, x.Value)
		}
		if err := p.admit(float64(bitsOf(constant) - bitsOf(x.Value))); err != nil {
			return nil, err
		}
	}
	if constant != nil {
		rest = slices.Insert(rest, 0, number(constant))
	}
	if len(rest) == 1 {
		return rest[0], nil
	}
	return &Node{Op: op, Operands: rest}, nil
}

// raise takes whole exponents, and halves if the base is a number.
func (p *parser) raise(base, exponent *Node) (*Node, error) {
	if exponent.Op != Number || exponent.Value.Denom().Cmp(big.NewInt(2)) > 0 {
		return nil, errors.New("an exponent must be a whole number, or half of one")
	}
	if !exponent.Value.IsInt() {
		if base.Op != Number {
			return nil, errors.New("a square root must be that of a rational number")
		}
		base = squareRoot(base.Value)
	}
	n := exponent.Value.Num()
	if base.Op == Number {
		return p.raiseNumber(base.Value, n)
	}
	if n.CmpAbs(big.NewInt(MaxExponent)) > 0 {
		return nil, fmt.Errorf("an exponent %w of %d", ErrLimit, MaxExponent)
	}
	return &Node{Op: Power, Operands: []*Node{base}, Exponent: int(n.Int64())}, nil
}

func (p *parser) raiseNumber(x *big.Rat, n *big.Int) (*Node, error) {
	size := new(big.Int).Abs(n)
	if bits := bitsOf(x); bits > 1 && size.BitLen() > 1 {
		times, _ := size.Float64()
		mantissa, _ := new(big.Float).SetInt(x.Num()).Float64()
		below, _ := new(big.Float).SetInt(x.Denom()).Float64()
		if err := p.admit(times * min(float64(bits), math.Log2(max(math.Abs(mantissa), below)))); err != nil {
			return nil, err
		}
	}
	// Powers of coprime integers are coprime, so no GCD is taken.
	power := new(big.Rat).SetInt(new(big.Int).Exp(x.Num(), size, nil))
	power.Denom().Exp(x.Denom(), size, nil)
	if n.Sign() >= 0 {
		return number(power), nil
	}
	if x.Sign() == 0 {
		return nil, ErrZeroDivisor
	}
	return number(power.Inv(power)), nil
}

func squareRoot(x *big.Rat) *Node {
	if x.Sign() >= 0 {
		root := new(big.Rat).SetFrac(new(big.Int).Sqrt(x.Num()), new(big.Int).Sqrt(x.Denom()))
		if new(big.Rat).Mul(root, root).Cmp(x) == 0 {
			return number(root)
		}
	}
	return &Node{Op: Root, Value: x}
}
