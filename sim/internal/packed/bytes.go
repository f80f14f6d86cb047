// Package packed holds the hot loops, and is the only package with raw pointers.
//
// Go's wasm back end turns every loop into a jump through a table, and checks
// every index. So these loops are unrolled by hand, and treat a 64-bit word as
// eight agents of one byte each (little-endian). Each has a plain equivalent in
// packed_test.go, which says what it does and checks that the two agree.
//
// Every slice of one byte an agent must come from Bytes.
package packed

import (
	"math/bits"
	"unsafe"
)

// A byte that holds an opinion or a message has one of these set, or neither.
// Adding such bytes up counts each kind in its own half.
const (
	Right = 0x01
	Wrong = 0x10
)

// What a receiver's slot holds once the round is settled; 0 if nothing arrived.
const (
	HeardWrong = 2
	HeardRight = 3
)

// Flags that the loops read in an agent's byte.
const (
	Listening = 0x02 // what it hears is tallied
	Watched   = 0x04 // the caller wants to be told of its next message
)

const (
	// Block is how many agents a loop takes at once.
	Block = 32
	// ones has the lowest bit of each byte set.
	ones = 0x0101010101010101
)

// Padded rounds a number of agents up to whole blocks.
func Padded(n int) int { return (n + Block - 1) / Block * Block }

// Bytes returns one byte for each of n agents, padded, and aligned for word access.
func Bytes(n int) []uint8 {
	return unsafe.Slice((*uint8)(base(make([]uint64, Padded(n)/8))), Padded(n))
}

func base[T any](s []T) unsafe.Pointer { return unsafe.Pointer(unsafe.SliceData(s)) }

func byteAt(p unsafe.Pointer, offset uint64) *uint8 { return (*uint8)(unsafe.Add(p, offset)) }

func wordAt(p unsafe.Pointer, offset uint64) *uint64 { return (*uint64)(unsafe.Add(p, offset)) }

// sumBytes adds up a word's bytes. The total must be below 256.
func sumBytes(w uint64) uint64 { return w * ones >> 56 }

// ListSpeakers appends the agents whose voice is Right or Wrong, until the list has count of them.
func ListSpeakers(list []int32, voice []uint8, count int) []int32 {
	for i, p, end := uint64(0), base(voice), uint64(len(voice)); len(list) < count && i < end; i += 8 {
		for w := *wordAt(p, i); w != 0; w &= w - 1 {
			list = append(list, int32(i)+int32(bits.TrailingZeros64(w)>>3))
		}
	}
	return list
}

// Opinions copies each agent's Right and Wrong bits from flags to voice.
func Opinions(voice, flags []uint8) {
	to, from := base(voice), base(flags[:len(voice)])
	for i, end := uint64(0), uint64(len(voice)); i < end; i += 8 {
		*wordAt(to, i) = *wordAt(from, i) & ((Right | Wrong) * ones)
	}
}
