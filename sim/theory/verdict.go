package theory

import (
	"fmt"
	"math"
)

// A Claim is one statement of the paper, and how the run has fared against it.
// One about several phases shows the phase that came nearest to missing it.
type Claim struct {
	Number    string `json:"number"`
	Statement string `json:"statement"`
	Bound     string `json:"bound"`
	Value     string `json:"value"`
	Verdict   string `json:"verdict"`
	// Status is the verdict for a program to read.
	Status string `json:"status" ts:"\"held\" | \"hollow\" | \"missed\" | \"partial\" | \"ratio\" | \"waiting\" | \"moot\""`
}

// The statuses.
const (
	held    = "held"
	hollow  = "hollow" // the formula is met, while the run does the opposite of the claim's words
	missed  = "missed"
	partial = "partial"
	ratio   = "ratio" // the paper leaves a constant unstated, so there is nothing to hold or miss
	waiting = "waiting"
	moot    = "moot"
)

var verdicts = map[string]string{
	held: "held", hollow: "bound met, but no gain", missed: "missed", partial: "held so far",
	ratio: "ratio", waiting: "waiting", moot: "does not apply",
}

func heldIf(ok bool) string {
	if ok {
		return held
	}
	return missed
}

// A finding is a claim's bound and value in one phase. Slack is negative for a
// miss. The zero finding means that the claim's premise failed in that phase.
type finding struct {
	bound, value string
	slack        float64
	hollow       bool
}

func atLeast(value, bound float64) finding {
	return finding{bound: "≥ " + short(bound), value: short(value), slack: value/max(bound, math.SmallestNonzeroFloat64) - 1}
}

// rank puts a miss below a hollow finding, and that below one that holds.
func (f finding) rank() float64 {
	if f.hollow && f.slack >= 0 {
		return -math.SmallestNonzeroFloat64
	}
	return f.slack
}

// over checks a claim in phases from…to of a stage, as far as they have been run.
func (c Claim) over(steps []step, from, to int, check func(step) finding) Claim {
	var worst finding
	finished := from > to
	for _, s := range steps {
		if i := s.Phase.Phase; i >= from && i <= to {
			finished = i == to
			if f := check(s); f.bound != "" && (worst.bound == "" || f.rank() < worst.rank()) {
				worst, c.Bound, c.Value = f, f.bound, f.value
				if from < to {
					c.Value += fmt.Sprintf(" (phase %d)", i)
				}
			}
		}
	}
	switch {
	case worst.bound == "" && finished:
		c.Status = moot
	case worst.bound == "":
		c.Status = waiting
	case worst.slack < 0:
		c.Status = missed
	case worst.hollow:
		c.Status = hollow
	case finished:
		c.Status = held
	default:
		c.Status = partial
	}
	return c
}

// once gives a claim its value and status, when what it is about has happened.
func (c Claim) once(happened bool, value, status string) Claim {
	if c.Value, c.Status = value, status; !happened {
		c.Value, c.Status = "", waiting
	}
	return c
}

// onlyIf sets a claim aside where the paper does not make it.
func (c Claim) onlyIf(applies bool) Claim {
	if !applies {
		c.Status = moot
	}
	return c
}
