package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// A symbolicJob is a command on a matrix that is not rational, with each peer's ways to do it.
type symbolicJob struct {
	name, op string
	order    int
	entry    func(i, j int, small func() int) string
	// pari holds expressions in the matrix A, and sympy the routes of symbols.py.
	pari, sympy []string
}

func symbolicJobs() []symbolicJob {
	return []symbolicJob{
		{
			name: "det, n = 8, 64 symbols", op: "det", order: 8,
			entry: func(i, j int, _ func() int) string { return fmt.Sprintf("a%d%d", i+1, j+1) },
			pari:  []string{"polcoef(charpoly(A,'x,3),0)", "matdet(A)"}, sympy: []string{"charpoly", "laplace", "bareiss"},
		},
		{
			name: "inv, n = 12, linear in t", op: "inv", order: 12,
			entry: func(_, _ int, small func() int) string { return fmt.Sprintf("%d%+d*t", small(), small()) },
			pari:  []string{"A^-1", "matadjoint(A)/matdet(A)"}, sympy: []string{"den", "field"},
		},
		{
			name: "inv, n = 50, over Q(i)", op: "inv", order: 50,
			entry: func(_, _ int, small func() int) string { return fmt.Sprintf("%d%+d*i", small(), small()) },
			pari:  []string{"subst(A,i,I)^-1", "lift((A*Mod(1,i^2+1))^-1)"}, sympy: []string{"den", "field"},
		},
	}
}

// symbols times whole commands, from the file to the printed answer. Each peer has its best route.
func (r *race) symbols(only *regexp.Regexp) error {
	if err := r.buildProofcheck(); err != nil {
		return err
	}
	fmt.Println("\n| Whole command, seconds | proofcheck | SymPy | PARI |\n|---|--:|--:|--:|")
	for _, j := range symbolicJobs() {
		if !only.MatchString(j.name) {
			continue
		}
		rows, symbols := j.matrix()
		path := filepath.Join(r.dir, "symbolic.txt")
		if err := os.WriteFile(path, []byte(strings.Join(rows, "\n")+"\n"), 0o600); err != nil {
			return err
		}
		ours, err := r.best(symbolicRuns, func() *exec.Cmd { return exec.Command(r.proofcheck, j.op, path, "--symbols", symbols) }, nil)
		if err != nil {
			return err
		}
		bySymPy := r.fastest(sympy, j.sympy, func(route string) *exec.Cmd {
			return r.patiently(python, filepath.Join(r.dir, "peers", "symbols.py"), j.op, route, path)
		})
		byPARI := r.fastest(pari, j.pari, func(route string) *exec.Cmd {
			gp := r.patiently("gp", "-q", "-f", "-s", "1G", "-D", "parisizemax=8G", "-D", "recover=0")
			gp.Stdin = strings.NewReader("A=[" + strings.ReplaceAll(strings.Join(rows, ";"), " ", ",") + "];print(" + route + ")\n")
			return gp
		})
		fmt.Printf("| %s | %.4f | %s | %s |\n", j.name, ours.whole, bySymPy, byPARI)
	}
	return nil
}

const symbolicRuns = 9

var sympy = peer{name: "SymPy", build: python + " -c 'import sympy'"}

func (j symbolicJob) matrix() (rows []string, symbols string) {
	random := rand.New(rand.NewPCG(1, 2))
	for i := range j.order {
		row := make([]string, j.order)
		for k := range row {
			row[k] = j.entry(i, k, func() int { return random.IntN(19) - 9 })
		}
		rows = append(rows, strings.Join(row, " "))
	}
	names := regexp.MustCompile(`a\d+|t`).FindAllString(strings.Join(rows, " "), -1)
	return rows, strings.Join(slices.Compact(names), ",")
}

func (r *race) patiently(args ...string) *exec.Cmd {
	return exec.Command("timeout", append([]string{fmt.Sprint(r.patience.Seconds())}, args...)...)
}

// fastest returns a cell of the table: the least time of the routes, and which that is.
// A route that fails, as in an older release of the peer, is passed over.
func (r *race) fastest(p peer, routes []string, command func(route string) *exec.Cmd) string {
	if !r.has(p) {
		return ""
	}
	cell, least := "no answer in "+r.patience.String(), math.Inf(1)
	for _, route := range routes {
		got, err := r.best(symbolicRuns, func() *exec.Cmd { return command(route) }, nil)
		if err == nil && got.whole < least {
			cell, least = fmt.Sprintf("%.4f (`%s`)", got.whole, route), got.whole
		}
	}
	return cell
}
