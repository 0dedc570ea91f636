package main

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/poly"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/gallery"
)

var (
	flintWhole = peer{"FLINT-whole", "cc -O2 -o FLINT-whole peers/flint_whole.c " + flintFlags, nil}
	fplll      = peer{"fplll", "command -v fplll", nil}
)

// residues is op on random matrices modulo p, which is written as name.
func residues(op string, n int, p uint64, name string) job {
	shapes := map[string][]int{"mul": {n, n}, "solve": {n, 1}, "rref": {2 * n}}[op]
	if shapes == nil {
		shapes = []int{n}
	}
	return job{name: fmt.Sprintf("%s mod %s, n = %d", op, name, n), op: op, prime: p, inputs: func() (inputs []*rational.Matrix, err error) {
		random := rand.New(rand.NewPCG(p, uint64(n)))
		for _, cols := range shapes {
			inputs = append(inputs, exact.Build(rational.Q, n, cols, func(int, int) *big.Rat { return new(big.Rat).SetUint64(random.Uint64N(p)) }))
		}
		return inputs, nil
	}}
}

const mersenne = 1<<61 - 1

func largeFieldJobs() []job {
	return []job{residues("det", 1000, 65521, "65521"), residues("det", 1000, mersenne, "2^61−1"), residues("rank", 1500, 2, "2")}
}

func fieldJobs() []job {
	jobs := largeFieldJobs()
	for _, op := range []string{"mul", "solve", "inv", "rref", "charpoly"} {
		jobs = append(jobs, residues(op, 500, 65521, "65521"), residues(op, 500, mersenne, "2^61−1"), residues(op, 500, 1<<64-59, "2^64−59"))
		if op != "solve" && op != "inv" { // most matrices are singular modulo 2
			jobs = append(jobs, residues(op, 500, 2, "2"))
		}
	}
	return jobs
}

func knapsack(n, bits int) job {
	return job{name: fmt.Sprintf("reduce, knapsack, %d rows, %d bits", n, bits), op: "reduce", inputs: func() ([]*rational.Matrix, error) {
		b, err := exact.Beside(gallery.Identity(n), gallery.Random(n, 1, gallery.Options{Bits: bits}))
		return []*rational.Matrix{b}, err
	}}
}

// qAry is [I A; 0 q·I], with q = 2^bits + 1.
func qAry(n, bits int) job {
	return given(fmt.Sprintf("reduce, q-ary, %d rows, %d bits", n, bits), "reduce", func() *rational.Matrix {
		b, a := gallery.Identity(n), gallery.Random(n/2, n/2, gallery.Options{Bits: bits - 1})
		q := new(big.Rat).SetInt(new(big.Int).SetBit(big.NewInt(1), bits, 1))
		for i := range n / 2 {
			b.Set(n/2+i, n/2+i, q)
			for j, x := range a.Row(i) {
				b.Set(i, n/2+j, x)
			}
		}
		return b
	})
}

// coppersmith has the coefficients of xʲ·fⁱ·N^(m−i) at x·X as rows, for a monic cubic f modulo N.
func coppersmith(m, bits int) job {
	n := 3 * (m + 1)
	return given(fmt.Sprintf("reduce, Coppersmith, %d rows, %d-bit modulus", n, bits), "reduce", func() *rational.Matrix {
		f := poly.New(rational.Q, append(gallery.Random(1, 3, gallery.Options{Bits: bits - 1}).Row(0), big.NewRat(1, 1))...)
		modulus := new(big.Rat).SetInt(new(big.Int).SetBit(big.NewInt(1), bits, 1))
		x := poly.FromInts(rational.Q, 0, 1)
		return exact.Build(rational.Q, n, n, func(i, k int) *big.Rat {
			p := poly.FromInts(rational.Q, 1)
			for range i % 3 {
				p = p.Mul(x)
			}
			for power := range m {
				if power < i/3 {
					p = p.Mul(f)
				} else {
					p = p.Scale(modulus)
				}
			}
			return new(big.Rat).SetInt(new(big.Int).Lsh(p.Coeff(k).Num(), uint(k*bits*2/7)))
		})
	})
}

func latticeJobs() []job {
	return []job{knapsack(80, 800), knapsack(40, 4000), qAry(100, 30), qAry(60, 200), coppersmith(6, 700)}
}

// wholeCommands compares whole commands. Reduced bases are not unique, so those
// answers are not compared.
func (r *race) wholeCommands(jobs []job) error {
	r.has(flint)
	r.has(flintWhole)
	printHeader("Job", "Whole command", "FLINT's", "Speed-up", "fplll's")
	for _, j := range jobs {
		h, err := r.prepare(j, "0")
		if err != nil {
			return err
		}
		commands, err := r.commandsFor(h)
		if err != nil {
			return err
		}
		var got [len(commands)]result
		for i, args := range commands {
			if args == nil {
				continue
			}
			if got[i], err = r.best(h.runs, func() *exec.Cmd { return exec.Command(args[0], args[1:]...) }, nil); err != nil {
				return err
			}
		}
		if j.op != "reduce" && commands[1] != nil && got[0].answer != got[1].answer {
			return fmt.Errorf("%s: the answer of FLINT differs from ours", j.name)
		}
		printRow(j.name, duration(got[0].whole), duration(got[1].whole), ratio(got[1].whole, got[0].whole), duration(got[2].whole))
	}
	return nil
}

// commandsFor returns ours, FLINT's and fplll's, or nil for one that does not run.
func (r *race) commandsFor(h *heat) (commands [3][]string, err error) {
	if err := r.buildProofcheck(); err != nil {
		return commands, err
	}
	commands[0] = slices.Concat([]string{r.proofcheck, h.op}, h.files)
	if h.prime == 0 && h.op != "reduce" {
		if r.has(flint) {
			commands[1] = slices.Concat([]string{filepath.Join(r.dir, flint.name)}, h.args)
		}
		return commands, nil
	}
	if r.has(flintWhole) {
		commands[1] = slices.Concat([]string{filepath.Join(r.dir, flintWhole.name), h.op, fmt.Sprint(h.prime)}, h.args[2:])
	}
	switch {
	case h.prime != 0:
		commands[0] = append(commands[0], "--field", fmt.Sprint("mod:", h.prime))
	case r.has(fplll):
		commands[2] = []string{fplll.name, h.files[0] + ".fplll"}
		err = bracket(commands[2][1], h.files[0])
	}
	return commands, err
}

// bracket copies a matrix into the form that fplll reads.
func bracket(to, from string) error {
	text, err := os.ReadFile(from)
	if err != nil {
		return err
	}
	rows := strings.ReplaceAll(strings.TrimSpace(string(text)), "\n", "]\n[")
	return os.WriteFile(to, []byte("[["+rows+"]]\n"), 0o600)
}
