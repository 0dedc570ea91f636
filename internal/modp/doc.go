// Package modp takes integer matrices to residues modulo word-size primes and
// back: reduction, elimination, p-adic lifting, Chinese remaindering and
// rational reconstruction, all on the product of package kernel.
//
// It proves nothing about the rationals. Package engine supplies the bounds.
package modp
