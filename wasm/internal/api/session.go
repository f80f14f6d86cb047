package api

import (
	"runtime"
	"runtime/debug"

	"breathe/sim/param"
	"breathe/sim/theory"
)

// A session is the runs on show.
type session struct{ runs }

var errNoRun = param.Errorf("", "No run is loaded yet.")

// checkpointBudget is shared by the runs on show.
const checkpointBudget = 192 << 20

func load(c *call, r runsRequest) (any, error) {
	checked, err := r.check()
	if err != nil {
		return nil, err // and the present run stays
	}
	// Wasm memory never shrinks, so free the old runs first, and let little garbage gather beside large new ones.
	c.session.runs = nil
	runtime.GC()
	agents := 0
	for _, s := range checked.Setups {
		p := c.newPlayer(s, checkpointBudget/len(checked.Setups))
		if c.session.runs = append(c.session.runs, p); p.agents != nil {
			agents += s.Params.N
		}
	}
	debug.SetGCPercent(max(2, min(100, 2_000_000/(agents+1))))
	return nil, nil
}

// An address names an agent, or a cell, of one of the runs on show.
type address struct{ Run, Agent, Col, Row int }

func (c *call) inspectable(a address) (*player, error) {
	if a.Run < 0 || a.Run >= len(c.session.runs) {
		return nil, errNoRun
	}
	if c.session.runs[a.Run].agents == nil {
		return nil, param.Errorf("", "The counts engine has no agents to look inside.")
	}
	p := c.session.runs[a.Run]
	if a.Agent < 0 || a.Agent >= p.setup.Params.N {
		return nil, param.Errorf("", "This run has no agent %d.", a.Agent)
	}
	return p, nil
}

func pick(c *call, a address) (any, error) {
	p, err := c.inspectable(a)
	if err != nil {
		return nil, err
	}
	return p.scene.AgentAt(a.Col, a.Row), nil
}

func trace(c *call, a address) (any, error) {
	p, err := c.inspectable(a)
	if err != nil {
		return nil, err
	}
	return p.agents.Trace(a.Agent, c.pause)
}

// proof returns one for each run, and null for a rival.
func proof(c *call, _ struct{}) (any, error) {
	proofs := make([]*theory.Proof, len(c.session.runs))
	for i, p := range c.session.runs {
		if p.setup.Params.Protocol == param.Breathe {
			proofs[i] = new(theory.Check(p.State()))
		}
	}
	return proofs, nil
}
