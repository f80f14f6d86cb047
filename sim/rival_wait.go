package sim

func init() {
	rivals["wait"] = rival{
		story:      "Only the source speaks, and the rest keep the majority of what they hear: that is reliable, but one message a round is far too slow.",
		sourceOnly: true,
		hear: func(self mind, _ bit) mind {
			if self.lead != none {
				self.opinion = self.lead
			}
			return self
		},
	}
}
