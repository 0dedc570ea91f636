package matio_test

import (
	"errors"
	"runtime"
	"strings"
	"testing"

	"github.com/nerds/nerds/rational/gallery"
	"github.com/nerds/nerds/rational/matio"
)

// allocated returns the bytes and the objects that work allocates.
func allocated(work func()) (bytes, objects uint64) {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc, after.Mallocs - before.Mallocs
}

func TestLimitsRefuseWithoutTheAllocation(t *testing.T) {
	const million = 1_000_000
	for _, c := range []reading{
		{coordinate + "real general\n2000000000 2000000000 1\n1 1 1\n", "order", options{}},
		{array + "real general\n99999999999999999999999 1\n", "order", options{}},
		{"20000 20000 M\n0 0 0\n", "cells", options{Limits: matio.Limits{Cells: 19_999}}},
		{"20000 20000 M\n0 0 0\n", "cells", options{Triangle: matio.Lower}},
		{coordinate + "real general\n100000 100000 100000001\n", "cells", options{}},
		{"# name: A\n# type: sparse matrix\n# nnz: 0\n# rows: 20000\n# columns: 2000000\n", "order", options{}},
		{`{"format":"nerds/matrix","version":1,"rows":0,"cols":2000000000}`, "order", options{}},
		{"Matrix(2000000000, 0, [])", "order", options{}},
		{npy("<f8", false, "(2000000000, 2000000000)", ""), "order", options{}},
		{"1e999999999", "exponent", options{}},
		{"[1e-99999999999999999999]", "exponent", options{}},
		{strings.Repeat("1e1000 ", 5000), "cells", options{Limits: matio.Limits{Cells: 4999}}},
		{strings.Repeat("1e401 ", 10_100), "exponent", options{Limits: matio.Limits{Exponent: 401}}},
		{strings.Repeat("7", million+1), "digits", options{}},
		{strings.Repeat("[", million), "nesting", options{}},
		{strings.Repeat("{", million), "nesting", options{}},
		{strings.Repeat("Matrix(", million), "nesting", options{}},
		{"[[1, " + strings.Repeat("(", million) + "]]", "nesting", options{}},
		{`{"a":` + strings.Repeat("[", million), "nesting", options{}},
		{strings.Repeat("1\n", million), "order", options{Limits: matio.Limits{Order: 10}}},
		{strings.Repeat("1,", million), "order", options{Limits: matio.Limits{Order: 10}}},
		{"1234 1234 1234 1234", "digits", options{Limits: matio.Limits{Digits: 3}}},
		{"1e5 1", "exponent", options{Limits: matio.Limits{Exponent: 4}}},
		{"1 2 3", "bytes", options{Limits: matio.Limits{Bytes: 4}}},
		{"1 2\n3 4", "cells", options{Rows: "1,1,1", Limits: matio.Limits{Cells: 4}}},
	} {
		var err error
		bytes, _ := allocated(func() { _, err = matio.Parse(c.text, c.opts) })
		if limit, ok := errors.AsType[*matio.LimitError](err); !ok || limit.Limit != c.want || bytes > 16<<20 {
			t.Errorf("%.60q: got %v after %d bytes; want the limit on %s", c.text, err, bytes, c.want)
		}
	}
}

func TestLimitsCanBeRaised(t *testing.T) {
	a, err := matio.Parse("1e20000", options{Limits: matio.Limits{Exponent: 20000}})
	if err != nil || a.At(0, 0).RatString() != "1"+strings.Repeat("0", 20000) {
		t.Errorf("1e20000: %v", err)
	}
	if a, err = matio.Parse("2000000 0 M\n0 0 0", options{Limits: matio.Limits{Order: 2_000_000}}); err != nil || a.Rows() != 2_000_000 {
		t.Errorf("two million rows: %v", err)
	}
}

type endless byte

func (e endless) Read(p []byte) (int, error) {
	for i := range p {
		p[i] = byte(e)
	}
	return len(p), nil
}

func TestEndlessInputEnds(t *testing.T) {
	if _, err := matio.ReadTable(endless(0)); err == nil || !strings.Contains(err.Error(), "binary") {
		t.Error(err)
	}
	if _, err := matio.ReadTable(endless('1'), options{Limits: matio.Limits{Bytes: 1 << 21}}); err == nil || !strings.Contains(err.Error(), "--max-bytes") {
		t.Error(err)
	}
}

func TestNoObjectForEachEntry(t *testing.T) {
	const n = 200
	for _, entries := range []gallery.Options{{Bits: 8}, {Bits: 8, Fractions: true}, {Bits: 200}} {
		table := &matio.Table{Matrix: gallery.Random(n, n, entries)}
		for _, format := range matio.Formats() {
			var text string
			var err error
			_, writing := allocated(func() { text, err = written(table, format) })
			if errors.Is(err, matio.ErrInexact) || entries.Fractions && (format == matio.LaTeX || format == matio.SymPy) {
				continue
			}
			if _, reading := allocated(func() { tableOf(t, text) }); max(reading, writing) > n*n/4 {
				t.Errorf("%s, %+v: %d objects to read and %d to write %d entries", format, entries, reading, writing, n*n)
			}
		}
	}
}
