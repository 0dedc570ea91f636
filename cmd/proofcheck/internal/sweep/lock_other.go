//go:build !(darwin || dragonfly || freebsd || linux || netbsd || openbsd)

package sweep

import "os"

func lockedElsewhere(*os.File) bool { return false }
