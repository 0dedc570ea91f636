package show

import (
	"fmt"
	"math/big"
	"os"
	"reflect"
	"strconv"
	"strings"

	"gonum.org/v1/plot"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/run"
	"github.com/nerds/nerds/nerd"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/nerd/fit"
	"github.com/nerds/nerds/nerd/search"
	"github.com/nerds/nerds/poly"
	"github.com/nerds/nerds/poly/algebraic"
	"github.com/nerds/nerds/poly/multi"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/matio"
	"github.com/nerds/nerds/verify/claims"
	"github.com/nerds/nerds/verify/compare"
	"github.com/nerds/nerds/verify/identity"
	"github.com/nerds/nerds/verify/pivots"
)

// Displayable lists the types that [Value] takes. Later versions may add to it.
type Displayable interface {
	int | uint64 | float64 | *big.Int | *big.Rat | *big.Float | *multi.Poly | *multi.Fraction |
		over[*big.Rat] | over[uint64] | over[*multi.Poly] | over[*multi.Fraction] |
		overFloats[float64] | overFloats[*big.Float] |
		[]*big.Rat | []float64 | *exact.Matrix[*poly.Poly[*big.Rat]] | *exact.Reduction | *matio.Table |
		*exact.Matrix[*big.Int] | *exact.Matrix[complex128] | *exact.Matrix[exact.Complex] | *nerd.Decomposition[exact.Complex] |
		*algebraic.Number | []algebraic.Eigenvalue[*big.Rat] | *search.SymbolicResult | *pivots.SymbolicReport |
		*search.Result | *certificate.Certificate | *fit.Result |
		*identity.Result | []*identity.Result | []claims.Result | *pivots.Report | *compare.Table |
		*Chart | *Map | *plot.Plot
}

// over lists the values that exist for every number type.
type over[T any] interface {
	*exact.Matrix[T] | *poly.Poly[T] | *nerd.Decomposition[T] | *exact.Solution[T] |
		*exact.Echelon[T] | *exact.LUFactors[T] | *exact.RowReduction[T] | *exact.Orthogonalization[T]
}

type overFloats[T any] interface {
	over[T] | *exact.QRFactors[T] | *exact.SVDFactors[T] | *exact.SchurFactors[T] | []exact.Eigenvalue[T]
}

// Options steer a display. A view ignores the fields that do not concern it.
type Options struct {
	// Name goes before the value, as in "A^-1", "det(A)", "gamma" or "the stakes".
	Name string
	// RowLabels and ColLabels name the rows and columns of a matrix, or of the one that was searched.
	RowLabels, ColLabels []string
	// Full shows every entry, term and digit, however many there are.
	Full bool
	// HeatMap draws a matrix of numbers as a heat map, however small it is.
	HeatMap bool
}

// Value displays v. Of several Options it takes the last.
//
// A matrix is abridged past 16 rows or columns, or the width of the page. One of
// numbers with more than 20 of each is drawn as a heat map. Floating-point
// entries are rounded to 6 digits.
func Value[V Displayable](v V, opts ...Options) {
	if p := reflect.ValueOf(v); p.Kind() == reflect.Pointer && p.IsNil() {
		publish(note(fmt.Sprintf("a nil %T", v)).display())
		return
	}
	publish(displaysOf(box[V]{v}, run.Last(opts))...)
}

// Named is [Value] with [Options.Name].
func Named[V Displayable](name string, v V) { Value(v, Options{Name: name}) }

// Matrix is [Value] for a matrix over any ring, such as one of your own.
func Matrix[T any](a *exact.Matrix[T], opts ...Options) {
	if a == nil {
		publish(note("a nil matrix").display())
		return
	}
	publish(matrixDisplay(gridOf(a), run.Last(opts)))
}

// Text displays lines of text, with their spaces. Unlike printed text, they keep their place among the other displays.
func Text(text string) {
	const tab = "    "
	var htmls, texts []string
	aligned := false
	for one := range strings.SplitSeq(strings.TrimSuffix(text, "\n"), "\n") {
		f := words(strings.ReplaceAll(one, "\t", tab))
		htmls, texts = append(htmls, f.html), append(texts, f.text)
		aligned = aligned || strings.Contains(f.text, "  ")
	}
	style := "padding:0.3em 0;white-space:pre-wrap;overflow-wrap:anywhere"
	if aligned {
		style += ";font-family:monospace"
	}
	publish(fragment{html: strings.Join(htmls, "\n"), text: strings.Join(texts, "\n")}.within("div", style).display())
}

// Table displays rows of text under a header.
func Table(header []string, rows [][]string) {
	cells := [][]cell{headings(header...)}
	for _, row := range rows {
		cells = append(cells, textCells(row...))
	}
	publish(table(cells, right).display())
}

// Must returns v if err is nil. Otherwise it prints err and ends the cell, with exit status 1.
func Must[T any](v T, err error) T {
	if err != nil {
		fmt.Fprintln(os.Stderr, "error:", err)
		os.Exit(1)
	}
	return v
}

// A box carries a [Displayable] out of generic code, so that the views are
// compiled once, here, and not again for each cell.
type (
	box[V any] struct{ v V }
	boxed      interface{ isBoxed() }
)

func (box[V]) isBoxed() {}

func displaysOf(b boxed, o Options) []Display {
	switch b := b.(type) {
	case box[*fit.Result]:
		return fitDisplays(b.v, o)
	case box[*matio.Table]:
		return tableDisplays(b.v, o)
	case box[*Chart]:
		return []Display{b.v.display()}
	case box[*Map]:
		return []Display{b.v.display()}
	case box[*plot.Plot]:
		return []Display{picture(b.v.Draw, chartSize, "plot: "+words(b.v.Title.Text).text)}
	case box[*exact.Matrix[*poly.Poly[*big.Rat]]]:
		return []Display{matrixDisplay(gridOf(b.v), o)}
	case box[*exact.Matrix[*big.Int]]:
		return []Display{matrixDisplay(gridOf(b.v), o)}
	case box[*exact.Matrix[complex128]]:
		return []Display{matrixDisplay(gridOf(b.v), o)}
	case box[*exact.Matrix[exact.Complex]]:
		return []Display{matrixDisplay(gridOf(b.v), o)}
	}
	for _, displayOf := range []func(boxed, Options) (Display, bool){
		displayOver[*big.Rat], displayOver[uint64], displayOver[float64], displayOver[*big.Float],
		displayOver[*multi.Poly], displayOver[*multi.Fraction],
	} {
		if d, ok := displayOf(b, o); ok {
			return []Display{d}
		}
	}
	return []Display{viewOf(b, o).display()}
}

func viewOf(b boxed, o Options) fragment {
	switch b := b.(type) {
	case box[int]:
		return scalar(strconv.Itoa(b.v), o)
	case box[uint64]:
		return scalar(strconv.FormatUint(b.v, 10), o)
	case box[float64]:
		return scalar(exact.Float64.Format(b.v), o)
	case box[*big.Int]:
		return scalar(b.v.String(), o)
	case box[*big.Rat]:
		return rationalScalar(b.v, o)
	case box[*big.Float]:
		return scalar(b.v.Text('g', -1), o)
	case box[*multi.Poly]:
		return scalar(b.v.String(), o)
	case box[*multi.Fraction]:
		return scalar(b.v.String(), o)
	case box[[]*big.Rat]:
		return matrixView(gridOf(exact.Column(rational.Q, b.v...).Transpose()), o)
	case box[[]float64]:
		return matrixView(gridOf(exact.Column(exact.Float64, b.v...).Transpose()), o)
	case box[[]exact.Eigenvalue[float64]]:
		return eigenvalues(exact.Float64, b.v, o)
	case box[[]exact.Eigenvalue[*big.Float]]:
		return eigenvalues(exact.BigFloat{}, b.v, o)
	case box[*exact.Reduction]:
		return parts(o, "The transform times the original rows is the basis, then zero rows.",
			part{"basis", gridOf(b.v.Basis)}, part{"transform", gridOf(b.v.Transform)})
	case box[*search.Result]:
		return searchView(b.v, o)
	case box[*search.SymbolicResult]:
		return symbolicSearchView(b.v, o)
	case box[*pivots.SymbolicReport]:
		return conditionsView(b.v)
	case box[*nerd.Decomposition[exact.Complex]]:
		return decomposition(b.v, o)
	case box[*algebraic.Number]:
		return scalar(b.v.String(), o)
	case box[[]algebraic.Eigenvalue[*big.Rat]]:
		return exactEigenvalues(b.v)
	case box[*certificate.Certificate]:
		return certificateView(b.v, o)
	case box[*identity.Result]:
		return identityViews([]*identity.Result{b.v}, o)
	case box[[]*identity.Result]:
		return identityViews(b.v, o)
	case box[[]claims.Result]:
		return auditView(b.v)
	case box[*pivots.Report]:
		return pivotsView(b.v)
	case box[*compare.Table]:
		return comparisonView(b.v)
	}
	panic(fmt.Sprintf("show: %T is Displayable but has no view", b))
}
