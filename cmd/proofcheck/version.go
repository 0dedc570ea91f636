package main

import (
	"fmt"
	"runtime"
	"runtime/debug"

	"github.com/nerds/nerds/internal/kernel"
)

// version gives what a bug report needs. The go command stamps a build with its
// tag, or with the commit's date and hash.
func version() string {
	release := "(devel)"
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		release = info.Main.Version
	}
	return fmt.Sprintf("%s (%s, %s/%s, %v kernel)", release, runtime.Version(), runtime.GOOS, runtime.GOARCH, kernel.Available()[0])
}
