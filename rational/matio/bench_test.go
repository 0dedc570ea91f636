//go:build unix

package matio_test

import (
	"fmt"
	"io"
	"math/big"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/rational/gallery"
	"github.com/nerds/nerds/rational/matio"
)

// processorTime sums the nanoseconds of all cores, which a busy machine disturbs less than the clock.
func processorTime(b *testing.B) int64 {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		b.Fatal(err)
	}
	return usage.Utime.Nano() + usage.Stime.Nano()
}

func perEntry(b *testing.B, a *exact.Matrix[*big.Rat], work func() error) {
	b.ReportAllocs()
	before := processorTime(b)
	for b.Loop() {
		if err := work(); err != nil {
			b.Fatal(err)
		}
	}
	b.ReportMetric(float64(processorTime(b)-before)/float64(b.N*a.Rows()*a.Cols()), "cpu-ns/entry")
}

func benchmarkRead(b *testing.B, table *matio.Table, format matio.Format, opts ...matio.WriteOptions) {
	path := filepath.Join(b.TempDir(), "a")
	if err := matio.WriteFile(path, table, format, opts...); err != nil {
		b.Fatal(err)
	}
	perEntry(b, table.Matrix, func() error {
		_, err := matio.ReadFile(path)
		return err
	})
}

// BenchmarkRead reads files of 8-bit integers. The last order has ten times the
// entries of the first, so a level cpu-ns/entry shows that reading is linear.
func BenchmarkRead(b *testing.B) {
	for _, n := range []int{1000, 2000, 3163} {
		for _, format := range matio.Formats() {
			b.Run(fmt.Sprint(format, "/", n), func(b *testing.B) {
				benchmarkRead(b, &matio.Table{Matrix: gallery.Random(n, n, gallery.Options{Bits: 8})}, format)
			})
		}
	}
}

func BenchmarkReadEntries(b *testing.B) {
	for _, c := range []struct {
		name    string
		entries gallery.Options
		digits  int
	}{
		{"fractions", gallery.Options{Bits: 8, Fractions: true}, 0},
		{"decimals", gallery.Options{Bits: 8, Fractions: true}, 15},
		{"60-bit", gallery.Options{Bits: 60}, 0},
		{"256-bit", gallery.Options{Bits: 256}, 0},
	} {
		b.Run(c.name, func(b *testing.B) {
			benchmarkRead(b, &matio.Table{Matrix: gallery.Random(1000, 1000, c.entries)}, matio.CSV, matio.WriteOptions{Digits: c.digits})
		})
	}
}

// BenchmarkWrite writes a product, an inverse and a solution.
func BenchmarkWrite(b *testing.B) {
	random := func(rows, cols int) *exact.Matrix[*big.Rat] {
		return gallery.Random(rows, cols, gallery.Options{Bits: 8})
	}
	for name, result := range map[string]func() (*exact.Matrix[*big.Rat], error){
		"product": func() (*exact.Matrix[*big.Rat], error) { return exact.Mul(random(1000, 1000), random(1000, 1000)) },
		"inverse": func() (*exact.Matrix[*big.Rat], error) { return exact.Inverse(random(200, 200)) },
		"solution": func() (*exact.Matrix[*big.Rat], error) {
			solution, err := exact.Solve(random(1000, 1000), gallery.Random(1000, 1, gallery.Options{Seed: 1}))
			if err != nil {
				return nil, err
			}
			return solution.X, nil
		},
	} {
		b.Run(name, func(b *testing.B) {
			a, err := result()
			if err != nil {
				b.Fatal(err)
			}
			perEntry(b, a, func() error { return matio.Write(io.Discard, &matio.Table{Matrix: a}, matio.Text) })
		})
	}
}
