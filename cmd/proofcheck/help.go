package main

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"
)

const overview = `Proofcheck writes a matrix as diagonal plus least rank, A = D + CR, with a
certificate that anyone can check, and does exact linear algebra with proved results.

A matrix is a file, - for standard input, or a literal such as '[1 2; 3 4]'.
The format is told from the content. Decimals are exact: 0.1 is 1/10.

Exit status: 0 done, 1 a mathematical no, 2 bad usage or input, 3 undecided.`

const firstSteps = `  proofcheck search a.csv -o a.cert.json
  proofcheck check a.csv a.cert.json
  proofcheck gen hilbert 5 | proofcheck inv -`

// helpGroups sorts the commands in the help. The rest are matrix operations.
var helpGroups = []struct {
	title    string
	commands []string
}{
	{"Find", []string{"search", "fit", "sweep"}},
	{"Verify", []string{"check", "pivots", "prove", "claims"}},
	{"Compute", nil},
	{"Make and convert matrices", []string{"gen", "convert"}},
}

// arrangeHelp groups the commands, and makes a mistake in their use point to the help.
func arrangeHelp(root *cobra.Command) {
	for _, group := range helpGroups {
		root.AddGroup(&cobra.Group{ID: group.title, Title: group.title + ":"})
	}
	for _, cmd := range root.Commands() {
		cmd.GroupID = "Compute"
		for _, group := range helpGroups {
			if slices.Contains(group.commands, cmd.Name()) {
				cmd.GroupID = group.title
			}
		}
		if validate := cmd.Args; validate != nil {
			cmd.Args = func(cmd *cobra.Command, args []string) error { return withUsage(cmd, validate(cmd, args)) }
		}
	}
	root.SetFlagErrorFunc(withUsage)
}

func withUsage(cmd *cobra.Command, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%w\nUsage: %s (see %s --help)", err, cmd.UseLine(), cmd.CommandPath())
}
