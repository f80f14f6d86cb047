package theory

import (
	"fmt"
	"math"

	"breathe/sim"
	"breathe/sim/param"
)

// A Claim is one statement of the paper, and how the run has fared against it.
// One about several phases shows the phase that came nearest to missing it.
type Claim struct {
	Number    string `json:"number"`
	Statement string `json:"statement"`
	Bound     string `json:"bound"`
	Value     string `json:"value"`
	Verdict   string `json:"verdict"`
}

// The verdicts.
const (
	held    = "held"
	missed  = "missed"
	soFar   = "held so far"
	ratio   = "ratio" // the paper leaves a constant unstated, so there is nothing to hold or miss
	waiting = "waiting"
	moot    = "does not apply"
)

type evidence struct {
	sim.State
	spread, boost []step
}

// A finding is a claim's bound and value in one phase. Slack is negative for a miss.
type finding struct {
	bound, value string
	slack        float64
}

func (e *evidence) claims() []Claim {
	p, logN, n := e.Params, math.Log2(float64(e.Params.N)), float64(e.Params.N)
	last := p.Layers + 1
	return []Claim{
		e.over(1, 0, 0, "2.2", "Phase 0 activates a fair share of those the source writes to, and they lean the right way.",
			"β_s/3 ≤ Y₀ ≤ β_s, ε₀ ≥ ε/2", func(s step) finding {
				size, limit := float64(s.layer.Size), float64(p.BetaS)
				return finding{
					fmt.Sprintf("%s to %s agents, bias ≥ %s", short(limit/3), short(limit), short(p.Eps/2)),
					fmt.Sprintf("%s agents, bias %s", short(size), short(s.layer.Bias)),
					min(size-limit/3, limit-size, s.layer.Bias-p.Eps/2),
				}
			}),
		e.over(1, 1, p.Layers, "2.4", "Each layer multiplies the number of active agents.",
			"(β+1)^i·X₀/16 ≤ X_i ≤ (β+1)^i·X₀", func(s step) finding {
				limit := min(math.Pow(float64(p.Beta+1), float64(s.layer.Phase))*float64(e.spread[0].Active), math.MaxFloat64)
				size := float64(s.Active)
				return finding{short(limit/16) + " to " + short(limit), short(size), math.Copysign(size/limit-1.0/16, min(size-limit/16, limit-size))}
			}),
		e.over(1, 1, last, "2.7", "Every layer is large enough to average out its noise.",
			"Y_i ≥ β^(i−1)·log n", func(s step) finding {
				return atLeast(float64(s.layer.Size), math.Pow(float64(p.Beta), float64(s.layer.Phase-1))*logN)
			}),
		e.over(1, 0, last, "2.8", "A layer's bias fades with its depth, but no faster than this.",
			"ε_i ≥ ε^(i+1)/2", func(s step) finding {
				return atLeast(s.layer.Bias, math.Pow(p.Eps, float64(s.layer.Phase+1))/2)
			}),
		e.afterSpread("2.6", "Stage I reaches everyone.", "all "+short(n), func(s step) (string, string) {
			return short(float64(s.Active)), verdict(s.Active == p.N)
		}),
		e.afterSpread("2.3", "Stage I leaves a small bias, but more than chance would.",
			"order of √(log n/n) = "+short(LeastBias(p.N, n)), func(s step) (string, string) {
				b := bias(s.Correct, s.Active)
				return fmt.Sprintf("%s, or %s×", short(b), short(b/LeastBias(p.N, n))), ratio
			}),
		e.over(2, 1, p.Boosts+1, "2.9", "In each vote, at least half the agents hear enough to take part.",
			"≥ n/2", func(s step) finding { return atLeast(float64(s.Successful), n/2) }),
		e.over(2, 1, p.Boosts, "2.11", "A majority of γ samples is right more often than one sample is.",
			"≥ ½ + min(4δ, 1/100)", func(s step) finding {
				if s.sendersBias <= 0 || s.Successful == 0 {
					return finding{}
				}
				return atLeast(float64(s.VotedCorrect)/float64(s.Successful), 0.5+min(4*s.sendersBias, 0.01))
			}),
		e.over(2, 1, p.Boosts, "2.14", "Each boosting phase multiplies a small bias.",
			"≥ min(1.7δ, 1/800)", func(s step) finding {
				if s.sendersBias <= 0 {
					return finding{}
				}
				return atLeast(bias(s.Correct, s.Active), min(1.7*s.sendersBias, 1.0/800))
			}),
		e.atEnd(e.theorem(), "Every agent ends with the correct opinion.", "all "+short(n),
			short(float64(e.Correct)), verdict(e.Success)),
		e.atEnd(e.theorem(), "It takes O(log n/ε²) rounds, and n times as many messages.",
			"order of log n/ε² = "+short(Scale(p.N, p.Eps)),
			fmt.Sprintf("%s× in rounds, %s× in messages", short(float64(e.Rounds)/Scale(p.N, p.Eps)),
				short(e.Messages/n/Scale(p.N, p.Eps))), ratio),
		e.clocks(logN),
	}
}

func (e *evidence) theorem() string {
	if e.Params.Problem == param.Majority {
		return "2.18"
	}
	return "2.17"
}

func (e *evidence) clocks(logN float64) Claim {
	extra := float64(e.Rounds - e.Params.Rounds)
	c := e.atEnd("3.1", "Without a global clock it takes O(log² n) more rounds, and the same order of messages.",
		"order of log² n = "+short(logN*logN),
		fmt.Sprintf("%s more rounds, or %s×; %s more messages", short(extra), short(extra/(logN*logN)), short(float64(e.Calls))), ratio)
	if e.Params.Clock == param.Global {
		c.Value, c.Verdict = "", moot
	}
	return c
}

func atLeast(value, bound float64) finding {
	return finding{"≥ " + short(bound), short(value), value/max(bound, math.SmallestNonzeroFloat64) - 1}
}

func verdict(ok bool) string {
	if ok {
		return held
	}
	return missed
}

// over checks a claim about phases from…to of a stage. A zero finding means
// that the claim's premise failed in that phase.
func (e *evidence) over(stage, from, to int, number, statement, formula string, check func(step) finding) Claim {
	c := Claim{number, statement, formula, "", waiting}
	steps := e.boost
	if stage == 1 {
		steps = e.spread
	}
	// The paper states the claims about layers for a single source.
	if from > to || stage == 1 && e.Params.Problem != param.Broadcast {
		c.Verdict = moot
		return c
	}
	worst, finished := math.NaN(), false
	for _, s := range steps {
		i := s.Phase.Phase
		if i < from || i > to {
			continue
		}
		finished = i == to
		if f := check(s); f.bound != "" && !(f.slack >= worst) {
			worst, c.Bound, c.Value = f.slack, f.bound, f.value
			if from < to {
				c.Value += fmt.Sprintf(" (phase %d)", i)
			}
		}
	}
	switch {
	case worst < 0:
		c.Verdict = missed
	case worst >= 0 && finished:
		c.Verdict = held
	case worst >= 0:
		c.Verdict = soFar
	case finished:
		c.Verdict = moot
	}
	return c
}

func (e *evidence) afterSpread(number, statement, bound string, check func(step) (value, verdict string)) Claim {
	c := Claim{number, statement, bound, "", waiting}
	if n := len(e.spread); n > 0 && e.spread[n-1].layer.Phase == e.Params.Layers+1 {
		c.Value, c.Verdict = check(e.spread[n-1])
	}
	return c
}

func (e *evidence) atEnd(number, statement, bound, value, verdict string) Claim {
	if !e.Done {
		value, verdict = "", waiting
	}
	return Claim{number, statement, bound, value, verdict}
}
