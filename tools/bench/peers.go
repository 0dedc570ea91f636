package main

import (
	"cmp"
	"embed"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
)

//go:embed peers
var sources embed.FS

// A peer is another system, as a program that takes a worker's arguments.
type peer struct {
	name  string
	build string // a shell command that fails if the system is missing
	ops   []string
}

// flintFlags link FLINT, from the directory FLINT_DIR unless that is empty.
const flintFlags = `${FLINT_DIR:+-I"$FLINT_DIR/include" -L"$FLINT_DIR/lib" -Wl,-rpath,"$FLINT_DIR/lib"} -lflint -lgmp`

var (
	allOps = []string{"det", "solve", "inv", "charpoly", "rank", "mul"}

	flint  = peer{"FLINT", "cc -O2 -o FLINT peers/flint.c " + flintFlags + " && ./FLINT version", slices.Concat(allOps, []string{"minpoly", "hnf", "snf"})}
	pari   = peer{"PARI", "command -v gp", allOps}
	linbox = peer{"LinBox", "c++ -O2 -o LinBox peers/linbox.cpp $(pkg-config --cflags --libs linbox)", []string{"det", "solve", "charpoly"}}
	numpy  = peer{"numpy", python + " -c 'import numpy'", nil}

	python = cmp.Or(os.Getenv("PYTHON"), "python3")
)

// has builds the peer when it is first asked for, and says so if it cannot.
func (r *race) has(p peer) bool {
	if r.built == nil {
		r.built = map[string]bool{}
		if err := os.CopyFS(r.dir, sources); err != nil {
			fmt.Println("Cannot unpack the peers' programs:", err)
		}
	}
	if _, tried := r.built[p.name]; !tried && (p.ops == nil || slices.Contains(r.wanted, p.name)) {
		build := exec.Command("sh", "-c", p.build)
		build.Dir, build.Env = r.dir, append(os.Environ(), "FLINT_DIR="+r.flintDir)
		version, err := build.Output()
		if r.built[p.name] = err == nil; err != nil {
			fmt.Printf("Skipping %s, as this failed: %s\n", p.name, p.build)
		} else if p.name == flint.name {
			fmt.Printf("FLINT is version %s", version)
		}
	}
	return r.built[p.name]
}

// timedOut is the exit status of timeout(1) when it ends a program.
const timedOut = 124

func (r *race) peerCommand(p peer, args []string) *exec.Cmd {
	program, limit := filepath.Join(r.dir, p.name), fmt.Sprint(r.patience.Seconds())
	switch {
	case p.name == flint.name && slices.Contains(allOps, args[0]):
		return exec.Command(program, args...)
	case p.name != pari.name:
		return exec.Command("timeout", append([]string{limit, program}, args...)...)
	}
	gp := exec.Command("timeout", limit, "gp", "-q", "-f", "-s", "1G", "-D", "parisizemax=8G", "-D", "threadsizemax=4G",
		"-D", "debugmem=0", filepath.Join(r.dir, "peers", "pari.gp"))
	gp.Env = append(os.Environ(), "OP="+args[0], "A="+args[4])
	if len(args) > 7 {
		gp.Env = append(gp.Env, "B="+args[7])
	}
	return gp
}
