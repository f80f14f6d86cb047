//go:build !nointerpreter

package program

import (
	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

// Starlark's limit on steps bounds neither memory nor time, since one step can build or walk a huge
// value. So the guards here weigh what goes into such a step, refuse what is too large, and charge a step for each element.

var errTooLarge = advice("A value here would have more than 100,000 elements, characters or digits, or is nested too deeply. That is the limit.")

const (
	maxNesting = 40
	maxBits    = 4096
)

// weigh counts a value's elements, with those of all that it holds.
func weigh(v starlark.Value) (int, error) {
	size := 0
	if !add(&size, v, 0) {
		return 0, errTooLarge
	}
	return size, nil
}

func add(size *int, v starlark.Value, depth int) (fits bool) {
	if *size++; depth > maxNesting {
		return false
	}
	var parts []starlark.Value
	switch v := v.(type) {
	case starlark.Int:
		if _, small := v.Int64(); !small {
			*size += v.BigInt().BitLen() / 8
			return v.BigInt().BitLen() <= maxBits
		}
	case starlark.String, starlark.Bytes:
		*size += starlark.Len(v)
	case *starlark.Dict:
		for _, item := range v.Items() {
			parts = append(parts, item...)
		}
	case *starlark.Function:
		for i := range v.NumParams() {
			parts = append(parts, v.ParamDefault(i))
		}
		for i := range v.NumFreeVars() {
			_, captured := v.FreeVar(i)
			parts = append(parts, captured)
		}
	case *starlark.Builtin:
		parts = append(parts, v.Receiver())
	case starlark.Iterable: // a range is counted by walking it too, which stops at the limit
		for element := range starlark.Elements(v) {
			if !add(size, element, depth+1) {
				return false
			}
		}
	}
	for _, part := range parts {
		if !add(size, part, depth+1) {
			return false
		}
	}
	return *size <= maxSize
}

// charge weighs some values, and takes a step for each element. It returns the largest weight, and their sum.
func (in *interpreter) charge(values ...starlark.Value) (largest, sum int, err error) {
	for _, v := range values {
		size, err := weigh(v)
		if err != nil {
			return 0, 0, err
		}
		if largest, sum, in.thread.Steps = max(largest, size), sum+size, in.thread.Steps+uint64(size); in.thread.Steps > in.limit {
			return 0, 0, errTooManySteps
		}
	}
	return largest, sum, nil
}

// guardOperator checks x op y before it is worked out.
func (in *interpreter) guardOperator(op syntax.Token, x, y starlark.Value) error {
	if _, isDict := y.(*starlark.Dict); isDict && (op == syntax.IN || op == syntax.NOT_IN) {
		y = starlark.None // a look-up does not walk it
	}
	if list, isList := x.(*starlark.List); isList && op == syntax.PLUS_EQ && list.Len() < maxSize {
		x = starlark.None // it grows in place
	}
	largest, sum, err := in.charge(x, y)
	if err != nil {
		return err
	}
	switch op {
	case syntax.STAR, syntax.STAR_EQ:
		for _, pair := range [][2]starlark.Value{{x, y}, {y, x}} {
			if times, ok := pair[1].(starlark.Int); ok && starlark.Len(pair[0]) > 0 {
				each, _ := weigh(pair[0])
				if float64(each-1)*float64(times.Float()) > maxSize {
					return errTooLarge
				}
				in.thread.Steps += uint64(max(0, float64(each)*float64(times.Float())))
			}
		}
	case syntax.PERCENT, syntax.PERCENT_EQ:
		if _, isText := x.(starlark.String); isText {
			return in.guardText(largest, sum)
		}
	}
	return nil
}

// guardText is for formatting, joining and replacing, whose result can be as long as the product of their parts.
func (in *interpreter) guardText(largest, sum int) error {
	size := largest * (sum - largest)
	if in.thread.Steps += uint64(size / 16); size > 10*maxSize {
		return errTooLarge
	}
	return nil
}

// guarded wraps a built-in function or method so that it weighs its arguments and its result.
func (in *interpreter) guarded(v starlark.Value) starlark.Value {
	b, ok := v.(*starlark.Builtin)
	if !ok || b.Name() == "len" || b.Name() == "range" { // these take no longer for a large value
		return v
	}
	wrapper := starlark.NewBuiltin(b.Name(), func(thread *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, named []starlark.Tuple) (starlark.Value, error) {
		parts := append([]starlark.Value{}, args...)
		for _, pair := range named {
			parts = append(parts, pair[1])
		}
		if b.Name() != "append" && b.Name() != "get" {
			parts = append(parts, b.Receiver())
		}
		largest, sum, err := in.charge(parts...)
		if name := b.Name(); err == nil && (name == "join" || name == "replace" || name == "format") {
			err = in.guardText(largest, sum)
		}
		if err == nil && len(named) > 0 && (b.Name() == "sorted" || b.Name() == "min" || b.Name() == "max") {
			named = in.guardKey(named)
		}
		if err != nil {
			return nil, err
		}
		result, err := b.CallInternal(thread, args, named)
		if err == nil {
			_, _, err = in.charge(result)
		}
		return in.guarded(result), err // getattr returns methods
	})
	if b.Receiver() == nil {
		return wrapper
	}
	return wrapper.BindReceiver(b.Receiver()) // so that freezing it freezes its receiver
}

// guardKey weighs what a key function returns, since those values are then compared.
func (in *interpreter) guardKey(named []starlark.Tuple) (guarded []starlark.Tuple) {
	for _, pair := range named {
		if key, ok := pair[1].(starlark.Callable); ok {
			pair = starlark.Tuple{pair[0], in.guarded(starlark.NewBuiltin("key", func(thread *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, _ []starlark.Tuple) (starlark.Value, error) {
				return starlark.Call(thread, key, args, nil)
			}))}
		}
		guarded = append(guarded, pair)
	}
	return guarded
}

// guards returns Starlark's built-ins, wrapped, and the functions whose calls guard.go puts into a program.
func (in *interpreter) guards() starlark.StringDict {
	names := starlark.StringDict{}
	for name, v := range starlark.Universe {
		if _, ok := v.(*starlark.Builtin); ok && name != "set" {
			names[name] = in.guarded(v)
		}
	}
	define := func(name string, do func(args starlark.Tuple) (starlark.Value, error)) {
		names[name] = starlark.NewBuiltin(name, func(_ *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, _ []starlark.Tuple) (starlark.Value, error) {
			return do(args)
		})
	}
	operator := func(args starlark.Tuple) (syntax.Token, error) {
		op, _ := starlark.AsInt32(args[0])
		return syntax.Token(op), in.guardOperator(syntax.Token(op), args[1], args[2])
	}
	define(weighName, func(args starlark.Tuple) (starlark.Value, error) {
		_, _, err := in.charge(args[0])
		return args[0], err
	})
	define(methodName, func(args starlark.Tuple) (starlark.Value, error) { return in.guarded(args[0]), nil })
	define(operandName, func(args starlark.Tuple) (starlark.Value, error) {
		_, err := operator(args)
		return args[2], err
	})
	define(binaryName, func(args starlark.Tuple) (starlark.Value, error) {
		op, err := operator(args)
		switch {
		case err != nil:
			return nil, err
		case isComparison(op):
			holds, err := starlark.Compare(op, args[1], args[2])
			return starlark.Bool(holds), err
		}
		return starlark.Binary(op, args[1], args[2])
	})
	return names
}
