package sim

func init() {
	rivals["forward"] = rival{
		story: "Each agent repeats the first bit it hears, at once: everyone is reached fast, but over so many noisy hops that little signal is left.",
		hear:  func(self mind, _ bit) mind { return self },
	}
}
