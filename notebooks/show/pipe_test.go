//go:build unix

package show

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/notebooks/internal/fakekernel"
	"github.com/nerds/nerds/rational/gallery"
)

var largeText = strings.Repeat("0123456789", 300_000)

// cells are programs that the test binary becomes.
var cells = map[string]func(){
	"large": func() {
		Text("first")
		Text(largeText)
	},
	"updates": func() {
		line := NewProgress("work")
		line.nextDraw = time.Time{}
		line.Report(exact.Progress{Stage: "half", Done: 1, Total: 2})
		Value(gallery.Identity(2), Options{HeatMap: true})
		line.Done()
	},
	"concurrent": func() {
		var group sync.WaitGroup
		for i := range 20 {
			group.Go(func() { Value(i) })
		}
		group.Wait()
	},
	"must": func() { Value(Must(exact.Inverse(gallery.Ones(2)))) },
}

func TestMain(m *testing.M) {
	if cell, ok := cells[os.Getenv("SHOW_TEST_CELL")]; ok {
		cell()
		return
	}
	m.Run()
}

func cellCommand(t *testing.T, name string) *exec.Cmd {
	cmd := exec.CommandContext(t.Context(), os.Args[0])
	cmd.Env = append(os.Environ(), "SHOW_TEST_CELL="+name)
	return cmd
}

func TestLastLargeDisplayArrivesWhole(t *testing.T) {
	outputs, err := fakekernel.Run(cellCommand(t, "large"), t.TempDir(), 200*time.Millisecond)
	if err != nil || len(outputs) != 2 || outputs[1].Data[mimeText] != largeText {
		t.Fatalf("got %d outputs and %v, want both outputs whole", len(outputs), err)
	}
}

func TestProgressUpdatesInPlace(t *testing.T) {
	outputs, err := fakekernel.Run(cellCommand(t, "updates"), t.TempDir(), 0)
	if err != nil || len(outputs) != 2 {
		t.Fatalf("got %d outputs and %v, want a line and a picture", len(outputs), err)
	}
	if line := outputs[0]; line.Updates != 2 || !strings.HasPrefix(line.Data[mimeText], "work: finished in ") {
		t.Errorf("the line is %+v", line)
	}
	if width := outputs[1].Width; width != 480 {
		t.Errorf("the picture is %d wide, want 480", width)
	}
}

func TestConcurrentDisplays(t *testing.T) {
	outputs, err := fakekernel.Run(cellCommand(t, "concurrent"), t.TempDir(), 0)
	seen := map[string]bool{}
	for _, out := range outputs {
		seen[out.Data[mimeText]] = true
	}
	if err != nil || len(seen) != 20 {
		t.Errorf("got %v and %v, want 20 numbers", seen, err)
	}
}

func TestMustEndsTheCell(t *testing.T) {
	out, err := cellCommand(t, "must").CombinedOutput()
	if fmt.Sprint(err) != "exit status 1" || !strings.HasPrefix(string(out), "error: ") || !strings.Contains(string(out), "singular") {
		t.Errorf("got %v and %q", err, out)
	}
}

func TestLostKernelLeavesText(t *testing.T) {
	cmd := cellCommand(t, "concurrent")
	cmd.Env = append(cmd.Env, "GONB_PIPE="+filepath.Join(t.TempDir(), "absent"))
	var complaints strings.Builder
	cmd.Stderr = &complaints
	out, err := cmd.Output()
	if err != nil || len(strings.Fields(string(out))) != 20 || strings.Count(complaints.String(), "cannot be reached") != 1 {
		t.Errorf("got %v, %q and %q", err, out, &complaints)
	}
}

func TestDeafKernelIsGivenUp(t *testing.T) {
	k := kernelPipe{path: filepath.Join(t.TempDir(), "pipe"), patience: time.Millisecond}
	if err := syscall.Mkfifo(k.path, 0o600); err != nil {
		t.Fatal(err)
	}
	if err := k.send(Display{}); err == nil || !strings.Contains(err.Error(), "show.Redirect") {
		t.Errorf("got %v, want advice to redirect", err)
	}
}
