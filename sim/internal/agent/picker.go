package agent

import "breathe/sim/internal/draw"

// A Picker makes the choices among messages that rules ask for. It belongs to
// the run, and counts right and wrong messages, so that one draw serves either truth.
type Picker struct {
	opinion [2]Opinion // the wrong one, then the right one
	first   bool       // pick=first
	odds    subsetOdds
}

// NewPicker picks uniformly, or else the first messages.
func NewPicker(right, wrong Opinion, first bool) *Picker {
	return &Picker{opinion: [2]Opinion{wrong, right}, first: first}
}

// Heard wraps an agent's counts for a rule. Luck is a fresh draw. Counts keep no
// order, so for pick=first it is instead Lucky if the first messages favoured the truth, or else 0.
func (p *Picker) Heard(count, rights int, luck uint64) Heard {
	return Heard{int32(count), int32(rights), luck, p}
}

// Lucky is the draw with which a subset's majority is right, if any draw makes it so.
const Lucky = 1<<64 - 1

// Chance is the chance, out of 2³², that most of a subset is right: it is if
// Wins(chance, luck). It is known only for a small subset, of at most 2·size messages.
func (p *Picker) Chance(count, rights, size int) (chance uint64, known bool) {
	if p.first {
		return 1 << 31, true
	}
	if p.odds.size != size {
		p.odds = newSubsetOdds(size)
	}
	if count >= p.odds.rows {
		return 0, false
	}
	return p.odds.chance[count*p.odds.rows+rights], true
}

// Wins is 1 with the given chance out of 2³², and otherwise 0: the sum then carries
// into bit 32. That spares a branch that no processor could predict.
func Wins(chance, luck uint64) uint64 { return (chance + luck>>32) >> 32 & 1 }

// Picked names the message that Pick chooses: the nth of those that carried the opinion.
func Picked(h Heard) (opinion Opinion, nth int) {
	if h.picker.first {
		return h.picker.opinion[h.luck&1], 1
	}
	k := draw.BelowCount(h.luck, int(h.count))
	if k < int(h.rights) {
		return h.picker.opinion[1], k + 1
	}
	return h.picker.opinion[0], k - int(h.rights) + 1
}

func (p *Picker) majority(count, rights, size int, luck uint64) Opinion {
	if chance, known := p.Chance(count, rights, size); known {
		return p.opinion[Wins(chance, luck)]
	}
	if subsetIsRight(draw.Stream(luck), rights, count-rights, size) {
		return p.opinion[1]
	}
	return p.opinion[0]
}

// subsetIsRight draws whether most of a uniform subset is right. It discards
// messages one by one, and stops as soon as one side has too few left to win.
func subsetIsRight(discards draw.Stream, rights, wrongs, size int) bool {
	for j := 0; min(rights, wrongs) > size/2; j++ {
		isRight := 0
		if draw.BelowCount(discards.At(j), rights+wrongs) < rights {
			isRight = 1
		}
		rights, wrongs = rights-isRight, wrongs-1+isRight
	}
	return rights > wrongs
}

// subsetOdds tabulates the chance of subsetIsRight, out of 2³², so that a short
// phase can end with one draw an agent. A long phase can afford the discards.
type subsetOdds struct {
	size, rows int
	chance     []uint64 // by count·rows + rights
}

// MostTabulated is the largest subset whose Chance is known.
const MostTabulated = 63

func newSubsetOdds(size int) subsetOdds {
	if size > MostTabulated {
		return subsetOdds{size: size}
	}
	const spare = 20 // bits that keep rounding errors from adding up
	rows := 2*size + 1
	chance := make([]uint64, rows*rows)
	for rights := size/2 + 1; rights <= size; rights++ {
		chance[size*rows+rights] = 1 << (32 + spare)
	}
	for count := size + 1; count < rows; count++ {
		fewer := chance[(count-1)*rows:]
		for rights := 1; rights <= count; rights++ {
			sum := uint64(rights)*fewer[rights-1] + uint64(count-rights)*fewer[rights]
			chance[count*rows+rights] = sum / uint64(count)
		}
	}
	for i, x := range chance {
		chance[i] = (x + 1<<(spare-1)) >> spare
	}
	return subsetOdds{size, rows, chance}
}
