package sim

import (
	"breathe/sim/internal/agent"
	"breathe/sim/internal/draw"
	"breathe/sim/internal/packed"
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

// boost closes a window of Stage II, for a batch of agents or if that is nil for everyone.
func (p *phased) boost(result *PhaseResult, batch []int32) {
	draws, table := draw.New(p.params.Seed, p.round, draw.ForDecision), p.votes.of(result.Rounds)
	var voted packed.Voted
	if batch == nil && table.rows > 0 && !p.picksFirst {
		// The same as below, with all but the rare agents left to a quicker loop.
		for i := 0; i < p.params.N; i++ {
			if i = p.tally.Vote(p.flags, table.votes, table.rows, draws, i, p.params.N, &voted); i < p.params.N {
				p.boostOne(int32(i), draws, &voted)
			}
		}
		p.active, p.correct = voted.Active, voted.Correct
	} else {
		p.inParts(batch, func(part []int32) {
			for _, i := range part {
				p.boostOne(i, draws, &voted)
			}
		})
	}
	result.Active, result.Correct = result.Active+voted.Active, result.Correct+voted.Correct
	result.Successful, result.VotedCorrect = result.Successful+voted.Successful, result.VotedCorrect+voted.VotedCorrect
}

func (p *phased) boostOne(i int32, draws draw.Stream, voted *packed.Voted) {
	before := p.opinion(i)
	accepted, rights := p.tally.Of(i)
	v := p.votes.at(before, accepted, rights)
	if !v.Known {
		p.vote(i, draws, v)
	}
	after := bit(v.After[agent.Wins(v.Chance, p.luck(i, draws))])
	if before == none && after != none {
		p.level[i] = levelVote
	}
	p.setOpinion(i, after)
	voted.Active, voted.Correct = voted.Active+after.Count(), voted.Correct+int(after&right)
	voted.Successful, voted.VotedCorrect = voted.Successful+int(v.Successful), voted.VotedCorrect+int(v.Successful&uint8(after))
}

// vote asks rules.Boost about agent i. In a short phase it asks for both ways
// that the subset can fall, and keeps the answers for all agents with the same counts.
func (p *phased) vote(i int32, draws draw.Stream, v *packed.Vote) {
	a, m := p.view(i, draws), p.votes.rounds
	if v.Successful = 0; rules.Successful(a, m) {
		v.Successful = 1
	}
	if v == &p.votes.spare {
		if m > 1e4 || i%1024 == 0 { // a vote takes time in proportion to its length
			p.beat()
		}
		v.After[0] = uint8(p.judge(rules.Boost(a, m)))
		return
	}
	accepted, rights := p.tally.Of(i)
	v.Chance, v.Known = p.picker.Chance(accepted, rights, rules.Samples(m))
	for way, luck := range [2]uint64{0, agent.Lucky} {
		a.Heard = p.picker.Heard(accepted, rights, luck)
		v.After[way] = uint8(p.judge(rules.Boost(a, m)))
	}
}

// A voteTable keeps the votes of phases of one length. A call of the rule for
// each agent would add a fifth to a short phase's cost.
type voteTable struct {
	rounds, rows int
	votes        []packed.Vote
	spare        packed.Vote // stands in where the table has no row
}

func (t *voteTable) of(rounds int) *voteTable {
	if t.rounds != rounds {
		*t = voteTable{rounds: rounds}
		if rules.Samples(rounds) <= agent.MostTabulated {
			t.rows = rounds + 1
			t.votes = make([]packed.Vote, 3*t.rows*t.rows)
		}
	}
	return t
}

func (t *voteTable) at(opinion bit, accepted, rights int) *packed.Vote {
	if accepted >= t.rows {
		return &t.spare
	}
	return &t.votes[packed.VoteAt(uint8(opinion), accepted, rights, t.rows)]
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
