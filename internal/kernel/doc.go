// Package kernel multiplies matrices of integers held in float64, exactly,
// over the integers or modulo a prime.
//
// A float64 holds every integer up to 2⁵³, and a fused multiply-add on such
// integers rounds nothing. Residues are balanced, between about −p/2 and p/2,
// so that [MaxTerms] products of them can be summed before one reduction.
//
// With the zero [Modulus] nothing is reduced, so on values that are not integers a
// product is the ordinary floating-point one.
//
// The work is done by generated AVX-512, AVX2 or NEON assembly where the processor
// has it, and otherwise, or under the build tag purego, by a twin in Go. Assembly
// is used only after it has agreed with the twin on a small trial at start-up.
package kernel

//go:generate go run -C generate . -out ../run_amd64.s
//go:generate go run -C generate ./neon -out ../run_arm64.s
