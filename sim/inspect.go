package sim

import (
	"breathe/sim/internal/draw"
	"breathe/sim/param"
)

// A Message is one message of the latest round, recomputed from the run's own draws.
type Message struct {
	From int `json:"from"`
	To   int `json:"to"`
	// Sent is the bit as it left, 0 or 1.
	Sent int `json:"sent"`
	// Call marks a wake-up call, which the receiver cannot tell from any other message.
	Call bool `json:"call"`
	// Accepted is false if the message lost a collision. Only an accepted one can be Flipped.
	Accepted bool `json:"accepted"`
	Flipped  bool `json:"flipped"`
}

// An Agent is everything about one agent after the latest round.
type Agent struct {
	Index int `json:"index"`
	// Opinion is 0 or 1, or −1 if it holds none.
	Opinion int `json:"opinion"`
	// Joined says how it got its first opinion: "start", "phase" (then see Level), "vote", "heard", or "".
	Joined string `json:"joined"`
	Level  int    `json:"level"`
	// Clock is the number of rounds that its clock has counted, negative before it starts. It is nil while asleep.
	Clock  *int        `json:"clock"`
	Window param.Phase `json:"window"`
	// Counting is false outside its windows, where what it hears is not tallied.
	Counting bool `json:"counting"`
	// Tally counts the zeros and the ones accepted in its current window.
	Tally [2]int    `json:"tally"`
	Sent  *Message  `json:"sent"`
	Inbox []Message `json:"inbox"`
}

// Inspect looks inside agent i, at the cost of one pass over the speakers.
func (r *Run) Inspect(i int) Agent {
	at := int32(i)
	a := Agent{Index: i, Opinion: r.value(r.opinion(at)), Counting: r.flags[i]&listening != 0, Inbox: []Message{}}
	a.Joined, a.Level = joined(r.level[i])
	if start, started := r.clocks.startOf(at); started {
		clock := r.round - start
		a.Clock, a.Window = &clock, r.windowAt(clock-1).Phase
	}
	accepted, rights := r.tally.of(at)
	a.Tally[r.value(right)], a.Tally[r.value(wrong)] = rights, accepted-rights

	wroteTo := i
	if r.channel.voice[i] != 0 {
		wroteTo = int(target(r.latest(draw.ForTarget).Counter(i), uint64(i), uint64(r.params.N-1)))
	}
	for _, m := range r.messagesTo(func(to int) bool { return to == i || to == wroteTo }) {
		if m.To == i {
			a.Inbox = append(a.Inbox, m)
		} else if m.From == i {
			a.Sent = &m
		}
	}
	return a
}

func joined(level uint8) (how string, phase int) {
	if how, ok := map[uint8]string{levelNone: "", levelStart: "start", levelVote: "vote", levelHeard: "heard"}[level]; ok {
		return how, 0
	}
	return "phase", int(level)
}

// Messages lists every message of the latest round, by sender.
func (r *Run) Messages() []Message { return r.messagesTo(func(int) bool { return true }) }

func (r *Run) latest(p draw.Purpose) draw.Stream { return draw.New(r.params.Seed, r.round-1, p) }

func (r *Run) messagesTo(wanted func(to int) bool) []Message {
	messages, inboxes := []Message{}, map[int][]int{}
	targets := r.latest(draw.ForTarget)
	for i, v := range r.channel.voice[:r.params.N] {
		if v == 0 {
			continue
		}
		if to := int(target(targets.Counter(i), uint64(i), uint64(r.params.N-1))); wanted(to) {
			inboxes[to] = append(inboxes[to], len(messages))
			messages = append(messages, Message{From: i, To: to, Sent: r.value(bit(v)), Call: r.calling(int32(i))})
		}
	}
	for to, inbox := range inboxes {
		heard := r.value(heardBit(r.channel.slots[to]))
		winner := &messages[r.winner(to, heard, messages, inbox)]
		winner.Accepted, winner.Flipped = true, winner.Sent != heard
	}
	return messages
}

// winner names the accepted message. The round drew only the bit that came of
// it, so this draws the rest by Bayes' rule: a message that carried that bit
// weighs ½+ε, and any other ½−ε. Together the two draws are a uniform choice and an independent flip.
func (r *Run) winner(to, heard int, messages []Message, inbox []int) int {
	weight := func(m int) int {
		if messages[m].Sent == heard {
			return int(r.channel.faith)
		}
		return int(1<<faithBits - r.channel.faith)
	}
	total := 0
	for _, m := range inbox {
		total += weight(m)
	}
	x := draw.Below(r.latest(draw.ForWinner).At(to), total)
	for _, m := range inbox[1:] {
		if x -= weight(m); x < 0 {
			return m
		}
	}
	return inbox[0]
}
