package sim

import "unsafe"

// A rival is a simpler protocol to set against breathe. To add one, register
// it in a file of its own and add its name to the parameter table.
//
// The rules that rivals share are here: an agent with no opinion is silent and
// adopts the first bit that it accepts, and the source never changes its mind.
type rival struct {
	// story says in one sentence what the agents do, and what comes of it.
	story string
	// hear is what an agent with an opinion does on accepting a bit.
	hear func(self mind, heard bit) mind
	// sourceOnly keeps everyone else silent. Only then is mind.lead filled in.
	sourceOnly bool
}

// A mind is all that a rival's rule may look at.
type mind struct {
	opinion, stored bit
	// lead is the bit that the agent has accepted more often, this message included.
	lead bit
}

var rivals = map[string]rival{}

// Story returns one plain sentence on a rival protocol.
func Story(protocol string) string { return rivals[protocol].story }

// apply runs the rule on an agent's flags.
func (v rival) apply(flags uint8, heard, lead bit) uint8 {
	self := mind{opinion: bit(flags) & held, lead: lead}
	if flags&keeping != 0 {
		self.stored = kept(flags)
	}
	switch {
	case heard == none:
	case self.opinion == none:
		self.opinion = heard
	default:
		self = v.hear(self, heard)
	}
	flags = flags&^(uint8(held)|keeping|keptRight) | uint8(self.opinion)
	if self.stored != none {
		flags |= keeping | uint8(self.stored&right)*keptRight
	}
	return flags
}

// A contest runs a rival.
type contest struct {
	*Run
	rival
	// next is apply for every slot and byte of flags, so that a full round has no branches.
	next   [4][256]uint8
	attend func(i int32, heard bit)
}

func newContest(r *Run, v rival) *contest {
	c := &contest{Run: r, rival: v}
	c.attend = c.onFirstMessage
	for slot := range c.next {
		for flags := range c.next[slot] {
			c.next[slot][flags] = v.apply(uint8(flags), heardBit(uint8(slot)), none)
		}
	}
	for i := range int32(r.params.N) {
		r.flags[i] |= listening
		if r.opinion(i) == none {
			r.flags[i] |= attentive
		}
	}
	return c
}

func (c *contest) onFirstMessage(i int32, _ bit) {
	c.reach(i)
	c.flags[i] &^= attentive
	c.level[i] = levelHeard
}

func (c *contest) prepare() {
	switch ch := c.channel; {
	case c.sourceOnly:
		if c.round == 0 {
			ch.speak(source, right)
		}
	case ch.sparse && c.round > 0:
		ch.speakAll(ch.receivers, c.flags, held)
	default:
		for i, voice, flags := uint64(0), base(ch.voice), base(c.flags); i < uint64(len(c.flags)); i += 8 {
			*wordAt(voice, i) = *wordAt(flags, i) & (uint64(held) * ones)
		}
		ch.speakers, ch.listed = c.active, false
	}
}

func (c *contest) react() {
	c.listen(c.channel, c.attend)
	if c.channel.sparse || c.sourceOnly {
		c.applyFew()
	} else {
		c.applyAll()
	}
	c.results[0].Active, c.results[0].Correct = c.active, c.correct
}

func (c *contest) applyFew() {
	for _, i := range c.channel.receivers {
		if i == source && c.hasSource() {
			continue
		}
		lead := none
		if accepted, rights := c.tally.of(i); c.sourceOnly && 2*rights > accepted {
			lead = right
		} else if c.sourceOnly && 2*rights < accepted {
			lead = wrong
		}
		c.recount(c.flags[i], -1)
		c.flags[i] = c.apply(c.flags[i], heardBit(c.channel.slots[i]), lead)
		c.recount(c.flags[i], 1)
	}
}

func (c *contest) recount(flags uint8, sign int) {
	c.active += sign * int((flags|flags>>4)&1)
	c.correct += sign * int(flags&1)
}

func (c *contest) applyAll() {
	stubborn := c.flags[source]
	flags, slots, next := base(c.flags), base(c.channel.slots), unsafe.Pointer(&c.next)
	var rights, wrongs uint64
	for i, end := uint64(0), uint64(len(c.flags)); i < end; i += 8 {
		f, s := unsafe.Add(flags, i), unsafe.Add(slots, i)
		w := lookUp(next, f, s, 0) | lookUp(next, f, s, 1) | lookUp(next, f, s, 2) | lookUp(next, f, s, 3) |
			lookUp(next, f, s, 4) | lookUp(next, f, s, 5) | lookUp(next, f, s, 6) | lookUp(next, f, s, 7)
		*wordAt(f, 0) = w
		rights += sumBytes(w & ones)
		wrongs += sumBytes(w >> 4 & ones)
	}
	c.active, c.correct = int(rights+wrongs), int(rights)
	if c.hasSource() {
		c.recount(c.flags[source], -1)
		c.flags[source] = stubborn
		c.recount(stubborn, 1)
	}
}

// lookUp returns the next flags of the jth of eight agents, in its place in the word.
func lookUp(next, flags, slots unsafe.Pointer, j uint64) uint64 {
	return uint64(*byteAt(next, uint64(*byteAt(slots, j))<<8|uint64(*byteAt(flags, j)))) << (8 * j)
}
