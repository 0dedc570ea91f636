// Package layout_test holds the table of packages in docs/development.md against the imports.
package layout_test

import (
	"go/build"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const (
	root   = "../.."
	module = "github.com/nerds/nerds/"
)

// A table gives each entry its row, counted from the top.
type table map[string]int

func readTable(t *testing.T) table {
	t.Helper()
	page, err := os.ReadFile(filepath.Join(root, "docs", "development.md"))
	if err != nil {
		t.Fatal(err)
	}
	_, text, _ := strings.Cut(string(page), "| Packages | Job |\n")
	text, _, _ = strings.Cut(text, "\n\n")
	rows, quoted := table{}, regexp.MustCompile("`([^`]+)`")
	for row, line := range strings.Split(text, "\n") {
		names, _, _ := strings.Cut(line, " | ")
		for _, name := range quoted.FindAllStringSubmatch(names, -1) {
			rows[name[1]] = row
		}
	}
	return rows
}

// entryOf returns the nearest entry at or above the package, or ".".
func (rows table) entryOf(pkg string) string {
	for pkg != "." && rows[pkg] == 0 {
		pkg = path.Dir(pkg)
	}
	return pkg
}

func (rows table) allows(from, to string) bool {
	from, to = rows.entryOf(from), rows.entryOf(to)
	return from != "." && (from == to || rows[from] < rows[to])
}

func packages(t *testing.T) map[string]*build.Package {
	t.Helper()
	found := map[string]*build.Package{}
	err := fs.WalkDir(os.DirFS(root), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.IsDir() || name == "." {
			return err
		}
		if entry.Name() == "testdata" || entry.Name()[0] == '.' {
			return fs.SkipDir
		}
		if pkg, _ := build.ImportDir(filepath.Join(root, name), 0); pkg.Name != "" {
			found[name] = pkg
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return found
}

func TestImportsFollowTheTable(t *testing.T) {
	rows, used := readTable(t), map[string]bool{}
	for name, pkg := range packages(t) {
		if used[rows.entryOf(name)] = true; rows.entryOf(name) == "." {
			t.Errorf("%s is not in the table", name)
		}
		for _, imported := range pkg.Imports {
			if to, ours := strings.CutPrefix(imported, module); ours && !rows.allows(name, to) {
				t.Errorf("%s imports %s, which is not in a row below it", name, to)
			}
		}
	}
	for entry := range rows {
		if !used[entry] {
			t.Errorf("the table lists %s, which has no package", entry)
		}
	}
	if rows.allows("exact", "rational") || rows.allows("verify", "nerd/search") || rows.allows("verify", "nerd") {
		t.Error("the table allows an import upwards or within a row")
	}
}

func TestTheGroundIsFreeOfTheTopEvenInItsTests(t *testing.T) {
	for name, pkg := range packages(t) {
		for _, imported := range slices.Concat(pkg.Imports, pkg.TestImports, pkg.XTestImports) {
			to, ours := strings.CutPrefix(imported, module)
			if top, _, _ := strings.Cut(to, "/"); ours && strings.HasPrefix(name, "internal/") && top != "internal" && top != "exact" {
				t.Errorf("%s imports %s", name, to)
			}
		}
	}
}
