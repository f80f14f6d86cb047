// Package meanfield gives one agent's chances in a phase of breathe under the
// global clock, and the expected counts that follow. The theory curves, the
// counts engine and the schedule search all stand on it.
package meanfield

import (
	"math"

	"breathe/sim/internal/binomial"
	"breathe/sim/param"
)

// A Population counts the agents by opinion. All three are kept, so that a
// tiny count is never the difference of two huge ones.
type Population struct{ Right, Wrong, Dormant float64 }

// Start is the population at round 0.
func Start(p *param.Params) Population {
	active, correct := p.Start()
	return Population{float64(correct), float64(active - correct), float64(p.N - active)}
}

// Active counts the agents that hold an opinion.
func (x Population) Active() float64 { return x.Right + x.Wrong }

// Bias is their correct fraction minus ½.
func (x Population) Bias() float64 { return (x.Right - x.Wrong) / (2 * x.Active()) }

// Misheard is the chance that a message from this population arrives wrong: ½ − 2εδ.
func (x Population) Misheard(eps float64) float64 {
	return 0.5 - eps + 2*eps*x.Wrong/x.Active()
}

// Missed is the chance that none of so many messages is addressed to a given one of n agents.
func Missed(n int, messages float64) float64 {
	if messages <= 0 {
		return 1
	}
	return math.Exp(messages * math.Log1p(-1/float64(n-1)))
}

// Unsuccessful is the chance that an agent accepts fewer than rounds/2 messages while so many others speak.
func Unsuccessful(n, rounds int, others float64) float64 {
	below, _ := binomial.Tails(float64(rounds), float64(rounds/2), 1-Missed(n, others))
	return below
}

// Vote returns the chances that the majority of an odd number of samples is right, and that it is wrong.
func Vote(samples int, misheard float64) (right, wrong float64) {
	return binomial.Tails(float64(samples), float64(samples/2+1), misheard)
}

// After returns the expected population after a phase.
func (x Population) After(p *param.Params, phase param.Phase) Population {
	misheard := x.Misheard(p.Eps)
	if phase.Stage == 1 {
		missed := Missed(p.N, x.Active()*float64(phase.Rounds))
		layer := x.Dormant * (1 - missed)
		return Population{x.Right + layer*(1-misheard), x.Wrong + layer*misheard, x.Dormant * missed}
	}
	keep := Unsuccessful(p.N, phase.Rounds, x.Active()-1)
	stay := keep
	if x.Active() < 1e6 && x.Dormant > 0 { // a dormant agent has one more speaker to hear
		stay = Unsuccessful(p.N, phase.Rounds, x.Active())
	}
	voters := x.Active()*(1-keep) + x.Dormant*(1-stay)
	right, wrong := Vote(phase.Rounds/2, misheard)
	return Population{x.Right*keep + voters*right, x.Wrong*keep + voters*wrong, x.Dormant * stay}
}
