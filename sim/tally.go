package sim

import "unsafe"

// A tally counts, for each agent, the messages accepted in its current window
// and how many of them were right. An agent needs no list of messages.
type tally struct {
	// recent has 16 counters for each 8 agents: accepted by the even agents, by
	// the odd ones, then the same for right. One word then adds to four agents.
	recent []uint16
	// earlier takes the overflow. Unless a window is that long, all agents share
	// one entry that stays zero (stride is 0), which spares the readers a branch.
	earlier [][2]uint32
	stride  uint64
}

const spillEvery = 1<<16 - 1

func newTally(n, longestWindow int) tally {
	t := tally{recent: unsafe.Slice((*uint16)(base(make([]uint64, padded(n)/2))), 2*padded(n)), earlier: make([][2]uint32, 1)}
	if longestWindow > spillEvery {
		t.earlier, t.stride = make([][2]uint32, n), 8
	}
	return t
}

// counters returns agent i's accepted counter at [0] and its right counter at [8].
func (t *tally) counters(i int32) *[9]uint16 {
	return (*[9]uint16)(unsafe.Add(unsafe.Pointer(unsafe.SliceData(t.recent)), i&^7<<2|i&1<<3|i&6))
}

func (t *tally) overflow(i int32) *[2]uint32 {
	return (*[2]uint32)(unsafe.Add(unsafe.Pointer(unsafe.SliceData(t.earlier)), uint64(i)*t.stride))
}

func (t *tally) add(i int32, accepted, rights uint8) {
	c := t.counters(i)
	c[0] += uint16(accepted)
	c[8] += uint16(rights)
}

func tallyEight(counters unsafe.Pointer, slots, flags uint64) {
	const lanes = 0x0001000100010001
	accepted := (slots & flags) >> 1 // heardWrong and heardRight share their bit with listening
	c := (*[4]uint64)(counters)
	c[0] += accepted & lanes
	c[1] += accepted >> 8 & lanes
	c[2] += accepted & slots & lanes
	c[3] += accepted & slots >> 8 & lanes
}

func (t *tally) of(i int32) (accepted, rights int) {
	c, e := t.counters(i), t.overflow(i)
	return int(c[0]) + int(e[0]), int(c[8]) + int(e[1])
}

func (t *tally) reset(i int32) {
	c := t.counters(i)
	c[0], c[8] = 0, 0
	*t.overflow(i) = [2]uint32{}
}

// spill must run at least every spillEvery rounds.
func (t *tally) spill() {
	if t.stride == 0 {
		return
	}
	for i := range t.earlier {
		accepted, rights := t.of(int32(i))
		t.earlier[i] = [2]uint32{uint32(accepted), uint32(rights)}
	}
	clear(t.recent)
}
