package gallery

import (
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"slices"
	"strings"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/internal/run"
	"github.com/nerds/nerds/rational"
)

// A Family is a kind of matrix that can be asked for by name. Get one from
// [Lookup] or [Families].
type Family struct {
	Name string
	// Args names the integer arguments, the optional ones in brackets: "N [COLS]".
	// The first, if any, sets the number of rows, which [Family.Shape] gives.
	Args    string
	Summary string
	// Seeded reports whether the matrix depends on [Options].
	Seeded bool

	build builder
	order func(args []int) int // nil if the order is the first argument
}

type builder func(args []int, opts Options) (*exact.Matrix[*big.Rat], error)

// Families returns every family.
func Families() []Family {
	return []Family{
		{"planted", "N M", "D + CR with random D, and C and R of rank M", true, buildPlanted, nil},
		{"planted-proper", "N M", "D + CC' with D positive", true, symmetricPlant(true), nil},
		{"planted-indefinite", "N M", "D + CSC' with S = diag(1, -1, 1, ...)", true, symmetricPlant(false), nil},
		{"random", "N [COLS]", "independent random entries", true, buildRandom, nil},
		{"low-rank", "N RANK [COLS]", "a product of two random matrices", true, buildLowRank, nil},
		{"horse-race", "N", "odds minus 1 on the diagonal, -1 elsewhere", true, seeded(RandomHorseRace), nil},
		{"toeplitz", "N", "a random constant on each diagonal", true, seeded(toeplitz), nil},
		{"hilbert", "N", "1/(i+j-1)", false, plain(Hilbert), nil},
		{"cauchy", "N", "1/(i+j)", false, plain(cauchy), nil},
		{"lehmer", "N", "min(i,j)/max(i,j)", false, plain(Lehmer), nil},
		{"minij", "N", "min(i,j)", false, plain(MinIJ), nil},
		{"tridiagonal", "N [BELOW ON ABOVE]", "constant diagonals, by default -1 2 -1", false, buildTridiagonal, nil},
		{"jordan", "N [EIGENVALUE]", "a Jordan block, by default with eigenvalue 1", false, buildJordan, nil},
		{"cyclic-shift", "N", "the permutation matrix of an N-cycle", false, plain(CyclicShift), nil},
		{"arrowhead", "N", "1 to N on the diagonal, ones in the first row and column", false, plain(Arrowhead), nil},
		{"vandermonde", "N", "i^(j-1)", false, plain(Vandermonde), nil},
		{"pascal", "N", "binomial coefficients, symmetric", false, plain(Pascal), nil},
		{"hadamard", "N", "Sylvester's for a power of 2, else built on Paley's", false, buildHadamard, nil},
		{"paley-hadamard", "N", "Paley's Hadamard matrix, skew if N-1 is a prime power", false, buildPaleyHadamard, nil},
		{"identity", "N", "the identity", false, plain(Identity), nil},
		{"ones", "N", "every entry 1", false, plain(Ones), nil},
		{"path", "N", "adjacency matrix of the path", false, plain(Path), nil},
		{"cycle", "N", "adjacency matrix of the cycle", false, plain(Cycle), nil},
		{"complete", "N", "adjacency matrix of the complete graph", false, plain(Complete), nil},
		{"star", "N", "adjacency matrix of the star", false, plain(Star), nil},
		{"petersen", "[10]", "adjacency matrix of the Petersen graph", false, buildPetersen, fixedOrder(petersenOrder)},
		{"generalized-petersen", "N K", "an N-cycle joined to a star polygon of step K", false, buildGeneralizedPetersen, twiceFirst},
		cubicGraph("heawood", "Heawood", 14, 5, -5),
		cubicGraph("mobius-kantor", "Möbius-Kantor", 16, 5, -5),
		cubicGraph("pappus", "Pappus", 18, 5, 7, -7, 7, -7, -5),
		cubicGraph("desargues", "Desargues", 20, 5, -5, 9, -9),
		{"hypercube", "DIMENSION", "adjacency matrix of the cube, of order 2^DIMENSION", false, plain(hypercube), twoToFirst},
		{"paley", "N", "the Paley graph, or for N = 3 mod 4 the tournament", false, buildPaley, nil},
		{"random-graph", "N", "adjacency matrix with each edge at even odds", true, seeded(RandomGraph), nil},
	}
}

// Lookup returns the family with the given name, in which case and hyphens do not matter.
func Lookup(name string) (Family, error) {
	loose := strings.NewReplacer("-", "", "_", "", " ", "")
	var names []string
	for _, f := range Families() {
		if strings.EqualFold(loose.Replace(f.Name), loose.Replace(name)) {
			return f, nil
		}
		names = append(names, f.Name)
	}
	return Family{}, fmt.Errorf("there is no family %q; choose from %s", name, strings.Join(names, ", "))
}

// Shape checks the arguments and returns the shape of the matrix that they ask
// for, so that a caller can refuse one that is too large.
func (f Family) Shape(args []int) (exact.Shape, error) {
	required, _, _ := strings.Cut(f.Args, "[")
	names := strings.Fields(strings.NewReplacer("[", "", "]", "").Replace(f.Args))
	if f.build == nil || len(args) != len(strings.Fields(required)) && len(args) != len(names) {
		wanted := "the arguments " + f.Args
		if f.Args == "" {
			wanted = "no arguments"
		}
		return exact.Shape{}, fmt.Errorf("%s takes %s, but got %d", f.Name, wanted, len(args))
	}
	n := optional(args, 0, 0)
	if f.order != nil && n >= 0 {
		n = f.order(args)
	}
	if n == math.MaxInt {
		return exact.Shape{}, fmt.Errorf("%s %d is too large", f.Name, args[0])
	}
	shape := exact.Shape{Rows: n, Cols: n}
	if k := slices.Index(names, "COLS"); k >= 0 && k < len(args) {
		shape.Cols = args[k]
	}
	if shape.Rows < 0 || shape.Cols < 0 {
		return exact.Shape{}, fmt.Errorf("%s: a matrix cannot be %v", f.Name, shape)
	}
	return shape, nil
}

// Make returns the member of the family with the given arguments.
func (f Family) Make(args []int, options ...Options) (*exact.Matrix[*big.Rat], error) {
	opts := run.Last(options)
	shape, err := f.Shape(args)
	if err != nil {
		return nil, err
	}
	if opts.Symmetric && shape.Rows != shape.Cols {
		return nil, fmt.Errorf("%s: a %v matrix cannot be symmetric", f.Name, shape)
	}
	return f.build(args, opts)
}

func plain(build func(n int) *exact.Matrix[*big.Rat]) builder {
	return func(args []int, _ Options) (*exact.Matrix[*big.Rat], error) { return build(args[0]), nil }
}

func seeded(build func(n int, opts ...Options) *exact.Matrix[*big.Rat]) builder {
	return func(args []int, opts Options) (*exact.Matrix[*big.Rat], error) { return build(args[0], opts), nil }
}

func optional(args []int, k, standard int) int {
	if k < len(args) {
		return args[k]
	}
	return standard
}

func fixedOrder(n int) func([]int) int { return func([]int) int { return n } }

func twiceFirst(args []int) int { return shifted(args[0], 1) }

func twoToFirst(args []int) int { return shifted(1, args[0]) }

// shifted returns n·2^shift, or math.MaxInt if that is larger.
func shifted(n, shift int) int {
	if shift >= bits.LeadingZeros(uint(n)) {
		return math.MaxInt
	}
	return n << shift
}

// symmetricPlant builds D + C·Cᵀ with D > 0 if proper, and otherwise takes
// every second column of C with a minus sign.
func symmetricPlant(proper bool) builder {
	return func(args []int, opts Options) (*exact.Matrix[*big.Rat], error) {
		opts.Symmetric = true
		plant, err := Planted(args[0], args[1], opts)
		if err != nil {
			return nil, err
		}
		for i, d := range plant.D {
			if proper {
				d.Abs(d)
				continue
			}
			for k := 1; k < args[1]; k += 2 {
				plant.R.Set(k, i, rational.Q.Neg(plant.R.At(k, i)))
			}
		}
		return plusDiagonal(product(packed.Of(plant.C), packed.Of(plant.R)), plant.D), nil
	}
}

func buildPlanted(args []int, opts Options) (*exact.Matrix[*big.Rat], error) {
	plant, err := Planted(args[0], args[1], opts)
	if err != nil {
		return nil, err
	}
	return plant.A, nil
}

func buildRandom(args []int, opts Options) (*exact.Matrix[*big.Rat], error) {
	return Random(args[0], optional(args, 1, args[0]), opts), nil
}

func buildLowRank(args []int, opts Options) (*exact.Matrix[*big.Rat], error) {
	rows, rank, cols := args[0], args[1], optional(args, 2, args[0])
	if rank < 0 || rank > min(rows, cols) {
		return nil, fmt.Errorf("the rank must be from 0 to %d, not %d", min(rows, cols), rank)
	}
	return LowRank(rows, cols, rank, opts), nil
}

func buildTridiagonal(args []int, _ Options) (*exact.Matrix[*big.Rat], error) {
	return Tridiagonal(args[0], int64(optional(args, 1, -1)), int64(optional(args, 2, 2)), int64(optional(args, 3, -1))), nil
}

func buildJordan(args []int, _ Options) (*exact.Matrix[*big.Rat], error) {
	return Jordan(args[0], int64(optional(args, 1, 1))), nil
}

const petersenOrder = 10

func buildPetersen(args []int, _ Options) (*exact.Matrix[*big.Rat], error) {
	if n := optional(args, 0, petersenOrder); n != petersenOrder {
		return nil, fmt.Errorf("the Petersen graph has %d vertices, not %d", petersenOrder, n)
	}
	return Petersen(), nil
}
