// Package source turns streams, files and gallery families into the items of a sweep.
package source

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/nerds/nerds/cmd/proofcheck/internal/sweep"
	"github.com/nerds/nerds/internal/graph6"
	"github.com/nerds/nerds/rational/matio"
)

// An Item is a matrix that has yet to be read or built.
type Item = sweep.Item[*matio.Table]

// sniffedLines is the number of lines that decide whether a file is a stream.
const sniffedLines = 16

// Arguments returns the items of each argument in turn. An argument is "-" for
// stdin, a file of one item a line, a file of one matrix, or a literal.
func Arguments(args []string, stdin io.Reader, opts matio.Options) (iter.Seq2[Item, error], error) {
	// The reader checks its options first, and names the flag at fault.
	if _, err := matio.Parse("", opts); err != nil && strings.HasPrefix(err.Error(), "--") {
		return nil, err
	}
	for _, arg := range args {
		switch info, err := os.Stat(arg); {
		case arg == "-" || err != nil && isLiteral(arg):
		case err != nil:
			return nil, fmt.Errorf("%s: %w", arg, errors.Unwrap(err))
		case info.IsDir():
			return nil, fmt.Errorf("%s is a directory; name the files in it", arg)
		}
	}
	return func(yield func(Item, error) bool) {
		for _, arg := range args {
			if !argumentItems(arg, stdin, opts, yield) {
				return
			}
		}
	}, nil
}

func argumentItems(arg string, stdin io.Reader, opts matio.Options, yield func(Item, error) bool) bool {
	switch _, err := os.Stat(arg); {
	case arg == "-":
		return streamItems("standard input", stdin, opts, yield)
	case err != nil && isLiteral(arg):
		return yield(Item{Name: arg, Load: func() (*matio.Table, error) { return matio.ReadTable(strings.NewReader(arg), opts) }}, nil)
	case isFile(arg) && !isStream(arg):
		return yield(fileItem(arg, opts), nil)
	}
	f, err := os.Open(arg)
	if err != nil {
		yield(Item{}, err)
		return false
	}
	defer func() { _ = f.Close() }() // nothing was written
	return streamItems(arg, f, opts, yield)
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

// isStream reports whether a file holds one item a line: by its extension, or
// because at least half of its first lines are items.
func isStream(path string) bool {
	if slices.Contains([]string{".g6", ".d6", ".s6", ".jsonl", ".ndjson"}, strings.ToLower(filepath.Ext(path))) {
		return true
	}
	f, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = f.Close() }() // nothing was written
	lines, matrices, others := 0, 0, 0
	for l, err := range linesOf(f) {
		if err != nil || lines == sniffedLines {
			break
		}
		lines++
		if _, err := graph6.Split(l.text); err == nil || isFile(l.text) && strings.Trim(l.text, "0123456789") != "" {
			others++
		} else if isJSONMatrix(l.text) {
			matrices++
		}
	}
	// A lone matrix is better known by the name of its file.
	return (others > 0 || matrices > 1) && 2*(matrices+others) >= lines
}

func isJSONMatrix(text string) bool {
	return isLiteral(text) && strings.Contains(text[1:], "[") && json.Valid([]byte(text))
}

// fileItem is the matrix in a file. Its content is a hash, so that a resumed
// sweep notices a file that has changed.
func fileItem(path string, opts matio.Options) Item {
	hash := sha256.New()
	if f, err := os.Open(path); err == nil { // Load reports what is wrong with the file
		_, _ = io.Copy(hash, f)
		_ = f.Close()
	}
	return Item{Name: path, Content: string(hash.Sum(nil)), Load: func() (*matio.Table, error) { return matio.ReadTableFile(path, opts) }}
}
