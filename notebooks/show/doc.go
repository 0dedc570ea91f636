// Package show displays the toolkit's values in a Jupyter notebook that runs on
// the GoNB kernel. Outside a notebook the same calls print text.
//
// [Value] takes a number, a matrix, a polynomial, a factorization, the result of
// a search, a proof, a fit or a comparison, or a plot. [Steps] follows an
// algorithm, [Check] gives a verdict, and [Progress] keeps one line up to date.
//
// Rows and columns are numbered from 1. Labels, names and messages are always
// text, never HTML or LaTeX.
//
// A call returns once the kernel has passed its display on, so nothing is lost
// when the cell ends. Calls are safe for concurrent use.
package show
