package packed

import (
	"unsafe"

	"breathe/sim/internal/draw"
)

// Odds has an entry for each byte of arrivals. Adding a 32-bit draw to it
// leaves what was heard in the upper half, so a choice needs no branch.
type Odds [256]uint64

// Chance is the entry that gives HeardRight to so many draws out of 2³², and HeardWrong to the rest.
func Chance(right uint64) uint64 { return HeardWrong<<32 + right }

// Settle is what receiver i hears, given its entry.
func Settle(chance uint64, hearing draw.Stream, i int) uint8 {
	return uint8((chance + Coin(hearing, i)) >> 32)
}

// halves picks out the right arrivals of eight slots, or after a shift the wrong ones.
const halves = 15 * ones

// SettleAll turns each slot's arrivals into what was heard, and counts the arrivals.
func SettleAll(slots []uint8, odds *Odds, hearing draw.Stream) int {
	first, table, z := base(slots), unsafe.Pointer(odds), uint64(hearing)
	var arrived uint64
	for i, end := uint64(0), uint64(len(slots)); i < end; i += 16 {
		p := unsafe.Add(first, i)
		a, b := *wordAt(p, 0), *wordAt(p, 8)
		arrived += sumBytes(a&halves+a>>4&halves) + sumBytes(b&halves+b>>4&halves)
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
	*even = uint8((*wordAt(table, uint64(*even)<<3) + x&(1<<32-1)) >> 32)
	*odd = uint8((*wordAt(table, uint64(*odd)<<3) + x>>32) >> 32)
}

// SettleFew is SettleAll for the slots that SendFew listed.
func SettleFew(receivers []int32, slots []uint8, odds *Odds, hearing draw.Stream) (arrived int) {
	first, table := base(slots), unsafe.Pointer(odds)
	for ; len(receivers) >= 4; receivers = receivers[4:] {
		r := (*[4]int32)(receivers)
		four := settleOne(byteAt(first, uint64(r[0])), table, Coin(hearing, int(r[0]))) |
			settleOne(byteAt(first, uint64(r[1])), table, Coin(hearing, int(r[1])))<<8 |
			settleOne(byteAt(first, uint64(r[2])), table, Coin(hearing, int(r[2])))<<16 |
			settleOne(byteAt(first, uint64(r[3])), table, Coin(hearing, int(r[3])))<<24
		arrived += int(sumBytes(four&halves + four>>4&halves))
	}
	for _, i := range receivers {
		slot := byteAt(first, uint64(i))
		arrived += int(*slot&15) + int(*slot>>4)
		*slot = Settle(odds[*slot], hearing, int(i))
	}
	return arrived
}

// settleOne returns what the slot held before.
func settleOne(slot *uint8, table unsafe.Pointer, coin uint64) uint64 {
	arrivals := uint64(*slot)
	*slot = uint8((*wordAt(table, arrivals<<3) + coin) >> 32)
	return arrivals
}
