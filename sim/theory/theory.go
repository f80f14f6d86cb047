// Package theory computes, without simulating, what the paper leads one to
// expect of a run, and checks a run against the paper's claims.
package theory

import (
	"math"
	"sort"

	"breathe/sim/internal/meanfield"
	"breathe/sim/param"
)

// An Outlook is what to expect from a setting.
type Outlook struct {
	// Course is breathe's expected state at round 0 and after each phase, under the global clock.
	// It feeds each phase the expected result of the one before, so it is an approximation.
	Course []Expected `json:"course"`
	// Settles is the bias at which a rival levels off, if that is known.
	Settles *float64 `json:"settles"`
	Direct  int      `json:"direct"`
}

// Expected is one point of a course.
type Expected struct {
	Round  int     `json:"round"`
	Active float64 `json:"active"` // as a fraction of n
	Bias   float64 `json:"bias"`
}

// Expect computes the outlook.
func Expect(p param.Params) Outlook {
	o := Outlook{Course: []Expected{}, Direct: DirectBound(p.N, p.Eps)}
	if bias, known := settles(&p); known {
		o.Settles = &bias
	}
	if p.Protocol != param.Breathe || p.Clock != param.Global {
		return o
	}
	x, round := meanfield.Start(&p), 0
	o.Course = append(o.Course, Expected{0, x.Active() / float64(p.N), x.Bias()})
	for _, phase := range p.Schedule() {
		x, round = x.After(&p, phase), round+phase.Rounds
		o.Course = append(o.Course, Expected{round, x.Active() / float64(p.N), x.Bias()})
	}
	return o
}

func settles(p *param.Params) (bias float64, known bool) {
	switch p.Protocol {
	case "forward": // Stage I with phases of one round
		x := meanfield.Start(p)
		for x.Dormant > 1e-3 {
			x = x.After(p, param.Phase{Stage: 1, Rounds: 1})
		}
		return x.Bias(), true
	case "wait":
		return 0.5, true
	case "voter": // without noise it ends in a consensus, not at a level
		return 0, p.Eps < 0.5
	case "three-majority", "undecided":
		return math.Sqrt(max(0, 4*p.Eps-1)) / (4 * p.Eps), true
	}
	return 0, false
}

// DirectBound is the least odd m for which n−1 agents, each hearing the source
// m times, are all right with probability 0.99 (Section 1.4).
func DirectBound(n int, eps float64) int {
	return 1 + 2*sort.Search(1<<40, func(half int) bool {
		_, wrong := meanfield.Vote(2*half+1, 0.5-eps)
		return float64(n-1)*math.Log1p(-wrong) >= math.Log(0.99)
	})
}

// Scale is log n/ε², the order of the rounds in Theorem 2.17.
func Scale(n int, eps float64) float64 { return math.Log2(float64(n)) / (eps * eps) }

// LeastEps is 1/√n: the theorem needs ε well above it.
func LeastEps(n int) float64 { return 1 / math.Sqrt(float64(n)) }

// LeastBias is √(log n/size): Corollary 2.18 needs a bias of that order among the informed.
func LeastBias(n int, size float64) float64 { return math.Sqrt(math.Log2(float64(n)) / size) }
