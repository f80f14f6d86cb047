package sim

import "testing"

// BenchmarkRun times whole runs, per agent and round.
func BenchmarkRun(b *testing.B) {
	for _, settings := range []string{
		"n=1e4", "n=1e5", "n=1e6", "n=1e5 clock=skewed", "n=1e5 clock=local", "n=1e5 pick=first",
		"n=1e5 protocol=voter", "n=1e5 protocol=undecided", "n=1e5 model=pull",
		"n=1e5 network=lattice layers=60", "n=1e5 network=lattice far=0.3", "n=1e5 network=random layers=5",
	} {
		b.Run(settings, func(b *testing.B) {
			p := resolve(b, settings)
			var s State
			for b.Loop() {
				s = finish(p).State()
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N)/s.Messages, "ns/message")
		})
	}
}
