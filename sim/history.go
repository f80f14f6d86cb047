package sim

import (
	"slices"
	"sort"
)

// A History is a Run that can go back: it keeps checkpoints within a fixed
// budget, and a thinned series of the totals.
type History struct {
	*Run
	checkpoints []*checkpoint // earliest first, interval rounds apart
	interval    int
	limit       int

	series []Point // stride rounds apart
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
	if p, ok := r.protocol.(*programmed); ok {
		size += 4 * len(p.words)
	}
	h := &History{Run: r, interval: firstInterval, limit: min(max(budget/size, 2), maxCheckpoints), stride: 1}
	h.record()
	return h
}

// Step runs one round and records it.
func (h *History) Step() {
	h.Run.Step()
	h.record()
}

// Points runs the remaining rounds, records them, and yields the totals after each.
func (h *History) Points(yield func(Point) bool) {
	for !h.Done() {
		if h.Step(); !yield(h.Point()) {
			return
		}
	}
}

// record allows for rounds that it missed, which someone ran on the Run itself.
func (h *History) record() {
	if len(h.series) == 0 || h.round >= h.series[len(h.series)-1].Round+h.stride {
		if h.series = append(h.series, h.Point()); len(h.series) > maxSeries {
			h.series, h.stride = everyOther(h.series), 2*h.stride
		}
	}
	// A checkpoint does not hold what was heard, so a round must follow it. None follows the last.
	for len(h.checkpoints) == 0 || !h.Done() && (h.round >= h.checkpoints[len(h.checkpoints)-1].round+h.interval) {
		if len(h.checkpoints) < h.limit {
			h.checkpoints = append(h.checkpoints, h.save())
		} else {
			h.checkpoints, h.interval = everyOther(h.checkpoints), 2*h.interval
		}
	}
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
	c := h.checkpoints[sort.Search(len(h.checkpoints)-1, func(i int) bool { return h.checkpoints[i+1].round >= target })]
	if target < h.round || c.round > h.round {
		h.restore(c)
	}
}
