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
	size := r.agents.size() + r.channel.Size()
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
			h.series = everyOther(h.series)
			h.stride *= 2
		}
	}
	if h.round != len(h.checkpoints)*h.interval {
		return
	}
	if len(h.checkpoints) == h.limit {
		h.checkpoints = everyOther(h.checkpoints)
		h.interval *= 2
		h.record()
		return
	}
	h.checkpoints = append(h.checkpoints, h.save())
}

func everyOther[T any](s []T) []T {
	kept := make([]T, 0, len(s))
	for i := 0; i < len(s); i += 2 {
		kept = append(kept, s[i])
	}
	return kept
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
		h.restore(c)
	}
}
