package sim_test

import (
	"fmt"
	"log"

	"breathe/sim"
	"breathe/sim/param"
)

// One agent in 10,000 knows a bit, and one message in five is flipped.
func Example() {
	p, err := param.Resolve(param.Settings{"n": "10000", "eps": "0.3"})
	if err != nil {
		log.Fatal(err)
	}
	run := sim.New(p)
	for !run.Done() {
		run.Step()
	}
	state := run.State()
	for _, phase := range state.Phases[:4] {
		fmt.Printf("Stage %d, phase %d: %d of %d are right\n", phase.Stage, phase.Phase.Phase, phase.Correct, phase.Active)
	}
	fmt.Printf("After %d rounds, all are right: %v\n", state.Rounds, state.Success)
	// Output:
	// Stage 1, phase 0: 120 of 149 are right
	// Stage 1, phase 1: 2031 of 2970 are right
	// Stage 1, phase 2: 6317 of 10000 are right
	// Stage 2, phase 1: 7872 of 10000 are right
	// After 1015 rounds, all are right: true
}
