package sim

import "breathe/sim/internal/draw"

// Local clocks (Section 3): any message wakes a sleeping agent, which then
// sends wake-up calls for D rounds and starts its clock 2D rounds after waking.

// putToSleep leaves awake only the agents that hold an opinion.
func (b *breathe) putToSleep() {
	for i := range int32(b.params.N) {
		if b.opinion(i) == none {
			b.flags[i] |= attentive
		} else {
			b.wake(i)
		}
	}
	b.clocks.seal(2 * b.params.D())
}

func asleep(flags uint8) bool { return flags&(attentive|listening) == attentive }

func (b *breathe) wake(i int32) {
	b.flags[i] &^= attentive
	b.clocks.members = append(b.clocks.members, i)
}

func (b *breathe) startCalling(batch []int32) {
	b.callers += len(batch)
	for _, i := range batch {
		b.channel.speak(i, right) // tossCalls replaces the bit
	}
}

func (b *breathe) stopCalling(batch []int32) {
	b.callers -= len(batch)
	b.stopSpeaking(batch)
}

// calling reports whether agent i's latest message was a wake-up call: only those come before its clock runs.
func (r *Run) calling(i int32) bool { return r.channel.voice[i] != 0 && r.flags[i]&listening == 0 }

// tossCalls puts a fair coin in each wake-up call. A message has no room for a
// wake-up mark, and a fixed bit would favour 0 or 1 if a late call were taken for an opinion.
func (b *breathe) tossCalls() {
	coins, voice, flags := draw.New(b.params.Seed, b.round, draw.ForCall), base(b.channel.voice), base(b.flags)
	for i, end := uint64(0), uint64(len(b.flags)); i < end; i += 8 {
		v := wordAt(voice, i)
		callers := (*v | *v>>4) &^ (*wordAt(flags, i) >> 1) & ones
		heads := coins.At(int(i/8)) & callers
		*v = *v&^(callers*uint64(held)) | heads | (callers^heads)<<4
	}
}
