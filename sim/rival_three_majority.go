package sim

// After Doerr et al.
func init() {
	rivals["three-majority"] = rival{
		story: "Each agent takes the majority of its own opinion and the last two bits it heard: too small a vote to clear the noise from everyone.",
		hear: func(self mind, heard bit) mind {
			switch self.stored {
			case none:
				return mind{opinion: self.opinion, stored: heard}
			case heard:
				return mind{opinion: heard}
			}
			return mind{opinion: self.opinion}
		},
	}
}
