package main

import "github.com/spf13/cobra"

func init() { register(convertCommand) }

func convertCommand(app *app) *cobra.Command {
	var out outputFlags
	cmd := &cobra.Command{
		Use:   "convert A",
		Short: "Write a matrix in another format",
		Long: `Write a matrix in another format, or without --to show it as it was read.

What is written reads back equal. Matrix Market has only decimals, so an entry
such as 1/3 is refused there unless --round is given.`,
		Example: `  proofcheck convert race.xlsx --to latex
  proofcheck convert '[1 2; 3 4]' -o a.mtx
  proofcheck convert half.txt --triangle lower --diagonal 1 --to csv`,
		Args: cobra.ExactArgs(1),
		RunE: func(_ *cobra.Command, args []string) error {
			table, err := app.readAny(args[0])
			if err != nil {
				return err
			}
			return app.writeTable(table, &out)
		},
	}
	out.add(cmd)
	app.addInputFlags(cmd)
	return cmd
}
