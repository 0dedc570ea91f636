package exact

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"
)

var (
	// ErrNotFloat matches a request that needs square roots or a limit, made
	// of a number type that is not floating point.
	ErrNotFloat = errors.New("floating point is needed")
	// ErrNoConvergence matches an iteration that was given up.
	ErrNoConvergence = errors.New("no convergence")
)

// A floatKind is what the orthogonal factorizations need of a floating-point
// type besides the operations of a field.
type floatKind[T any] interface {
	abs(x T) T
	sqrt(x T) T
	compare(x, y T) int
	// exponent returns e with 2ᵉ⁻¹ ≤ |x| < 2ᵉ, or 0 for x = 0.
	exponent(x T) int
	ldexp(x T, e int) T
}

type float64Kind struct{}

func (float64Kind) abs(x float64) float64          { return math.Abs(x) }
func (float64Kind) sqrt(x float64) float64         { return math.Sqrt(x) }
func (float64Kind) compare(x, y float64) int       { return cmp.Compare(x, y) }
func (float64Kind) ldexp(x float64, e int) float64 { return math.Ldexp(x, e) }

func (float64Kind) exponent(x float64) int {
	_, e := math.Frexp(x)
	return e
}

type bigFloatKind struct{}

func (bigFloatKind) abs(x *big.Float) *big.Float          { return new(big.Float).Abs(x) }
func (bigFloatKind) sqrt(x *big.Float) *big.Float         { return new(big.Float).Sqrt(x) }
func (bigFloatKind) compare(x, y *big.Float) int          { return x.Cmp(y) }
func (bigFloatKind) exponent(x *big.Float) int            { return x.MantExp(nil) }
func (bigFloatKind) ldexp(x *big.Float, e int) *big.Float { return new(big.Float).SetMantExp(x, e) }

// reals is a floating-point field. Only what calls needFloats meets a complex one.
type reals[T any] struct {
	Field[T]
	floatKind[T]
	bits    int
	epsilon T // the gap between 1 and the next value
}

func asReals[T any](r Ring[T]) (*reals[T], bool) {
	field, isField := r.(Field[T])
	kind, known := any(float64Kind{}).(floatKind[T])
	if !known {
		kind, known = any(bigFloatKind{}).(floatKind[T])
	}
	if _, conjugating := uncounted(r).(Conjugator[T]); !known && conjugating {
		kind, known = any(complexKind{}).(floatKind[T])
	}
	bits := int(Precision(r))
	if !isField || !known || bits == 0 {
		return nil, false
	}
	return &reals[T]{Field: field, floatKind: kind, bits: bits, epsilon: kind.ldexp(r.One(), 1-bits)}, true
}

// needReals is needFloats for what has no complex form here.
func needReals[T any](op string, a *Matrix[T]) (*reals[T], error) {
	if _, isComplex := any(a).(*Matrix[complex128]); isComplex {
		return nil, fmt.Errorf("%s takes real entries, not those of %v: %w", op, a.ring, errors.ErrUnsupported)
	}
	return needFloats(op, a)
}

// needFloats returns the field of a, if that is floating point and a is finite.
func needFloats[T any](op string, a *Matrix[T]) (*reals[T], error) {
	f, ok := asReals(a.ring)
	if !ok {
		return nil, fmt.Errorf("%s takes square roots, so it cannot be done over %v: %w", op, a.ring, ErrNotFloat)
	}
	return f, a.CheckFinite()
}

func (f *reals[T]) negative(x T) bool { return f.compare(x, f.Zero()) < 0 }

// withSign returns x ≥ 0 with the sign of y, which is y/|y|.
func (f *reals[T]) withSign(x, y T) T {
	if f.IsZero(y) {
		return x
	}
	return f.Mul(x, f.Div(y, f.abs(y)))
}

// negligible reports whether x is within rounding of zero beside size ≥ 0.
func (f *reals[T]) negligible(x, size T) bool {
	return f.compare(f.abs(x), f.Mul(f.epsilon, size)) <= 0
}

// rankThreshold is the size up to which a singular value of a matrix of the
// given shape cannot be told from zero.
func (f *reals[T]) rankThreshold(shape Shape, largest T) T {
	return f.Mul(f.Mul(f.FromInt(int64(max(shape.Rows, shape.Cols))), f.epsilon), largest)
}

func (f *reals[T]) largest(v ...T) T {
	largest := f.Zero()
	for _, x := range v {
		x = f.abs(x)
		if f.compare(x, largest) > 0 {
			largest = x
		}
	}
	return largest
}

// safeExponent bounds the numbers whose fourth powers, even times ε⁴, fit a float64.
const safeExponent = 128

// moderate returns v/2ᵉ and e, such that the largest entry is safe to square.
// Unless v is extreme, e is 0 and the result is v itself.
func (f *reals[T]) moderate(v ...T) ([]T, int) {
	e := f.exponent(f.largest(v...))
	if -safeExponent <= e && e <= safeExponent {
		return v, 0
	}
	return mapSlice(v, func(x T) T { return f.ldexp(x, -e) }), e
}

// moderated is moderate for a matrix. It returns a copy to work on.
func (f *reals[T]) moderated(a *Matrix[T]) (work *Matrix[T], e int) {
	work = a.scratch()
	work.data, e = f.moderate(work.data...)
	return work, e
}

// scaled returns 2ᵉ·m, in which every zero is +0.
func (f *reals[T]) scaled(m *Matrix[T], e int) *Matrix[T] {
	return gather(m.ring, m.rows, m.cols, func(i, j int) T { return f.scale(m.at(i, j), e) })
}

func (f *reals[T]) scale(x T, e int) T {
	x = f.ldexp(x, e)
	if f.IsZero(x) {
		return f.Zero()
	}
	return x
}

// norm returns the Euclidean length of v.
func (f *reals[T]) norm(v ...T) T {
	v, e := f.moderate(v...)
	return f.ldexp(f.sqrt(inner(f.Field, v, v)), e)
}

func mapSlice[S, T any](from []S, f func(S) T) []T {
	to := make([]T, len(from))
	for k, x := range from {
		to[k] = f(x)
	}
	return to
}
