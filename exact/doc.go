// Package exact holds matrices over any ring and the classic algorithms on
// them, each written once.
//
// # Number types
//
// A number type is a value, a [Ring] or a [Field], and a [Matrix] carries it.
// The same code therefore runs on rationals, floats, prime fields and symbols.
//
// Between the two stand a [Domain], which divides exactly, and a [Euclidean] ring.
//
// This package has [Z], [Modulo], [PrimeField], [Float64], [Complex128] and
// [BigFloat], and [Counting] wraps any ring to count its operations. Package
// rational has Q. [Convert] and [Map] pass between them.
// Over floats an overflow is an error, never an infinity.
//
// A function named for a job, such as [Det], takes the best route that the
// ring offers. A function named for an algorithm, such as [DetGauss], always
// runs that algorithm.
//
// A ring takes over a job by having one of these methods, in the way that
// io.Copy finds a WriterTo. Shapes are checked before the method is called.
//
//	Product(ctx context.Context, a, b *Matrix[T]) (*Matrix[T], error)
//	Det(ctx context.Context, a *Matrix[T]) (T, error)
//	Inverse(ctx context.Context, a *Matrix[T]) (*Matrix[T], error)
//	SolveSquare(ctx context.Context, a, y *Matrix[T]) (*Matrix[T], error)
//	Rank(ctx context.Context, a *Matrix[T]) (int, error)
//	RREF(ctx context.Context, a *Matrix[T]) (*Echelon[T], error)
//	CharPoly(ctx context.Context, a *Matrix[T]) ([]T, error)
//	Solve(ctx context.Context, a, y *Matrix[T]) (*Solution[T], error)
//
// Solve may return any solution and any basis of the nullspace, or decline with
// errors.ErrUnsupported. The [Store] of a matrix takes over a job in the same way,
// and comes before the ring. With a [SparseStore], [Det], [Rank] and [Solve]
// eliminate on the nonzero entries until what remains is best treated as dense.
//
// # Zero pivots
//
// A named algorithm repairs the zero pivots that would stop it as printed, and
// tells [OnRepair]. With [Strict] it stops at the first with a [PivotError].
// [Observe] shows its steps. Over floats only an exact zero counts as zero in a
// named algorithm, whereas [Rank], [RREF] and [Nullspace] allow for rounding.
//
// # Conventions
//
// Indices start at 0 in Go and at 1 in error messages. Matrices with no rows
// or no columns work everywhere. The coefficients of a polynomial are listed
// by degree, the constant first.
//
// A function changes no argument, and changing its result changes no argument,
// unless its name says InPlace or Raw. A matrix that nobody changes may be
// shared between goroutines.
//
// Algorithms take any number of [Option] values. Elsewhere in the toolkit, long work
// takes a context first and an optional struct of settings last, whose zero value
// gives the defaults; of several, the last counts. Write structs with field names,
// as they may gain fields.
//
// Bad shapes and mathematical failures are typed errors. As with a slice, only
// an index out of range or a negative size panics.
package exact
