package main

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/nerds/nerds/rational"
)

// A race runs jobs in separate processes, one at a time.
type race struct {
	dir        string
	patience   time.Duration
	wanted     []string
	built      map[string]bool
	proofcheck string
	flintDir   string
}

// A result is the best of a contestant's runs. It is zero if there was none, and
// its operation is infinite if the run was given up.
type result struct {
	operation, whole float64 // seconds
	peakBytes        int64
	answer           [sha256.Size]byte
}

// best runs a process several times, fewer if it is slow.
func (r *race) best(runs int, command func() *exec.Cmd, answer func([]byte) ([]byte, error)) (result, error) {
	const budget = 6 * time.Second
	var best result
	for run, begin := 0, time.Now(); run < runs && time.Since(begin) < budget; run++ {
		got, err := r.once(command(), answer)
		if err != nil {
			return result{}, err
		}
		if run > 0 {
			got.operation, got.whole = min(got.operation, best.operation), min(got.whole, best.whole)
			got.peakBytes = max(got.peakBytes, best.peakBytes)
		}
		best = got
	}
	return best, nil
}

func (r *race) once(cmd *exec.Cmd, answer func([]byte) ([]byte, error)) (result, error) {
	path := filepath.Join(r.dir, "answer")
	out, err := os.Create(path)
	if err != nil {
		return result{}, err
	}
	defer func() { _ = out.Close() }() // only the process writes to it
	var notes bytes.Buffer
	cmd.Stdout, cmd.Stderr = out, &notes
	start := time.Now()
	peak, err := runMeasured(cmd, r.dir)
	if err != nil {
		return result{}, fmt.Errorf("%v: %w\n%s", cmd, err, &notes)
	}
	got := result{whole: time.Since(start).Seconds(), peakBytes: peak}
	got.operation, _ = strconv.ParseFloat(strings.TrimSpace(notes.String()), 64) // proofcheck prints none
	text, err := os.ReadFile(path)
	if err == nil && answer != nil {
		text, err = answer(text)
	}
	got.answer = sha256.Sum256(text)
	return got, err
}

// A heat is one job with its inputs on disk.
type heat struct {
	job
	runs        int
	args, files []string
	peerArgs    []string
}

// prepare takes the seconds for which a process repeats the operation. With "0" it
// runs once, from cold, and there are several processes.
func (r *race) prepare(j job, seconds string) (*heat, error) {
	inputs, err := j.inputs()
	if err != nil {
		return nil, err
	}
	h := &heat{job: j, args: []string{j.op, seconds}, runs: 1}
	if seconds == "0" {
		h.runs = 5
	}
	for i, a := range inputs {
		args, err := r.store(strconv.Itoa(i), a)
		if err != nil {
			return nil, err
		}
		h.args, h.files = append(h.args, args...), append(h.files, args[2])
	}
	if h.peerArgs = h.args; j.peerInput != nil {
		a, err := j.peerInput()
		if err != nil {
			return nil, err
		}
		args, err := r.store("peer", a)
		h.peerArgs = append([]string{"rank", seconds}, args...)
		return h, err
	}
	return h, nil
}

// store writes a as plain text, and returns the arguments that name it to a worker.
func (r *race) store(name string, a *rational.Matrix) ([]string, error) {
	var text bytes.Buffer
	for i := range a.Rows() {
		for j, x := range a.Row(i) {
			if j > 0 {
				text.WriteByte(' ')
			}
			text.WriteString(x.RatString())
		}
		text.WriteByte('\n')
	}
	path := filepath.Join(r.dir, name+".txt")
	return []string{strconv.Itoa(a.Rows()), strconv.Itoa(a.Cols()), path}, os.WriteFile(path, text.Bytes(), 0o600)
}

// ours takes the operation's time from a worker, and the rest from proofcheck.
func (r *race) ours(h *heat) (result, error) {
	self, err := os.Executable()
	if err != nil {
		return result{}, err
	}
	if err := r.buildProofcheck(); err != nil {
		return result{}, err
	}
	alone, err := r.best(h.runs, func() *exec.Cmd { return exec.Command(self, append([]string{workerArgument}, h.args...)...) }, nil)
	if err != nil {
		return result{}, err
	}
	args := append([]string{h.op}, h.files...)
	var answer func([]byte) ([]byte, error)
	if h.op == "search" {
		args, answer = append(args, "--json"), provedRank
	}
	whole, err := r.best(h.runs, func() *exec.Cmd { return exec.Command(r.proofcheck, args...) }, answer)
	whole.operation = alone.operation
	return whole, err
}

func (r *race) buildProofcheck() error {
	if r.proofcheck != "" {
		return nil
	}
	r.proofcheck = filepath.Join(r.dir, "proofcheck")
	out, err := exec.Command("go", "build", "-o", r.proofcheck, "github.com/nerds/nerds/cmd/proofcheck").CombinedOutput()
	if err != nil {
		return fmt.Errorf("building proofcheck: %w\n%s", err, out)
	}
	return nil
}

// provedRank turns a certificate into what a peer prints for the rank.
func provedRank(certificate []byte) ([]byte, error) {
	var bounds struct{ Lower, Upper int }
	if err := json.Unmarshal(certificate, &bounds); err != nil {
		return nil, err
	}
	if bounds.Lower != bounds.Upper {
		return nil, fmt.Errorf("the search ended between %d and %d", bounds.Lower, bounds.Upper)
	}
	return fmt.Appendln(nil, bounds.Upper), nil
}

// theirs runs a peer. It fails if FLINT's answer is not ours; for the others, among
// whom are probable answers, that goes in the table.
func (r *race) theirs(p peer, h *heat, ours result) (result, error) {
	if !slices.Contains(p.ops, h.peerArgs[0]) || !r.has(p) {
		return result{}, nil
	}
	got, err := r.best(h.runs, func() *exec.Cmd { return r.peerCommand(p, h.peerArgs) }, nil)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && exit.ExitCode() == timedOut {
		return result{operation: math.Inf(1)}, nil
	}
	if err == nil && got.answer != ours.answer && p.name == flint.name {
		err = fmt.Errorf("%s: the answer of %s differs from ours", h.name, p.name)
	}
	return got, err
}
