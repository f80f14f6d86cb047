package sim

import (
	"math/bits"
	"unsafe"

	"breathe/sim/internal/draw"
)

// An agent's byte of flags. The bits right and wrong hold its opinion.
const (
	listening = 0x02 // its clock is running, so what it accepts is tallied
	attentive = 0x04 // the protocol wants to be told of its next message
	reached   = 0x08 // it has held an opinion, or heard one
	keptRight = 0x20 // a bit put by for later is the right one
	voting    = 0x40 // breathe: it is in a window of Stage II
	lastVote  = 0x80 // breathe: that window is phase k+1
	keeping   = 0x40 // rivals: it has put a bit by
)

// Levels other than a phase of Stage I.
const (
	levelNone  = 255 - iota // it has never held an opinion
	levelStart              // it held one from the start
	levelVote               // Stage I missed it, and it joined by a vote
	levelHeard              // rivals: it took the first bit that it accepted
)

// agents is what the population remembers, in one array per field.
type agents struct {
	flags []uint8
	level []uint8
	tally tally
	// order lists the reached agents, earliest first.
	order []int32
}

func newAgents(n, longestWindow int) agents {
	a := agents{flags: newBytes(n), level: make([]uint8, n), tally: newTally(n, longestWindow), order: make([]int32, 0, n)}
	for i := range a.level {
		a.level[i] = levelNone
	}
	return a
}

func (a *agents) opinion(i int32) bit { return bit(a.flags[i]) & held }

func (a *agents) reach(i int32) {
	if a.flags[i]&reached == 0 {
		a.flags[i] |= reached
		a.order = append(a.order, i)
	}
}

// inform gives an opinion to a uniform choice of agents, or to agent 0 alone if it is the source.
func (a *agents) inform(s draw.Stream, active, correct int, source bool) {
	for i, n := 0, len(a.level); active > 0; i++ {
		// Selection sampling: one draw says both whether i is informed, and whether it is right.
		place := draw.Below(s.At(i), n-i)
		if place >= active && !source {
			continue
		}
		opinion := wrong
		if place < correct || source {
			opinion = right
			correct--
		}
		active--
		a.flags[i], a.level[i] = uint8(opinion), levelStart
		a.reach(int32(i))
	}
}

// listen tallies what the agents heard, and then calls attend for the attentive ones.
func (a *agents) listen(c *channel, attend func(i int32, heard bit)) {
	if c.sparse {
		a.listenFew(c, attend)
		return
	}
	for i := 0; ; i += block {
		if i = a.tallyUntilAttention(c.slots, i); i == len(c.slots) {
			return
		}
		for at := uint64(i); at < uint64(i+block); at += 8 {
			for w := attention(base(c.slots), base(a.flags), at); w != 0; w &= w - 1 {
				j := int32(at) + int32(bits.TrailingZeros64(w)>>3)
				attend(j, heardBit(c.slots[j]))
			}
		}
	}
}

func (a *agents) listenFew(c *channel, attend func(i int32, heard bit)) {
	slots, flags := base(c.slots), base(a.flags)
	for _, i := range c.receivers {
		slot, f := *byteAt(slots, uint64(i)), *byteAt(flags, uint64(i))
		counted := f & listening >> 1
		a.tally.add(i, counted, counted&slot)
		if f&attentive != 0 {
			attend(i, heardBit(slot))
		}
	}
}

// tallyUntilAttention tallies block after block from agent i, and returns the
// first block in which an attentive agent heard something. It has no calls in
// it, which lets the wasm compiler keep its loop in registers.
func (a *agents) tallyUntilAttention(heard []uint8, from int) int {
	slots, flags, counts := base(heard), base(a.flags), base(a.tally.recent)
	for i, end := uint64(from), uint64(len(heard)); i < end; i += block {
		s, f, t := unsafe.Add(slots, i), unsafe.Add(flags, i), unsafe.Add(counts, i*4)
		tallyEight(t, *wordAt(s, 0), *wordAt(f, 0))
		tallyEight(unsafe.Add(t, 32), *wordAt(s, 8), *wordAt(f, 8))
		tallyEight(unsafe.Add(t, 64), *wordAt(s, 16), *wordAt(f, 16))
		tallyEight(unsafe.Add(t, 96), *wordAt(s, 24), *wordAt(f, 24))
		if attention(s, f, 0)|attention(s, f, 8)|attention(s, f, 16)|attention(s, f, 24) != 0 {
			return int(i)
		}
	}
	return len(heard)
}

// attention marks which of eight agents are attentive and heard something.
func attention(slots, flags unsafe.Pointer, at uint64) uint64 {
	return *wordAt(slots, at) << 1 & *wordAt(flags, at) & (attentive * ones)
}
