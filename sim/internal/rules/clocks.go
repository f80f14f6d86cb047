package rules

// Without a global clock (Section 3), each agent follows breathe.go by a clock
// of its own. The clocks are less than d rounds apart.

// Wake is what an agent does on waking (Section 3.2), in rounds since then. Any
// message wakes it. It sends wake-up calls for d rounds, and its clock shows 0 after 2d.
func Wake(d int) (callsUntil, clockStarts int) { return d, 2 * d }

// Window is how an agent spends a phase (Section 3.1), in rounds since its
// window opened. It is silent for guard rounds on each side, so that no message
// lands in another phase. It counts all that it hears until the window closes, and decides then.
func Window(rounds, guard int) (speaksFrom, speaksUntil, closes int) {
	return guard, guard + rounds, guard + rounds + guard
}
