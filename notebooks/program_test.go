//go:build unix

package notebooks

import (
	"encoding/json"
	"fmt"
	"go/parser"
	"go/token"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"strings"
	"testing"

	// The test cache cannot see what the cells import, unless the test imports it too.
	_ "github.com/nerds/nerds/notebooks/nb"
)

// importable maps the names that cells use to their packages. In the kernel, goimports finds them.
var importable = map[string]string{
	"big": "math/big", "bytes": "bytes", "context": "context", "fmt": "fmt", "math": "math", "time": "time",
}

const module = "github.com/nerds/nerds/"

func init() {
	for _, name := range strings.Fields(`exact nerd nerd/certificate nerd/fit nerd/search notebooks/nb notebooks/show poly poly/multi
		rational rational/gallery rational/matio verify verify/claims verify/compare verify/pivots`) {
		importable[path.Base(name)] = module + name
	}
}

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
	source := "\n" + string(n.cells[k].Source)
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

// withImports returns the declarations as a file of the package.
func withImports(t *testing.T, pkg, declarations string) string {
	t.Helper()
	head := "package " + pkg + "\n"
	file, err := parser.ParseFile(token.NewFileSet(), "", head+declarations, 0)
	if err != nil {
		t.Fatal(err)
	}
	for _, id := range file.Unresolved {
		if line := fmt.Sprintf("import %q\n", importable[id.Name]); importable[id.Name] != "" && !strings.Contains(head, line) {
			head += line
		}
	}
	return head + declarations
}

// link builds one program that runs the cell named by its argument, such as "2.5".
// The sources are an overlay on this module, so the build cache keeps their objects.
func link(t *testing.T, all []notebook) string {
	t.Helper()
	dir := t.TempDir()
	overlay := struct{ Replace map[string]string }{map[string]string{}}
	write := func(name, text string) string {
		file := filepath.Join(dir, name)
		if err := os.WriteFile(file, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		return file
	}
	var imports, cases strings.Builder
	for i, n := range all {
		pkg := fmt.Sprint("notebook", i)
		source := ""
		for k := range n.cells {
			source += n.code(k)
			fmt.Fprintf(&cases, "case \"%d.%d\": %s.Cell%d()\n", i, k, pkg, k)
		}
		overlay.Replace[filepath.Join("cells", pkg, "cells.go")] = write(pkg+".go", withImports(t, pkg, source))
		fmt.Fprintf(&imports, "import %q\n", module+"notebooks/cells/"+pkg)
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
