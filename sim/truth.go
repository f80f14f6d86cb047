package sim

import (
	"breathe/sim/internal/agent"
	"breathe/sim/internal/rules"
)

// truth is the only thing that knows which opinion is correct. It translates
// between the run's right and wrong, and the 0 and 1 that rules and readers see.
type truth struct {
	opinions [wrong + 1]rules.Opinion
	bits     [agent.One + 1]bit
}

func newTruth(correct int) truth {
	var t truth
	t.opinions[right], t.opinions[wrong] = agent.Zero+rules.Opinion(correct), agent.One-rules.Opinion(correct)
	t.bits[t.opinions[right]], t.bits[t.opinions[wrong]] = right, wrong
	return t
}

// seen is a bit as a rule sees it.
func (t *truth) seen(b bit) rules.Opinion { return t.opinions[b] }

// judge says whether a rule's answer is right or wrong.
func (t *truth) judge(o rules.Opinion) bit { return t.bits[o] }

// value is a bit as a reader sees it: 0 or 1, or −1 for none.
func (t *truth) value(b bit) int { return int(t.seen(b)) - int(agent.Zero) }
