package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"

	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/gallery"
	"github.com/nerds/nerds/rational/matio"
)

var sparseLinBox = peer{"LinBox", "c++ -O2 -o SparseLinBox peers/linbox_sparse.cpp $(pkg-config --cflags --libs linbox)", []string{"det", "rank"}}

// structure times whole commands on decompositions and sparse matrices.
func (r *race) structure(only *regexp.Regexp) error {
	if err := r.buildProofcheck(); err != nil {
		return err
	}
	s := structureRace{r, only}
	for _, table := range []func() error{s.planted, s.large, s.published} {
		if err := table(); err != nil {
			return err
		}
	}
	return nil
}

type structureRace struct {
	*race
	only *regexp.Regexp
}

// command runs proofcheck in the race's directory.
func (s structureRace) command(args ...string) (result, error) {
	return s.best(5, func() *exec.Cmd {
		cmd := exec.Command(s.proofcheck, args...)
		cmd.Dir = s.dir
		return cmd
	}, nil)
}

func (s structureRace) planted() error {
	s.has(flint)
	printHeader("Job", "Whole command", "FLINT's", "Speed-up", "search", "det ÷ search")
	for _, n := range []int{1000, 2000} {
		name := fmt.Sprintf("det, planted (%d, 10)", n)
		if !s.only.MatchString(name) {
			continue
		}
		plant, err := gallery.Planted(n, 10)
		if err != nil {
			return err
		}
		ours, theirs, err := s.run(given(name, "det", func() *rational.Matrix { return plant.A }), "0", flint)
		if err != nil {
			return err
		}
		search, err := s.command("search", "0.txt", "--json")
		if err != nil {
			return err
		}
		printRow(name, duration(ours.whole), duration(theirs[0].whole), ratio(theirs[0].whole, ours.whole), duration(search.whole), ratio(ours.whole, search.whole))
	}
	return nil
}

// large holds the jobs that no dense method can take.
func (s structureRace) large() error {
	const order = 100_000
	type largeJob struct {
		name    string
		prepare func() error
		args    []string
	}
	solve := []string{"solve", "--d", "d.txt", "--c", "c.txt", "--r", "r.txt", "y.txt"}
	var jobs []largeJob
	for _, n := range []int{100_000, 1_000_000} {
		jobs = append(jobs, largeJob{fmt.Sprintf("solve from factors, float64, n = %d, m = 10", n),
			func() error { return s.writeFactors(n, 10, "%.6f") }, append([]string{"--field=float64"}, solve...)})
	}
	for _, n := range []int{20_000, 200_000} {
		jobs = append(jobs, largeJob{fmt.Sprintf("solve from factors, exact, n = %d, m = 3", n), func() error { return s.writeFactors(n, 3, "%.0f") }, solve})
	}
	arrowhead := func() error {
		return s.writeSparse(order, func(i int, set func(i, j, x int)) {
			if set(i, i, i+1); i > 1 {
				set(1, i, 1+i%5)
				set(i, 1, 1+i%3)
			}
		})
	}
	certified := func() error {
		err := arrowhead()
		if err == nil {
			_, err = s.command("search", "a.sms", "-o", "a.json")
		}
		return err
	}
	tridiagonal := func() error {
		return cmp.Or(s.writeFactors(order, 1, "%.0f"), s.writeSparse(order, func(i int, set func(i, j, x int)) {
			if set(i, i, 2); i > 1 {
				set(i-1, i, -1)
				set(i, i-1, -1)
			}
		}))
	}
	jobs = append(jobs,
		largeJob{"search, arrowhead, n = 100000", arrowhead, []string{"search", "a.sms", "--json"}},
		largeJob{"check, arrowhead, n = 100000", certified, []string{"check", "a.sms", "a.json"}},
		largeJob{"det, arrowhead, n = 100000", arrowhead, []string{"det", "a.sms"}},
		largeJob{"det, tridiagonal, n = 100000", tridiagonal, []string{"det", "a.sms"}},
		largeJob{"solve, tridiagonal, n = 100000", tridiagonal, []string{"solve", "a.sms", "y.txt"}})
	printHeader("Job", "Whole command", "Peak MB")
	for _, j := range jobs {
		if !s.only.MatchString(j.name) {
			continue
		}
		if err := j.prepare(); err != nil {
			return err
		}
		got, err := s.command(j.args...)
		if err != nil {
			return err
		}
		printRow(j.name, duration(got.whole), megabytes(got))
	}
	return nil
}

// writeFactors writes D, C, R and y with entries from 1 to 9 in size.
func (s structureRace) writeFactors(n, m int, format string) error {
	rng := rand.New(rand.NewPCG(1, uint64(n)))
	write := func(name string, rows, cols int) error {
		var text []byte
		for k := range rows * cols {
			text = append(fmt.Appendf(text, format, (1+8*rng.Float64())*float64(2*rng.IntN(2)-1)), " \n"[(k%cols+1)/cols])
		}
		return os.WriteFile(filepath.Join(s.dir, name), text, 0o600)
	}
	return errors.Join(write("d.txt", n, 1), write("c.txt", n, m), write("r.txt", m, n), write("y.txt", n, 1))
}

// writeSparse writes a.sms, with the entries that row sets for i from 1 to n.
func (s structureRace) writeSparse(n int, row func(i int, set func(i, j, x int))) error {
	text := bytes.NewBufferString(fmt.Sprintf("%d %d M\n", n, n))
	for i := 1; i <= n; i++ {
		row(i, func(i, j, x int) { fmt.Fprintln(text, i, j, x) })
	}
	text.WriteString("0 0 0\n")
	return os.WriteFile(filepath.Join(s.dir, "a.sms"), text.Bytes(), 0o600)
}

// trefethen has the primes on its diagonal, and ones at each power of two away from it.
func (s structureRace) trefethen(n int) (*rational.Matrix, error) {
	prime := big.NewInt(1)
	err := s.writeSparse(n, func(i int, set func(i, j, x int)) {
		prime.Add(prime, big.NewInt(1))
		for !prime.ProbablyPrime(0) {
			prime.Add(prime, big.NewInt(1))
		}
		set(i, i, int(prime.Int64()))
		for step := 1; step < i; step *= 2 {
			set(i, i-step, 1)
			set(i-step, i, 1)
		}
	})
	if err != nil {
		return nil, err
	}
	return matio.ReadFile(filepath.Join(s.dir, "a.sms"))
}

// published holds sparse files against the same matrices as plain rows.
func (s structureRace) published() error {
	s.has(flint)
	delete(s.built, sparseLinBox.name) // the dense program has the same name in the table
	hasLinBox := s.has(sparseLinBox)
	delete(s.built, sparseLinBox.name)
	printHeader("Job", "Sparse file", "Dense file", "FLINT, dense", "LinBox, sparse")
	for _, source := range []struct {
		name string
		load func() (*rational.Matrix, error)
	}{
		{"trefethen_500", func() (*rational.Matrix, error) { return s.trefethen(500) }},
		{"lund_a", func() (*rational.Matrix, error) { return matio.ReadFile("../shared/matrices/lund_a.mtx") }},
		{"Trefethen, n = 2000", func() (*rational.Matrix, error) { return s.trefethen(2000) }},
	} {
		for _, op := range sparseLinBox.ops {
			name := op + ", " + source.name
			if !s.only.MatchString(name) {
				continue
			}
			a, err := source.load()
			if errors.Is(err, os.ErrNotExist) {
				printRow(name, absent, absent, absent, absent)
				continue
			}
			if err == nil {
				err = s.publishedRow(name, op, a, hasLinBox)
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}

func (s structureRace) publishedRow(name, op string, a *rational.Matrix, hasLinBox bool) error {
	dense, theirs, err := s.run(given(name, op, func() *rational.Matrix { return a }), "0", flint)
	if err != nil {
		return err
	}
	path := filepath.Join(s.dir, "a.sms")
	if err := matio.WriteFile(path, &matio.Table{Matrix: a}, matio.SMS); err != nil {
		return err
	}
	sparse, err := s.command(op, path)
	if err != nil {
		return err
	}
	if sparse.answer != dense.answer {
		return fmt.Errorf("%s: the sparse and the dense answer differ", name)
	}
	linBox := absent
	if hasLinBox {
		if linBox, err = s.linBoxTime(op, a, path); err != nil {
			return err
		}
	}
	printRow(name, duration(sparse.whole), duration(dense.whole), duration(theirs[0].whole), linBox)
	return nil
}

// linBoxTime gives LinBox the least multiple of a whose entries are integers.
func (s structureRace) linBoxTime(op string, a *rational.Matrix, path string) (string, error) {
	scale := big.NewRat(1, 1)
	for i := range a.Rows() {
		for _, x := range a.Nonzeros(i) {
			scale.Mul(scale, new(big.Rat).SetInt(x.Mul(x, scale).Denom()))
		}
	}
	if err := matio.WriteFile(path, &matio.Table{Matrix: a.Scale(scale)}, matio.SMS); err != nil {
		return "", err
	}
	limit := fmt.Sprint(math.Ceil(s.patience.Seconds()))
	got, err := s.best(5, func() *exec.Cmd {
		return exec.Command("timeout", limit, filepath.Join(s.dir, "SparseLinBox"), op, path)
	}, nil)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && exit.ExitCode() == timedOut {
		return "over " + duration(s.patience.Seconds()), nil
	}
	return duration(got.whole), err
}
