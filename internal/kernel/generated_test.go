package kernel

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

func TestAssemblyIsCurrent(t *testing.T) {
	if testing.Short() {
		t.Skip("builds the generator")
	}
	fresh := filepath.Join(t.TempDir(), "run_amd64.s")
	if out, err := exec.Command("go", "run", "-C", "generate", ".", "-out", fresh).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	if !bytes.Equal(afterHeader(t, fresh), afterHeader(t, "run_amd64.s")) {
		t.Error("run_amd64.s is stale: run go generate ./internal/kernel")
	}
}

// afterHeader drops the first line, which records the generator's arguments.
func afterHeader(t *testing.T, path string) []byte {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	_, rest, _ := bytes.Cut(text, []byte("\n"))
	return rest
}
