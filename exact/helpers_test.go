package exact_test

import (
	"math/big"
	"strings"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/rational"
)

// ok returns value, for a call that the test does not expect to fail.
func ok[V any](value V, err error) V {
	if err != nil {
		panic(err)
	}
	return value
}

// failure returns only the error of a call.
func failure[V any](_ V, err error) error { return err }

// literal reads a rational matrix such as "1 2; 3 1/2".
func literal(text string) *exact.Matrix[*big.Rat] {
	var rows [][]*big.Rat
	for line := range strings.SplitSeq(text, ";") {
		var row []*big.Rat
		for _, word := range strings.Fields(line) {
			x, valid := new(big.Rat).SetString(word)
			if !valid {
				panic("not a number: " + word)
			}
			row = append(row, x)
		}
		rows = append(rows, row)
	}
	return ok(exact.FromRows(rational.Q, rows))
}

func floatLiteral(text string) *exact.Matrix[float64] {
	return ok(exact.Convert(literal(text), exact.Float64))
}

func wantMatrix[T any](t *testing.T, got *exact.Matrix[T], want string) {
	t.Helper()
	if got.String() != literal(want).String() {
		t.Errorf("got %v, want %v", got, literal(want))
	}
}

func wantError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got the error %v, want one with %q", err, want)
	}
}

// integerRing is a ring that is not a field.
type integerRing struct{ exact.Ring[*big.Rat] }

func (integerRing) String() string { return "Z" }

func overIntegers(a *exact.Matrix[*big.Rat]) *exact.Matrix[*big.Rat] {
	return exact.Build(integerRing{rational.Q}, a.Rows(), a.Cols(), a.At)
}
