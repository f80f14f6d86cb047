package link

import (
	"encoding/json"
	"os"
	"testing"

	"breathe/sim"
	"breathe/sim/counts"
	"breathe/sim/param"
)

// Links in format v=1 must show these runs for ever. If this fails, mend the
// code: a new default or random stream needs a new v. The browser tests check the same file in wasm.
func TestFrozenLinks(t *testing.T) {
	data, err := os.ReadFile("testdata/v1.json")
	if err != nil {
		t.Fatal(err)
	}
	var golden map[string]string
	if err := json.Unmarshal(data, &golden); err != nil || len(golden) < 40 {
		t.Fatalf("%d links, %v", len(golden), err)
	}
	for address, want := range golden {
		l, err := Parse(address)
		if err != nil {
			t.Fatal(err)
		}
		p, err := param.Resolve(l.Run)
		if err != nil {
			t.Fatal(err)
		}
		var got string
		if p.Engine == param.Counts {
			got = counts.New(p).At(p.Rounds).Digest
		} else {
			r := sim.New(p)
			for !r.Done() {
				r.Step()
			}
			got = r.State().Digest
		}
		if got != want {
			t.Errorf("%s: digest %s, want %s", address, got, want)
		}
	}
}
