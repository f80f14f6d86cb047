package sim

import (
	"slices"
	"unsafe"

	"breathe/sim/internal/packed"
)

// A checkpoint is a run between two rounds. It shares the order and the clocks with
// the run, since those only grow, and a replay appends the same entries again.
type checkpoint struct {
	totals
	results  []PhaseResult
	order    []int32
	clocks   clocks
	speakers int
	arrays   packed.Copy
}

// arrays has each layer name its own part. A program's table is not among them, since it only grows.
func (r *Run) arrays() [][]uint64 {
	all := slices.Concat(r.agents.arrays(), r.channel.Arrays())
	if p, ok := r.protocol.(*programmed); ok {
		all = append(all, packed.Raw(p.words))
	}
	return all
}

func (r *Run) save(earlier packed.Copy) *checkpoint {
	return &checkpoint{r.totals, slices.Clone(r.results), r.order, r.clocks, r.channel.Speakers(), packed.NewCopy(r.arrays(), earlier)}
}

// restore takes a checkpoint of this run, or of another with the same parameters.
func (r *Run) restore(c *checkpoint) {
	r.totals, r.order = c.totals, append(r.order[:0], c.order...)
	copy(r.results, c.results)
	c.arrays.Restore(r.arrays())
	r.clocks.restore(c.clocks)
	r.channel.Restored(c.speakers)
}

// size is the bytes that it adds to the checkpoint before it.
func (c *checkpoint) size(earlier packed.Copy) int {
	return int(unsafe.Sizeof(*c)) + cap(c.results)*int(unsafe.Sizeof(PhaseResult{})) + c.arrays.Size(earlier)
}
