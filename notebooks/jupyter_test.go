//go:build unix

package notebooks

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// runScript runs a copy of jupyter.sh beside two empty notebooks, with nothing on PATH but
// the shell's tools and the given programs. Those log their arguments, and fail at the argument "broken".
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
			`case "$*" in "env GOBIN") echo "$PATH";; *broken*) exit 1;; esac` + "\n"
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

func TestScriptRegistersTheKernelAndStartsTheLab(t *testing.T) {
	out, calls, err := runScript(t, everything, "lab", "--no-browser")
	_, after, _ := strings.Cut(calls, "gonb --install")
	if err != nil || !strings.Contains(after, "jupyter lab ") || !strings.HasSuffix(after, "--no-browser\n") {
		t.Errorf("got %v and\n%s\nafter the calls\n%s", err, out, calls)
	}
	if first := readNotebooks(t)[0].name; !strings.Contains(after, first) {
		t.Errorf("the lab does not open %s:\n%s", first, calls)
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
