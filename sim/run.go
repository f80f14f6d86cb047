// Package sim runs "Breathe before Speaking" and its rivals in the Flip model,
// agent by agent and round by round.
package sim

import (
	"fmt"
	"sort"

	"breathe/sim/internal/draw"
	"breathe/sim/param"
)

// A protocol is what the agents do around each round of the channel.
type protocol interface {
	// prepare sets who says what in the coming round.
	prepare()
	// react takes in what was heard.
	react()
}

// A Run is one execution, fixed by its parameters and their seed.
type Run struct {
	params   param.Params
	windows  []Window
	protocol protocol
	channel  *channel
	agents
	clocks clocks
	totals
	results []PhaseResult
}

// totals are the run's own counters, which no agent can see.
type totals struct {
	round, active, correct, messages int
	callers, calls                   int // agents sending wake-up calls, and the calls sent so far
}

// A Window is a phase with its guards, on an agent's own clock.
type Window struct {
	param.Phase
	Open  int `json:"open"`
	Close int `json:"close"` // the first round after it
}

// Windows lays the schedule out in time.
func Windows(p param.Params) []Window {
	var windows []Window
	at := 0
	for _, phase := range p.Schedule() {
		windows = append(windows, Window{phase, at, at + phase.Rounds + 2*p.Guard})
		at += phase.Rounds + 2*p.Guard
	}
	return windows
}

// New returns a run at round 0. The parameters must come from param.Resolve, for the agents engine.
func New(p param.Params) *Run {
	r := &Run{params: p, windows: Windows(p), channel: newChannel(p.N, p.Seed, p.Eps)}
	longest := 0
	for _, w := range r.windows {
		longest = max(longest, w.Close-w.Open)
		r.results = append(r.results, PhaseResult{Phase: w.Phase})
	}
	r.agents = newAgents(p.N, longest)
	r.clocks = newClocks(&p, &r.agents)
	r.active, r.correct = p.Start()
	r.inform(draw.New(p.Seed, 0, draw.ForStart), r.active, r.correct, r.hasSource())
	if p.Protocol == param.Breathe {
		r.protocol = newBreathe(r)
	} else {
		r.protocol = newContest(r, rivals[p.Protocol])
	}
	return r
}

// source is the index of the source of a broadcast.
const source = 0

func (r *Run) hasSource() bool { return r.params.Problem == param.Broadcast }

// Step runs one round, unless the run is done.
func (r *Run) Step() {
	if r.Done() {
		return
	}
	if r.round%spillEvery == 0 {
		r.tally.spill()
	}
	r.protocol.prepare()
	r.channel.deliver(r.round)
	r.messages += r.channel.speakers
	r.protocol.react()
	r.round++
}

// Params returns the run's parameters.
func (r *Run) Params() param.Params { return r.params }

// Round is the number of rounds run so far.
func (r *Run) Round() int { return r.round }

// Rounds is when the last clock started so far will finish.
func (r *Run) Rounds() int { return r.clocks.last() + r.windows[len(r.windows)-1].Close }

// Done reports whether the run has ended.
func (r *Run) Done() bool { return r.round >= r.Rounds() }

// Starts returns the rounds in which the first and the last started clock show 0.
func (r *Run) Starts() (first, last int) { return r.clocks.first(), r.clocks.last() }

// windowAt returns the window that holds a clock reading, or the nearest one.
func (r *Run) windowAt(clock int) Window {
	return r.windows[sort.Search(len(r.windows)-1, func(i int) bool { return r.windows[i].Close > clock })]
}

// Point returns the totals after the latest round.
func (r *Run) Point() Point {
	w := r.windowAt(r.round - 1 - r.clocks.first())
	return Point{r.round, w.Stage, w.Phase.Phase, r.active, r.correct, len(r.order), float64(r.messages)}
}

// State describes the run as it stands.
func (r *Run) State() State {
	phases := []PhaseResult{}
	for i, w := range r.windows {
		if r.clocks.last()+w.Close <= r.round {
			phases = append(phases, r.results[i])
		}
	}
	return State{
		Params: r.params, Round: r.round, Rounds: r.Rounds(), Done: r.Done(),
		Success: r.Done() && r.correct == r.params.N,
		Active:  r.active, Correct: r.correct, Messages: float64(r.messages), Calls: r.calls,
		Digest: r.digest(), Phases: phases,
	}
}

// digest hashes every agent's opinion, as the 0 or 1 that it is, and the counts. Those
// of past phases matter, since all successful runs end with the same opinions.
func (r *Run) digest() string {
	var h uint64
	add := func(x uint64) { h = draw.Mix(h + draw.Weyl ^ x) }
	swap := uint64(4 * (1 - r.params.Opinion))
	for i, flags := 0, base(r.flags); i < r.params.N; i += 8 {
		w := *wordAt(flags, uint64(i))
		add(w&ones<<swap | w&(uint64(wrong)*ones)>>swap)
	}
	for _, count := range []int{r.params.N, r.round, r.active, r.correct, len(r.order), r.messages} {
		add(uint64(count))
	}
	for _, phase := range r.results {
		add(uint64(phase.Active)<<32 | uint64(phase.Correct))
		add(uint64(phase.Successful)<<32 | uint64(phase.VotedCorrect))
	}
	return fmt.Sprintf("%016x", h)
}

// value turns a bit into the 0 or 1 that it stands for, or −1.
func (r *Run) value(b bit) int {
	switch b {
	case right:
		return r.params.Opinion
	case wrong:
		return 1 - r.params.Opinion
	}
	return -1
}
