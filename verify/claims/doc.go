// Package claims audits the four texts that the toolkit implements, and the
// toolkit's own algorithms. Every verdict is computed when [Audit] runs:
//
//   - a matrix identity goes to package verify/identity, for all sizes;
//   - a formula in the entries, or an algorithm, runs on matrices of symbols;
//   - an operation count is compared with a counted run;
//   - any other statement is tried on a list of exact instances.
//
// A statement that is refuted comes with a counterexample, and with a corrected
// form that is audited in the same way.
package claims
