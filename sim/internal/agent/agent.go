// Package agent has the two things that a rule can see: an opinion, and the
// messages that one agent heard.
package agent

// An Opinion is a bit as an agent sees it, with no sign of whether it is the true one.
type Opinion uint8

// The opinions.
const (
	None Opinion = iota
	Zero
	One
)

// Heard is the messages that an agent accepted in one phase. It is two counts, not a list.
// They are of right and wrong messages, but its methods answer only in zeros and ones.
type Heard struct {
	count, rights int32
	luck          uint64 // a draw, or for pick=first whether the first messages favoured the truth
	picker        *Picker
}

// Count is how many there are.
func (h Heard) Count() int { return int(h.count) }

// Majority is the bit that most of them carried, or None for a tie.
func (h Heard) Majority() Opinion {
	switch {
	case 2*h.rights > h.count:
		return h.picker.opinion[1]
	case 2*h.rights < h.count:
		return h.picker.opinion[0]
	}
	return None
}

// Pick chooses one of them. There must be one.
func (h Heard) Pick() Opinion {
	opinion, _ := Picked(h)
	return opinion
}

// A Subset is some of the messages heard.
type Subset struct {
	of   Heard
	size int
}

// Subset picks an odd number of them. There must be that many.
func (h Heard) Subset(size int) Subset { return Subset{h, size} }

// Majority is the bit that most of the subset carried.
func (s Subset) Majority() Opinion {
	return s.of.picker.majority(int(s.of.count), int(s.of.rights), s.size, s.of.luck)
}
