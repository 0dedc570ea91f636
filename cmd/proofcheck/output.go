package main

import (
	"fmt"
	"math/big"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/rational/matio"
)

// outputFlags holds the flags of the commands whose result is a matrix file.
type outputFlags struct {
	to, path string
	options  matio.WriteOptions
}

func (out *outputFlags) add(cmd *cobra.Command) {
	var names []string
	for _, format := range matio.Formats() {
		names = append(names, string(format))
	}
	cmd.Flags().StringVar(&out.to, "to", "", "the `format`: "+strings.Join(names, ", "))
	cmd.Flags().StringVarP(&out.path, "output", "o", "", "write to this `file`, by default in the format of its extension")
	cmd.Flags().IntVar(&out.options.Digits, "round", 0, "write decimals, rounded to this many significant `digits`")
	_ = cmd.RegisterFlagCompletionFunc("to", cobra.FixedCompletions(names, cobra.ShellCompDirectiveNoFileComp)) // the flag exists
}

// formatAliases are other names and file extensions of the formats.
var formatAliases = [...]struct {
	format matio.Format
	names  string
}{
	{matio.Text, "txt dat"},
	{matio.MatrixMarket, "mm matrixmarket matrix-market"},
	{matio.LaTeX, "tex"},
	{matio.SymPy, "py"},
	{matio.PARI, "gp"},
	{matio.Mathematica, "wl"},
}

func formatNamed(name string) matio.Format {
	name = strings.ToLower(name)
	for _, alias := range formatAliases {
		if slices.Contains(strings.Fields(alias.names), name) {
			return alias.format
		}
	}
	return matio.Format(name)
}

// format returns the format that the flags ask for, or "" if they leave it open.
func (out *outputFlags) format(json bool) (matio.Format, error) {
	switch named := formatNamed(out.to); {
	case json && named != "" && named != matio.JSON:
		return "", fmt.Errorf("--json and --to %s ask for different formats", out.to)
	case json:
		return matio.JSON, nil
	case named != "":
		return named, nil
	}
	extension := filepath.Ext(out.path)
	format := formatNamed(strings.TrimPrefix(extension, "."))
	if format != "" && !slices.Contains(matio.Formats(), format) {
		return "", fmt.Errorf("the extension %s names no format that is written; give --to", extension)
	}
	return format, nil
}

// writeTable writes t as the flags ask.
func (app *app) writeTable(t *matio.Table, out *outputFlags) error {
	format, err := out.format(app.json)
	if err != nil {
		return err
	}
	toFile := out.path != "" && out.path != "-"
	abridged := format == "" && !toFile && out.options.Digits == 0 && app.width > 0
	listsNonzeros := format == matio.MatrixMarket || format == matio.SMS
	if !isSymbolic(t) && isCompact(t.Matrix) && !abridged && (!listsNonzeros || !packed.IsSparse(t.Matrix)) {
		if t.Matrix, err = expandToWrite(app.input.context(), t.Matrix); err != nil {
			return err
		}
	}
	if format == "" {
		switch {
		case toFile || out.options.Digits != 0:
		case isSymbolic(t):
			printMatrix(app, spaceless{}.matrix(t.Symbolic), t.RowLabels, t.ColLabels)
			return nil
		default:
			printMatrix(app, t.Matrix, t.RowLabels, t.ColLabels)
			return nil
		}
		format = matio.Text
	}
	if toFile {
		err = matio.WriteFile(out.path, t, format, out.options)
	} else {
		err = matio.Write(app.stdout, t, format, out.options)
	}
	if err == nil && (format == matio.CSV || format == matio.TSV) && out.options.Digits == 0 && !isSymbolic(t) && needsFraction(t) {
		app.notef("note: the table holds fractions, which other programs misread: Octave's csvread takes 1/3 for 1, and a spreadsheet for a date; --round DIGITS writes decimals")
	}
	return err
}

// needsFraction reports whether some entry of t is written to CSV with a slash.
func needsFraction(t *matio.Table) bool {
	den := packed.Of(t.Matrix).Den
	var d, rest big.Int
	for k := 0; den != nil && k < den.Len(); k++ {
		// The denominator of a decimal divides 10 to the power of its length in bits.
		if bits := den.EntryBits(k); bits > 1 && (!t.Decimals || rest.Exp(big.NewInt(10), big.NewInt(int64(bits)), den.Entry(k, &d)).Sign() != 0) {
			return true
		}
	}
	return false
}
