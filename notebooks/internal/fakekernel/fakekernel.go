//go:build unix

// Package fakekernel runs a program as GoNB runs a cell, for tests.
//
// Like the real kernel, it knows the request to synchronize only by GoNB's name
// for it, and drops whatever it has not published when the program ends.
package fakekernel

import (
	"encoding/gob"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"sync/atomic"
	"syscall"
	"time"
)

// An Output is one display, in the form that a notebook stores.
type Output struct {
	Data map[string]string
	// Width is that of an image, from the metadata.
	Width int
	// Updates counts the times that it was replaced in place.
	Updates int

	id string
}

// displayData and commValue are the messages of GoNB's protocol.
type displayData struct {
	Data      map[string]any
	Metadata  map[string]any
	DisplayID string
}

type commValue struct {
	Address string
	Request bool
	Value   any
}

func init() {
	gob.RegisterName("github.com/janpfeifer/gonb/gonbui/protocol.CommValue", commValue{})
	gob.Register(map[string]any{})
}

// Run runs cmd with its pipes in dir, and returns what it displayed. Publishing
// each display takes the given lag.
func Run(cmd *exec.Cmd, dir string, lag time.Duration) ([]Output, error) {
	var pipes [2]*os.File
	cmd.Env = cmd.Environ()
	for i, name := range []string{"GONB_PIPE", "GONB_PIPE_BACK"} {
		path := filepath.Join(dir, name)
		if err := syscall.Mkfifo(path, 0o600); err != nil {
			return nil, err
		}
		pipe, err := os.OpenFile(path, os.O_RDWR, 0) // does not wait for the other end
		if err != nil {
			return nil, err
		}
		defer pipe.Close() //nolint:errcheck // nothing is left to lose
		pipes[i], cmd.Env = pipe, append(cmd.Env, name+"="+path)
	}
	k := kernel{in: gob.NewDecoder(pipes[0]), back: gob.NewEncoder(pipes[1]), lag: lag}
	served := make(chan error)
	go func() { served <- k.serve() }()
	err := cmd.Run()
	k.ended.Store(true)
	// An empty gob message wakes the reader, which closing a FIFO does not do everywhere.
	go pipes[0].Write([]byte{0}) //nolint:errcheck // fails only if the reader has gone
	time.AfterFunc(time.Second, func() { _ = pipes[0].Close() })
	err = errors.Join(err, <-served)
	return k.outputs, err
}

type kernel struct {
	in      *gob.Decoder
	back    *gob.Encoder
	lag     time.Duration
	ended   atomic.Bool
	outputs []Output
}

func (k *kernel) serve() error {
	for {
		var m displayData
		err := k.in.Decode(&m)
		request, isRequest := m.Data["gonb/comm_value"].(commValue)
		if err == nil && !isRequest {
			time.Sleep(k.lag)
		}
		switch _, numbered := request.Value.(int); {
		case k.ended.Load():
			return nil
		case err != nil:
		case !isRequest:
			err = k.publish(m)
		case request.Address == "#gonbui/sync" && numbered:
			err = k.back.Encode(commValue{Address: "#gonbui/sync_ack", Value: request.Value})
		default:
			err = fmt.Errorf("unknown request %+v", request)
		}
		if err != nil {
			return err
		}
	}
}

func (k *kernel) publish(m displayData) error {
	out := Output{Data: map[string]string{}, id: m.DisplayID}
	for mime, content := range m.Data {
		text, ok := content.(string)
		if !ok {
			return fmt.Errorf("%s holds a %T", mime, content)
		}
		out.Data[mime] = text
	}
	if image, ok := m.Metadata["image/png"].(map[string]any); ok {
		out.Width, _ = image["width"].(int)
	}
	if i := slices.IndexFunc(k.outputs, func(old Output) bool { return out.id != "" && old.id == out.id }); i >= 0 {
		out.Updates = k.outputs[i].Updates + 1
		k.outputs[i] = out
		return nil
	}
	k.outputs = append(k.outputs, out)
	return nil
}
