//go:build !purego

package kernel

import "golang.org/x/sys/cpu"

func best() Kind {
	switch {
	case !cpu.X86.HasAVX2 || !cpu.X86.HasFMA:
		return PureGo
	case !cpu.X86.HasAVX512F || !cpu.X86.HasAVX512DQ:
		return AVX2
	default:
		return AVX512
	}
}

func (j *job) dispatch() {
	switch narrow := j.narrowB != nil; {
	case current == PureGo:
		j.runInGo()
	case current == AVX512 && narrow:
		runNarrowAVX512(j)
	case current == AVX512:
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
