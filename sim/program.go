package sim

import (
	"errors"

	"breathe/sim/internal/draw"
	"breathe/sim/internal/packed"
	"breathe/sim/internal/program"
	"breathe/sim/param"
)

// programmed runs a reader's program. Each agent is a word of the program's table,
// and its flags repeat that word's opinion and what it says.
type programmed struct {
	*Run
	fields []string
	table  *program.Table
	words  []program.Word
	tell   func(i int32)
}

// says reads what an agent says from its flags.
var says = func() (table [256]uint8) {
	for flags := range table {
		table[flags] = uint8(flags&program.SaysRight/program.SaysRight)*uint8(right) | uint8(flags&program.SaysWrong/program.SaysWrong)*uint8(wrong)
	}
	return table
}()

// newProgrammed shares the table of an earlier run of the same parameters, if there is one.
func newProgrammed(r *Run, earlier protocol) *programmed {
	p := &programmed{Run: r, words: packed.Words(r.params.N)}
	p.tell = p.onFirstMessage
	if e, ok := earlier.(*programmed); ok {
		p.fields, p.table = e.fields, e.table
	} else {
		q := r.params
		loaded, err := program.Load(q.Program, program.Given{
			N: q.N, Eps: q.Eps, BetaS: q.BetaS, Beta: q.Beta, Layers: q.Layers, BetaF: q.BetaF, Gamma: q.Gamma, Boosts: q.Boosts, GammaLast: q.GammaLast,
		})
		if p.fails(err) {
			return p
		}
		p.fields, p.table = loaded.Fields, program.NewTable(loaded, q.Opinion, func() { r.beat() })
	}
	var first [wrong + 1]program.Word
	for i := range int32(r.params.N) {
		var err error
		w := &first[r.opinion(i)]
		if *w == 0 || r.opinion(i) == right && r.hasSource() {
			*w, err = p.table.Start(r.value(r.opinion(i)), i == r.source)
		}
		if p.fails(err) {
			return p
		}
		if r.flags[i] |= listening; r.opinion(i) == none {
			r.flags[i] |= watched
		}
		p.become(i, *w)
	}
	return p
}

// fails ends the run if a call has gone wrong.
func (p *programmed) fails(err error) bool {
	if err == nil {
		return false
	}
	bad := &program.Error{Message: err.Error()}
	errors.As(err, &bad)
	p.err = &param.Error{Name: "program", Message: bad.Error(), Line: bad.Line}
	return true
}

func (p *programmed) become(i int32, w program.Word) {
	p.setOpinion(i, bit(uint8(w)&held))
	p.words[i], p.flags[i] = w, p.flags[i]&^packed.WordFlags|uint8(w)&packed.WordFlags
}

func (p *programmed) onFirstMessage(i int32) {
	p.reach(i)
	p.flags[i] &^= watched
}

func (p *programmed) prepare() {
	changed, few := p.channel.Receivers()
	if p.windowAt(p.round).Open == p.round {
		p.tally.Reset(nil)
		few = false
	}
	if !few || p.table.AnyAsk {
		changed = nil // which is everyone
	}
	p.channel.SpeakMany(func(voice []uint8) int { return packed.Map(&says, voice, p.flags, changed) })
	if !p.table.AnyAsk {
		return
	}
	draws := draw.New(p.params.Seed, p.round, draw.ForSpeak)
	for i, flags := range p.flags {
		if flags&program.SaysAsk != 0 {
			said, err := p.table.Says(p.words[i], draws.At(i))
			if p.fails(err) {
				return
			}
			p.channel.Speak(int32(i), bit(said))
		}
	}
}

func (p *programmed) react() {
	p.listen(p.channel, p.tell)
	slots, draws := p.channel.Slots(), draw.New(p.params.Seed, p.round, draw.ForHear)
	if receivers, few := p.channel.Receivers(); few {
		for _, i := range receivers {
			p.step(i, slots[i], draws)
		}
	} else {
		p.hearAll(slots, draws)
	}
	if w := p.windowAt(p.round); w.Close == p.round+1 {
		p.decide(&p.results[w.Phase.Phase])
	}
}

// hearAll is step for every agent. It leaves the loop only for what is not yet in the table, or is left to chance.
func (p *programmed) hearAll(slots []uint8, draws draw.Stream) {
	for i := 0; i < p.params.N && p.err == nil; i += 8 {
		var rights, wrongs int
		i, rights, wrongs = packed.Advance(p.words, p.flags, slots, p.table.Next, i)
		p.active, p.correct = p.active+rights+wrongs, p.correct+rights
		for j := i; j < min(i+8, p.params.N); j++ {
			p.step(int32(j), slots[j], draws)
		}
	}
}

func (p *programmed) decide(result *PhaseResult) {
	draws := draw.New(p.params.Seed, p.round, draw.ForDecide)
	for i := range int32(p.params.N) {
		if p.step(i, program.Decide, draws); p.opinion(i) != none {
			p.reach(i) // it may have made one up
		}
	}
	result.Active, result.Correct = p.active, p.correct
}

func (p *programmed) step(i int32, column uint8, draws draw.Stream) {
	w := p.table.Next[p.words[i]>>8<<2|uint32(column)]
	if w&packed.Ask != 0 {
		if p.err != nil {
			return
		}
		var err error
		if w, err = p.table.Step(p.words[i], column, draws.At(int(i))); p.fails(err) {
			return
		}
	}
	p.become(i, w)
}

// An AgentField is one of the fields in a program's memory, with an agent's value.
type AgentField struct {
	Name  string `json:"name"`
	Value string `json:"value"`
}

func (p *programmed) memory(i int32) (fields []AgentField) {
	for at, value := range p.table.Values(p.words[i]) {
		fields = append(fields, AgentField{p.fields[at], value})
	}
	return fields
}

// Err is the mistake that has stopped a program, or nil. It is a *param.Error. Such a run is Done.
func (r *Run) Err() error {
	if r.err == nil {
		return nil
	}
	return r.err
}

// States counts the distinct states that a program's agents have been seen in. It is 0 for any other protocol.
func (r *Run) States() int {
	if p, ok := r.protocol.(*programmed); ok && p.table != nil {
		return p.table.States()
	}
	return 0
}

// SpokeLike reports whether the same agents spoke in this run's latest round as in another's, whatever they said.
func (r *Run) SpokeLike(other *Run) bool {
	for i := range int32(r.params.N) {
		if r.channel.Says(i).Count() != other.channel.Says(i).Count() {
			return false
		}
	}
	return true
}
