package main

import (
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/nerds/nerds/rational/matio"
)

func init() { register(inputTopic) }

func inputTopic(*app) *cobra.Command {
	return &cobra.Command{
		Use:   "input",
		Short: "How matrices are read: formats, labels, triangles, limits",
		Long: `A matrix is a file, - for standard input, or a literal such as '[[1,2],[3,4]]'
or '[1 2; 3 4]'. The format is told from the content:

  tables     CSV, TSV, semicolons, spaces and xlsx, with or without labels
  sparse     Matrix Market, SMS, and one graph in graph6, digraph6 or sparse6
  pasted     numpy, pandas, SymPy, R, Mathematica, Maxima, MATLAB, Octave,
             PARI/GP, Sage and LaTeX
  saved      .npy, Octave's text files and JSON

An entry may hold arithmetic, i, square roots and symbols: 2^64+1, 1+2i,
(1+sqrt(5))/2, x/(1+y). In a literal any name is a symbol; in a file, those of --symbols.

Decimals are exact: 0.1 is 1/10. Input that could mean two matrices is refused,
and the message names the flag that decides.

Every command that reads a matrix takes these flags. --rows, --cols, --triangle
and --diagonal apply to its first matrix, and the others to all.

` + new(inputFlags).flagSet().FlagUsages(),
	}
}

func (in *inputFlags) flagSet() *pflag.FlagSet {
	o := &in.options
	flags := pflag.NewFlagSet("input", pflag.ContinueOnError)
	flags.SortFlags = false
	flags.StringVar(&o.Symbols, "symbols", "", "the `names` that are symbols in a file, such as a,b,t")
	flags.StringVar((*string)(&o.Header), "header", "", "whether the first row holds labels: `yes|no`")
	flags.StringVar((*string)(&o.Index), "index", "", "whether the first column holds labels: `yes|no`")
	flags.StringVar(&o.Rows, "rows", "", "the rows to take, as a `list` such as 1-5,8 or Joy,Fear")
	flags.StringVar(&o.Cols, "cols", "", "the columns to take, as such a `list`")
	flags.BoolVar(&o.Align, "align", false, "put a square table's columns in the order of its rows, by their labels")
	flags.StringVar((*string)(&o.Triangle), "triangle", "", "the input is this half of a symmetric matrix: `lower|upper`")
	flags.StringVar(&in.diagonal, "diagonal", "", "the triangle leaves out its diagonal, which has this `value`")
	flags.StringVar(&in.delimiter, "delimiter", "", "the `character` between cells, or comma, semicolon, tab, space")
	flags.StringVar(&in.decimal, "decimal", "", "the decimal mark: `point|comma`")
	flags.IntVar(&o.Skip, "skip", 0, "the `number` of lines to pass over at the top")
	flags.StringVar(&o.Encoding, "encoding", "", "the `name` of the text's encoding, such as windows-1251")
	flags.StringVar(&o.Sheet, "sheet", "", "the `name` or number of a workbook's sheet")
	flags.StringVar(&o.Variable, "variable", "", "the `name` of an Octave variable or a JSON member")
	flags.StringVar((*string)(&o.Floats), "floats", "", "what a float stands for: `shortest|binary`")
	limits, standard := &o.Limits, matio.DefaultLimits()
	addShapeLimits(flags, limits)
	flags.IntVar(&limits.Digits, "max-digits", standard.Digits, "the most digits in a number")
	flags.IntVar(&limits.Exponent, "max-exponent", standard.Exponent, "the greatest decimal exponent")
	flags.IntVar(&limits.Nesting, "max-nesting", standard.Nesting, "the greatest depth of brackets")
	flags.IntVar(&in.maxTerms, "max-terms", defaultMaxTerms, "the most terms in a polynomial on the way to a result")
	flags.Int64Var(&limits.Bytes, "max-bytes", standard.Bytes, "the most bytes of input")
	return flags
}

func addShapeLimits(flags *pflag.FlagSet, limits *matio.Limits) {
	standard := matio.DefaultLimits()
	flags.IntVar(&limits.Order, "max-order", standard.Order, "the most rows, and the most columns")
	flags.IntVar(&limits.Cells, "max-cells", standard.Cells, "the most rows times columns, or entries of a sparse matrix")
}

func hideFlag(flag *pflag.Flag) { flag.Hidden = true }
