//go:build !amd64

package main

import "github.com/nerds/nerds/internal/kernel"

func peakLoop(kernel.Kind) (loop func(rounds int), each int) { return nil, 0 }
