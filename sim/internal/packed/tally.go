package packed

import (
	"math/bits"
	"unsafe"
)

// A Tally counts, for each agent, the messages that it accepted and how many of
// them were right. An agent needs no list of messages.
type Tally struct {
	// recent has 16 counters for each 8 agents: accepted by the even agents, by
	// the odd ones, then the same for right. One word then adds to four agents.
	recent []uint16
	// earlier takes what 16 bits cannot hold. It is nil unless a count can grow that large.
	earlier [][2]uint32
}

// SpillEvery is the most rounds that may pass between calls of Spill.
const SpillEvery = 1<<16 - 1

// NewTally counts for n agents, none of which accepts more than most messages between resets.
func NewTally(n, most int) Tally {
	t := Tally{recent: unsafe.Slice((*uint16)(base(Bytes(4*Padded(n)))), 2*Padded(n))}
	if most > SpillEvery {
		t.earlier = make([][2]uint32, n)
	}
	return t
}

// place is where agent i's accepted counter is. Its right counter is 8 further on.
func place(i int32) int { return int(i&^7<<1 | i&1<<2 | i&6>>1) }

// Of returns agent i's counts.
func (t *Tally) Of(i int32) (accepted, rights int) {
	at := place(i)
	if t.earlier != nil {
		accepted, rights = int(t.earlier[i][0]), int(t.earlier[i][1])
	}
	return accepted + int(t.recent[at]), rights + int(t.recent[at+8])
}

// Reset sets to zero the counts of a batch of agents, or if that is nil of all.
func (t *Tally) Reset(batch []int32) {
	if batch == nil {
		clear(t.recent)
		clear(t.earlier)
	}
	recent := t.recent
	for _, i := range batch {
		at := place(i)
		recent[at+8], recent[at] = 0, 0
	}
	if t.earlier != nil {
		for _, i := range batch {
			t.earlier[i] = [2]uint32{}
		}
	}
}

// Spill keeps the 16-bit counters from overflowing.
func (t *Tally) Spill() {
	if t.earlier == nil {
		return
	}
	for i := range t.earlier {
		accepted, rights := t.Of(int32(i))
		t.earlier[i] = [2]uint32{uint32(accepted), uint32(rights)}
	}
	clear(t.recent)
}

// AddFew is AddAll for the slots that SendFew listed.
func (t *Tally) AddFew(receivers []int32, slots, flags []uint8, tell func(i int32)) {
	heard, all, counts := base(slots), base(flags[:len(slots)]), base(t.recent[:2*len(slots)])
	for _, i := range receivers {
		f, c := *byteAt(all, uint64(i)), (*[9]uint16)(unsafe.Add(counts, 2*place(i)))
		counted := f & Listening >> 1
		c[0] += uint16(counted)
		c[8] += uint16(counted & *byteAt(heard, uint64(i)))
		if f&Watched != 0 {
			tell(i)
		}
	}
}

// AddAll counts what each Listening agent heard, and then tells of it if the agent is Watched.
func (t *Tally) AddAll(slots, flags []uint8, tell func(i int32)) {
	heard, all := base(slots), base(flags[:len(slots)])
	for i := 0; ; i += Block {
		if i = t.addUntilWatched(slots, flags, i); i == len(slots) {
			return
		}
		for at := uint64(i); at < uint64(i+Block); at += 8 {
			for w := watchedAndHeard(heard, all, at); w != 0; w &= w - 1 {
				tell(int32(at) + int32(bits.TrailingZeros64(w)>>3))
			}
		}
	}
}

// addUntilWatched counts block after block, and returns the first in which a
// Watched agent heard something. It has no calls in it, which lets the wasm
// compiler keep its loop in registers.
func (t *Tally) addUntilWatched(slots, flags []uint8, from int) int {
	heard, all, counts := base(slots), base(flags), base(t.recent[:2*len(slots)])
	for i, end := uint64(from), uint64(len(slots)); i < end; i += Block {
		s, f, c := unsafe.Add(heard, i), unsafe.Add(all, i), unsafe.Add(counts, i*4)
		addEight(c, *wordAt(s, 0), *wordAt(f, 0))
		addEight(unsafe.Add(c, 32), *wordAt(s, 8), *wordAt(f, 8))
		addEight(unsafe.Add(c, 64), *wordAt(s, 16), *wordAt(f, 16))
		addEight(unsafe.Add(c, 96), *wordAt(s, 24), *wordAt(f, 24))
		if watchedAndHeard(s, f, 0)|watchedAndHeard(s, f, 8)|watchedAndHeard(s, f, 16)|watchedAndHeard(s, f, 24) != 0 {
			return int(i)
		}
	}
	return len(slots)
}

func addEight(counters unsafe.Pointer, slots, flags uint64) {
	const lanes = 0x0001000100010001
	accepted := (slots & flags) >> 1 // HeardWrong and HeardRight share their bit with Listening
	c := (*[4]uint64)(counters)
	c[0] += accepted & lanes
	c[1] += accepted >> 8 & lanes
	c[2] += accepted & slots & lanes
	c[3] += accepted & slots >> 8 & lanes
}

func watchedAndHeard(slots, flags unsafe.Pointer, at uint64) uint64 {
	return *wordAt(slots, at) << 1 & *wordAt(flags, at) & (Watched * ones)
}

// Arrays is its part of a checkpoint.
func (t *Tally) Arrays() [][]uint64 { return [][]uint64{Raw(t.recent), Raw(t.earlier)} }
