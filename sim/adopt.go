package sim

import "breathe/sim/internal/draw"

// adopt ends a phase of Stage I: a dormant agent takes one of the messages that it accepted.
func (b *breathe) adopt(result *PhaseResult, batch []int32) {
	draws := draw.New(b.params.Seed, b.round, draw.ForDecision)
	for _, i := range batch {
		if b.flags[i]&(uint8(held)|reached) == reached {
			opinion, _ := b.picked(draws, i)
			b.flags[i] |= uint8(opinion)
			b.level[i] = uint8(result.Phase.Phase)
			b.active++
			b.correct += int(opinion & right)
		}
		opinion := b.opinion(i)
		result.Active += int((opinion | opinion>>4) & 1)
		result.Correct += int(opinion & right)
	}
}

// picked names the message that agent i adopts: the nth of those that carried the returned bit.
func (b *breathe) picked(draws draw.Stream, i int32) (opinion bit, nth int) {
	if b.first {
		return kept(b.flags[i]), 1
	}
	accepted, rights := b.tally.of(i)
	k := draw.BelowCount(draws.At(int(i)), accepted)
	if k < rights {
		return right, k + 1
	}
	return wrong, k - rights + 1
}

func kept(flags uint8) bit {
	if flags&keptRight != 0 {
		return right
	}
	return wrong
}
