package sim

import (
	"breathe/sim/internal/agent"
	"breathe/sim/internal/draw"
	"breathe/sim/internal/rules"
)

// The end of a phase: each agent is shown to rules.Spread or rules.Boost, and takes the answer.

// spread closes a window of Stage I.
func (p *phased) spread(result *PhaseResult, batch []int32) {
	draws := draw.New(p.params.Seed, p.round, draw.ForDecision)
	// An agent that heard nothing leaves nothing to chance, so three answers serve all of those.
	var unheard [held + 1]bit
	for _, opinion := range [...]bit{none, right, wrong} {
		unheard[opinion] = p.judge(rules.Spread(rules.Agent{Opinion: p.seen(opinion)}))
	}
	for _, i := range batch {
		after := unheard[p.opinion(i)]
		if accepted, _ := p.tally.Of(i); accepted > 0 {
			after = p.judge(rules.Spread(p.view(i, draws)))
		}
		if after != none && p.level[i] == levelNone {
			p.level[i] = uint8(result.Phase.Phase)
		}
		p.setOpinion(i, after)
		result.Active += after.Count()
		result.Correct += int(after & right)
	}
}

// boost closes a window of Stage II.
func (p *phased) boost(result *PhaseResult, batch []int32) {
	draws, table := draw.New(p.params.Seed, p.round, draw.ForDecision), p.votes.of(result.Rounds)
	var active, correct, successful, votedCorrect int
	for _, i := range batch {
		before, luck := p.opinion(i), p.luck(i, draws)
		accepted, rights := p.tally.Of(i)
		v := table.at(before, accepted, rights)
		if !v.known {
			v = p.vote(i, draws)
		}
		after := v.after[agent.Wins(v.chance, luck)]
		if before == none && after != none {
			p.level[i] = levelVote
		}
		p.setOpinion(i, after)
		active, correct = active+after.Count(), correct+int(after&right)
		successful, votedCorrect = successful+v.successful, votedCorrect+v.successful&int(after&right)
	}
	result.Active, result.Correct = result.Active+active, result.Correct+correct
	result.Successful, result.VotedCorrect = result.Successful+successful, result.VotedCorrect+votedCorrect
}

// vote asks rules.Boost about agent i. In a short phase it asks for both ways
// that the subset can fall, and keeps the answers for all agents with the same counts.
func (p *phased) vote(i int32, draws draw.Stream) *vote {
	a, m := p.view(i, draws), p.votes.rounds
	accepted, rights := p.tally.Of(i)
	v := p.votes.at(p.opinion(i), accepted, rights)
	if v.successful = 0; rules.Successful(a, m) {
		v.successful = 1
	}
	if v == &p.votes.spare {
		if m > 1e4 || i%1024 == 0 { // a vote takes time in proportion to its length
			p.beat()
		}
		v.after[0] = p.judge(rules.Boost(a, m))
		return v
	}
	v.chance, v.known = p.picker.Chance(accepted, rights, rules.Samples(m))
	for way, luck := range [2]uint64{0, agent.Lucky} {
		a.Heard = p.picker.Heard(accepted, rights, luck)
		v.after[way] = p.judge(rules.Boost(a, m))
	}
	return v
}

// A vote is what rules.Boost makes of one opinion and tally: after[1] with a chance out of 2³², or else after[0].
type vote struct {
	chance     uint64
	successful int // 0 or 1
	after      [2]bit
	known      bool
}

// A voteTable keeps the votes of phases of one length. A call of the rule for
// each agent would add a fifth to a short phase's cost.
type voteTable struct {
	rounds, rows int
	votes        []vote
	spare        vote // stands in where the table has no row
}

func (t *voteTable) of(rounds int) *voteTable {
	if t.rounds != rounds {
		*t = voteTable{rounds: rounds}
		if rules.Samples(rounds) <= agent.MostTabulated {
			t.rows = rounds + 1
			t.votes = make([]vote, 3*t.rows*t.rows)
		}
	}
	return t
}

func (t *voteTable) at(opinion bit, accepted, rights int) *vote {
	if accepted >= t.rows {
		return &t.spare
	}
	return &t.votes[(accepted*t.rows+rights)*3+int(opinion%7)] // none, right and wrong are 0, 1 and 2
}

// view is agent i as a rule sees it.
func (p *phased) view(i int32, draws draw.Stream) rules.Agent {
	accepted, rights := p.tally.Of(i)
	return rules.Agent{Opinion: p.seen(p.opinion(i)), Heard: p.picker.Heard(accepted, rights, p.luck(i, draws))}
}

// luck decides which of its messages agent i picks.
func (p *phased) luck(i int32, draws draw.Stream) uint64 {
	if p.picksFirst {
		return uint64(p.flags[i]&keptRight/keptRight) * agent.Lucky
	}
	return draws.At(int(i))
}
