//go:build unix

package notebooks

import (
	"encoding/json"
	"fmt"
	"go/parser"
	"go/token"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	// The test cache cannot see what the cells import, unless the test imports it too.
	_ "github.com/nerds/nerds/notebooks/show"
	_ "github.com/nerds/nerds/rational/gallery"
)

// setUp starts the first code cell of every notebook. No other line may be for the kernel, but for "%%".
const setUp = "%noautoget\n" + `!*rm -f go.work && go work init . "$GONB_DIR/.."` + "\n"

type notebook struct {
	name  string
	cells []cell // the code cells
	prose string
}

type cell struct {
	Type    string `json:"cell_type"`
	Source  multiline
	Count   int `json:"execution_count"`
	Outputs []struct {
		Type string `json:"output_type"`
		Data map[string]multiline
	}
}

// A multiline is a string that a notebook may store as a list of lines.
type multiline string

func (m *multiline) UnmarshalJSON(data []byte) error {
	var lines []string
	if json.Unmarshal(data, &lines) != nil {
		return json.Unmarshal(data, (*string)(m))
	}
	*m = multiline(strings.Join(lines, ""))
	return nil
}

func readNotebooks(t *testing.T) []notebook {
	t.Helper()
	names, err := filepath.Glob("[0-9]*.ipynb")
	if err != nil || len(names) == 0 {
		t.Fatalf("no notebooks: %v", err)
	}
	var all []notebook
	for _, name := range names {
		var file struct{ Cells []cell }
		if err := json.Unmarshal(readFile(t, name), &file); err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		n := notebook{name: name}
		for _, c := range file.Cells {
			if c.Type == "code" {
				n.cells = append(n.cells, c)
			} else {
				n.prose += string(c.Source) + "\n"
			}
		}
		if len(n.cells) == 0 || !strings.HasPrefix(string(n.cells[0].Source), setUp) {
			t.Fatalf("%s must start with a cell of\n%s", name, setUp)
		}
		all = append(all, n)
	}
	return all
}

func readFile(t *testing.T, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// code returns cell k as declarations, with the lines after "%%" as the function CellK.
func (n notebook) code(k int) string {
	source := "\n" + strings.Replace(string(n.cells[k].Source), setUp, "\n\n", 1)
	declarations, body, _ := strings.Cut(source, "\n%%\n")
	return fmt.Sprintf("//line %s-cell-%d:1%s\nfunc Cell%d() {\n%s\n}\n", n.name, k+1, declarations, k, body)
}

// usedTooEarly returns a name that a cell uses before a later one declares it.
// The compiler, which gets all the cells at once, would let that pass.
func (n notebook) usedTooEarly() (string, error) {
	needed := map[string]bool{}
	for k := range n.cells {
		file, err := parser.ParseFile(token.NewFileSet(), "", "package p\n"+n.code(k), 0)
		if err != nil {
			return "", err
		}
		for name := range file.Scope.Objects {
			if needed[name] {
				return name, nil
			}
		}
		for _, id := range file.Unresolved {
			needed[id.Name] = true
		}
	}
	return "", nil
}

// link builds one program that runs the cell named by its argument, such as "2.5".
// The sources are an overlay on this module, so the build cache keeps their objects.
func link(t *testing.T, all []notebook) string {
	t.Helper()
	dir := t.TempDir()
	overlay := struct{ Replace map[string]string }{map[string]string{}}
	write := func(name, text string) string {
		path := filepath.Join(dir, name)
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		return path
	}
	var imports, cases strings.Builder
	for i, n := range all {
		pkg := fmt.Sprint("notebook", i)
		source := "package " + pkg + "\n"
		for k := range n.cells {
			source += n.code(k)
			fmt.Fprintf(&cases, "case \"%d.%d\": %s.Cell%d()\n", i, k, pkg, k)
		}
		overlay.Replace[filepath.Join("cells", pkg, "cells.go")] = write(pkg+".go", source)
		fmt.Fprintf(&imports, "import %q\n", "github.com/nerds/nerds/notebooks/cells/"+pkg)
	}
	overlay.Replace[filepath.Join("cells", "main.go")] = write("main.go",
		fmt.Sprintf("package main\nimport \"os\"\n%sfunc main() { switch os.Args[1] {\n%sdefault: os.Exit(2) } }\n", &imports, &cases))
	spec, err := json.Marshal(overlay)
	if err != nil {
		t.Fatal(err)
	}
	program := filepath.Join(dir, "cells")
	build := exec.CommandContext(t.Context(), "go", "build", "-overlay", write("overlay.json", string(spec)),
		"-buildvcs=false", "-ldflags=-s -w", "-o", program, "./cells")
	if out, err := build.CombinedOutput(); err != nil {
		t.Fatalf("the cells do not compile: %v\n%s", err, out)
	}
	return program
}
