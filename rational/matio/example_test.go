package matio_test

import (
	"fmt"
	"log"
	"math/big"
	"os"
	"strings"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/rational/matio"
)

func ExampleParse() {
	a, err := matio.Parse("[0.1 2; -3/6 1e2]")
	fmt.Println(a, err)
	_, err = matio.Parse("1,2\n3,NaN")
	fmt.Println(err)
	// Output:
	// [[1/10, 2], [-1/2, 100]] <nil>
	// line 2, column 2: "NaN" has no exact value
}

func ExampleReadTableFile() {
	race, err := matio.ReadTableFile("../../examples/horse-race.csv", matio.Options{Rows: "Ash,Birch", Cols: "1-2"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(race.ColLabels, race.Matrix)
	// Output: [Ash Birch] [[2, -1], [-1, 7/2]]
}

func ExampleOptions_triangle() {
	fmt.Println(matio.Parse(".5\n.2 .4", matio.Options{Triangle: matio.Lower, Diagonal: big.NewRat(1, 1)}))
	// Output: [[1, 1/2, 1/5], [1/2, 1, 2/5], [1/5, 2/5, 1]] <nil>
}

func ExampleWrite() {
	table, err := matio.ReadTable(strings.NewReader("1,5;2\n3;1/3\n"))
	if err != nil {
		log.Fatal(err)
	}
	if err := matio.Write(os.Stdout, table, matio.SymPy); err != nil {
		log.Fatal(err)
	}
	// Output: Matrix([[Rational(3, 2), 2], [3, Rational(1, 3)]])
}

func ExampleLoad() {
	table, err := matio.Load("[1 t; i sqrt(2)]")
	if err != nil {
		log.Fatal(err)
	}
	det, err := exact.Det(table.Fractions())
	fmt.Println(det.Text(), err)
	// Output: -i*t+sqrt(2) <nil>
}
