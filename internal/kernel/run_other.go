//go:build !(amd64 || arm64) || purego

package kernel

func supported() []Kind { return nil }

func (j *job) dispatch(Kind) { j.runInGo() }
