//go:build !purego

package kernel

// supported needs no look at the processor: every arm64 has NEON.
func supported() []Kind { return []Kind{NEON} }

func (j *job) dispatch(kind Kind) {
	switch {
	case kind == PureGo:
		j.runInGo()
	case j.narrowB != nil:
		runNarrowNEON(j)
	default:
		runNEON(j)
	}
}

//go:noescape
func runNEON(j *job)

//go:noescape
func runNarrowNEON(j *job)
