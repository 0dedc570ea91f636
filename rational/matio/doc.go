// Package matio reads and writes matrices: rational ones, and with [Load] also
// those with symbols, i and square roots.
//
// The format of the input is told from its content:
//
//   - tables with commas, semicolons, tabs, bars or spaces between the cells,
//     with or without a title and labels, and xlsx workbooks;
//   - Matrix Market (coordinate and array), SMS, and one graph in nauty's formats;
//   - literals and printed output of numpy, pandas, SymPy, R, Mathematica, Maxima,
//     MATLAB, Octave, PARI/GP, Sage and LaTeX;
//   - Octave's text files, numpy's .npy files, and JSON.
//
// Decimals are exact: 0.1 is 1/10. Input that could mean two matrices is
// refused, with an [Error] that names the setting which decides, and nothing
// that may be data is passed over without one of [Table.Notes]. Messages spell
// a setting as the proofcheck command does: --header is [Options.Header], and
// --max-cells is [Limits.Cells].
//
// Large matrices are read and written on all cores, without a heap object for
// each entry. What [Write] writes reads back equal.
package matio
