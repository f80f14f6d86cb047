//go:build !nointerpreter

package program

import (
	"errors"
	"fmt"
	"strings"

	"go.starlark.net/resolve"
	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

// advice is an error that is already in a beginner's words.
func advice(format string, args ...any) error { return adviceError(fmt.Sprintf(format, args...)) }

type adviceError string

func (a adviceError) Error() string { return string(a) }

var errTooManySteps = advice("This takes too many steps. Is there a loop that never ends? The limit is 100,000 in a call, and 2,000,000 at the top level.")

// A hint rewords one of Starlark's messages, if that has one text in it and the line another.
var hints = []struct{ message, line, words string }{
	{"too many steps", "", errTooManySteps.Error()},
	{"", "import ", "A program cannot import anything. math is already there."},
	{"got is,", "", "Starlark has no is. Write == None, or != None."},
	{"got '**'", "", "Starlark has no **. Write math.pow(x, y), or x * x."},
	{"got global", "", "Starlark has no global, and agents share nothing. What an agent remembers goes in memory."},
	{"want ':'", " = ", "To compare two things, write == and not =."},
	{"want ':'", "", "A line with def, if, else, for or while must end with a colon. Else-if is written elif."},
	{"want indent", "", "The lines after a colon must be indented."},
	{"got indent", "", "This line is indented, but the one before it does not end with a colon."},
	{"unindent does not match", "", "This line's indentation matches none of the lines above it."},
	{"does not associate", "", "Write a < b and b < c, not a < b < c."},
	{"unexpected newline in string", "", "A quote is not closed."},
	{"got end of file", "", "A bracket is not closed."},
	{"got ", "", "Starlark cannot read this line, or a bracket before it is not closed."},
	{"undefined: sum", "", "Starlark has no sum. Add things up in a for loop."},
	{"undefined: random", "", "There is no random. chance(p) is True with probability p."},
	{"undefined: me", "", "me exists only inside speak, hear and decide, and in functions that you hand it to."},
	{"undefined: ", "", "This name is not defined. Check its spelling; an agent's own fields begin with me."},
	{"referenced before assignment", "", "This name is used before it is given a value. What an agent remembers goes in memory, and is written me.name."},
	{"frozen", "", "The top level's values cannot be changed here, since agents share nothing but messages. Use a field of me."},
	{"NoneType", "", "One of these values is None. An opinion is None until the agent has one, so test for that first."},
	{"out of range", "", "There is no such place in the list. Places, like phases, count from 0."},
	{"by zero", "", "This divides by zero."},
	{"called recursively", "", "A function may not call itself. Use a loop."},
	{"no .log2 field", "", "Write math.log(x, 2)."},
}

// explain turns any error of a program into an *Error.
func explain(err error, source string) *Error {
	var (
		own      *Error
		syntaxes syntax.Error
		names    resolve.ErrorList
		running  *starlark.EvalError
		worded   adviceError
	)
	e := &Error{Message: err.Error()}
	switch {
	case errors.As(err, &own):
		return own
	case errors.As(err, &syntaxes):
		e = &Error{int(syntaxes.Pos.Line), syntaxes.Msg}
		if strings.HasPrefix(e.Message, "got newline") && syntaxes.Pos.Col == 1 { // it has read on to the next line
			e.Line--
		}
	case errors.As(err, &names):
		e = &Error{int(names[0].Pos.Line), names[0].Msg}
	case errors.As(err, &running):
		for _, frame := range running.CallStack { // the innermost that is the program's own
			if frame.Pos.Line > 0 {
				e.Line = int(frame.Pos.Line)
			}
		}
	}
	lines := strings.Split(strings.TrimRight(source, " \n"), "\n")
	if e.Line = min(e.Line, len(lines)); errors.As(err, &worded) {
		e.Message = string(worded)
		return e
	}
	said := []rune(strings.Map(printable, e.Message))
	e.Message = string(said[:min(len(said), 200)])
	for _, hint := range hints {
		if e.Line > 0 && strings.Contains(e.Message, hint.message) && strings.Contains(lines[e.Line-1], hint.line) {
			e.Message = hint.words + " (Starlark says: " + e.Message + ")"
			break
		}
	}
	return e
}

// printable keeps a program from writing control codes to a terminal through fail.
func printable(r rune) rune {
	if r < ' ' || r >= 0x7f && r < 0xa0 {
		return ' '
	}
	return r
}
