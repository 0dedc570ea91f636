package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"sync"
)

const gnuTime = "/usr/bin/time"

var hasGNUTime = sync.OnceValue(func() bool { return exec.Command(gnuTime, "--version").Run() == nil })

// runMeasured runs cmd and returns its peak resident memory, or 0 without GNU time.
// A child's own resource usage will not do: it starts from its parent's peak.
func runMeasured(cmd *exec.Cmd, dir string) (peakBytes int64, err error) {
	if !hasGNUTime() {
		return 0, cmd.Run()
	}
	report := filepath.Join(dir, "peak")
	cmd.Path, cmd.Args = gnuTime, append([]string{gnuTime, "-f", "%M", "-o", report, cmd.Path}, cmd.Args[1:]...)
	if err := cmd.Run(); err != nil {
		return 0, err
	}
	text, err := os.ReadFile(report)
	if err != nil {
		return 0, err
	}
	kibibytes, err := strconv.ParseInt(string(bytes.TrimSpace(text)), 10, 64)
	if err != nil {
		return 0, fmt.Errorf("reading the peak memory: %w", err)
	}
	return kibibytes << 10, nil
}
