package sim

import (
	"breathe/sim/internal/agent"
	"breathe/sim/internal/channel"
	"breathe/sim/internal/packed"
	"breathe/sim/internal/rules"
)

// Story returns one plain sentence on a rival protocol.
func Story(protocol string) string { return rules.Rivals[protocol].Story }

// rival runs one of rules.Rivals.
type rival struct {
	*Run
	rule rules.Rival
	// next is the rule for every input, so that a full round is a look-up for each agent.
	next packed.Table
	tell func(i int32)
}

func newRival(r *Run, rule rules.Rival) *rival {
	v := &rival{Run: r, rule: rule}
	v.tell = v.onFirstMessage
	for slot := range v.next {
		for flags := range v.next[slot] {
			v.next[slot][flags] = v.apply(uint8(flags), false, channel.InSlot(uint8(slot)), r.picker.Heard(0, 0, 0))
		}
	}
	for i := range int32(r.params.N) {
		r.flags[i] |= listening
		if r.opinion(i) == none {
			r.flags[i] |= watched
		}
	}
	return v
}

// apply runs the rule on an agent's flags.
func (v *rival) apply(flags uint8, isSource bool, heard bit, all agent.Heard) uint8 {
	if flags&held == held { // no agent is both right and wrong, but the table has a row for it
		return flags
	}
	m := rules.Memory{Opinion: v.seen(bit(flags & held))}
	switch flags & (keeping | keptRight) {
	case keeping:
		m.Stored = v.seen(wrong)
	case keeping | keptRight:
		m.Stored = v.seen(right)
	}
	m = v.rule.React(m, isSource, v.seen(heard), all)
	flags = flags&^(held|keeping|keptRight) | uint8(v.judge(m.Opinion))
	switch v.judge(m.Stored) {
	case wrong:
		flags |= keeping
	case right:
		flags |= keeping | keptRight
	}
	return flags
}

func (v *rival) onFirstMessage(i int32) {
	v.reach(i)
	v.flags[i] &^= watched
	v.level[i] = levelHeard
}

func (v *rival) prepare() {
	switch receivers, few := v.channel.Receivers(); {
	case v.rule.OnlySourceSpeaks:
		if v.round == 0 {
			v.channel.Speak(v.source, v.opinion(v.source))
		}
	case few: // only they can have changed
		for _, i := range receivers {
			v.channel.Speak(i, v.opinion(i))
		}
	default:
		v.channel.SpeakMany(func(voice []uint8) int {
			packed.Opinions(voice, v.flags)
			return v.active - v.channel.Speakers()
		})
	}
}

func (v *rival) react() {
	v.listen(v.channel, v.tell)
	switch receivers, few := v.channel.Receivers(); {
	case few:
		for _, i := range receivers {
			v.reactAlone(i, v.flags[i])
		}
	case v.rule.OnlySourceSpeaks:
		for i := range int32(v.params.N) {
			v.reactAlone(i, v.flags[i])
		}
	default:
		v.reactByTable()
	}
	v.results[0].Active, v.results[0].Correct = v.active, v.correct
}

// reactAlone runs the rule for one agent, from the flags that it had.
func (v *rival) reactAlone(i int32, had uint8) {
	flags := v.next[v.channel.Slots()[i]][had]
	if i == v.source || v.rule.OnlySourceSpeaks { // the table knows neither
		accepted, rights := v.tally.Of(i)
		flags = v.apply(had, i == v.source, v.channel.Heard(i), v.picker.Heard(accepted, rights, 0))
	}
	v.setOpinion(i, bit(flags&held))
	v.flags[i] = flags
}

func (v *rival) reactByTable() {
	var sourceHad uint8
	if v.hasSource() {
		sourceHad = v.flags[v.source]
	}
	rights, wrongs := v.next.Apply(v.flags, v.channel.Slots())
	v.active, v.correct = rights+wrongs, rights
	if v.hasSource() {
		v.reactAlone(v.source, sourceHad)
	}
}
