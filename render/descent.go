package render

import (
	"cmp"
	"fmt"
	"image/color"
	"slices"

	"breathe/sim"
)

// descentColours are for the source's first receivers. Later ones take turns with the
// last two. None is blue or orange, since these colours do not say who is right.
var descentColours = [...]color.RGBA{rgb(0x7b3294), rgb(0xe3c21c), rgb(0x2c8a4b), rgb(0xf191c3), rgb(0x5f6368), rgb(0x83878d)}

const ownColours = len(descentColours) - 2

// descentLook uses the looks that no agent has: Nobody, with other bits set.
func descentLook(root int) sim.Look {
	if root >= ownColours {
		root = ownColours + root%2
	}
	return sim.Look(root+1) << 3
}

// Descent frames a run's agents in bands, by the receiver of the source that each descends from.
func (s *Scene) Descent(r *sim.Run, d sim.Descent, v Viewport) Frame {
	if len(s.banded) == 0 {
		for i := range d.Of {
			s.banded = append(s.banded, int32(i))
		}
		// Those of no root are −1, which goes last when unsigned.
		slices.SortStableFunc(s.banded, func(a, b int32) int { return cmp.Compare(uint32(d.Of[a]), uint32(d.Of[b])) })
	}
	looks, sizes := make([]uint8, len(d.Of)), make([]int, ownColours+1)
	r.Looker().Fill(looks, s.banded)
	byAgent, roots := make([]uint8, len(looks)), 0
	for at, i := range s.banded {
		look, root := sim.Look(looks[at]), int(d.Of[i])
		if role := look.Role(); root >= 0 && (role == sim.Correct || role == sim.Wrong) {
			look, roots = descentLook(root), root+1
			sizes[min(root, ownColours)]++
		}
		byAgent[i] = uint8(look)
	}
	s.onLattice(r)
	s.placed, s.breathing, s.keys = byDescent, r.Breathing(), descentKeys(d.Roots[:roots], sizes, len(d.Of))
	return s.frame(len(d.Of), s.banded, v, func(looks []uint8, agents []int32) {
		for at, i := range agents {
			if looks[at] = uint8(sim.Nobody); i >= 0 {
				looks[at] = byAgent[i]
			}
		}
	})
}

func descentKeys(roots []sim.Hop, sizes []int, n int) []Key {
	keys := []Key{{Label: "source", Look: sim.Look(sim.Source)}}
	for i, root := range roots[:min(len(roots), ownColours+1)] {
		format, number := "from receiver %d: %.0f%% of all", i+1
		switch {
		case i == ownColours:
			format, number = "from %d later receivers: %.0f%% of all", len(roots)-ownColours
		case root.Flipped:
			format = "from receiver %d, which heard a flip: %.0f%% of all"
		}
		keys = append(keys, Key{Label: fmt.Sprintf(format, number, 100*float64(sizes[i])/float64(n)), Look: descentLook(i)})
	}
	return keys
}
