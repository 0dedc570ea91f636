package gallery

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/run"
)

// A Family is a kind of matrix that can be asked for by name. Get one from
// [Lookup] or [Families].
type Family struct {
	Name string
	// Args names the integer arguments, the optional ones in brackets: "N [COLS]".
	// The first, if any, is the number of rows.
	Args    string
	Summary string
	// Seeded reports whether the matrix depends on [Options].
	Seeded bool

	build builder
}

type builder func(args []int, opts Options) (*exact.Matrix[*big.Rat], error)

// Families returns every family.
func Families() []Family {
	return []Family{
		{"planted", "N M", "D + CR with random D, and C and R of rank M", true, buildPlanted},
		{"random", "N [COLS]", "independent random entries", true, buildRandom},
		{"low-rank", "N RANK [COLS]", "a product of two random matrices", true, buildLowRank},
		{"horse-race", "N", "odds minus 1 on the diagonal, -1 elsewhere", true, seeded(RandomHorseRace)},
		{"hilbert", "N", "1/(i+j-1)", false, plain(Hilbert)},
		{"lehmer", "N", "min(i,j)/max(i,j)", false, plain(Lehmer)},
		{"minij", "N", "min(i,j)", false, plain(MinIJ)},
		{"tridiagonal", "N [BELOW ON ABOVE]", "constant diagonals, by default -1 2 -1", false, buildTridiagonal},
		{"jordan", "N [EIGENVALUE]", "a Jordan block, by default with eigenvalue 1", false, buildJordan},
		{"cyclic-shift", "N", "the permutation matrix of an N-cycle", false, plain(CyclicShift)},
		{"arrowhead", "N", "1 to N on the diagonal, ones in the first row and column", false, plain(Arrowhead)},
		{"vandermonde", "N", "i^(j-1)", false, plain(Vandermonde)},
		{"pascal", "N", "binomial coefficients, symmetric", false, plain(Pascal)},
		{"identity", "N", "the identity", false, plain(Identity)},
		{"ones", "N", "every entry 1", false, plain(Ones)},
		{"path", "N", "adjacency matrix of the path", false, plain(Path)},
		{"cycle", "N", "adjacency matrix of the cycle", false, plain(Cycle)},
		{"complete", "N", "adjacency matrix of the complete graph", false, plain(Complete)},
		{"star", "N", "adjacency matrix of the star", false, plain(Star)},
		{"petersen", "[10]", "adjacency matrix of the Petersen graph", false, buildPetersen},
		{"random-graph", "N", "adjacency matrix with each edge at even odds", true, seeded(RandomGraph)},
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
		return exact.Shape{}, fmt.Errorf("%s takes the arguments %s, but got %d", f.Name, f.Args, len(args))
	}
	if len(args) == 0 {
		return exact.Shape{Rows: petersenOrder, Cols: petersenOrder}, nil
	}
	shape := exact.Shape{Rows: args[0], Cols: args[0]}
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
