package main

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// headline compares the operation alone, the whole process and its memory.
func (r *race) headline(jobs []job) error {
	for _, p := range []peer{flint, pari, linbox} {
		r.has(p) // so that notes of missing peers come before the table
	}
	printHeader("Job", "nerds", "FLINT", "Speed-up", "PARI", "LinBox", "Whole command", "FLINT's", "Speed-up", "Peak MB", "FLINT's")
	for _, j := range jobs {
		ours, theirs, err := r.run(j, "0", flint, pari, linbox)
		if err != nil {
			return err
		}
		f := theirs[0]
		printRow(j.name, duration(ours.operation), duration(f.operation), ratio(f.operation, ours.operation),
			r.peerTime(theirs[1], ours), r.peerTime(theirs[2], ours),
			duration(ours.whole), duration(f.whole), ratio(f.whole, ours.whole), megabytes(ours), megabytes(f))
	}
	return nil
}

// targets compares whole commands, and then small orders for the operation alone.
func (r *race) targets(whole, small []job) error {
	if err := r.wholeCommands(whole); err != nil {
		return err
	}
	return r.againstFLINT(small)
}

// againstFLINT compares the operation alone, repeated.
func (r *race) againstFLINT(jobs []job) error {
	r.has(flint)
	printHeader("Job", "nerds", "FLINT", "Speed-up")
	for _, j := range jobs {
		ours, theirs, err := r.run(j, "0.3", flint)
		if err != nil {
			return err
		}
		printRow(j.name, duration(ours.operation), duration(theirs[0].operation), ratio(theirs[0].operation, ours.operation))
	}
	return nil
}

func (r *race) run(j job, seconds string, peers ...peer) (ours result, theirs []result, err error) {
	h, err := r.prepare(j, seconds)
	if err != nil {
		return ours, nil, err
	}
	if ours, err = r.ours(h); err != nil {
		return ours, nil, err
	}
	theirs = make([]result, len(peers))
	for i, p := range peers {
		if theirs[i], err = r.theirs(p, h, ours); err != nil {
			return ours, nil, err
		}
	}
	return ours, theirs, nil
}

func (r *race) peerTime(got, ours result) string {
	switch {
	case math.IsInf(got.operation, 1):
		return "over " + duration(r.patience.Seconds())
	case got.whole > 0 && got.answer != ours.answer:
		return "answer differs"
	default:
		return duration(got.operation)
	}
}

func printHeader(titles ...string) {
	fmt.Println()
	printRow(titles...)
	fmt.Println("|---" + strings.Repeat("|--:", len(titles)-1) + "|")
}

func printRow(cells ...string) { fmt.Println("| " + strings.Join(cells, " | ") + " |") }

const absent = "–"

func duration(seconds float64) string {
	switch {
	case seconds == 0:
		return absent
	case seconds < 1e-3:
		return rounded(seconds*1e6) + " µs"
	case seconds < 1:
		return rounded(seconds*1e3) + " ms"
	default:
		return rounded(seconds) + " s"
	}
}

func ratio(x, y float64) string {
	if x == 0 {
		return absent
	}
	return rounded(x/y) + "×"
}

func megabytes(got result) string {
	if got.peakBytes == 0 {
		return absent
	}
	return rounded(float64(got.peakBytes) / 1e6)
}

// rounded keeps two figures, or all those before the point.
func rounded(x float64) string {
	return strconv.FormatFloat(x, 'f', max(0, 1-int(math.Floor(math.Log10(x)))), 64)
}
