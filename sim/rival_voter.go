package sim

func init() {
	rivals["voter"] = rival{
		story: "Each agent adopts every bit it hears, so noise keeps coming in and drowns what was known at the start.",
		hear:  func(_ mind, heard bit) mind { return mind{opinion: heard} },
	}
}
