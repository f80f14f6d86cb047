package sim

import (
	"slices"

	"breathe/sim/internal/packed"
	"breathe/sim/internal/rules"
	"breathe/sim/param"
)

// phased runs the paper's protocol. It only keeps time: at the right round of
// each agent's clock, it asks the rules in internal/rules/breathe.go what that agent does.
type phased struct {
	*Run
	// opening happens before a round's messages, and closing after them.
	opening, closing []event
	tell             func(i int32)
	says             [256]uint8 // rules.Speak, for each byte of flags
	votes            voteTable
}

// An event is what every agent does when its own clock shows a given round.
// It is done a batch of agents at a time; a nil batch is everyone.
type event struct {
	at int
	do func(batch []int32)
}

func newPhased(r *Run) *phased {
	p := &phased{Run: r}
	p.tell = p.onMessage
	for flags := range p.says {
		if opinion := bit(uint8(flags) & held); opinion <= wrong {
			p.says[flags] = uint8(p.judge(rules.Speak(rules.Agent{Opinion: p.seen(opinion)})))
		}
	}
	if r.params.Clock == param.Local {
		p.opening = p.putToSleep()
	}
	for i, w := range r.windows {
		from, until, _ := rules.Window(w.Rounds, r.params.Guard)
		p.opening = append(p.opening,
			event{w.Open, func(batch []int32) { p.open(w, batch) }},
			event{w.Open + from, p.startSpeaking})
		if w.Open+until < w.Close || i == len(r.windows)-1 {
			p.opening = append(p.opening, event{w.Open + until, p.stopSpeaking})
		}
		p.closing = append(p.closing, event{w.Close - 1, func(batch []int32) {
			if batch == nil {
				r.work += 5 * r.params.N
			}
			if w.Stage == 2 {
				p.boost(&r.results[i], batch)
			} else {
				r.inParts(batch, func(part []int32) { p.spread(&r.results[i], part) })
			}
		}})
	}
	p.opening = append(p.opening, event{r.windows[len(r.windows)-1].Close, p.stopListening})
	return p
}

func (p *phased) prepare() {
	p.fire(p.opening)
	if p.callers > 0 {
		p.tossCalls()
	}
}

func (p *phased) react() {
	p.listen(p.channel, p.tell)
	if p.params.Clock == param.Local {
		p.startClocks(p.round + 1)
	}
	p.fire(p.closing)
}

// fire runs the events that some clock shows in this round.
func (p *phased) fire(events []event) {
	from, _ := slices.BinarySearchFunc(events, p.round-p.clocks.last(), func(e event, at int) int { return e.at - at })
	for _, e := range events[from:] {
		if e.at > p.round-p.clocks.first() {
			return
		}
		p.clocks.each(p.round-e.at, e.do)
	}
}

func (p *phased) open(w Window, batch []int32) {
	// In Stage I an agent is watched until it has an opinion; in Stage II, until it is reached.
	set, settled := uint8(listening), held
	if w.Stage == 2 {
		set, settled = listening|voting, reached
		if w.Phase.Phase > p.params.Boosts {
			set |= lastVote
		}
		if p.params.Pick == param.First {
			set |= watched
		}
	}
	p.changeFlags(batch, func(flags uint8) uint8 {
		if flags&settled == 0 {
			return flags&(held|reached) | set | watched
		}
		return flags&(held|reached) | set
	})
	p.tally.Reset(batch)
}

// startSpeaking asks once for a whole phase, since no opinion changes within one.
func (p *phased) startSpeaking(batch []int32) { p.speak(batch, &p.says) }

func (p *phased) stopSpeaking(batch []int32) { p.speak(batch, &silence) }

var silence [256]uint8

func (p *phased) speak(batch []int32, says *[256]uint8) {
	p.channel.SpeakMany(func(voice []uint8) int { return packed.Map(says, voice, p.flags, batch) })
}

func (p *phased) stopListening(batch []int32) {
	p.changeFlags(batch, func(flags uint8) uint8 { return flags &^ (listening | watched) })
}

// onMessage handles the few messages that a tally alone does not cover: one that wakes
// an agent, its first, and for pick=first the one that completes its samples.
func (p *phased) onMessage(i int32) {
	flags := p.flags[i]
	if flags&listening == 0 {
		p.wake(i)
		return
	}
	p.reach(i)
	accepted, rights := p.tally.Of(i)
	if flags&voting != 0 && p.picksFirst && accepted < p.samples(flags) {
		return
	}
	p.flags[i] &^= watched
	if 2*rights > accepted {
		p.flags[i] |= keptRight
	}
}

// samples is the size of the vote that an agent with these flags is in.
func (r *Run) samples(flags uint8) int {
	if flags&lastVote != 0 {
		return r.params.GammaLast
	}
	return r.params.Gamma
}
