package sim

// What a breathe agent decides when a window closes.

// adopt ends a phase of Stage I: a dormant agent takes one of the messages that it accepted.
func (b *breathe) adopt(result *PhaseResult, batch []int32) {
	draws := newStream(b.params.Seed, b.round, forDecision)
	for _, i := range batch {
		if b.flags[i]&(uint8(held)|reached) == reached {
			opinion, _ := b.picked(draws, i)
			b.flags[i] |= uint8(opinion)
			b.level[i] = uint8(result.Phase.Phase)
			b.active++
			b.correct += int(opinion & right)
		}
		result.count(b.opinion(i))
	}
}

// picked names the message that agent i adopts: the nth of those that carried the returned bit.
func (b *breathe) picked(draws stream, i int32) (opinion bit, nth int) {
	if b.first {
		return kept(b.flags[i]), 1
	}
	accepted, rights := b.tally.of(i)
	k := belowCount(draws.draw(int(i)), accepted)
	if k < rights {
		return right, k + 1
	}
	return wrong, k - rights + 1
}

// vote ends a phase of Stage II: a successful agent takes the majority of m/2 of its samples.
func (b *breathe) vote(result *PhaseResult, batch []int32) {
	draws, samples := newStream(b.params.Seed, b.round, forDecision), result.Rounds/2
	for _, i := range batch {
		opinion := b.opinion(i)
		if accepted, rights := b.tally.of(i); accepted >= samples {
			if opinion == none {
				b.level[i] = levelVote
				b.active++
			}
			b.correct -= int(opinion & right)
			if b.first {
				opinion = kept(b.flags[i])
			} else {
				opinion = subsetMajority(stream(draws.draw(int(i))), rights, accepted-rights, samples)
			}
			b.flags[i] = b.flags[i]&^uint8(held) | uint8(opinion)
			b.correct += int(opinion & right)
			result.Successful++
			result.VotedCorrect += int(opinion & right)
		}
		result.count(opinion)
	}
}

// subsetMajority returns the majority of a uniform subset of an odd number of samples.
// It discards uniformly, and stops as soon as one side has too few left to win.
func subsetMajority(discards stream, rights, wrongs, samples int) bit {
	for j := 0; min(rights, wrongs) > samples/2; j++ {
		isRight := int(uint64(belowCount(discards.draw(j), rights+wrongs)-rights) >> 63)
		rights, wrongs = rights-isRight, wrongs-1+isRight
	}
	if rights > wrongs {
		return right
	}
	return wrong
}

func kept(flags uint8) bit {
	if flags&keptRight != 0 {
		return right
	}
	return wrong
}

func (p *PhaseResult) count(opinion bit) {
	p.Active += int((opinion | opinion>>4) & 1)
	p.Correct += int(opinion & right)
}
