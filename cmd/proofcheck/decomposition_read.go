package main

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/big"
	"os"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/nerd"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/matio"
)

// The name and version of the JSON that inv --factored prints.
const (
	partsFormat  = "nerds/decomposition"
	partsVersion = 1
)

type partsJSON struct {
	Format  string     `json:"format"`
	Version int        `json:"version"`
	D       []string   `json:"d"`
	C       [][]string `json:"c"`
	R       [][]string `json:"r"`
}

// headBytes of a file tell whether it may hold a decomposition.
const headBytes = 16

// leadingBlanks may come before a decomposition. The last is a byte-order mark.
const leadingBlanks = " \t\r\n\ufeff"

// mayHoldParts reports whether a text starts as JSON does, or with the line D.
func mayHoldParts(head []byte) bool {
	text := strings.TrimLeft(strings.ToValidUTF8(strings.ReplaceAll(string(head), "\x00", ""), ""), leadingBlanks)
	return strings.HasPrefix(text, "{") || strings.HasPrefix(text, "D\n") || strings.HasPrefix(text, "D\r\n")
}

// readEither reads a matrix argument that may be a decomposition. It leaves to
// ordinary a literal, and a regular file that starts as no decomposition does.
func (app *app) readEither(arg string, opts matio.Options, ordinary func() (*matio.Table, error)) (*matio.Table, error) {
	source := app.stdin
	if arg != "-" {
		f, err := os.Open(arg)
		if err != nil {
			return ordinary()
		}
		defer func() { _ = f.Close() }() // nothing was written
		source = f
	}
	if f, ok := source.(*os.File); ok && !isStream(f) {
		head := make([]byte, headBytes)
		if n, _ := f.ReadAt(head, 0); !mayHoldParts(head[:n]) { // ordinary reports what cannot be read
			return ordinary()
		}
	}
	table, err := app.readStream(bufio.NewReader(source), opts)
	if placed, ok := errors.AsType[*matio.Error](err); ok {
		placed.File = nameOf(arg)
	} else if err != nil {
		err = fmt.Errorf("%s: %w", nameOf(arg), err)
	}
	return table, err
}

func isStream(f *os.File) bool {
	info, err := f.Stat()
	return err == nil && !info.Mode().IsRegular() && !info.IsDir()
}

func (app *app) readStream(source *bufio.Reader, opts matio.Options) (*matio.Table, error) {
	if head, _ := source.Peek(headBytes); !mayHoldParts(head) { // ReadTable meets the same error
		return matio.ReadTable(source, opts)
	}
	limit := cmp.Or(opts.Limits.Bytes, matio.DefaultLimits().Bytes)
	text, err := io.ReadAll(io.LimitReader(source, max(limit, limit+1)))
	if err != nil {
		return nil, err
	}
	var texts []string
	switch names := func(format string) bool {
		return bytes.Contains(bytes.ReplaceAll(text, []byte{0}, nil), []byte(`"`+format+`"`))
	}; {
	case int64(len(text)) > limit:
	case names(certificate.Format):
		return matrixOfCertificate(text, opts)
	case names(partsFormat):
		texts, err = splitPartsJSON(asUTF8(text))
	default:
		texts = splitPartsText(string(asUTF8(text)))
	}
	if err != nil {
		return nil, err
	}
	if texts == nil {
		return matio.ReadTable(bytes.NewReader(text), opts)
	}
	return app.joinTexts(texts, opts)
}

// asUTF8 follows a byte-order mark, such as PowerShell puts before redirected output.
func asUTF8(text []byte) []byte {
	if len(text) > 0 && text[0] < utf8.RuneSelf { // no mark, and a large JSON matrix is spared a copy
		return text
	}
	decoded, _, _ := transform.Bytes(unicode.BOMOverride(transform.Nop), text) // a bad sequence becomes U+FFFD
	return decoded
}

func refuseSelection(opts matio.Options) error {
	if opts.Rows != "" || opts.Cols != "" || opts.Triangle != "" {
		return errors.New("--rows, --cols and --triangle do not apply to a decomposition")
	}
	return nil
}

func matrixOfCertificate(text []byte, opts matio.Options) (*matio.Table, error) {
	c, err := certificate.Read(bytes.NewReader(text), certificate.Limits{MaxBytes: int64(len(text)), MaxDigits: opts.Limits.Digits})
	if err = cmp.Or(err, refuseSelection(opts)); err != nil {
		return nil, err
	}
	if c.Witness != nil {
		return nil, errors.New("only a certificate with a rational D stands for its matrix")
	}
	left, errC := packRows("C", c.C, c.Upper)
	right, errR := packRows("R", c.R, c.N)
	if err := cmp.Or(errC, errR); err != nil {
		return nil, err
	}
	parts, err := nerd.NewRaw(c.D, left, right)
	if err != nil {
		return nil, err
	}
	return &matio.Table{Matrix: parts.Factored()}, nil
}

func packRows(name string, rows [][]*big.Rat, cols int) (*exact.Matrix[*big.Rat], error) {
	if i := slices.IndexFunc(rows, func(row []*big.Rat) bool { return len(row) != cols }); i >= 0 || cols < 0 {
		return nil, fmt.Errorf("row %d of %s does not have %d entries", max(i, 0)+1, name, cols)
	}
	m := packed.New(len(rows), cols)
	for k := range len(rows) * cols {
		m.Set(k, rows[k/cols][k%cols])
	}
	return m.Matrix(rational.Q), nil
}

// splitPartsJSON returns D, C and R as plain rows.
func splitPartsJSON(text []byte) ([]string, error) {
	var parts partsJSON
	if err := json.Unmarshal(text, &parts); err != nil {
		return nil, placeFault(text, err)
	}
	if parts.Format != partsFormat || parts.Version != partsVersion {
		return nil, fmt.Errorf("only version %d of %s is read", partsVersion, partsFormat)
	}
	var texts []string
	for _, rows := range [][][]string{{parts.D}, parts.C, parts.R} {
		var lines strings.Builder
		for _, row := range rows {
			if slices.ContainsFunc(row, func(entry string) bool { return len(strings.Fields(entry)) != 1 }) {
				return nil, errors.New("an entry of the decomposition is empty, or has a space in it")
			}
			lines.WriteString(strings.Join(row, " ") + "\n")
		}
		texts = append(texts, lines.String())
	}
	return texts, nil
}

// placeFault names the line of text at which decoding it as partsJSON failed.
func placeFault(text []byte, err error) error {
	line := func(offset int64) int { return 1 + bytes.Count(text[:max(offset, 1)-1], []byte("\n")) }
	if fault, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fmt.Errorf("line %d: %q cannot hold this %s; the version is a whole number, and each entry a string",
			line(fault.Offset), fault.Field, fault.Value)
	}
	if fault, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Errorf("line %d: the decomposition is not JSON: %w", line(fault.Offset), err)
	}
	return err
}

// splitPartsText returns what stands under the lines D, C and R, or nil if those are not there.
func splitPartsText(text string) []string {
	rest, hasD := strings.CutPrefix(strings.ReplaceAll(strings.TrimLeft(text, leadingBlanks), "\r\n", "\n"), "D\n")
	d, rest, hasC := strings.Cut(rest, "\nC\n")
	c, r, hasR := strings.Cut(rest, "\nR\n")
	if !hasD || !hasC || !hasR {
		return nil
	}
	return []string{d, c, r}
}

func (app *app) joinTexts(texts []string, opts matio.Options) (*matio.Table, error) {
	if err := refuseSelection(opts); err != nil {
		return nil, err
	}
	var parts []*matio.Table
	for k, text := range texts {
		if strings.TrimSpace(text) == "" {
			text = "[]"
		}
		table, err := matio.ReadTable(strings.NewReader(text), opts)
		if err != nil {
			return nil, fmt.Errorf("in %c: %s", "DCR"[k], err.Error()) // its lines count from the part's start
		}
		parts = append(parts, table)
	}
	return joinTables(app.input.context(), parts)
}
