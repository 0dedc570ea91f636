// Package verify checks answers over the rationals, exactly and entry by entry.
//
// It shares no arithmetic with the code that finds them. It uses math/big and
// plain Go, and reads matrices without calling any algorithm of package exact,
// so a fault in the engine or the search cannot vouch for itself.
//
// A check returns nil if the claim holds, and an error that matches [ErrFailed]
// if it is false. Any other error, such as an [exact.ShapeError] or that of a
// context given by [exact.WithContext], means that nothing was decided.
//
// The subpackages flag zero pivots, prove identities and audit published formulas.
package verify
