package sim

import "math/bits"

// Every draw is a pure function of (seed, round, purpose, agent), so a round
// can be recomputed or run in any order. Link format v=1 freezes this file.
//
// A stream is SplitMix64 (Steele, Lea and Flood): a Weyl sequence through a
// mixer. Its starting point is hashed from the seed, round and purpose, so
// neighbouring seeds and rounds land far apart in the sequence.
type stream uint64

type purpose uint64

const (
	forTarget   purpose = iota // whom a speaker writes to
	forHearing                 // which bit a receiver ends up with
	forWinner                  // whose message that was; only the inspector asks
	forDecision                // which samples an agent uses when a window closes
	forCall                    // the meaningless bit in a wake-up call
	forClock                   // when a skewed clock starts
	forStart                   // who is informed, and who is right
	purposes    = 8
)

const weyl = 0x9e3779b97f4a7c15

func newStream(seed, round int, p purpose) stream {
	return stream(mix(mix(uint64(seed)*weyl+weyl) ^ mix((uint64(round)*purposes+uint64(p))*weyl+1)))
}

func (s stream) draw(i int) uint64 { return mix(s.counter(i)) }

func (s stream) counter(i int) uint64 { return uint64(s) + uint64(i)*weyl }

func mix(z uint64) uint64 {
	z = mixHigh(z)
	return z ^ z>>31
}

// mixHigh leaves out the last step of mix, which does not change the top 31 bits.
func mixHigh(z uint64) uint64 {
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	return (z ^ z>>27) * 0x94d049bb133111eb
}

// below maps a draw to [0, bound) with all its 64 bits.
func below(draw uint64, bound int) int {
	high, _ := bits.Mul64(draw, uint64(bound))
	return int(high)
}

// belowCount is below for bound < 2²⁷, without the wide multiplication that
// wasm lacks. P(result < k) is within 2⁻³⁷ of k/bound.
func belowCount(draw uint64, bound int) int { return int((draw >> 27) * uint64(bound) >> 37) }
