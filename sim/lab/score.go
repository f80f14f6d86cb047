package lab

import (
	"math/bits"

	"breathe/sim"
	"breathe/sim/param"
)

// A Score is how a setting does over many seeds. A program's are fair: half have each truth.
type Score struct {
	Odds
	Rounds int `json:"rounds"`
	// MeanMessages is for one run.
	MeanMessages float64 `json:"mean_messages"`
	// Bits is the memory that it takes to tell a program's States apart.
	Bits int `json:"bits"`
}

// ScoreOf runs so many trials on the agents engine, on every core, and reports the score as it grows.
func ScoreOf(p param.Params, trials int, pause Pause, report func(Score)) (Score, error) {
	score := func(t Tally) Score {
		return Score{oddsOf(t, p.Engine), p.Horizon(), t.messages / float64(max(t.Trials, 1)), bits.Len(uint(max(t.States, 1) - 1))}
	}
	p, ok := onAgents(p)
	if !ok {
		return Score{}, param.Errorf("", "A score needs the agents engine, and this setting is too large for it.")
	}
	total, err := runParallel(p, 0, trials, pause, func(t Tally) { report(score(t)) })
	return score(total), err
}

// timingTrials is how many of a program's trials are also run with the other truth.
const timingTrials = 4

// usesTiming runs a seed with both truths, and reports whether who spoke ever differed. Section 1.3.4
// forbids that, since a time cannot be flipped. The channel mirrors its noise, so a fair program never differs.
func usesTiming(p param.Params, pause Pause) (bool, error) {
	var twins [2]*sim.Run
	for p.Opinion = range twins {
		var err error
		if twins[p.Opinion], err = prepare(p, pause); err != nil {
			return false, err
		}
	}
	for !twins[0].Done() && !twins[1].Done() {
		for _, r := range twins {
			if r.Step(); r.Err() != nil {
				return false, r.Err()
			}
		}
		if !twins[0].SpokeLike(twins[1]) {
			return true, nil
		}
		if err := pause(); err != nil {
			return false, err
		}
	}
	return false, nil
}
