// Package apirecord holds the toolkit to what it has promised. A record in docs/api
// has one promise a line. Lines are added and never removed.
package apirecord

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/nerds/nerds/internal/atomicfile"
)

// Check compares today's features with the record at path. It fails if one is gone
// or changed. It fails if one is new, too, unless RECORD_API is set: then it adds it.
func Check(path string, features []string) error {
	text, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	recorded := strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' })
	features = slices.Compact(slices.Sorted(slices.Values(features)))
	if gone := without(recorded, features); gone != "" {
		return fmt.Errorf("%s promises these, and programs that use them would break:\n%s", path, gone)
	}
	switch added := without(features, recorded); {
	case added == "":
		return nil
	case os.Getenv("RECORD_API") == "":
		return errors.New("these are new; if they are to be kept for good, run make api:\n" + added)
	}
	return atomicfile.Write(path, func(w io.Writer) error {
		_, err := io.WriteString(w, strings.Join(features, "\n")+"\n")
		return err
	})
}

func without(lines, others []string) string {
	return strings.Join(slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return slices.Contains(others, line) }), "\n")
}
