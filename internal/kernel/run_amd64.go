//go:build !purego

package kernel

import "golang.org/x/sys/cpu"

// supported lists the kinds of assembly that the processor has, the fastest first.
func supported() []Kind {
	switch {
	case !cpu.X86.HasAVX2 || !cpu.X86.HasFMA:
		return nil
	case !cpu.X86.HasAVX512F || !cpu.X86.HasAVX512DQ:
		return []Kind{AVX2}
	default:
		return []Kind{AVX512, AVX2}
	}
}

func (j *job) dispatch(kind Kind) {
	switch narrow := j.narrowB != nil; {
	case kind == PureGo:
		j.runInGo()
	case kind == AVX512 && narrow:
		runNarrowAVX512(j)
	case kind == AVX512:
		runAVX512(j)
	case narrow:
		runNarrowAVX2(j)
	default:
		runAVX2(j)
	}
}

//go:noescape
func runAVX512(j *job)

//go:noescape
func runNarrowAVX512(j *job)

//go:noescape
func runAVX2(j *job)

//go:noescape
func runNarrowAVX2(j *job)
