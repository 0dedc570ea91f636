package matio

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"math/big"
	"os"
	"strings"
	"sync"
	"sync/atomic"
	"unsafe"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/internal/pages"
	"github.com/nerds/nerds/internal/parallel"
	"github.com/nerds/nerds/internal/run"
	"github.com/nerds/nerds/poly/multi"
	"github.com/nerds/nerds/rational"
)

// A Table is a matrix together with what its file says about it.
type Table struct {
	Matrix *exact.Matrix[*big.Rat]
	// Symbolic stands in for Matrix, which is then nil, if some entry is not rational.
	// That takes [Load] or [Options.AllowSymbolic].
	Symbolic *exact.Matrix[*multi.Fraction]
	// RowLabels and ColLabels are nil where the file has none.
	RowLabels, ColLabels []string
	// Decimals reports that some entry that is not an integer was written as a
	// decimal or a float, and so may have been rounded before it was read.
	Decimals bool
	// Notes tell of the choices that the reader made, such as passing over a title.
	Notes []string
	// Missing lists the entries that [Options.AllowMissing] let pass as 0, counted
	// row by row from 0, in order.
	Missing []int
}

// ReadFile returns the matrix in the named file. Like the other readers, it
// may be given [Options], and its error is an [*Error].
func ReadFile(path string, opts ...Options) (*exact.Matrix[*big.Rat], error) {
	return matrixOf(ReadTableFile(path, opts...))
}

// Parse returns the matrix in text, which is a literal such as "[1 2; 3 4]" or
// anything else that a file may hold.
func Parse(text string, opts ...Options) (*exact.Matrix[*big.Rat], error) {
	return matrixOf(read("", opts, func(limit int64) (string, error) {
		return text, checkBytes(int64(len(text)), limit)
	}))
}

// ReadTableFile returns the table in the named file.
func ReadTableFile(path string, opts ...Options) (*Table, error) {
	return read(path, opts, func(limit int64) (string, error) {
		f, err := os.Open(path)
		if err != nil {
			return "", err
		}
		defer func() { _ = f.Close() }() // nothing was written
		return slurp(f, limit)
	})
}

// ReadTable returns the table that r holds, reading r to its end.
func ReadTable(r io.Reader, opts ...Options) (*Table, error) {
	return read("", opts, func(limit int64) (string, error) { return slurp(r, limit) })
}

func matrixOf(t *Table, err error) (*exact.Matrix[*big.Rat], error) {
	if err != nil {
		return nil, err
	}
	if t.Matrix == nil {
		return nil, &Error{Err: errors.New("the matrix is not rational; Load reads it")}
	}
	return t.Matrix, nil
}

// A reader holds one input and what has been learnt about it.
type reader struct {
	Options
	// text is the decoded input. Whatever rewrites it keeps its line numbers.
	text string
	// found gathers the result, but for its matrix.
	found Table
	// mirrored is set once Options.Triangle has been dealt with.
	mirrored bool
	// fromWorkbook is set if text is a sheet as CSV.
	fromWorkbook bool
	// expansion sums what short texts have stood for: the digits of exponents, over all goroutines, and R's ranges.
	expansion atomic.Int64
	irrationals
}

func read(name string, opts []Options, load func(limit int64) (string, error)) (*Table, error) {
	r := &reader{irrationals: irrationals{values: new(sync.Map)}}
	if err := r.run(opts, load); err != nil {
		if cause, ok := errors.AsType[*fs.PathError](err); ok {
			err = cause.Err
		}
		e := located(err)
		e.File = name
		return nil, e
	}
	found := r.found // a pointer into r would keep the text alive
	return &found, nil
}

func (r *reader) run(opts []Options, load func(limit int64) (string, error)) error {
	r.Options = run.Last(opts)
	if err := r.validate(); err != nil {
		return err
	}
	r.Limits = r.Limits.orDefaults()
	data, err := load(r.Limits.Bytes)
	if err != nil {
		return err
	}
	options := r.Options // reading may change them
	if err := r.readRationals(options, data); err != nil || !r.hasParts && !r.seen.Load() {
		return err
	}
	return r.addIrrationals(options, data)
}

func (r *reader) readRationals(o Options, data string) error {
	r.Options = o
	a, err := r.parse(data)
	if err == nil && r.Triangle != "" && !r.mirrored {
		a, err = r.symmetrize(a)
	}
	if err == nil {
		a, err = r.selectFrom(a)
	}
	if err == nil {
		a, err = r.align(a)
	}
	if err == nil {
		r.found.Matrix = exact.FromStore[*big.Rat](rational.Q, a.Shape().Rows, a.Shape().Cols, a)
	}
	return err
}

// parse tells the format from the content, and reads it.
func (r *reader) parse(data string) (packed.View, error) {
	switch {
	case strings.HasPrefix(data, npyMagic):
		return r.readNpy(data)
	case strings.HasPrefix(data, zipMagic):
		return r.readWorkbook(data)
	}
	if err := r.decode(data); err != nil {
		return nil, err
	}
	r.skipLines()
	r.unfence()
	r.dropPrompts()
	r.dropSlashComments()
	text := r.text
	a, err := r.parseText()
	return a, explainDisplay(text, err)
}

func (r *reader) parseText() (packed.View, error) {
	start := skipSpace(r.text, 0)
	first := r.nextLine(r.skipComments(0))
	switch {
	case marketBanner().MatchString(r.head(start)):
		return r.readMarket(start)
	case r.isOctave(first.from):
		return r.readOctave()
	case smsHeader().MatchString(r.head(first.from)):
		a, err := r.readSMS(first)
		if err != nil && r.endsInEntry(r.head(first.from)) {
			return r.readDisplay()
		}
		return a, err
	case r.isGraph(first):
		return r.readGraph(first)
	case jsonObject().MatchString(r.window(first.from)):
		return r.readJSON(first.from)
	case r.Delimiter == 0 && r.isLaTeX():
		return r.readLaTeX()
	}
	if at, ok := r.findLiteral(start); ok && r.Delimiter == 0 {
		return r.readLiteral(at)
	}
	return r.readDisplay()
}

func (r *reader) notef(format string, args ...any) {
	r.found.Notes = append(r.found.Notes, fmt.Sprintf(format, args...))
}

func checkBytes(size, limit int64) error {
	if limit = min(limit, math.MaxInt); size > limit {
		return &LimitError{What: "the input", Limit: "bytes", Max: limit}
	}
	return nil
}

const (
	firstPiece = 1 << 16
	readPiece  = 1 << 20
)

// slurp reads r to its end.
func slurp(r io.Reader, limit int64) (string, error) {
	if f, ok := r.(*os.File); ok {
		info, statErr := f.Stat()
		at, seekErr := f.Seek(0, io.SeekCurrent)
		if statErr == nil && seekErr == nil && at == 0 && info.Mode().IsRegular() && info.Size() > readPiece {
			return slurpFile(f, info.Size(), limit)
		}
	}
	var pieces [][]byte
	var size int64
	for length := firstPiece; ; length = readPiece {
		piece := bytes.NewBuffer(make([]byte, 0, length+bytes.MinRead)) // with that to spare, it never grows
		n, err := io.CopyN(piece, r, int64(length))
		pieces, size = append(pieces, piece.Bytes()), size+n
		switch tooLong := checkBytes(size, limit); {
		case err != nil && !errors.Is(err, io.EOF):
			return "", err
		case tooLong != nil:
			return "", tooLong
		case errors.Is(err, io.EOF):
			return frozen(bytes.Join(pieces, nil)), nil
		case size == firstPiece && bytes.Count(piece.Bytes(), []byte{0}) == firstPiece:
			return "", errBinary // a device, which may have no end
		}
	}
}

// slurpFile reads on all cores, which share the cost of touching fresh memory.
func slurpFile(f *os.File, size, limit int64) (string, error) {
	if err := checkBytes(size, limit); err != nil {
		return "", err
	}
	data := pages.Make[byte](int(size))
	failures := make([]error, size/readPiece+1)
	parallel.Ranges(len(data), readPiece, func(lo, hi int) {
		_, failures[lo/readPiece] = f.ReadAt(data[lo:hi], int64(lo))
	})
	return frozen(data), cmp.Or(failures...)
}

// frozen returns data as a string without a copy. Nothing may change data afterwards.
func frozen(data []byte) string { return unsafe.String(unsafe.SliceData(data), len(data)) }
