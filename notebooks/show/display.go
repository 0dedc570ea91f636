package show

import (
	"crypto/rand"
	"fmt"
	"os"
	"sync"
)

const (
	mimeText  = "text/plain"
	mimeHTML  = "text/html"
	mimeLaTeX = "text/latex"
	mimePNG   = "image/png"
)

// A Display is one output of a cell.
type Display struct {
	// Data holds the same content under several MIME types, always with
	// "text/plain" among them. An image is in base64.
	Data map[string]string
	// Width is the width at which to show an image, in CSS pixels, or 0.
	Width int
	// ID, unless empty, makes this display replace the last one with that ID.
	ID string
}

var output struct {
	sync.Mutex
	redirect func(Display)
	kernel   *kernelPipe // nil outside a notebook, and after a failure
	opened   bool
}

// Redirect hands every later display to send, one at a time, in place of the
// kernel or standard output. A nil send undoes that. Send must not call this package.
//
// The kernel reads a single stream from a cell, so a cell that also uses GoNB's
// package gonbui must pass the displays through it; see docs/notebooks.md.
func Redirect(send func(Display)) {
	output.Lock()
	defer output.Unlock()
	output.redirect = send
}

// publish sends displays to the notebook or, if there is none, prints their text.
func publish(displays ...Display) {
	for _, d := range displays {
		if !publishRich(d) {
			fmt.Println(d.Data[mimeText])
		}
	}
}

// publishRich reports whether something took d that can show more than text.
func publishRich(d Display) bool {
	output.Lock()
	defer output.Unlock()
	if output.redirect != nil {
		output.redirect(d)
		return true
	}
	if !output.opened {
		output.opened, output.kernel = true, kernelFromEnvironment()
	}
	if output.kernel == nil {
		return false
	}
	if err := output.kernel.send(d); err != nil {
		output.kernel = nil
		fmt.Fprintf(os.Stderr, "show: printing text, because the notebook cannot be reached: %v\n", err)
		return false
	}
	return true
}

// newID is random because the kernel remembers the IDs of earlier cells.
func newID() string { return "nerds-" + rand.Text() }
