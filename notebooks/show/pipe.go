package show

import (
	"bytes"
	"encoding/gob"
	"fmt"
	"os"
	"time"
)

// message has the fields of GoNB's protocol.DisplayData, which is all that gob asks.
type message struct {
	Data      map[string]any
	Metadata  map[string]any
	DisplayID string
}

// syncRequest has the fields of GoNB's protocol.CommValue. The kernel answers it
// on the back pipe once it has published everything before it.
type syncRequest struct {
	Address string
	Value   any
}

const (
	syncMIME       = "gonb/comm_value"
	syncAddress    = "#gonbui/sync"
	syncAckAddress = "#gonbui/sync_ack"

	// The kernel knows the request by its own type's name. Gob panics if two types
	// register one name, as they would in a cell that imports gonbui. So ours has
	// another name of the same length, which is replaced in the encoded request.
	kernelTypeName = "github.com/janpfeifer/gonb/gonbui/protocol.CommValue"
	localTypeName  = "github.com/janpfeifer/gonb/gonbui/protocol.NerdsSync"

	kernelPatience = 30 * time.Second
)

func init() {
	gob.RegisterName(localTypeName, syncRequest{})
	gob.Register(map[string]any{})
}

// A kernelPipe is the pair of FIFOs that GoNB makes for a cell's process.
type kernelPipe struct {
	path, backPath string
	patience       time.Duration

	out     *os.File
	encoded bytes.Buffer
	encoder *gob.Encoder // writes to encoded
	replies *gob.Decoder // nil if there is no back pipe
}

func kernelFromEnvironment() *kernelPipe {
	path := os.Getenv("GONB_PIPE")
	if path == "" {
		return nil
	}
	return &kernelPipe{path: path, backPath: os.Getenv("GONB_PIPE_BACK"), patience: kernelPatience}
}

// send returns once the kernel has published d. After an error the pipe must not be used.
func (k *kernelPipe) send(d Display) error {
	// Opening a FIFO blocks and takes no deadline, hence the goroutine.
	done := make(chan error, 1)
	go func() { done <- k.exchange(d) }()
	select {
	case err := <-done:
		return err
	case <-time.After(k.patience):
		return fmt.Errorf("the kernel did not answer in %v; a cell that also uses gonbui must call show.Redirect", k.patience)
	}
}

func (k *kernelPipe) open() (err error) {
	if k.out, err = os.OpenFile(k.path, os.O_WRONLY, 0); err != nil {
		return err
	}
	k.encoder = gob.NewEncoder(&k.encoded)
	if k.backPath == "" {
		return nil
	}
	back, err := os.Open(k.backPath)
	if err == nil {
		k.replies = gob.NewDecoder(back)
	}
	return err
}

func (k *kernelPipe) exchange(d Display) error {
	if k.out == nil {
		if err := k.open(); err != nil {
			return err
		}
	}
	m := message{Data: map[string]any{}, DisplayID: d.ID}
	for mime, content := range d.Data {
		m.Data[mime] = content
	}
	if d.Width > 0 {
		m.Metadata = map[string]any{mimePNG: map[string]any{"width": d.Width}}
	}
	if err := k.encoder.Encode(m); err != nil {
		return err
	}
	if _, err := k.encoded.WriteTo(k.out); err != nil || k.replies == nil {
		return err
	}
	return k.sync()
}

// sync waits for the kernel, which drops what it has not read when the process ends.
func (k *kernelPipe) sync() error {
	if err := k.encoder.Encode(message{Data: map[string]any{syncMIME: syncRequest{syncAddress, 0}}}); err != nil {
		return err
	}
	request := bytes.Replace(k.encoded.Bytes(), []byte(localTypeName), []byte(kernelTypeName), 1)
	k.encoded.Reset()
	if _, err := k.out.Write(request); err != nil {
		return err
	}
	for {
		var reply struct{ Address string }
		if err := k.replies.Decode(&reply); err != nil || reply.Address == syncAckAddress {
			return err
		}
	}
}
