package sim

import (
	"math"
	"math/bits"
	"unsafe"

	"breathe/sim/internal/draw"
)

// A bit is an opinion or a message, named by whether it is the correct opinion.
// No rule can then depend on which of 0 and 1 that is. The values are chosen so
// that adding messages up counts each kind in its own half of a byte.
type bit uint8

const (
	none  bit = 0
	right bit = 0x01
	wrong bit = 0x10
	held      = right | wrong // masks the bit in a byte of flags
)

// What a slot holds once the round is settled; 0 if nothing arrived.
const (
	heardWrong = 2
	heardRight = 3
)

func heardBit(slot uint8) bit { return [4]bit{none, none, wrong, right}[slot&3] }

// A channel is the Flip model, which every protocol talks through.
//
// A receiver needs only to know how many right and wrong messages reached it:
// one draw against a threshold then settles both the uniform choice among them
// and the flip. No sender's index takes part in that.
type channel struct {
	n, seed int
	faith   uint64 // ½+ε, out of 2⁴⁰
	// settled[slot] + a 32-bit draw carries into heardRight with the slot's probability.
	settled [256]uint64

	voice    []uint8 // the bit that each agent sends; set it with speak
	speakers int
	slots    []uint8 // arrivals, and then what was heard

	// With few speakers, a round visits only them and their receivers.
	sparse    bool
	listed    bool // speaking is up to date
	speaking  []int32
	receivers []int32
}

const (
	faithBits = 40
	// sparseShare is about where the two ways of running a round cost the same.
	sparseShare = 11
)

func newChannel(n, seed int, eps float64) *channel {
	c := &channel{
		n: n, seed: seed,
		faith: 1<<(faithBits-1) + uint64(math.Round(eps*(1<<faithBits))),
		voice: newBytes(n), slots: newBytes(n),
		speaking:  make([]int32, 0, padded(n)/sparseShare),
		receivers: make([]int32, 0, padded(n)/sparseShare+1),
	}
	for slot := 1; slot < len(c.settled); slot++ {
		c.settled[slot] = c.threshold(uint64(slot&15), uint64(slot>>4))
	}
	return c
}

// threshold holds P(the receiver hears the right bit), rounded to 2⁻³².
func (c *channel) threshold(rights, wrongs uint64) uint64 {
	chance := (rights*c.faith + wrongs*(1<<faithBits-c.faith)) / (rights + wrongs)
	const drop = faithBits - 32
	return heardWrong<<32 + (chance+1<<(drop-1))>>drop
}

// speak makes agent i send b in every round from now on.
func (c *channel) speak(i int32, b bit) {
	old := c.voice[i]
	c.voice[i] = uint8(b)
	c.speakers += int((b|b>>4)&1) - int((old|old>>4)&1)
	c.listed = false
}

// speakAll makes each agent of the batch send the part of its flags that mask leaves.
func (c *channel) speakAll(batch []int32, flags []uint8, mask bit) {
	voices, from, more := base(c.voice), base(flags), 0
	for _, i := range batch {
		voice, b := byteAt(voices, uint64(i)), *byteAt(from, uint64(i))&uint8(mask)
		more += int((b|b>>4)&1) - int((*voice|*voice>>4)&1)
		*voice = b
	}
	c.speakers, c.listed = c.speakers+more, false
}

// target is uniform over the n−1 agents other than sender. With 42 bits, no
// receiver's chance is off by more than one part in a million at the largest n.
func target(counter, sender, others uint64) uint64 {
	t := (draw.MixHigh(counter) >> 22) * others >> 42
	return t + (sender-1-t)>>63 // step over the sender
}

// hearingDraw is receiver i's half of a draw that two neighbours share.
func hearingDraw(s draw.Stream, i int) uint64 { return uint64(uint32(s.At(i>>1) >> (i & 1 * 32))) }

// deliver runs a round, and leaves in slots what each agent heard.
func (c *channel) deliver(round int) {
	c.silence()
	targets, hearing := draw.New(c.seed, round, draw.ForTarget), draw.New(c.seed, round, draw.ForHearing)
	c.sparse = c.speakers <= cap(c.speaking)
	var arrived int
	if c.sparse {
		c.sendFew(targets)
		arrived = c.settleFew(hearing)
	} else {
		sendAll(c.voice, c.slots, targets, uint64(c.n-1))
		arrived = settleAll(c.slots, &c.settled, hearing)
	}
	if arrived != c.speakers {
		c.deliverCrowded(targets, hearing)
	}
}

// silence forgets what was heard.
func (c *channel) silence() {
	if c.sparse && len(c.receivers) < len(c.slots)/64 {
		for _, i := range c.receivers {
			c.slots[i] = 0
		}
	} else {
		clear(c.slots)
	}
	c.sparse, c.receivers = true, c.receivers[:0]
}

// deliverCrowded redoes a round in which 16 equal bits met in one slot and
// overflowed it. That happens less than once in 10¹³ slots, and always loses
// arrivals, which is how deliver notices.
func (c *channel) deliverCrowded(targets, hearing draw.Stream) {
	arrivals := make([][2]uint32, c.n)
	for i, v := range c.voice[:c.n] {
		a := &arrivals[target(targets.Counter(i), uint64(i), uint64(c.n-1))]
		a[0], a[1] = a[0]+uint32(v&1), a[1]+uint32(v>>4)
	}
	clear(c.slots)
	for i, a := range arrivals {
		if a[0]+a[1] > 0 {
			c.slots[i] = uint8((c.threshold(uint64(a[0]), uint64(a[1])) + hearingDraw(hearing, i)) >> 32)
		}
	}
	c.sparse = false
}

func (c *channel) listSpeakers() {
	c.speaking, c.listed = c.speaking[:0], true
	voice := base(c.voice)
	for i := uint64(0); len(c.speaking) < c.speakers; i += 8 {
		for w := *wordAt(voice, i); w != 0; w &= w - 1 {
			c.speaking = append(c.speaking, int32(i)+int32(bits.TrailingZeros64(w)>>3))
		}
	}
}

func (c *channel) sendFew(targets draw.Stream) {
	if !c.listed {
		c.listSpeakers()
	}
	voice, slots, receivers, others := base(c.voice), base(c.slots), base(c.receivers), uint64(c.n-1)
	var count uint64
	for _, i := range c.speaking {
		t := target(targets.Counter(int(i)), uint64(i), others)
		slot := byteAt(slots, t)
		// Always written, but kept only if this is the slot's first arrival.
		*(*int32)(unsafe.Add(receivers, count*4)) = int32(t)
		count += (uint64(*slot) - 1) >> 63
		*slot += *byteAt(voice, uint64(i))
	}
	c.receivers = c.receivers[:count]
}

func (c *channel) settleFew(hearing draw.Stream) (arrived int) {
	slots := base(c.slots)
	for _, i := range c.receivers {
		slot := byteAt(slots, uint64(i))
		arrived += int(*slot&15) + int(*slot>>4)
		*slot = uint8((c.settled[*slot] + hearingDraw(hearing, int(i))) >> 32)
	}
	return arrived
}
