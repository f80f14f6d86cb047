package packed

import "unsafe"

// Map sets to[i] = table[from[i]] for a batch of agents, or if that is nil for all.
// It returns how many more of them are Right or Wrong in to than were before.
func Map(table *[256]uint8, to, from []uint8, batch []int32) (more int) {
	for _, i := range batch {
		was, is := to[i], table[from[i]]
		to[i], more = is, more+int((is|is>>4)&1)-int((was|was>>4)&1)
	}
	if batch != nil {
		return more
	}
	dst, src, t := base(to), base(from[:len(to)]), unsafe.Pointer(table)
	for i, end := uint64(0), uint64(len(to)); i < end; i += 8 {
		f, was := unsafe.Add(src, i), *wordAt(dst, i)
		is := mapped(t, f, 0) | mapped(t, f, 1) | mapped(t, f, 2) | mapped(t, f, 3) |
			mapped(t, f, 4) | mapped(t, f, 5) | mapped(t, f, 6) | mapped(t, f, 7)
		*wordAt(dst, i) = is
		more += int(sumBytes((is|is>>4)&ones)) - int(sumBytes((was|was>>4)&ones))
	}
	return more
}

func mapped(table, from unsafe.Pointer, j uint64) uint64 {
	return uint64(*byteAt(table, uint64(*byteAt(from, j)))) << (8 * j)
}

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
