//go:build nointerpreter

package program

// The page's first engine is built without the interpreter, and so opens sooner. Whatever meets a
// program there panics with Absent, which no caller can mistake for a mistake in that program.

// Absent tells the page's server to have the request made again, of an engine that has the interpreter.
type Absent struct{}

// Needs names that engine.
func (Absent) Needs() string { return "interpreter" }

// Load is absent.
func Load(string, Given) (*Program, error) { panic(Absent{}) }

// Pack is absent.
func Pack(string) string { panic(Absent{}) }

func unpack(string) (string, error) { panic(Absent{}) }
