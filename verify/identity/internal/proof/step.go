package proof

import (
	"math/big"
	"regexp"
	"slices"

	"github.com/nerds/nerds/verify/identity/internal/syntax"
)

// A Proof is the stored form of an argument for a claim.
type Proof struct {
	// Pseudoinverses names variables whose pseudoinverses the steps use.
	Pseudoinverses []string `json:"pseudoinverses,omitempty"`
	Steps          []Step   `json:"steps"`
}

// The rules, which docs/identities.md states. Each yields a polynomial that
// vanishes if the earlier ones do.
const (
	Given     = "given"
	Sum       = "sum"
	Transpose = "transpose"
	Scalar    = "scalar"
	Trace     = "trace"
	Swap      = "swap"

	Define     = "define"
	Generic    = "generic"
	Squares    = "squares"
	Product    = "product"
	Deflate    = "deflate"
	Equivalent = "equivalent"
	Mirror     = "mirror"
	Kronecker  = "kronecker"
	Lifted     = "lift"
	Entries    = "entries"
)

// A Step states an equation and the rule that yields it. Steps count from 1.
type Step struct {
	Equation string   `json:"equation"`
	Rule     string   `json:"rule"`
	Of       int      `json:"of,omitempty"`
	Word     []string `json:"word,omitempty"`
	Terms    []Term   `json:"terms,omitempty"`

	Function string   `json:"function,omitempty"`
	Matrices []Matrix `json:"matrices,omitempty"`
	Squares  []Square `json:"squares,omitempty"`
	Sizes    []string `json:"sizes,omitempty"`
	// From lists the steps that show the equations on which the rule rests.
	From []int `json:"from,omitempty"`
}

// A Term is Coefficient·Left·(step Of)·Right.
type Term struct {
	Coefficient string   `json:"coefficient"`
	Left        []string `json:"left,omitempty"`
	Of          int      `json:"of"`
	Right       []string `json:"right,omitempty"`
}

// A Matrix is the stored form of [Blocks]. Each cell is a sum.
type Matrix struct {
	Rows  []string     `json:"rows"`
	Cols  []string     `json:"cols"`
	Cells [][]Multiple `json:"cells"`
}

// A Multiple is Coefficient·Word.
type Multiple struct {
	Coefficient string   `json:"coefficient"`
	Word        []string `json:"word,omitempty"`
}

// fields is a set of the optional fields of a step.
type fields int

const (
	withOf fields = 1 << iota
	withWord
	withTerms
	withFunction
	withSquares
	withSizes
	withFrom
)

// A rule takes from least to most matrices.
type rule struct {
	version     int // the first of the stored format to have it
	fields      fields
	least, most int
	apply       func(application) Poly
}

const maxFactors = 64

var rules = map[string]rule{
	Given:     {1, 0, 0, 0, nil},
	Sum:       {1, withTerms, 0, 0, application.sum},
	Transpose: {1, withOf, 0, 0, application.transposeStep},
	Scalar:    {1, withWord, 0, 0, application.nameScalar},
	Trace:     {1, withOf | withWord, 0, 0, application.traceStep},
	Swap:      {1, withOf | withWord, 0, 0, application.swap},

	Define:     {2, withFunction | withSizes, 1, 1, application.define},
	Generic:    {2, withWord, 0, 0, application.generic},
	Squares:    {2, withSquares | withFrom, 1, 1, application.squares},
	Product:    {2, withFrom, 2, maxFactors, application.detOfProduct},
	Deflate:    {2, withFrom, 3, 3, application.deflate},
	Equivalent: {2, withFrom, 6, 6, application.equivalent},
	Mirror:     {2, withFunction | withFrom, 2, 2, application.mirror},
	Kronecker:  {2, withFunction | withFrom, 3, 3, application.kronecker},
	Lifted:     {2, withOf | withSizes, 0, 0, application.liftStep},
	Entries:    {2, 0, 1, 1, application.entries},
}

func (s Step) wellFormed() bool {
	var present fields
	for bit, has := range []bool{s.Of != 0, len(s.Word) > 0, len(s.Terms) > 0, s.Function != "", len(s.Squares) > 0, len(s.Sizes) > 0, len(s.From) > 0} {
		if has {
			present |= 1 << bit
		}
	}
	r, known := rules[s.Rule]
	return known && present&^r.fields == 0 && r.least <= len(s.Matrices) && len(s.Matrices) <= r.most
}

// Version returns the first version of the stored format that can hold p with its claim.
func (p Proof) Version(claim *syntax.Claim) int {
	version := claim.Version()
	for _, s := range p.Steps {
		version = max(version, rules[s.Rule].version)
	}
	return version
}

const maxCoefficientBytes = 100_000

var fractionPattern = regexp.MustCompile(`^-?[1-9][0-9]*(/[1-9][0-9]*)?$`)

func coefficient(text string) *big.Rat {
	if len(text) > maxCoefficientBytes || !fractionPattern.MatchString(text) {
		failf("the coefficient %.40q is not a nonzero integer or fraction", text)
	}
	x, _ := new(big.Rat).SetString(text) // it matches the pattern
	return x
}

// Store returns the stored form of m.
func (t *Theory) Store(m Blocks) Matrix {
	stored := Matrix{Rows: m.Rows, Cols: m.Cols}
	for _, p := range m.Cells {
		sum := []Multiple{}
		for _, term := range p.Monomials() {
			sum = append(sum, Multiple{p[term].RatString(), t.Names(term.Scalars + term.Word)})
		}
		stored.Cells = append(stored.Cells, sum)
	}
	return stored
}

// read checks that each term has the shape of its cell.
func (t *Theory) read(m Matrix) Blocks {
	const maxBlocks = 64
	if len(m.Cells) == 0 || len(m.Cells) != len(m.Rows)*len(m.Cols) || max(len(m.Rows), len(m.Cols)) > maxBlocks {
		failf("a matrix needs a cell for each row and column, of which there are from 1 to %d", maxBlocks)
	}
	t.needSizes(slices.Concat(m.Rows, m.Cols))
	return Build(m.Rows, m.Cols, func(i, j int) Poly {
		sum := Poly{}
		for _, term := range m.Cells[i*len(m.Cols)+j] {
			p := t.productOf(term.Word)
			if s := t.shapeOf(p); s != (shape{m.Rows[i], m.Cols[j]}) && (s != shape{} || m.Rows[i] != m.Cols[j]) {
				failf("a term of a matrix is not %s×%s", m.Rows[i], m.Cols[j])
			}
			t.addProduct(sum, Constant(coefficient(term.Coefficient)), p)
		}
		return sum
	})
}

// needSizes demands products of the claim's names and of positive numerals.
func (t *Theory) needSizes(sizes []string) {
	for _, size := range sizes {
		if !syntax.IsSize(size, t.sizeNames) {
			failf("%.40q is not a size of the claim", size)
		}
	}
}
