package sim

// After Angluin et al., with silence standing for their third symbol.
func init() {
	rivals["undecided"] = rival{
		story: "An agent that hears the opposite bit falls silent until it hears another, so noise keeps unsettling even those who are right.",
		hear: func(self mind, heard bit) mind {
			if heard != self.opinion {
				return mind{}
			}
			return self
		},
	}
}
