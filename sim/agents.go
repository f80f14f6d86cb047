package sim

import (
	"breathe/sim/internal/channel"
	"breathe/sim/internal/draw"
	"breathe/sim/internal/packed"
)

// The run stores opinions as right or wrong. Rules get them as 0 or 1, from a truth.
type bit = channel.Bit

const (
	none  = channel.None
	right = channel.Right
	wrong = channel.Wrong
)

// An agent's byte of flags.
const (
	held      = uint8(right | wrong) // its opinion
	listening = packed.Listening     // its clock is running, so what it accepts is tallied
	watched   = packed.Watched       // the protocol wants to be told of its next message
	reached   = 0x08                 // it has held an opinion, or heard one
	keptRight = 0x20                 // a bit put by for later is the right one
	voting    = 0x40                 // breathe: it is in a window of Stage II
	lastVote  = 0x80                 // breathe: that window is phase k+1
	keeping   = 0x40                 // rivals: it has put a bit by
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
	tally packed.Tally
	// order lists the reached agents, earliest first.
	order []int32
}

func newAgents(n, longestWindow int) agents {
	level := packed.Bytes(n)
	for i := range level {
		level[i] = levelNone
	}
	return agents{
		flags: packed.Bytes(n), level: level[:n],
		tally: packed.NewTally(n, longestWindow), order: make([]int32, 0, n),
	}
}

func (a *agents) opinion(i int32) bit { return bit(a.flags[i] & held) }

func (a *agents) reach(i int32) {
	if a.flags[i]&reached == 0 {
		a.flags[i] |= reached
		a.order = append(a.order, i)
	}
}

// changeFlags changes those of a batch of agents, or if that is nil of all.
func (a *agents) changeFlags(batch []int32, change func(flags uint8) uint8) {
	if batch != nil && len(batch) < 256 {
		for _, i := range batch {
			a.flags[i] = change(a.flags[i])
		}
		return
	}
	var table [256]uint8
	for flags := range table {
		table[flags] = change(uint8(flags))
	}
	packed.Map(&table, a.flags, a.flags, batch)
	clear(a.flags[len(a.level):]) // the padding holds no agent
}

// inParts calls do with a batch, or if that is nil with everyone, a part at a time.
func (a *agents) inParts(batch []int32, do func(part []int32)) {
	if batch != nil {
		do(batch)
		return
	}
	n := len(a.level)
	part := make([]int32, min(n, 1024))
	for from := 0; from < n; from += len(part) {
		part = part[:min(len(part), n-from)]
		for j := range part {
			part[j] = int32(from + j)
		}
		do(part)
	}
}

// informAll gives opinions to a uniform choice of so many agents.
func (a *agents) informAll(s draw.Stream, active, correct int) {
	for i, n := 0, len(a.level); active > 0; i++ {
		// Selection sampling: one draw says both whether i is informed, and whether it is right.
		switch place := draw.Below(s.At(i), n-i); {
		case place < correct:
			a.inform(int32(i), right)
			active, correct = active-1, correct-1
		case place < active:
			a.inform(int32(i), wrong)
			active--
		}
	}
}

func (a *agents) inform(i int32, opinion bit) {
	a.flags[i], a.level[i] = uint8(opinion), levelStart
	a.reach(i)
}

// listen tallies what the agents heard, and tells of the watched ones among them.
func (a *agents) listen(c *channel.Channel, tell func(i int32)) {
	if receivers, few := c.Receivers(); few {
		a.tally.AddFew(receivers, c.Slots(), a.flags, tell)
	} else {
		a.tally.AddAll(c.Slots(), a.flags, tell)
	}
}

// arrays is their part of a checkpoint, with the order.
func (a *agents) arrays() [][]uint64 {
	return append(a.tally.Arrays(), packed.Raw(a.flags), packed.Raw(a.level[:cap(a.level)]))
}
