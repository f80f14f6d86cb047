package lab

import (
	"math"

	"breathe/sim/param"
)

// A search looks for the phase lengths with the fewest rounds for a given risk.
// It minimises ln(rounds) + price·risk, which is smooth where a hard limit on
// the risk would trap it, and then adjusts the price until the risk is right.
type search struct {
	best  param.Params
	price float64
	pause Pause
	err   error
}

func (s *search) cost(p *param.Params) float64 {
	if s.err == nil {
		s.err = s.pause()
	}
	if s.err != nil {
		return math.Inf(1)
	}
	return math.Log(float64(p.Horizon())) + s.price*risk(p)
}

// stretch scales the ith length by about factor, and by at least one step.
func stretch(p *param.Params, i int, factor float64) {
	length := [...]*int{&p.BetaS, &p.Beta, &p.BetaF, &p.Gamma, &p.GammaLast}[i]
	step := 1 + i/3 // the gammas stay odd
	steps := max(1, int(math.Abs(factor-1)*float64(*length))/step)
	*length = min(max(1, *length+step*int(math.Copysign(float64(steps), factor-1))), 1e12+1)
}

// descend improves the five lengths one at a time, in ever finer steps.
func (s *search) descend(p param.Params, steps ...float64) (param.Params, float64) {
	cost := s.cost(&p)
	for _, step := range steps {
		for improved := true; improved; {
			improved = false
			for move := range 10 {
				q := p
				stretch(&q, move/2, [...]float64{1 + step, 1 / (1 + step)}[move%2])
				if c := s.cost(&q); c < cost-1e-4 {
					p, cost, improved = q, c, true
				}
			}
		}
	}
	return p, cost
}

// reshape also tries more and fewer phases, each with its lengths fitted anew.
func (s *search) reshape() {
	best, cost := s.descend(s.best, 0.5, 0.15, 0.04)
	tried := map[[2]int]bool{{best.Layers, best.Boosts}: true}
	for improved := true; improved; {
		improved = false
		for _, move := range [][2]int{{0, 1}, {1, 0}, {0, -1}, {-1, 0}, {1, 1}, {-1, -1}} {
			q := best
			q.Layers, q.Boosts = q.Layers+move[0], q.Boosts+move[1]
			shape := [2]int{q.Layers, q.Boosts}
			if min(q.Layers, q.Boosts) < 0 || max(q.Layers, q.Boosts) > 200 || tried[shape] {
				continue
			}
			tried[shape] = true
			if q, c := s.descend(q, 0.5, 0.15, 0.04); c < cost-1e-4 {
				best, cost, improved = q, c, true
			}
		}
	}
	s.best = best
}

// fit returns the shortest schedule found whose risk is at most allowed.
func (s *search) fit(allowed float64) (shortest param.Params, found bool) {
	for attempt := range 10 {
		s.best, _ = s.descend(s.best, 0.04, 0.01)
		r := risk(&s.best)
		if r <= allowed && (!found || s.best.Horizon() < shortest.Horizon()) {
			shortest, found = s.best, true
		}
		if found && r <= allowed && r > 0.93*allowed {
			break
		}
		// At the optimum, the risk is roughly inverse to its price.
		s.price *= math.Pow(min(max(r/(0.97*allowed), 0.25), 4), 1/(1+float64(attempt)/8))
	}
	return shortest, found
}
