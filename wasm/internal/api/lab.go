package api

import (
	"bytes"

	"breathe/sim/lab"
	"breathe/sim/param"
)

type oddsRequest struct {
	Settings param.Settings
	Target   string
	// Insist asks for the odds even where they are slow.
	Insist bool
}

func odds(c *call, r oddsRequest) (any, error) {
	p, err := param.Resolve(r.Settings)
	if err != nil {
		return nil, err
	}
	if lab.Slow(p) && !r.Insist {
		return nil, nil
	}
	var latest lab.Odds
	err = lab.Estimate(p, c.pause, func(o lab.Odds) {
		latest = o
		c.progress(o)
	})
	return latest, err
}

func failingSeed(c *call, r oddsRequest) (any, error) {
	p, err := param.Resolve(r.Settings)
	if err != nil {
		return nil, err
	}
	return lab.FailingSeed(p, c.pause)
}

func tune(c *call, r oddsRequest) (any, error) {
	p, err := param.Resolve(r.Settings)
	if err != nil {
		return nil, err
	}
	tuner := lab.Tuner{Pause: c.pause, Report: func(rounds, done, trials int) {
		c.progress(object{"rounds": rounds, "done": done, "trials": trials})
	}}
	if tuner.Target, err = lab.TargetField().Number(r.Target); err != nil {
		return nil, err
	}
	return tuner.Tune(p)
}

// A sweepRequest carries its whole sweep, so that any worker can serve it.
type sweepRequest struct {
	// ID changes with the sweep, and spares a worker from reading a long one again.
	ID       int
	Settings param.Settings
	Vary     []string
	Trials   string

	From, To int
	Cell     int
	Parts    []struct {
		lab.Part
		Params *param.Params // those of a schedule that a search found, in place of the cell's
	}
	Format string
}

type labSession struct {
	id    int
	sweep *lab.Sweep
}

func (c *call) sweep(r sweepRequest) (*lab.Sweep, error) {
	if c.lab.sweep == nil || c.lab.id != r.ID {
		s, err := lab.NewSweep(r.Settings, r.Vary, r.Trials)
		if err != nil {
			return nil, err
		}
		c.lab = labSession{r.ID, s}
	}
	return c.lab.sweep, nil
}

// withSweep makes a handler of a function that needs the request's sweep.
func withSweep(do func(*call, *lab.Sweep, sweepRequest) (any, error)) handler {
	return handle(func(c *call, r sweepRequest) (any, error) {
		s, err := c.sweep(r)
		if err != nil {
			return nil, err
		}
		return do(c, s, r)
	})
}

func plan(c *call, s *lab.Sweep, _ sweepRequest) (any, error) {
	return object{"sweep": s, "guides": s.Guides()}, s.Check(c.pause)
}

// slice returns the trials that it finished, even when cancelled.
func slice(c *call, s *lab.Sweep, r sweepRequest) (any, error) {
	parts, err := s.Slice(r.From, r.To, c.pause)
	if c.cancelled {
		return parts, nil
	}
	return parts, err
}

func cell(_ *call, s *lab.Sweep, r sweepRequest) (any, error) {
	p, settings, err := s.Cell(r.Cell)
	if err != nil {
		return nil, err
	}
	return object{"settings": settings, "watchable": lab.Watchable(p)}, nil
}

func intervals(_ *call, tallies []lab.Tally) (any, error) {
	all := make([][2]float64, len(tallies))
	for i, t := range tallies {
		all[i][0], all[i][1] = t.Interval()
	}
	return all, nil
}

func rows(c *call, s *lab.Sweep, r sweepRequest) (any, error) {
	var out bytes.Buffer
	w := lab.RowWriter{Out: &out, Format: r.Format}
	for _, part := range r.Parts {
		p, _, err := s.Cell(part.Cell)
		if part.Params != nil {
			p = *part.Params
		}
		if err == nil {
			err = w.Write(lab.NewRow(p, part.Tally))
		}
		if err == nil {
			err = c.pause()
		}
		if err != nil {
			return nil, err
		}
	}
	err := w.Close()
	return c.attach(out.Bytes()), err
}
