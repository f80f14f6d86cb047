package main

import (
	"encoding/json"
	"fmt"
	"io"

	"breathe/sim/lab"
	"breathe/sim/param"
)

const timing = "It uses timing: who speaks when depends on the truth, which Section 1.3.4 forbids."

func score(r request, stdout, _ io.Writer) error {
	p, err := r.params()
	if err != nil {
		return err
	}
	trials, err := lab.TrialsField().Number(r.option("trials", lab.TrialsField().Default))
	if err != nil {
		return err
	}
	s, err := lab.ScoreOf(p, int(trials), keepGoing, func(lab.Score) {})
	if err != nil {
		return err
	}
	if r.format == "json" {
		return json.NewEncoder(stdout).Encode(struct {
			Params param.Params `json:"params"`
			lab.Score
		}{p, s})
	}
	line := fmt.Sprintf("%s rounds, %s messages, %s of %s succeed (95%% interval %.4f to %.4f)",
		param.Group(s.Rounds), param.Group(int(s.MeanMessages)), param.Group(s.Successes), param.Group(s.Trials), s.Low, s.High)
	if s.States > 0 {
		line += fmt.Sprintf(", %s states (%d bits)", param.Group(s.States), s.Bits)
	}
	if s.UsesTiming {
		line += ". " + timing
	}
	_, err = fmt.Fprintln(stdout, line)
	return err
}
