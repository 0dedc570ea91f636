//go:build !amd64 || purego

package kernel

func best() Kind { return PureGo }

func (j *job) dispatch() { j.runInGo() }
