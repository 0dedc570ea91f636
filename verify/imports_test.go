package verify_test

import (
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/nerds/nerds/"

// trusted are the packages of the toolkit that the checker may depend on,
// directly or not. They hold data and settings; of exact, see [inert].
var trusted = []string{
	"exact", "internal/intmat", "internal/numeral", "internal/packed", "internal/pages", "internal/parallel",
	"internal/progress", "internal/run", "internal/stored", "nerd/certificate",
}

// checker are its own packages.
var checker = []string{"verify", "verify/internal/plain", "verify/internal/proof", "verify/internal/witness"}

// inert are the names of package exact that do no arithmetic.
var inert = []string{"Matrix", "Option", "Shape", "ShapeError", "WithContext"}

// fastFiles may alone import other packages of the toolkit. They give a matrix no
// method, so they are reached only through names that are not [inert].
var fastFiles = []string{"../exact/lattice.go", "../exact/primefield.go", "../exact/primefield_matrix.go"}

// arithmetic are the methods of a matrix that compute, or lead to a ring that does.
var arithmetic = []string{"Ring", "Scale"}

func isStandard(path string) bool {
	first, _, _ := strings.Cut(path, "/")
	return !strings.Contains(first, ".")
}

func outsideFastFiles(place token.Position) bool {
	return !slices.Contains(fastFiles, filepath.ToSlash(place.Filename))
}

func TestFastFilesGiveAMatrixNoMethod(t *testing.T) {
	for _, name := range fastFiles {
		text, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		if method := regexp.MustCompile(`(?m)^func \(\w* ?\*?Matrix\[.*`).Find(text); method != nil {
			t.Errorf("%s has %s", name, method)
		}
	}
}

func TestCheckerImportsNoFinder(t *testing.T) {
	allowed := slices.Concat(checker, trusted)
	for _, name := range allowed {
		pkg, err := build.ImportDir(filepath.Join("..", name), 0)
		if err != nil {
			t.Fatal(err)
		}
		for path, places := range pkg.ImportPos {
			if !slices.ContainsFunc(places, outsideFastFiles) {
				continue
			}
			inner, ours := strings.CutPrefix(path, module)
			if ours && !slices.Contains(allowed, inner) || !ours && slices.Contains(checker, name) && !isStandard(path) {
				t.Errorf("the checker depends on %s, through package %s", path, name)
			}
		}
	}
}

func TestCheckerCallsNoAlgorithm(t *testing.T) {
	var names []string
	for _, folder := range checker {
		pkg, err := build.ImportDir(filepath.Join("..", folder), 0)
		if err != nil {
			t.Fatal(err)
		}
		for _, name := range pkg.GoFiles {
			names = append(names, filepath.Join(pkg.Dir, name))
		}
	}
	files := token.NewFileSet()
	for _, name := range names {
		file, err := parser.ParseFile(files, name, nil, 0)
		if err != nil {
			t.Fatal(err)
		}
		for _, spec := range file.Imports {
			if spec.Name != nil {
				t.Errorf("%s renames the import %s, which hides its uses from this test", name, spec.Path.Value)
			}
		}
		for node := range ast.Preorder(file) {
			use, ok := node.(*ast.SelectorExpr)
			if !ok {
				continue
			}
			from, _ := use.X.(*ast.Ident)
			if from != nil && from.Name == "exact" && !slices.Contains(inert, use.Sel.Name) || slices.Contains(arithmetic, use.Sel.Name) {
				t.Errorf("%v: the checker uses %s", files.Position(use.Pos()), use.Sel.Name)
			}
		}
	}
}
