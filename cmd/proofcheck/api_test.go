package main

import (
	"fmt"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/nerds/nerds/cmd/proofcheck/internal/apirecord"
)

func TestCommandLineIsRecorded(t *testing.T) {
	var features []string
	eachCommand(func(cmd *cobra.Command) {
		features = append(features, cmd.CommandPath())
		cmd.LocalFlags().VisitAll(func(flag *pflag.Flag) {
			features = append(features, fmt.Sprintf("%s --%s %s", cmd.CommandPath(), flag.Name, flag.Value.Type()))
			if flag.Shorthand != "" {
				features = append(features, fmt.Sprintf("%s -%s is --%s", cmd.CommandPath(), flag.Shorthand, flag.Name))
			}
		})
	})
	if err := apirecord.Check("../../docs/api/commands.txt", features); err != nil {
		t.Error(err)
	}
}
