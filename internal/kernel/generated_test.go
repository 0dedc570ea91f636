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
	for name, generator := range map[string]string{"run_amd64.s": ".", "run_arm64.s": "./neon"} {
		fresh := filepath.Join(t.TempDir(), name)
		out, err := exec.Command("go", "run", "-C", "generate", generator, "-out", fresh).CombinedOutput()
		if err != nil {
			t.Fatalf("%v\n%s", err, out)
		}
		if !bytes.Equal(afterHeader(t, fresh), afterHeader(t, name)) {
			t.Errorf("%s is stale: run go generate ./internal/kernel", name)
		}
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
