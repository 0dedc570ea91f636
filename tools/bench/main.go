// Bench times the toolkit beside FLINT, PARI/GP, LinBox and numpy on the same
// inputs, compares the answers, and prints Markdown tables. Run it with make bench.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/nerds/nerds/internal/kernel"
)

func main() {
	var err error
	if len(os.Args) > 1 && os.Args[1] == workerArgument {
		err = work(os.Args[2:])
	} else {
		err = bench()
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func bench() (err error) {
	suites := flag.String("suites", "targets,headline,cliffs,small,fields,lattices,forms,symbols,structure,float,kernel", "the tables to make")
	only := flag.String("only", "", "run only the jobs whose names match this regular expression")
	peers := flag.String("peers", "FLINT,PARI,LinBox", "the systems to run beside")
	patience := flag.Duration("patience", time.Minute, "how long to wait for PARI, LinBox, or a normal form of FLINT")
	flintDir := flag.String("flint", "", "the `directory` whose include and lib hold FLINT, if the compiler is not to find its own")
	flag.Parse()
	pattern, err := regexp.Compile(*only)
	if err != nil {
		return err
	}
	dir, err := os.MkdirTemp("", "nerds-bench")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()

	fmt.Printf("%d cores, %s, %v kernel.\n", runtime.GOMAXPROCS(0), runtime.Version(), kernel.Available()[0])
	r := &race{dir: dir, patience: *patience, wanted: strings.Split(*peers, ",")}
	if *flintDir != "" {
		if r.flintDir, err = filepath.Abs(*flintDir); err != nil {
			return err
		}
		if _, err := os.Stat(filepath.Join(r.flintDir, "include", "flint", "flint.h")); err != nil {
			return fmt.Errorf("-flint: %w", err)
		}
	}
	keep := func(jobs []job) []job {
		return slices.DeleteFunc(jobs, func(j job) bool { return !pattern.MatchString(j.name) })
	}
	tables := map[string]func() error{
		"targets":   func() error { return r.targets(keep(targetJobs()), keep(smallJobs(5, 7, 10, 14, 20, 30))) },
		"headline":  func() error { return r.headline(keep(headlineJobs())) },
		"cliffs":    func() error { return r.againstFLINT(keep(cliffJobs())) },
		"small":     func() error { return r.againstFLINT(keep(smallJobs(5, 7, 10, 14, 20, 30, 50))) },
		"fields":    func() error { return r.wholeCommands(keep(fieldJobs())) },
		"lattices":  func() error { return r.wholeCommands(keep(latticeJobs())) },
		"forms":     func() error { return r.normalForms(keep(formJobs())) },
		"symbols":   func() error { return r.symbols(pattern) },
		"float":     r.floatSolve,
		"structure": func() error { return r.structure(pattern) },
		"kernel":    kernelSpeeds,
	}
	for suite := range strings.SplitSeq(*suites, ",") {
		if tables[suite] == nil {
			return fmt.Errorf("no suite is named %q", suite)
		}
		if err := tables[suite](); err != nil {
			return err
		}
	}
	return nil
}
