// Package algebraic holds algebraic numbers, and the fields that they generate.
//
// A [Number] is a root of an irreducible polynomial over Q, together with a disk
// in the complex plane that is proved to hold this root and no other. [Roots]
// finds them, and each gives its value to any precision.
//
// A [Field] is Q(α) for such a number. It is an exact.Field, so the algorithms
// of package exact run over it, and their tests for zero are exact.
//
// Numbers and fields never change, and may be shared between goroutines.
package algebraic
