package show

import (
	"fmt"
	"os"
	"sync"
	"time"

	"github.com/nerds/nerds/exact"
)

const (
	redrawPeriod = 200 * time.Millisecond
	// A log cannot take a line back, so it gets fewer.
	logPeriod = 2 * time.Second
)

// A Progress is one line that says how far long work has come. Outside a
// notebook it writes a line to standard error every two seconds.
type Progress struct {
	title, id string
	start     time.Time

	mu       sync.Mutex
	nextDraw time.Time
	done     bool
}

// NewProgress displays a line for the work with this title. To follow the toolkit's own work:
//
//	line := show.NewProgress("searching")
//	found, err := search.PseudoRank(exact.ContextWithProgress(ctx, line.Report), a)
//	line.Done()
func NewProgress(title string) *Progress {
	p := &Progress{title: title, id: newID(), start: time.Now()}
	p.draw(fragment{}, "started")
	return p
}

// Report updates the line, unless it has only just been drawn.
func (p *Progress) Report(at exact.Progress) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.done || time.Now().Before(p.nextDraw) {
		return
	}
	if at.Total <= 0 {
		p.draw(fragment{html: "<progress></progress>"}, at.Stage)
		return
	}
	bar := fragment{html: fmt.Sprintf(`<progress value="%d" max="%d"></progress>`, at.Done, at.Total)}
	p.draw(bar, fmt.Sprintf("%s (%d of %d)", at.Stage, at.Done, at.Total))
}

// Done replaces the line with the time taken. Later calls do nothing.
func (p *Progress) Done() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if !p.done {
		p.done = true
		p.draw(fragment{}, "finished in "+roundTime(time.Since(p.start)))
	}
}

func (p *Progress) draw(bar fragment, state string) {
	text := words(p.title + ": " + state)
	d := fragment{html: bar.html + " " + text.html, text: text.text}.within("div", "opacity:0.75").display()
	period := redrawPeriod
	if d.ID = p.id; !publishRich(d) {
		fmt.Fprintln(os.Stderr, text.text)
		period = logPeriod
	}
	p.nextDraw = time.Now().Add(period)
}
