package packed

import "unsafe"

// A Table gives an agent's next flags, by its settled slot and its present flags.
type Table [4][256]uint8

// Apply moves every agent on by the table, and counts those that are then Right and Wrong.
func (t *Table) Apply(flags, slots []uint8) (rights, wrongs int) {
	all, heard, next := base(flags), base(slots[:len(flags)]), unsafe.Pointer(t)
	for i, end := uint64(0), uint64(len(flags)); i < end; i += 8 {
		f, s := unsafe.Add(all, i), unsafe.Add(heard, i)
		w := lookUp(next, f, s, 0) | lookUp(next, f, s, 1) | lookUp(next, f, s, 2) | lookUp(next, f, s, 3) |
			lookUp(next, f, s, 4) | lookUp(next, f, s, 5) | lookUp(next, f, s, 6) | lookUp(next, f, s, 7)
		*wordAt(f, 0) = w
		rights += int(sumBytes(w & ones))
		wrongs += int(sumBytes(w >> 4 & ones))
	}
	return rights, wrongs
}

// lookUp returns the next flags of the jth of eight agents, in its place in the word.
func lookUp(next, flags, slots unsafe.Pointer, j uint64) uint64 {
	return uint64(*byteAt(next, uint64(*byteAt(slots, j))<<8|uint64(*byteAt(flags, j)))) << (8 * j)
}
