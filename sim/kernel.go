package sim

import (
	"unsafe"

	"breathe/sim/internal/draw"
)

// The two passes of a round in which many agents speak. They are unrolled by
// hand, and give the same result as sendFew and settleFew.

// sendAll adds every agent's voice, silence included, into its receiver's slot.
func sendAll(voice, slots []uint8, targets draw.Stream, others uint64) {
	from, to, z := base(voice), base(slots), uint64(targets)
	for i, end := uint64(0), uint64(len(voice)); i < end; i += 16 {
		v := unsafe.Add(from, i)
		z = send(to, byteAt(v, 0), z, i, others)
		z = send(to, byteAt(v, 1), z, i+1, others)
		z = send(to, byteAt(v, 2), z, i+2, others)
		z = send(to, byteAt(v, 3), z, i+3, others)
		z = send(to, byteAt(v, 4), z, i+4, others)
		z = send(to, byteAt(v, 5), z, i+5, others)
		z = send(to, byteAt(v, 6), z, i+6, others)
		z = send(to, byteAt(v, 7), z, i+7, others)
		z = send(to, byteAt(v, 8), z, i+8, others)
		z = send(to, byteAt(v, 9), z, i+9, others)
		z = send(to, byteAt(v, 10), z, i+10, others)
		z = send(to, byteAt(v, 11), z, i+11, others)
		z = send(to, byteAt(v, 12), z, i+12, others)
		z = send(to, byteAt(v, 13), z, i+13, others)
		z = send(to, byteAt(v, 14), z, i+14, others)
		z = send(to, byteAt(v, 15), z, i+15, others)
	}
}

func send(slots unsafe.Pointer, voice *uint8, counter, sender, others uint64) uint64 {
	*(*uint8)(unsafe.Add(slots, target(counter, sender, others))) += *voice
	return counter + draw.Weyl
}

// settleAll turns each slot's arrivals into what was heard, and counts the arrivals.
func settleAll(slots []uint8, settled *[256]uint64, hearing draw.Stream) int {
	const nibbles = 15 * ones
	first, table, z := base(slots), unsafe.Pointer(settled), uint64(hearing)
	var arrived uint64
	for i, end := uint64(0), uint64(len(slots)); i < end; i += 16 {
		p := unsafe.Add(first, i)
		a, b := *wordAt(p, 0), *wordAt(p, 8)
		arrived += sumBytes(a&nibbles+a>>4&nibbles) + sumBytes(b&nibbles+b>>4&nibbles)
		settleTwo(byteAt(p, 0), byteAt(p, 1), table, draw.Mix(z))
		z += draw.Weyl
		settleTwo(byteAt(p, 2), byteAt(p, 3), table, draw.Mix(z))
		z += draw.Weyl
		settleTwo(byteAt(p, 4), byteAt(p, 5), table, draw.Mix(z))
		z += draw.Weyl
		settleTwo(byteAt(p, 6), byteAt(p, 7), table, draw.Mix(z))
		z += draw.Weyl
		settleTwo(byteAt(p, 8), byteAt(p, 9), table, draw.Mix(z))
		z += draw.Weyl
		settleTwo(byteAt(p, 10), byteAt(p, 11), table, draw.Mix(z))
		z += draw.Weyl
		settleTwo(byteAt(p, 12), byteAt(p, 13), table, draw.Mix(z))
		z += draw.Weyl
		settleTwo(byteAt(p, 14), byteAt(p, 15), table, draw.Mix(z))
		z += draw.Weyl
	}
	return int(arrived)
}

func settleTwo(even, odd *uint8, table unsafe.Pointer, x uint64) {
	*even = uint8((*(*uint64)(unsafe.Add(table, uint64(*even)<<3)) + x&(1<<32-1)) >> 32)
	*odd = uint8((*(*uint64)(unsafe.Add(table, uint64(*odd)<<3)) + x>>32) >> 32)
}
