package compare_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"strings"
	"testing"
	"time"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/gallery"
	"github.com/nerds/nerds/verify/compare"
)

func Example() {
	table, err := compare.Run(context.Background(), compare.Inverse, gallery.Hilbert(8), compare.Options{
		Methods: []string{"lu", "csanky"},
		Fields:  []string{"bigfloat:100"},
	})
	if err != nil {
		panic(err)
	}
	for _, row := range table.Results {
		fmt.Printf("%s: %.0f digits, %d products\n", row[0].Method, row[0].Digits, row[0].Counts.Mul)
	}
	// Output:
	// lu: 21 digits, 588 products
	// csanky: 0 digits, 7204 products
}

func column(values ...string) *exact.Matrix[*big.Rat] {
	return exact.Build(rational.Q, len(values), 1, func(i, _ int) *big.Rat {
		x, _ := new(big.Rat).SetString(values[i])
		return x
	})
}

func mustRun(t *testing.T, op compare.Op, a *exact.Matrix[*big.Rat], opts compare.Options) *compare.Table {
	t.Helper()
	table, err := compare.Run(t.Context(), op, a, opts)
	if err != nil {
		t.Fatal(err)
	}
	return table
}

func TestCorrectDigits(t *testing.T) {
	for _, c := range []struct {
		got, want *exact.Matrix[*big.Rat]
		digits    float64
	}{
		{column("1.001"), column("1"), 3},
		{column("-100", "1.001"), column("-100", "1"), 5},
		{column("1", "1e-5000"), column("1", "0"), 5000},
		{column("5"), column("1"), 0},
		{column("1e-30"), column("0"), 0},
		{column("1/3"), column("1/3"), math.Inf(1)},
		{column(), column(), math.Inf(1)},
	} {
		got, err := compare.CorrectDigits(c.got, c.want)
		if err != nil || got != c.digits && !(math.Abs(got-c.digits) < 1e-9) {
			t.Errorf("%v against %v: %v digits, %v; want %v", c.got, c.want, got, err, c.digits)
		}
	}
	if _, err := compare.CorrectDigits(column("1"), column("1", "2")); err == nil {
		t.Error("different shapes were compared")
	}
}

func TestEveryOp(t *testing.T) {
	least := map[string]float64{"rat": math.Inf(1), "mod:101": math.Inf(1), "float64": 9, "bigfloat:200": 53}
	opts := compare.Options{Fields: []string{"rat", "mod:101", "float64", "bigfloat:200"}}
	for _, op := range compare.Ops() {
		for _, row := range mustRun(t, op, gallery.Lehmer(4), opts).Results {
			for _, r := range row {
				if r.Method == "svd" && math.IsInf(least[r.Field], 1) {
					if r.Err == nil {
						t.Errorf("an SVD over %s", r.Field)
					}
				} else if r.Err != nil || r.Digits < least[r.Field] || (r.Counts == nil) != (r.Method == "auto") {
					t.Errorf("%s: %+v", op, r)
				}
			}
		}
	}
}

func TestCharPolyIsJudgedByItsWorstCoefficient(t *testing.T) {
	opts := compare.Options{Methods: []string{"csanky"}, Fields: []string{"float64"}}
	if r := mustRun(t, compare.CharPoly, gallery.Hilbert(8), opts).Results[0][0]; r.Err != nil || r.Digits != 0 {
		t.Errorf("the determinant, about 1e-33, cannot be right: %+v", r)
	}
}

func TestFailuresStayInTheTable(t *testing.T) {
	opts := compare.Options{Methods: []string{"gauss", "cofactor"}, Fields: []string{"rat"}}
	table := mustRun(t, compare.Det, gallery.CyclicShift(11), opts)
	if gauss, cofactor := table.Results[0][0], table.Results[1][0]; gauss.Repairs != 10 || !errors.Is(cofactor.Err, exact.ErrTooLarge) {
		t.Errorf("got %+v and %+v", gauss, cofactor)
	}
	opts.Strict = true
	if text := mustRun(t, compare.Det, gallery.CyclicShift(11), opts).String(); !strings.Contains(text, "[1] the pivot in row 1") {
		t.Errorf("got\n%s", text)
	}
	opts.Timeout = time.Nanosecond
	if r := mustRun(t, compare.Det, gallery.Hilbert(10), opts).Results[1][0]; !errors.Is(r.Err, context.DeadlineExceeded) {
		t.Errorf("got %+v", r)
	}
	opts = compare.Options{Fields: []string{"mod:3"}}
	if r := mustRun(t, compare.Det, gallery.Hilbert(2), opts).Results[0][0]; r.Err == nil {
		t.Errorf("1/3 modulo 3: %+v", r)
	}
}

func TestNoExactAnswer(t *testing.T) {
	for _, op := range []compare.Op{compare.Inverse, compare.Solve} {
		if _, err := compare.Run(t.Context(), op, gallery.Ones(3), compare.Options{}); !errors.Is(err, exact.ErrSingular) {
			t.Errorf("%s: got %v", op, err)
		}
	}
}
