package apirecord

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

const module = "github.com/nerds/nerds/"

// publicPackages loads the packages that other modules can import.
func publicPackages(t *testing.T) []*types.Package {
	t.Helper()
	listing, err := exec.Command("go", "list", "-export", "-f", `{{if ne .Name "main"}}{{.ImportPath}} {{.Export}}{{end}}`, module+"...").Output()
	if err != nil {
		t.Fatal(err)
	}
	var packages []*types.Package
	for line := range strings.Lines(string(listing)) {
		path, export, _ := strings.Cut(strings.TrimSpace(line), " ")
		if export == "" || strings.Contains(path, "/internal/") {
			continue
		}
		p, err := importer.ForCompiler(token.NewFileSet(), "gc", func(string) (io.ReadCloser, error) { return os.Open(export) }).Import(path)
		if err != nil {
			t.Fatal(err)
		}
		if p.Scope().Len() > 0 {
			packages = append(packages, p)
		}
	}
	return packages
}

func TestGoAPIIsRecorded(t *testing.T) {
	var features []string
	for _, p := range publicPackages(t) {
		d := describer{pkg: p}
		for _, name := range p.Scope().Names() {
			if object := p.Scope().Lookup(name); object.Exported() {
				d.object(object)
			}
		}
		features = append(features, d.features...)
	}
	if err := Check("../../../../docs/api/go.txt", features); err != nil {
		t.Error(err)
	}
}

func TestEveryPublicPackageHasAnOverviewAndAnExample(t *testing.T) {
	for _, p := range publicPackages(t) {
		files, err := filepath.Glob("../../../../" + strings.TrimPrefix(p.Path(), module) + "/*.go")
		if err != nil {
			t.Fatal(err)
		}
		var source []byte
		for _, file := range files {
			text, err := os.ReadFile(file)
			if err != nil {
				t.Fatal(err)
			}
			source = append(source, text...)
		}
		for _, need := range []string{`(?m)^// Package ` + p.Name() + ` `, `(?m)^func Example`, `// Output:`} {
			if !regexp.MustCompile(need).Match(source) {
				t.Errorf("%s has nothing that matches %s", p.Path(), need)
			}
		}
	}
}

// A describer lists features so that a line changes only if callers can break: a
// struct may gain fields and a parameter a new name, but an interface is one line.
type describer struct {
	pkg      *types.Package
	features []string
}

func (d *describer) add(format string, args ...any) {
	d.features = append(d.features, strings.TrimPrefix(d.pkg.Path(), module)+": "+fmt.Sprintf(format, args...))
}

func (d *describer) object(object types.Object) {
	switch o := object.(type) {
	case *types.Const:
		d.add("const %s %s = %s", o.Name(), d.text(o.Type()), o.Val().ExactString())
	case *types.Var:
		d.add("var %s %s", o.Name(), d.text(o.Type()))
	case *types.Func:
		d.add("func %s%s%s", o.Name(), d.parameters(o.Signature().TypeParams()), d.signature(o.Signature()))
	case *types.TypeName:
		if named, ok := o.Type().(*types.Named); ok {
			d.named(named)
		} else {
			d.add("type %s = %s", o.Name(), d.text(types.Unalias(o.Type())))
		}
	}
}

func (d *describer) named(t *types.Named) {
	name := t.Obj().Name() + d.parameters(t.TypeParams())
	switch shape := t.Underlying().(type) {
	case *types.Struct:
		d.add("type %s struct", name)
		for i := range shape.NumFields() {
			if field := shape.Field(i); field.Exported() {
				d.add("field %s.%s %s", t.Obj().Name(), field.Name(), strings.TrimSpace(d.text(field.Type())+" "+shape.Tag(i)))
			}
		}
	case *types.Interface:
		var methods []string
		for m := range shape.Methods() {
			if m.Exported() {
				methods = append(methods, m.Name()+d.signature(m.Signature()))
			}
		}
		if !shape.IsMethodSet() { // a constraint, which may admit more types
			for union := range shape.EmbeddedTypes() {
				for term := range strings.SplitSeq(d.text(union), " | ") {
					d.add("type %s admits %s", name, term)
				}
			}
		}
		d.add("type %s interface { %s }", name, strings.Join(methods, "; "))
		return
	default:
		d.add("type %s %s", name, d.text(shape))
	}
	onValues := types.NewMethodSet(t)
	for m := range types.NewMethodSet(types.NewPointer(t)).Methods() {
		star := "*"
		if onValues.Lookup(m.Obj().Pkg(), m.Obj().Name()) != nil {
			star = ""
		}
		if signature, ok := m.Type().(*types.Signature); ok && m.Obj().Exported() {
			d.add("method (%s%s) %s%s", star, t.Obj().Name(), m.Obj().Name(), d.signature(signature))
		}
	}
}

func (d *describer) parameters(list *types.TypeParamList) string {
	if list.Len() == 0 {
		return ""
	}
	var each []string
	for p := range list.TypeParams() {
		each = append(each, p.Obj().Name()+" "+d.text(p.Constraint()))
	}
	return "[" + strings.Join(each, ", ") + "]"
}

func (d *describer) signature(s *types.Signature) string {
	list := func(tuple *types.Tuple, variadic bool) string {
		var each []string
		for v := range tuple.Variables() {
			each = append(each, d.text(v.Type()))
		}
		if variadic {
			each[len(each)-1] = "..." + strings.TrimPrefix(each[len(each)-1], "[]")
		}
		return "(" + strings.Join(each, ", ") + ")"
	}
	return strings.TrimSuffix(list(s.Params(), s.Variadic())+" "+list(s.Results(), false), " ()")
}

func (d *describer) text(t types.Type) string {
	if s, ok := t.(*types.Signature); ok {
		return "func" + d.signature(s)
	}
	return types.TypeString(t, func(p *types.Package) string {
		if p == d.pkg {
			return ""
		}
		return p.Name()
	})
}
