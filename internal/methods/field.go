package methods

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/mat"

	"github.com/nerds/nerds/exact"
)

// Rat names the rationals.
const Rat = "rat"

// FieldSyntax shows how number types are named.
const FieldSyntax = "rat, float64, bigfloat:BITS or mod:P"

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
		p, err := strconv.ParseUint(size, 10, 64)
		if err != nil {
			return nil, fmt.Errorf("%q needs a prime below 2^64, as in mod:101", name)
		}
		return exact.NewPrimeField(p)
	default:
		return nil, fmt.Errorf("unknown number type %q: choose from %s", name, FieldSyntax)
	}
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
