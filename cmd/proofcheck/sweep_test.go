package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/nerds/nerds/cmd/proofcheck/internal/sweep"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/rational/gallery"
	"github.com/nerds/nerds/verify"
)

// sweepProcess runs the proofcheck that TestMain has put on the PATH.
func sweepProcess(t *testing.T, input string, args ...string) []byte {
	t.Helper()
	var notes bytes.Buffer
	cmd := exec.CommandContext(t.Context(), "proofcheck", append([]string{"sweep"}, args...)...)
	cmd.Stdin, cmd.Stderr = strings.NewReader(input), &notes
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%v: %s", err, &notes)
	}
	return out
}

func TestSweepResumesAfterAKill(t *testing.T) {
	var input string
	for k := range 120 {
		input += fmt.Sprintf("[[%d,1,2],[3,%d,6],[4,4,9]]\nbad line %d\n", k, k*k, k)
	}
	unbroken := sweepProcess(t, input)
	path := filepath.Join(t.TempDir(), "out.jsonl")

	// The pipe stays open, so the sweep cannot end before it is killed.
	for _, fed := range []int{len(input) / 3, 2 * len(input) / 3} {
		cmd := exec.CommandContext(t.Context(), "proofcheck", "sweep", "-o", path)
		pipe, err := cmd.StdinPipe()
		if err == nil {
			err = cmd.Start()
		}
		if err == nil {
			_, err = io.WriteString(pipe, input[:fed])
		}
		if err != nil {
			t.Fatal(err)
		}
		awaitLines(t, path, strings.Count(input[:fed], "\n")*3/4)
		if err := cmd.Process.Kill(); err != nil || cmd.Wait() == nil {
			t.Fatalf("the sweep was not killed: %v", err)
		}
		// A crash of the machine could also tear the last line.
		info, err := os.Stat(path)
		if err == nil {
			err = os.Truncate(path, info.Size()-25)
		}
		if err != nil {
			t.Fatal(err)
		}
	}

	sweepProcess(t, input, "-o", path)
	if resumed, err := os.ReadFile(path); err != nil || !bytes.Equal(resumed, unbroken) {
		t.Errorf("the resumed sweep differs from an unbroken one (%v):\n%s", err, resumed)
	}
}

func awaitLines(t *testing.T, path string, lines int) {
	t.Helper()
	for giveUp := time.Now().Add(time.Minute); time.Now().Before(giveUp); time.Sleep(time.Millisecond) {
		if text, err := os.ReadFile(path); err == nil && bytes.Count(text, []byte("\n")) >= lines {
			return
		}
	}
	t.Fatalf("%s never reached %d lines", path, lines)
}

func TestSweepCertificatesCheck(t *testing.T) {
	checked := 0
	for line := range bytes.Lines(sweepProcess(t, "", "--gen", "random-graph 5", "--seeds", "1..8", "--certificates")) {
		var record sweep.Record
		var proof certificate.Certificate
		if err := json.Unmarshal(line, &record); err != nil {
			t.Fatal(err)
		}
		if err := json.Unmarshal(record.Certificate, &proof); err != nil {
			t.Fatal(err)
		}
		a := gallery.RandomGraph(5, gallery.Options{Seed: uint64(record.Index)})
		if err := verify.Certificate(t.Context(), a, &proof); err != nil || proof.Lower != record.Lower || proof.Upper != record.Upper {
			t.Errorf("%s: %v", line, err)
		}
		checked++
	}
	if checked != 8 {
		t.Errorf("got %d lines, want 8", checked)
	}
}
