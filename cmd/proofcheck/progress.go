package main

import (
	"context"
	"io"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"

	"github.com/nerds/nerds/exact"
)

const (
	progressDelay  = 300 * time.Millisecond // quicker work shows nothing
	progressPeriod = 100 * time.Millisecond
)

// A progressLine shows the progress of long work on a terminal, in place.
type progressLine struct {
	out      io.Writer
	terminal bool

	mu       sync.Mutex
	nextDraw time.Time
	bar      *progressbar.ProgressBar // nil while nothing is shown
	total    int
}

func newProgressLine(out io.Writer, terminal bool) *progressLine {
	return &progressLine{out: out, terminal: terminal, nextDraw: time.Now().Add(progressDelay)}
}

// attach returns a context whose work is shown on this line.
func (p *progressLine) attach(ctx context.Context) context.Context {
	if !p.terminal {
		return ctx
	}
	return exact.ContextWithProgress(ctx, p.show)
}

func (p *progressLine) show(report exact.Progress) {
	p.mu.Lock()
	defer p.mu.Unlock()
	now := time.Now()
	if now.Before(p.nextDraw) {
		return
	}
	p.nextDraw = now.Add(progressPeriod)
	if p.bar == nil || p.total != report.Total {
		p.erase()
		p.total = report.Total
		length := report.Total
		if length == 0 {
			length = -1 // a spinner
		}
		p.bar = progressbar.NewOptions(length,
			progressbar.OptionSetWriter(p.out),
			progressbar.OptionSetWidth(16),
			progressbar.OptionSetPredictTime(false),
			progressbar.OptionSetElapsedTime(false),
			progressbar.OptionSetSpinnerChangeInterval(0),
			progressbar.OptionClearOnFinish())
	}
	p.bar.Describe(report.Stage)
	_ = p.bar.Set(report.Done) // a line that cannot be drawn must not stop the work
}

// clear makes room for other output.
func (p *progressLine) clear() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.erase()
}

func (p *progressLine) erase() {
	if p.bar != nil {
		_ = p.bar.Clear() // as in show
		p.bar = nil
	}
}
