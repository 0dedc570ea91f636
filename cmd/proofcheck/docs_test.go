package main

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/spf13/cobra"
)

var consoleBlock = regexp.MustCompile("(?ms)^```console\n(.*?)^```$")

func manualPages(t *testing.T) []string {
	t.Helper()
	pages, err := filepath.Glob("../../docs/*.md")
	if err != nil {
		t.Fatal(err)
	}
	return append(pages, "../../README.md")
}

// TestDocumentedCommands runs each "$ " line of the console blocks, a page's in one
// folder, and compares what it prints. A line "…" stands for any lines.
func TestDocumentedCommands(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("the documented commands need sh")
	}
	for _, page := range manualPages(t) {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			text, err := os.ReadFile(page)
			if err != nil {
				t.Fatal(err)
			}
			dir := t.TempDir()
			if err := os.CopyFS(filepath.Join(dir, "examples"), os.DirFS("../../examples")); err != nil {
				t.Fatal(err)
			}
			for _, block := range consoleBlock.FindAllStringSubmatch(string(text), -1) {
				for _, exchange := range strings.Split("\n"+block[1], "\n$ ")[1:] {
					command, want, _ := strings.Cut(exchange, "\n")
					runDocumented(t, dir, command, want)
				}
			}
		})
	}
}

func runDocumented(t *testing.T, dir, command, want string) {
	t.Helper()
	cmd := exec.Command("sh", "-c", strings.Replace(command, "go run ./cmd/proofcheck", "proofcheck", 1))
	var stdout, stderr bytes.Buffer
	cmd.Dir, cmd.Stdout, cmd.Stderr = dir, &stdout, &stderr
	// A page may show a mathematical no, or a refusal whose message it sends to standard output.
	if exit, failed := errors.AsType[*exec.ExitError](cmd.Run()); failed && exit.ExitCode() != exitNo && want == "" {
		t.Errorf("$ %s\n%v\n%s", command, exit, &stderr)
	}
	pattern := ""
	for line := range strings.Lines(strings.TrimRight(want, "\n")) {
		if line = strings.TrimSuffix(line, "\n"); strings.TrimSpace(line) == "…" {
			pattern += `(.*\n)*`
		} else {
			pattern += regexp.QuoteMeta(line) + `\n`
		}
	}
	if !regexp.MustCompile(`\A` + pattern + `\z`).Match(stdout.Bytes()) {
		t.Errorf("$ %s\nprinted:\n%s%s\nbut the page shows:\n%s", command, &stdout, &stderr, want)
	}
}

var relativeLink = regexp.MustCompile(`\]\(([^):#\s]+\.[a-z]+|[^):#\s]+/)(#[^)]*)?\)`)

func TestLinksLeadToFiles(t *testing.T) {
	for _, page := range manualPages(t) {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		for _, link := range relativeLink.FindAllStringSubmatch(string(text), -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(page), link[1])); err != nil {
				t.Errorf("%s: %v", page, err)
			}
		}
	}
}

func eachCommand(visit func(*cobra.Command)) {
	var walk func(*cobra.Command)
	walk = func(cmd *cobra.Command) {
		visit(cmd)
		for _, sub := range cmd.Commands() {
			walk(sub)
		}
	}
	walk(new(app).rootCommand())
}

func TestEveryCommandHasAnExample(t *testing.T) {
	eachCommand(func(cmd *cobra.Command) {
		if cmd.Short == "" || cmd.Runnable() && !strings.Contains(cmd.Example, cmd.CommandPath()) {
			t.Errorf("the help of %q lacks a summary or an example", cmd.CommandPath())
		}
	})
}
