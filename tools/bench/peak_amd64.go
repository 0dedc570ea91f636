package main

import "github.com/nerds/nerds/internal/kernel"

// peakLoop returns a loop with no memory traffic, and its multiply-adds a round.
func peakLoop(kind kernel.Kind) (loop func(rounds int), each int) {
	const chains = 12 // more than the latency times the units of any processor
	switch kind {
	case kernel.AVX512:
		return peakAVX512, chains * 8
	case kernel.AVX2:
		return peakAVX2, chains * 4
	default:
		return nil, 0
	}
}

func peakAVX2(rounds int)

func peakAVX512(rounds int)
