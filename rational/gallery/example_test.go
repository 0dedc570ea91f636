package gallery_test

import (
	"fmt"
	"log"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/gallery"
)

func ExampleLookup() {
	family, err := gallery.Lookup("tridiagonal")
	if err != nil {
		log.Fatal(err)
	}
	a, err := family.Make([]int{3})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(a)
	// Output: [[2, -1, 0], [-1, 2, -1], [0, -1, 2]]
}

func ExamplePlanted() {
	plant, err := gallery.Planted(8, 3, gallery.Options{Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	rest, err := exact.Sub(plant.A, exact.Diagonal(rational.Q, plant.D))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(exact.Rank(rest))
	// Output: 3 <nil>
}
