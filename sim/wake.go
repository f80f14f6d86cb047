package sim

import (
	"breathe/sim/internal/draw"
	"breathe/sim/internal/packed"
	"breathe/sim/internal/rules"
)

// Local clocks (Section 3.2), by the timetable of rules.Wake.

// putToSleep leaves awake only the agents that hold an opinion. It returns the events of waking.
func (p *phased) putToSleep() []event {
	for i := range int32(p.params.N) {
		if p.opinion(i) == none {
			p.flags[i] |= watched
		} else {
			p.wake(i)
		}
	}
	p.startClocks(0)
	callsUntil, clockStarts := rules.Wake(p.params.D())
	return []event{{-clockStarts, p.startCalling}, {callsUntil - clockStarts, p.stopCalling}}
}

func asleep(flags uint8) bool { return flags&(watched|listening) == watched }

func (p *phased) wake(i int32) {
	p.flags[i] &^= watched
	p.clocks.add(i)
}

// startClocks sets the clocks of the agents that wake in the given round.
func (p *phased) startClocks(round int) {
	_, clockStarts := rules.Wake(p.params.D())
	p.clocks.start(round + clockStarts)
}

func (p *phased) startCalling(batch []int32) {
	p.callers += len(batch)
	for _, i := range batch {
		p.channel.Speak(i, right) // tossCalls replaces the bit
	}
}

func (p *phased) stopCalling(batch []int32) {
	p.callers -= len(batch)
	p.stopSpeaking(batch)
}

// calling reports whether agent i's latest message was a wake-up call: only those come before its clock runs.
func (r *Run) calling(i int32) bool { return r.channel.Says(i) != none && r.flags[i]&listening == 0 }

// tossCalls puts a fair coin in each wake-up call. A message has no room for a
// wake-up mark, and a fixed bit would favour 0 or 1 if a late call were taken for an opinion.
func (p *phased) tossCalls() {
	p.channel.Reword(func(voice []uint8) {
		packed.TossCoins(voice, p.flags, draw.New(p.params.Seed, p.round, draw.ForCall))
	})
	p.calls += p.callers
}
