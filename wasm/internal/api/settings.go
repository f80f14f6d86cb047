package api

import (
	"maps"

	"breathe/render"
	"breathe/sim"
	"breathe/sim/lab"
	"breathe/sim/link"
	"breathe/sim/param"
	"breathe/sim/theory"
)

// Requests about parameters, links and colours. None touches the run.

type object = map[string]any

func describe(*call, struct{}) (any, error) {
	return object{
		"fields": param.Table(), "experiments": lab.Experiments(), "losses": lab.LossNames(),
		"trials": lab.TrialsField().Default, "maxAgents": param.MaxAgents, "maxLink": link.MaxBytes,
	}, nil
}

// theme returns the colours for CSS, and a sheet of tiles for the legend.
func theme(c *call, r struct{ Dark bool }) (any, error) {
	const tile = 14
	p := render.Theme(r.Dark)
	colours := object{"paper": render.Hex(p.Paper)}
	for name, role := range map[string]sim.Role{"correct": sim.Correct, "wrong": sim.Wrong, "breathing": sim.Breathing, "waking": sim.Waking} {
		colours[name] = render.Hex(p.Role(role))
	}
	c.attach(p.Tiles(tile).Pix)
	return object{"colours": colours, "tile": tile}, nil
}

func readLink(_ *call, r struct{ Address string }) (any, error) { return link.Parse(r.Address) }

func readRound(_ *call, r struct{ Name, Value string }) (any, error) {
	return param.Field{Name: r.Name, Kind: param.Whole, Max: param.MaxSeed}.Number(r.Value)
}

func writeLink(_ *call, l link.Link) (any, error) { return l.Fragment() }

// A setup is everything that the page can say about a run before it starts.
type setup struct {
	Params   param.Params     `json:"params"`
	Settings param.Settings   `json:"settings"`
	Applies  []string         `json:"applies"`
	Warnings []theory.Warning `json:"warnings"`
	Windows  []sim.Window     `json:"windows"`
	Pace     []render.Stretch `json:"pace"`
	Outlook  theory.Outlook   `json:"outlook"`
	Story    string           `json:"story"`
}

func newSetup(p param.Params, inForce param.Settings) setup {
	s := setup{
		Params: p, Settings: inForce, Warnings: theory.Warnings(p), Windows: sim.Windows(p),
		Pace: render.Pace(p), Outlook: theory.Expect(p), Story: sim.Story(p.Protocol),
	}
	for _, f := range param.Table() {
		if f.Applies(p) {
			s.Applies = append(s.Applies, f.Name)
		}
	}
	return s
}

// A runsRequest asks for a run, or for two to compare.
type runsRequest struct {
	// Change is laid over Base.
	Base, Change param.Settings
	// The second run is the first with Versus, then VersusChange, laid over it. Versus is nil for a single run.
	Versus, VersusChange param.Settings
}

// checkedRuns are the runs of a request, found to make sense.
type checkedRuns struct {
	Setups []setup      `json:"setups"`
	Legend []render.Key `json:"legend"`
	// Kept is Base and Change together, with the settings that do not apply now but may again.
	Kept param.Settings `json:"kept"`
	// Versus is how the second run differs, as far as that applies.
	Versus param.Settings `json:"versus"`
}

func (r runsRequest) check() (checkedRuns, error) {
	p, inForce, err := param.Change(r.Base, r.Change)
	if err != nil {
		return checkedRuns{}, err
	}
	c := checkedRuns{Setups: []setup{newSetup(p, inForce)}, Legend: render.Legend(p), Kept: overlay(r.Base, r.Change)}
	if r.Versus == nil {
		return c, nil
	}
	q, second, err := param.Change(overlay(inForce, r.Versus), r.VersusChange)
	if err != nil {
		return checkedRuns{}, param.Errorf("versus", "In the second run, %v", err)
	}
	c.Setups, c.Legend, c.Versus = append(c.Setups, newSetup(q, second)), render.Legend(p, q), overlay(r.Versus, r.VersusChange)
	maps.DeleteFunc(c.Versus, func(name, value string) bool { return second[name] == "" && value != "auto" })
	return c, nil
}

// overlay joins settings that have already been checked.
func overlay(under, over param.Settings) param.Settings {
	all, err := param.Clean(under)
	top, errTop := param.Clean(over)
	if err != nil || errTop != nil {
		return over
	}
	maps.Copy(all, top)
	return all
}

func resolve(_ *call, r runsRequest) (any, error) { return r.check() }
