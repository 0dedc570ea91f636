package matio_test

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io/fs"
	"math/big"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/rational/matio"
)

// TestPublishedMatrices reads published files, whose figures PARI/GP computed.
func TestPublishedMatrices(t *testing.T) {
	const folder = "../../../shared/matrices"
	list, err := os.ReadFile(filepath.Join(folder, "expected.tsv"))
	if errors.Is(err, fs.ErrNotExist) {
		t.Skipf("%s is absent", folder)
	}
	reader := csv.NewReader(strings.NewReader(string(list)))
	reader.Comma = '\t'
	records, err := reader.ReadAll()
	if err != nil || len(records) < 2 {
		t.Fatalf("expected.tsv has %d records: %v", len(records), err)
	}
	for _, want := range records[1:] {
		t.Run(want[0], func(t *testing.T) { checkPublished(t, filepath.Join(folder, want[0]), want) })
	}
}

// checkPublished holds a file to its record: name, rows, columns, rank, determinant and first row's sum.
func checkPublished(t *testing.T, path string, want []string) {
	a, err := matio.ReadFile(path)
	if cause, refuse := strings.CutPrefix(want[3], "refuse: "); refuse {
		if err == nil || !strings.Contains(strings.ReplaceAll(err.Error(), `"`, ""), cause) {
			t.Fatalf("got %v, want a refusal for %s", err, cause)
		}
		return
	}
	if err != nil {
		t.Fatal(err)
	}
	sum := new(big.Rat)
	for _, x := range a.Row(0) {
		sum.Add(sum, x)
	}
	if fmt.Sprint(a.Rows()) != want[1] || fmt.Sprint(a.Cols()) != want[2] || sum.RatString() != want[5] {
		t.Fatalf("got a %v matrix whose first row sums to %s; want %v", a.Shape(), sum.RatString(), want[1:6])
	}
	if testing.Short() && a.Rows() > 100 {
		t.Skip("the rank and determinant are left to the long tests")
	}
	if rank, err := exact.Rank(a); err != nil || fmt.Sprint(rank) != want[3] {
		t.Errorf("the rank is %d (%v), want %s", rank, err, want[3])
	}
	if want[4] != "-" {
		if got := detModulo(t, a); got != want[4] {
			t.Errorf("the determinant is %s modulo 2⁶¹−1, want %s", got, want[4])
		}
	}
}

func detModulo(t *testing.T, a *exact.Matrix[*big.Rat]) string {
	det, err := exact.Det(a)
	if err != nil {
		t.Fatal(err)
	}
	p := big.NewInt(1<<61 - 1)
	x := new(big.Int).ModInverse(det.Denom(), p)
	return x.Mod(x.Mul(x, det.Num()), p).String()
}
