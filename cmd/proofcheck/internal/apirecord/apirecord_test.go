package apirecord

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestCheckRefusesBreaksEvenWhileRecording(t *testing.T) {
	path := filepath.Join(t.TempDir(), "record.txt")
	if err := os.WriteFile(path, []byte("a\nb\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, step := range []struct{ record, features, complaint string }{
		{"", "b a", ""},
		{"", "a", "would break:\nb"},
		{"", "a b c", "make api:\nc"},
		{"1", "a c", "would break:\nb"},
		{"1", "a b c", ""},
		{"", "a b", "would break:\nc"},
	} {
		t.Setenv("RECORD_API", step.record)
		err := Check(path, strings.Fields(step.features))
		if (err == nil) != (step.complaint == "") || err != nil && !strings.HasSuffix(err.Error(), step.complaint) {
			t.Errorf("%+v: got %v", step, err)
		}
	}
}
