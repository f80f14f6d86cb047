package sim

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"breathe/sim/internal/draw"
)

func TestTargetsAreUniformOverTheOthers(t *testing.T) {
	const n, rounds = 5, 20000
	var hits [n][n]int
	for round := range rounds {
		for from := range n {
			hits[from][target(draw.New(1, round, draw.ForTarget).Counter(from), uint64(from), n-1)]++
		}
	}
	for from := range n {
		for to := range n {
			want := 1.0 / (n - 1)
			if from == to {
				want = 0
			}
			sameRate(t, fmt.Sprint(from, " to ", to), hits[from][to], rounds, want)
		}
	}
}

func TestTwoAgentsNeverHearThemselves(t *testing.T) {
	c := newChannel(2, 1, 0.5)
	c.speak(0, right)
	c.speak(1, wrong)
	for round := range 1000 {
		if c.deliver(round); c.slots[0] != heardWrong || c.slots[1] != heardRight {
			t.Fatalf("round %d: heard %v", round, c.slots[:2])
		}
	}
}

// The one wrong agent's message must win its share of collisions, wherever the agent sits.
func TestACollisionFavoursNoIndex(t *testing.T) {
	const n, rounds = 6, 30000
	for liar := range int32(n) {
		c := newChannel(n, int(liar), 0.5)
		for i := range int32(n) {
			c.speak(i, right)
		}
		c.speak(liar, wrong)
		won := 0
		for round := range rounds {
			if c.deliver(round); slices.Contains(c.slots, heardWrong) {
				won++
			}
		}
		// Its receiver hears one of n−1 senders if it hears any, and is one of n−1 possible receivers.
		sameRate(t, fmt.Sprint("agent ", liar), won, rounds, 1-math.Pow(1-1.0/(n-1), n-1))
	}
}

func TestTheInspectorsWinnerIsUniformAndFlipsAreIndependentOfIt(t *testing.T) {
	r := New(resolve(t, "n=2000 eps=0.2 problem=majority informed=2000 bias=0.1"))
	var triples, accepted, flipped int
	var wins [3]int
	for range 150 {
		r.Step()
		inboxes := map[int][]Message{}
		for _, m := range r.Messages() {
			inboxes[m.To] = append(inboxes[m.To], m)
		}
		for _, inbox := range inboxes {
			at := slices.IndexFunc(inbox, func(m Message) bool { return m.Accepted })
			if len(inbox) == 3 && inbox[0].Sent != inbox[1].Sent {
				triples++
				wins[at]++
			}
			if accepted++; inbox[at].Flipped {
				flipped++
			}
		}
	}
	for place, count := range wins {
		sameRate(t, fmt.Sprint("sender ", place), count, triples, 1.0/3)
	}
	sameRate(t, "flips", flipped, accepted, 0.3)
}

func TestFlipRate(t *testing.T) {
	for _, eps := range []float64{0.001, 0.1, 0.3, 0.5} {
		for _, speakers := range []int32{500, 10000} {
			c := newChannel(10000, 3, eps)
			for i := range speakers {
				c.speak(i, right)
			}
			var heard [4]int
			for round := range 300 {
				c.deliver(round)
				for _, slot := range c.slots {
					heard[slot]++
				}
			}
			sameRate(t, fmt.Sprint(eps, speakers), heard[heardWrong], heard[heardWrong]+heard[heardRight], 0.5-eps)
		}
	}
}

func TestEveryWayOfRunningARoundAgrees(t *testing.T) {
	c := newChannel(1001, 5, 0.2)
	for i := int32(0); i < 1001; i += 13 {
		c.speak(i, []bit{right, wrong}[i%2])
	}
	for round := range 50 {
		targets, hearing := draw.New(5, round, draw.ForTarget), draw.New(5, round, draw.ForHearing)
		c.deliver(round)
		if !c.sparse {
			t.Fatal("this round should visit only its speakers")
		}
		few := slices.Clone(c.slots)
		clear(c.slots)
		sendAll(c.voice, c.slots, targets, 1000)
		settleAll(c.slots, &c.settled, hearing)
		all := slices.Clone(c.slots)
		c.deliverCrowded(targets, hearing)
		if !slices.Equal(few, all) || !slices.Equal(few, c.slots) {
			t.Fatalf("round %d differs", round)
		}
	}
}

func TestAnOverflowedSlotIsNoticed(t *testing.T) {
	for _, b := range []bit{right, wrong} {
		slots := newBytes(32)
		for range 16 {
			slots[7] += uint8(b)
		}
		if arrived := settleAll(slots, &newChannel(32, 0, 0.3).settled, 0); arrived == 16 {
			t.Errorf("16 arrivals of %#x went unnoticed", b)
		}
	}
	// A slot that is not empty beforehand makes the count wrong in the same way.
	c, clean := newChannel(4000, 1, 0.3), newChannel(4000, 1, 0.3)
	c.speak(0, right)
	clean.speak(0, right)
	c.sparse, c.slots[target(draw.New(1, 0, draw.ForTarget).Counter(0), 0, 3999)] = true, 0xf0
	c.deliver(0)
	clean.deliver(0)
	if !slices.Equal(c.slots, clean.slots) {
		t.Error("the round was not redone")
	}
}

func TestSubsetMajorityIsHypergeometric(t *testing.T) {
	const trials = 50000
	won := 0
	for i := range trials {
		if subsetMajority(draw.New(i, 0, draw.ForDecision), 4, 3, 3) == right {
			won++
		}
	}
	sameRate(t, "3 of 4 right and 3 wrong", won, trials, (6*3+4)/35.0)
	odds := newVoteOdds(25)
	for _, c := range [][2]int{{25, 12}, {25, 13}, {32, 17}, {41, 18}, {50, 25}, {50, 50}, {50, 0}} {
		won = 0
		for i := range trials {
			won += int(subsetMajority(draw.New(i, 1, draw.ForDecision), c[1], c[0]-c[1], 25) & right)
		}
		sameRate(t, fmt.Sprint("the table at ", c), won, trials, float64(odds.chance[c[0]*odds.rows+c[1]])/(1<<32))
	}
}
