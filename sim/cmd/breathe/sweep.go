package main

import (
	"fmt"
	"io"

	"breathe/sim/lab"
	"breathe/sim/param"
)

func sweep(r request, stdout, _ io.Writer) error {
	s, err := lab.NewSweep(r.settings(), r.vary, r.option("trials", lab.TrialsField().Default))
	if err != nil {
		return err
	}
	if err := s.Check(keepGoing); err != nil {
		return err
	}
	if r.format == "text" {
		return sweepText(s, stdout)
	}
	w := lab.RowWriter{Out: stdout, Format: r.format}
	if err := s.Run(keepGoing, w.Write); err != nil {
		return err
	}
	return w.Close()
}

// sweepText has fixed columns, so that each row can appear as soon as it is done.
func sweepText(s *lab.Sweep, out io.Writer) error {
	for _, axis := range s.Axes {
		fmt.Fprintf(out, "%-15s ", axis.Name)
	}
	fmt.Fprintf(out, "%-8s %-10s %-8s %s\n", "trials", "successes", "low", "high")
	return s.Run(keepGoing, func(row lab.Row) error {
		for _, axis := range s.Axes {
			f, _ := param.Lookup(axis.Name)
			fmt.Fprintf(out, "%-15s ", f.Value(row.Params))
		}
		note := ""
		if row.Approximate {
			note = "  (approximation)"
		} else if row.UsesTiming {
			note = "  " + timing
		}
		_, err := fmt.Fprintf(out, "%-8d %-10d %-8.4f %.4f%s\n", row.Trials, row.Successes, row.Low, row.High, note)
		return err
	})
}
