package render

import (
	"slices"

	"breathe/sim"
	"breathe/sim/param"
)

// A Key is one entry of the legend.
type Key struct {
	Label string   `json:"label"`
	Help  string   `json:"help"`
	Look  sim.Look `json:"look"`
	// Counted marks the four groups of a Census, which the bar already names.
	Counted bool `json:"counted"`
}

var counted = []sim.Role{sim.Correct, sim.Wrong, sim.Breathing, sim.Dormant}

// Legend lists the looks that can appear in any of these runs.
func Legend(runs ...param.Params) []Key {
	var exact, breathes, ownClocks, wakes, source, programmed bool
	for _, p := range runs {
		agents := p.Engine == param.Agents
		exact, breathes = exact || agents, breathes || agents && p.Protocol == param.Breathe
		ownClocks, wakes = ownClocks || p.Clock != param.Global, wakes || p.Clock == param.Local
		source, programmed = source || agents && p.Problem == param.Broadcast, programmed || p.Protocol == param.Program
	}
	var keys []Key
	add := func(shown bool, label, help string, look sim.Look) {
		if shown {
			keys = append(keys, Key{label, help, look, look == sim.Look(look.Role()) && slices.Contains(counted, look.Role())})
		}
	}
	add(source, "source: had the bit first", "The one agent that starts with the right opinion", sim.Look(sim.Source))
	add(ownClocks, "asleep: clock not started", "Its clock has not started", sim.Look(sim.Asleep))
	add(wakes, "waking others", "Sending wake-up calls", sim.Look(sim.Waking))
	add(true, "dormant", "Has no opinion", sim.Look(sim.Dormant))
	add(breathes || programmed, "breathing", "Has heard, and stays silent until the phase ends", sim.Look(sim.Breathing))
	add(true, "right", "Holds the true bit", sim.Look(sim.Correct))
	add(true, "wrong", "Holds the other bit", sim.Look(sim.Wrong))
	add(ownClocks, "guard: silent between phases", "Holds an opinion, and is silent between phases", sim.NewLook(sim.Correct, true, false, 0))
	add(exact, "lighter: just heard", "It accepted a message in this round", sim.NewLook(sim.Correct, false, true, 0))
	add(breathes, "spot: may change its mind", "The spot grows as its samples favour the other opinion", sim.NewLook(sim.Wrong, false, false, 2))
	return keys
}
