//go:build unix

package notebooks

import (
	"cmp"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// runScript runs a copy of jupyter.sh beside two empty notebooks, with nothing on PATH but
// the shell's tools and the given programs. Those log their arguments, fail at the argument "broken",
// and print a kernel that they are to register.
func runScript(t *testing.T, programs []string, args ...string) (output, calls string, err error) {
	t.Helper()
	bin := t.TempDir()
	for _, tool := range strings.Fields("basename cat cut date dirname mkdir mktemp mv rm sed tail") {
		path, err := exec.LookPath(tool)
		if err == nil {
			err = os.Symlink(path, filepath.Join(bin, tool))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	log := filepath.Join(bin, "calls")
	files := map[string]string{"calls": "", "a.ipynb": "", "b.ipynb": "", "jupyter.sh": string(readFile(t, "jupyter.sh"))}
	for _, name := range programs {
		files[name] = "#!/bin/sh\necho " + name + ` "$@" >>"$CALLS"` + "\n" +
			`case "$*" in "env GOBIN") echo "$PATH";; *broken*) exit 1;; kernelspec*) cat "$4/kernel.json";; esac` + "\n"
	}
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(bin, name), []byte(text), 0o700); err != nil {
			t.Fatal(err)
		}
	}
	cmd := exec.CommandContext(t.Context(), "sh", append([]string{"./jupyter.sh"}, args...)...)
	cmd.Dir = bin
	cmd.Env = []string{"PATH=" + bin, "CALLS=" + log, "TMPDIR=" + t.TempDir()}
	out, err := cmd.CombinedOutput()
	return string(out), string(readFile(t, log)), err
}

var everything = []string{"go", "gonb", "goimports", "jupyter"}

func TestScriptSaysWhatIsMissing(t *testing.T) {
	out, _, err := runScript(t, []string{"go", "goimports"}, "lab")
	if err == nil || !strings.Contains(out, "gonb: go install") || !strings.Contains(out, "pip install jupyterlab") || strings.Contains(out, "goimports") {
		t.Errorf("got %v and\n%s", err, out)
	}
}

func TestScriptRegistersAKernelOfItsOwn(t *testing.T) {
	out, calls, err := runScript(t, append(everything, "gopls"), "kernel")
	var kernel struct {
		Argv []string
		Env  struct{ PATH string }
	}
	if err := cmp.Or(err, json.Unmarshal([]byte(out), &kernel)); err != nil {
		t.Fatalf("got %v and\n%s", err, out)
	}
	bin := filepath.Dir(kernel.Argv[0])
	if !slices.Contains(kernel.Argv, "--go_work="+filepath.Dir(bin)) || kernel.Env.PATH != strings.Repeat(bin+":", 3)+"${PATH}" {
		t.Errorf("the kernel is %+v", kernel)
	}
	if !strings.Contains(calls, "/kernels/nerds\n") || strings.Contains(calls, "gonb ") || !strings.Contains(calls, "go get\n") {
		t.Errorf("the calls were\n%s", calls)
	}
}

func TestScriptOpensTheFirstNotebookOnlyInTheCheckout(t *testing.T) {
	for flag, opens := range map[string]bool{"--no-browser": true, "--notebook-dir=/": false, "--ServerApp.root_dir=/": false, "/": false} {
		out, calls, err := runScript(t, everything, "lab", flag)
		_, after, _ := strings.Cut(calls, "kernelspec install")
		if err != nil || !strings.HasSuffix(after, " "+flag+"\n") || strings.Contains(after, readNotebooks(t)[0].name) != opens {
			t.Errorf("%s gives %v and\n%s\nafter the calls\n%s", flag, err, out, calls)
		}
	}
}

func TestScriptExecutesEveryNotebook(t *testing.T) {
	out, calls, err := runScript(t, everything, "execute")
	if err != nil || strings.Count(calls, "--execute") != 2 {
		t.Errorf("got %v and\n%s\nafter the calls\n%s", err, out, calls)
	}
	if out, _, err := runScript(t, everything, "execute", "broken.ipynb"); err == nil || !strings.Contains(out, "broken.ipynb failed") {
		t.Errorf("got %v and\n%s", err, out)
	}
}
