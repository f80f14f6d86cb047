package sim

import "breathe/sim/internal/draw"

// vote ends a phase of Stage II: a successful agent takes the majority of m/2 of its samples.
func (b *breathe) vote(result *PhaseResult, batch []int32) {
	draws, samples := draw.New(b.params.Seed, b.round, draw.ForDecision), result.Rounds/2
	if b.odds.samples != samples {
		b.odds = newVoteOdds(samples)
	}
	flags, levels := base(b.flags), base(b.level)
	var successful, votedRight, joined, wasRight, active, correct uint64
	for _, i := range batch {
		f, x := byteAt(flags, uint64(i)), draws.At(int(i))
		accepted, rights := b.tally.of(i)
		var isRight uint64
		switch {
		case b.first:
			isRight = uint64(*f & keptRight / keptRight)
		case accepted < b.odds.rows:
			isRight = (b.odds.chance[accepted*b.odds.rows+rights] + x>>32) >> 32
		default:
			isRight = uint64(subsetMajority(draw.Stream(x), rights, accepted-rights, samples) & right)
		}
		// The rest is arithmetic, because these outcomes are too random to branch on.
		voted, before := uint64(samples-1-accepted)>>63, uint64(*f&uint8(held))
		after := before ^ (before^(uint64(wrong)>>(4*isRight)))&-voted
		*f ^= uint8(before ^ after)
		isNew := voted &^ (before | before>>4)
		*byteAt(levels, uint64(i)) -= uint8(isNew) * (levelNone - levelVote)
		successful, votedRight, joined = successful+voted, votedRight+voted&isRight, joined+isNew
		wasRight, active, correct = wasRight+before&1, active+(after|after>>4)&1, correct+after&1
	}
	b.active, b.correct = b.active+int(joined), b.correct+int(correct)-int(wasRight)
	result.Active, result.Correct = result.Active+int(active), result.Correct+int(correct)
	result.Successful, result.VotedCorrect = result.Successful+int(successful), result.VotedCorrect+int(votedRight)
}

// subsetMajority returns the majority of a uniform subset of an odd number of samples.
// It discards uniformly, and stops as soon as one side has too few left to win.
func subsetMajority(discards draw.Stream, rights, wrongs, samples int) bit {
	for j := 0; min(rights, wrongs) > samples/2; j++ {
		isRight := int(uint64(draw.BelowCount(discards.At(j), rights+wrongs)-rights) >> 63)
		rights, wrongs = rights-isRight, wrongs-1+isRight
	}
	if rights > wrongs {
		return right
	}
	return wrong
}

// voteOdds tabulates subsetMajority's chance of right, out of 2³², so that a
// short phase can end with one draw an agent. A long phase can afford the discards.
type voteOdds struct {
	samples, rows int
	chance        []uint64 // by accepted·rows + rights
}

const mostTabulated = 63

func newVoteOdds(samples int) voteOdds {
	if samples > mostTabulated {
		return voteOdds{samples: samples}
	}
	const spare = 20 // bits that keep rounding errors from adding up
	rows := 2*samples + 1
	chance := make([]uint64, rows*rows)
	for rights := samples/2 + 1; rights <= samples; rights++ {
		chance[samples*rows+rights] = 1 << (32 + spare)
	}
	for accepted := samples + 1; accepted < rows; accepted++ {
		fewer := chance[(accepted-1)*rows:]
		for rights := 1; rights <= accepted; rights++ {
			sum := uint64(rights)*fewer[rights-1] + uint64(accepted-rights)*fewer[rights]
			chance[accepted*rows+rights] = sum / uint64(accepted)
		}
	}
	for i, x := range chance {
		chance[i] = (x + 1<<(spare-1)) >> spare
	}
	return voteOdds{samples, rows, chance}
}
