package methods

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/mat"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/expression"
	"github.com/nerds/nerds/internal/numeral"
	"github.com/nerds/nerds/internal/packed"
)

// Rat names the rationals.
const Rat = "rat"

// FieldSyntax shows how number types are named.
const FieldSyntax = "rat, float64, bigfloat:BITS or mod:N"

// A Field is a number type: one of package exact, or the rationals, which live
// above this package. It prints as the name that [ParseField] reads.
type Field interface{ fmt.Stringer }

type rationals struct{}

func (rationals) String() string { return Rat }

// ParseField returns the number type with a name of the form [FieldSyntax].
func ParseField(name string) (Field, error) {
	switch kind, size, _ := strings.Cut(name, ":"); {
	case name == Rat:
		return rationals{}, nil
	case name == exact.Float64.String():
		return exact.Float64, nil
	case kind == "bigfloat":
		bits, err := strconv.ParseUint(size, 10, 32)
		if err != nil {
			return nil, fmt.Errorf("%q needs a number of bits, as in bigfloat:256", name)
		}
		return exact.NewBigFloat(uint(bits))
	case kind == "mod":
		return parseModulus(size)
	default:
		return nil, fmt.Errorf("unknown number type %q: choose from %s", name, FieldSyntax)
	}
}

// parseModulus returns an exact.PrimeField where one will do, and otherwise the ring of [exact.Modulo].
func parseModulus(text string) (Field, error) {
	x, err := expression.Syntax{}.Parse(text)
	if err == nil && (x.Op != expression.Number || !x.Value.IsInt()) {
		err = errors.New("it is not whole")
	}
	if err != nil {
		return nil, fmt.Errorf("the modulus %s must be a whole number, as in mod:26 or mod:2^31-1: %w", numeral.Quote(text), err)
	}
	n := x.Value.Num()
	if field, err := exact.NewPrimeField(n.Uint64()); err == nil && n.IsUint64() {
		return field, nil
	}
	return exact.Modulo(n)
}

// SingularToPrecision reports whether a is a square matrix of floats that
// rounding errors could make singular, so that no digit of its inverse is safe.
func SingularToPrecision[T any](ctx context.Context, a *exact.Matrix[T]) (bool, error) {
	if exact.Precision(a.Ring()) == 0 || a.Rows() != a.Cols() || a.Rows() == 0 {
		return false, nil
	}
	if a.Ring().String() != exact.Float64.String() {
		rank, err := exact.Rank(a, exact.WithContext(ctx))
		return rank < a.Rows(), err
	}
	dense, err := exact.ToGonum(a)
	if err != nil {
		return false, err
	}
	largest := max(mat.Max(dense), -mat.Min(dense))
	if largest == 0 {
		return true, nil
	}
	dense.Apply(func(_, _ int, x float64) float64 { return x / largest }, dense) // keeps the norm in range
	// An estimate from LU costs far less than the singular values that Rank takes.
	return mat.Cond(dense, 1) > 0x1p52, nil
}

// Convert is [exact.Convert] from the rationals to a ring that need not be a field.
func Convert[T any](a *exact.Matrix[*big.Rat], ring exact.NumberRing[T]) (*exact.Matrix[T], error) {
	if entries, ok := a.Store().(*packed.Rats); ok && ring.String() == exact.Float64.String() {
		floats, inRange := packedFloats(entries)
		if m, same := any(floats).(*exact.Matrix[T]); inRange && same {
			return m, nil
		}
	}
	if field, ok := ring.(exact.NumberField[T]); ok {
		return exact.Convert(a, field) // over Q a packed matrix stays packed
	}
	return exact.Map(a, ring, ring.FromRat)
}
