package sim

import "unsafe"

// Go's wasm back end turns every branch, a bounds check included, into a jump
// through a table. So the hot loops are straight-line code over raw pointers,
// and treat a 64-bit word as eight agents of one byte each (little-endian).

const (
	// block is how many agents a hot loop takes at once. Per-agent arrays are padded to it.
	block = 32
	// ones has the lowest bit of each byte set.
	ones = 0x0101010101010101
)

func padded(n int) int { return (n + block - 1) / block * block }

// newBytes returns one byte per agent, aligned for word access.
func newBytes(n int) []uint8 {
	return unsafe.Slice((*uint8)(base(make([]uint64, padded(n)/8))), padded(n))
}

func base[T any](s []T) unsafe.Pointer { return unsafe.Pointer(unsafe.SliceData(s)) }

func byteAt(p unsafe.Pointer, offset uint64) *uint8 { return (*uint8)(unsafe.Add(p, offset)) }

func wordAt(p unsafe.Pointer, offset uint64) *uint64 { return (*uint64)(unsafe.Add(p, offset)) }

// sumBytes adds up a word's bytes. The total must be below 256.
func sumBytes(w uint64) uint64 { return w * ones >> 56 }
