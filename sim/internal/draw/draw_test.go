package draw

import "testing"

func TestNeighbouringSeedsShareNoDraws(t *testing.T) {
	seen := map[uint64]bool{}
	for seed := range 20 {
		for round := range 20 {
			for p := range Purpose(24) {
				for i := range 20 {
					x := New(seed, round, p).At(i)
					if seen[x] {
						t.Fatalf("seed %d, round %d, purpose %d, agent %d repeats a draw", seed, round, p, i)
					}
					seen[x] = true
				}
			}
		}
	}
}
