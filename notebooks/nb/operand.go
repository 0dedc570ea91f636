package nb

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"strings"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/nerd"
	"github.com/nerds/nerds/notebooks/show"
	"github.com/nerds/nerds/poly"
	"github.com/nerds/nerds/poly/multi"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/matio"
)

// An operand is the value of a [Matrix]. Its fields are exported for gob.
type operand struct {
	// One of these six is set.
	Rat      *exact.Matrix[*big.Rat]
	Symbolic *exact.Matrix[*multi.Fraction]
	Float    *exact.Matrix[float64]
	// The parts of a matrix that is held as D + C·R.
	RatParts      *nerd.Decomposition[*big.Rat]
	SymbolicParts *nerd.Decomposition[*multi.Fraction]
	FloatParts    *nerd.Decomposition[float64]

	Form                 form
	RowLabels, ColLabels []string
	Decimals             bool
	Notes                []string
	// Unless holds the equations in the symbols under which the value may be wrong.
	Unless []string
}

// A form says what the entries of an operand stand for.
type form int

const (
	asMatrix     form = iota
	asNumber          // the one entry
	asPolynomial      // the coefficients, in one row
)

// entries is a matrix over any of the number types.
type entries interface {
	shape() exact.Shape
	apply(ctx context.Context, op operation, how Method, other entries) (operand, error)
	display(form, show.Options)
	compare(claim string, other entries)
}

type over[T any] struct{ *exact.Matrix[T] }

func (a over[T]) shape() exact.Shape { return a.Shape() }

func (x operand) entries() entries {
	switch {
	case x.RatParts != nil:
		return over[*big.Rat]{x.RatParts.Factored()}
	case x.SymbolicParts != nil:
		return over[*multi.Fraction]{x.SymbolicParts.Factored()}
	case x.FloatParts != nil:
		return over[float64]{x.FloatParts.Factored()}
	case x.Symbolic != nil:
		return over[*multi.Fraction]{x.Symbolic}
	case x.Float != nil:
		return over[float64]{x.Float}
	default:
		return over[*big.Rat]{x.Rat}
	}
}

// operandOf takes a symbolic matrix whose entries are all rational for a rational one.
func operandOf[T any](a *exact.Matrix[T]) (x operand) {
	switch a := entries(over[T]{a}).(type) {
	case over[*big.Rat]:
		if x.RatParts, _ = nerd.FromFactored(a.Matrix); x.RatParts == nil {
			x.Rat = a.Matrix
		}
	case over[float64]:
		if x.FloatParts, _ = nerd.FromFactored(a.Matrix); x.FloatParts == nil {
			x.Float = a.Matrix
		}
	case over[*multi.Fraction]:
		if x.SymbolicParts, _ = nerd.FromFactored(a.Matrix); x.SymbolicParts != nil {
			break
		}
		if x.Rat, _ = exact.Map(a.Matrix, rational.Q, rationalEntry); x.Rat == nil {
			x.Symbolic = a.Matrix
		}
	}
	return x
}

func rationalEntry(x *multi.Fraction) (*big.Rat, error) {
	if r, ok := x.Rat(); ok {
		return r, nil
	}
	return nil, errors.New("the entry is not rational")
}

func (x operand) rational() (*exact.Matrix[*big.Rat], error) {
	if a, ok := x.entries().(over[*big.Rat]); ok {
		return a.Matrix, nil
	}
	return nil, errors.New("this needs rational entries, with no symbols, i, square roots or floats")
}

func (x operand) fractions() (*exact.Matrix[*multi.Fraction], error) {
	switch a := x.entries().(type) {
	case over[*multi.Fraction]:
		return a.Matrix, nil
	case over[*big.Rat]:
		whole, err := exact.Expand(a.Matrix)
		if err != nil {
			return nil, err
		}
		return (&matio.Table{Matrix: whole}).Fractions(), nil
	}
	return nil, errors.New("this needs exact entries, not floats")
}

func (x operand) floats() (*exact.Matrix[float64], error) {
	switch a := x.entries().(type) {
	case over[*big.Rat]:
		return exact.Convert(a.Matrix, exact.Float64)
	case over[*multi.Fraction]:
		return exact.Map(a.Matrix, exact.Float64, func(x *multi.Fraction) (float64, error) {
			const bits = 64
			re, im, err := x.Approx(bits)
			if err != nil {
				return 0, err
			}
			if im.Sign() != 0 {
				return 0, errors.New("the entry is not real")
			}
			return exact.Float64.FromRat(re)
		})
	}
	return x.entries().(over[float64]).Matrix, nil
}

func (x operand) isSymbolic() bool { return x.Symbolic != nil || x.SymbolicParts != nil }

func (x operand) isFloat() bool { return x.Float != nil || x.FloatParts != nil }

// alike returns the entries of two operands in one number type.
func alike(x, y operand) (a, b entries, err error) {
	switch {
	case x.isFloat() || y.isFloat():
		return both(x, y, operand.floats)
	case x.isSymbolic() || y.isSymbolic():
		return both(x, y, operand.fractions)
	}
	return x.entries(), y.entries(), nil
}

func both[T any](x, y operand, convert func(operand) (*exact.Matrix[T], error)) (entries, entries, error) {
	a, err := convert(x)
	if err != nil {
		return nil, nil, err
	}
	b, err := convert(y)
	return over[T]{a}, over[T]{b}, err
}

// exclude adds the equations under which x may be wrong: where an entry of x or of an operand
// has no value, or where the first operand's rank drops, if x rests on that.
func (x *operand) exclude(ctx context.Context, restsOnRank bool, operands ...operand) error {
	var matrices []*exact.Matrix[*multi.Fraction]
	for _, y := range append(operands, *x) {
		x.Unless = append(x.Unless, y.Unless...)
		if a, ok := y.entries().(over[*multi.Fraction]); ok {
			matrices = append(matrices, a.Matrix)
		}
	}
	if matrices != nil {
		factors, err := multi.Poles(ctx, matrices...)
		if err == nil && restsOnRank && operands[0].isSymbolic() {
			var drops []*multi.Poly
			if drops, err = multi.RankDrops(ctx, matrices[0]); errors.Is(err, multi.ErrTooLarge) {
				x.Unless, err = append(x.Unless, "the rank drops"), nil
			}
			factors = append(factors, drops...)
		}
		if err != nil {
			return err
		}
		for _, f := range factors {
			x.Unless = append(x.Unless, f.Equation())
		}
	}
	x.Unless = slices.Compact(slices.Sorted(slices.Values(x.Unless)))
	return nil
}

func (x operand) show(o show.Options) {
	o.RowLabels, o.ColLabels = x.RowLabels, x.ColLabels
	switch {
	case x.RatParts != nil && !o.HeatMap:
		show.Value(x.RatParts, o)
	case x.FloatParts != nil && !o.HeatMap:
		show.Value(x.FloatParts, o)
	case x.SymbolicParts != nil:
		show.Value(x.SymbolicParts, o)
	case x.Rat != nil && x.Form == asMatrix:
		show.Value(&matio.Table{Matrix: x.Rat, Decimals: x.Decimals}, o)
	default:
		x.entries().display(x.Form, o)
	}
	notes := x.Notes
	if len(x.Unless) > 0 {
		const longest = 600
		where := strings.Join(x.Unless, ", or ")
		if len(where) > longest && !o.Full {
			where = strings.ToValidUTF8(where[:longest], "") + "…"
		}
		notes = append(slices.Clip(notes), "That is for generic values, and may fail where "+where+".")
	}
	if len(notes) > 0 {
		show.Text(strings.Join(notes, "\n"))
	}
}

func (a over[T]) display(f form, o show.Options) {
	switch a := entries(a).(type) {
	case over[*big.Rat]:
		displayAs(f, o, a.Matrix, show.Value[*big.Rat], show.Value[*poly.Poly[*big.Rat]])
	case over[*multi.Fraction]:
		displayAs(f, o, a.Matrix, show.Value[*multi.Fraction], show.Value[*poly.Poly[*multi.Fraction]])
	case over[float64]:
		displayAs(f, o, a.Matrix, show.Value[float64], show.Value[*poly.Poly[float64]])
	}
}

func displayAs[T any](f form, o show.Options, a *exact.Matrix[T], number func(T, ...show.Options), polynomial func(*poly.Poly[T], ...show.Options)) {
	switch f {
	case asNumber:
		number(a.At(0, 0), o)
	case asPolynomial:
		polynomial(poly.New(a.Ring(), a.Row(0)...), o)
	default:
		show.Matrix(a, o)
	}
}
