package sim

import (
	"slices"
	"sort"
)

// A History is a Run that can go back: it keeps checkpoints within a fixed
// budget, and a thinned series of the totals.
type History struct {
	*Run
	checkpoints []*checkpoint // one every interval rounds, from round 0
	spare       []*checkpoint
	interval    int
	limit       int

	series []Point // one every stride rounds, from round 0
	stride int
}

const (
	maxCheckpoints = 256
	maxSeries      = 2048
	firstInterval  = 64
)

// NewHistory records a run that is at round 0, in about budget bytes of checkpoints.
func NewHistory(r *Run, budget int) *History {
	size := len(r.flags) + len(r.level) + len(r.channel.voice) + 2*len(r.tally.recent) + 8*len(r.tally.earlier)
	h := &History{Run: r, interval: firstInterval, limit: min(max(budget/size, 2), maxCheckpoints), stride: 1}
	h.record()
	return h
}

// Step runs one round and records it.
func (h *History) Step() {
	h.Run.Step()
	h.record()
}

func (h *History) record() {
	if h.round == len(h.series)*h.stride {
		if h.series = append(h.series, h.Point()); len(h.series) > maxSeries {
			h.series, _ = everyOther(h.series)
			h.stride *= 2
		}
	}
	if h.round != len(h.checkpoints)*h.interval {
		return
	}
	if len(h.checkpoints) == h.limit {
		h.checkpoints, h.spare = everyOther(h.checkpoints)
		h.interval *= 2
		h.record()
		return
	}
	c := &checkpoint{}
	if last := len(h.spare) - 1; last >= 0 {
		c, h.spare = h.spare[last], h.spare[:last]
	}
	c.save(h.Run)
	h.checkpoints = append(h.checkpoints, c)
}

func everyOther[T any](s []T) (kept, dropped []T) {
	kept = s[:0]
	for i, x := range s {
		if i%2 == 0 {
			kept = append(kept, x)
		} else {
			dropped = append(dropped, x)
		}
	}
	return kept, dropped
}

// Series returns totals from round 0 to the present round: every round of a short run, evenly spaced ones of a long run.
func (h *History) Series() []Point {
	before := sort.Search(len(h.series), func(i int) bool { return h.series[i].Round >= h.round })
	return append(slices.Clip(h.series[:before]), h.Point())
}

// Approach jumps to the nearest known round from which Step reaches target.
// That is never target itself (round 0 aside), because a checkpoint does not hold what was heard.
func (h *History) Approach(target int) {
	c := h.checkpoints[min(max(target-1, 0)/h.interval, len(h.checkpoints)-1)]
	if target < h.round || c.round > h.round {
		c.restore(h.Run, h.Run)
	}
}

// A checkpoint holds what a round changes in place. For the lists that only
// grow it holds their lengths, since a replay appends the same entries again.
type checkpoint struct {
	totals
	flags, level, voice       []uint8
	recent                    []uint16
	earlier                   [][2]uint32
	results                   []PhaseResult
	speakers                  int
	reached, cohorts, members int
}

func (c *checkpoint) save(r *Run) {
	c.totals, c.speakers = r.totals, r.channel.speakers
	c.flags = append(c.flags[:0], r.flags...)
	c.level = append(c.level[:0], r.level...)
	c.voice = append(c.voice[:0], r.channel.voice...)
	c.recent = append(c.recent[:0], r.tally.recent...)
	c.earlier = append(c.earlier[:0], r.tally.earlier...)
	c.results = append(c.results[:0], r.results...)
	c.reached, c.cohorts, c.members = len(r.order), len(r.clocks.cohorts), len(r.clocks.members)
}

// restore puts r at the checkpoint, taking the growing lists from the run that was recorded.
func (c *checkpoint) restore(r, recorded *Run) {
	r.totals = c.totals
	copy(r.flags, c.flags)
	copy(r.level, c.level)
	copy(r.channel.voice, c.voice)
	copy(r.tally.recent, c.recent)
	copy(r.tally.earlier, c.earlier)
	copy(r.results, c.results)
	r.order = append(r.order[:0], recorded.order[:c.reached]...)
	r.clocks.cohorts = append(r.clocks.cohorts[:0], recorded.clocks.cohorts[:c.cohorts]...)
	r.clocks.members = append(r.clocks.members[:0], recorded.clocks.members[:c.members]...)
	r.channel.silence()
	r.channel.speakers, r.channel.listed, r.channel.sparse = c.speakers, false, false
}
