package sim

import (
	"slices"

	"breathe/sim/param"
)

// breathe is the paper's protocol: when an agent speaks, listens and decides,
// on its own clock. What it decides is in adopt.go and vote.go.
type breathe struct {
	*Run
	first bool // pick=first
	odds  voteOdds
	// opening happens before a round's messages, and closing after them.
	opening, closing []event
	attend           func(i int32, heard bit)
}

// An event is what every agent does when its own clock shows a given round.
type event struct {
	at int
	do func(batch []int32)
}

func newBreathe(r *Run) *breathe {
	b := &breathe{Run: r, first: r.params.Pick == param.First}
	b.attend = b.onMessage
	if d := r.params.D(); r.params.Clock == param.Local {
		b.opening = []event{{-2 * d, b.startCalling}, {-d, b.stopCalling}}
		b.putToSleep()
	}
	guard := r.params.Guard
	for i, w := range r.windows {
		b.opening = append(b.opening,
			event{w.Open, func(batch []int32) { b.open(w, batch) }},
			event{w.Open + guard, b.startSpeaking})
		if guard > 0 || i == len(r.windows)-1 {
			b.opening = append(b.opening, event{w.Close - guard, b.stopSpeaking})
		}
		decide := b.adopt
		if w.Stage == 2 {
			decide = b.vote
		}
		b.closing = append(b.closing, event{w.Close - 1, func(batch []int32) { decide(&r.results[i], batch) }})
	}
	b.opening = append(b.opening, event{r.windows[len(r.windows)-1].Close, b.stopListening})
	return b
}

func (b *breathe) prepare() {
	b.fire(b.opening)
	if b.callers > 0 {
		b.tossCalls()
		b.calls += b.callers
	}
}

func (b *breathe) react() {
	b.listen(b.channel, b.attend)
	if b.params.Clock == param.Local {
		b.clocks.seal(b.round + 1 + 2*b.params.D())
	}
	b.fire(b.closing)
}

// fire runs the events that some clock shows in this round.
func (b *breathe) fire(events []event) {
	from, _ := slices.BinarySearchFunc(events, b.round-b.clocks.last(), func(e event, at int) int { return e.at - at })
	for _, e := range events[from:] {
		if e.at > b.round-b.clocks.first() {
			return
		}
		b.clocks.each(b.round-e.at, e.do)
	}
}

func (b *breathe) open(w Window, batch []int32) {
	// In Stage I an agent needs attention until it has an opinion; in Stage II, until it is reached.
	set, settled := uint8(listening), uint8(held)
	if w.Stage == 2 {
		set, settled = listening|voting, reached
		if w.Phase.Phase > b.params.Boosts {
			set |= lastVote
		}
		if b.first {
			set |= attentive
		}
	}
	flags := base(b.flags)
	for _, i := range batch {
		f := byteAt(flags, uint64(i))
		*f = *f&(uint8(held)|reached) | set | uint8((uint32(*f&settled)-1)>>31)*attentive
		b.tally.reset(i)
	}
}

func (b *breathe) startSpeaking(batch []int32) { b.channel.speakAll(batch, b.flags, held) }

func (b *breathe) stopSpeaking(batch []int32) { b.channel.speakAll(batch, b.flags, none) }

func (b *breathe) stopListening(batch []int32) {
	for _, i := range batch {
		b.flags[i] &^= listening | attentive
	}
}

// onMessage handles the few messages that a tally alone does not cover.
func (b *breathe) onMessage(i int32, heard bit) {
	f := b.flags[i]
	if f&listening == 0 {
		b.wake(i)
		return
	}
	b.reach(i)
	keep := heard == right // Stage I: the first message, for pick=first
	if f&voting != 0 && b.first {
		accepted, rights := b.tally.of(i)
		if accepted < b.samples(f) {
			return
		}
		keep = 2*rights > accepted
	}
	b.flags[i] &^= attentive
	if keep {
		b.flags[i] |= keptRight
	}
}

// samples is the size of the vote that an agent with these flags is in.
func (r *Run) samples(flags uint8) int {
	if flags&lastVote != 0 {
		return r.params.GammaLast
	}
	return r.params.Gamma
}
