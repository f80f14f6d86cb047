package sim

import (
	"slices"

	"breathe/sim/internal/draw"
	"breathe/sim/param"
)

// A cohort is the agents whose clocks show 0 in the same round. They do
// everything at the same time, so the engine never checks clocks one by one.
type cohort struct {
	start int32
	end   int32 // of its agents in members; they begin where the previous cohort's end
}

// clocks holds the started clocks, earliest first. Both lists only ever grow.
type clocks struct {
	cohorts []cohort
	members []int32 // nil under the global clock, where the one cohort is everyone
	drawn   bool    // every start was drawn beforehand, and nobody needs waking
}

func newClocks(p *param.Params, a *agents) clocks {
	switch p.Clock {
	case param.Skewed:
		// order is still empty, and big enough to sort in.
		return skewedClocks(draw.New(p.Seed, 0, draw.ForClock), p.Skew, a.order[:p.N])
	case param.Local:
		return clocks{members: make([]int32, 0, p.N)}
	}
	return clocks{cohorts: []cohort{{end: int32(p.N)}}}
}

// skewedClocks radix-sorts the agents by starting round, in two digits.
func skewedClocks(s draw.Stream, skew int, scratch []int32) clocks {
	const digit = 14
	start := func(i int32) int { return draw.BelowCount(s.At(int(i)), skew) }
	c := clocks{members: make([]int32, len(scratch)), drawn: true}
	for i := range c.members {
		c.members[i] = int32(i)
	}
	for shift := 0; (skew-1)>>shift > 0; shift += digit {
		next := make([]int32, min((skew-1)>>shift+1, 1<<digit)+1)
		for _, i := range c.members {
			next[start(i)>>shift&(1<<digit-1)+1]++
		}
		for d := 1; d < len(next); d++ {
			next[d] += next[d-1]
		}
		for _, i := range c.members {
			d := start(i) >> shift & (1<<digit - 1)
			scratch[next[d]] = i
			next[d]++
		}
		copy(c.members, scratch)
	}
	for at, i := range c.members {
		if round := int32(start(i)); at == 0 || round != c.cohorts[len(c.cohorts)-1].start {
			c.cohorts = append(c.cohorts, cohort{start: round})
		}
		c.cohorts[len(c.cohorts)-1].end = int32(at + 1)
	}
	return c
}

func (c *clocks) first() int { return int(c.cohorts[0].start) }
func (c *clocks) last() int  { return int(c.cohorts[len(c.cohorts)-1].start) }

// add gives an agent a clock, which the next call of start sets.
func (c *clocks) add(i int32) { c.members = append(c.members, i) }

// start says in which round the clocks added since the last call show 0.
func (c *clocks) start(start int) {
	if end := int32(len(c.members)); len(c.cohorts) == 0 || c.cohorts[len(c.cohorts)-1].end < end {
		c.cohorts = append(c.cohorts, cohort{int32(start), end})
	}
}

// each calls do with the agents whose clocks start in the given round, or with nil for everyone.
func (c *clocks) each(start int, do func(batch []int32)) {
	at, found := slices.BinarySearchFunc(c.cohorts, start, func(k cohort, start int) int { return int(k.start) - start })
	switch {
	case !found:
	case c.members == nil:
		do(nil)
	case at == 0:
		do(c.members[:c.cohorts[0].end])
	default:
		do(c.members[c.cohorts[at-1].end:c.cohorts[at].end])
	}
}

func (c *clocks) restore(saved clocks) {
	c.cohorts = append(c.cohorts[:0], saved.cohorts...)
	c.members = append(c.members[:0], saved.members...)
}

// startOf searches for agent i's clock, which only the inspector needs.
func (c *clocks) startOf(i int32) (start int, started bool) {
	if c.members == nil {
		return 0, true
	}
	place := slices.Index(c.members, i)
	if place < 0 {
		return 0, false
	}
	at := slices.IndexFunc(c.cohorts, func(k cohort) bool { return int(k.end) > place })
	return int(c.cohorts[at].start), true
}
