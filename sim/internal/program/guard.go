//go:build !nointerpreter

package program

import (
	"slices"

	"go.starlark.net/resolve"
	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

// Starlark has no hooks in its operators. So before a program is compiled, each expression that
// could build or walk a large value is rewritten into a call of a guard from weigh.go.

// No program can write these names.
const (
	weighName   = "$weigh"   // x, once it is weighed
	methodName  = "$method"  // a method, wrapped
	binaryName  = "$binary"  // x op y
	operandName = "$operand" // the y of x op= y
)

// maxDepth keeps the compiler's recursion within a browser's stack.
const maxDepth = 200

// compile guards a file, and compiles it.
func compile(file *syntax.File, isGiven func(name string) bool) (*starlark.Program, error) {
	var g guard
	if file.Stmts = g.block(file.Stmts); g.err != nil {
		return nil, g.err
	}
	compiled, err := starlark.FileProgram(file, isGiven)
	if err != nil {
		return nil, err
	}
	for _, name := range g.constants { // isScalar took them at their word
		if name.Binding.(*resolve.Binding).Scope != resolve.Universal {
			return nil, &Error{int(name.NamePos.Line), name.Name + " cannot be given another value."}
		}
	}
	return compiled, nil
}

type guard struct {
	depth     int
	constants []*syntax.Ident
	err       error
}

// enter counts one more level of nesting, and reports whether that is allowed. The caller takes it off again.
func (g *guard) enter(at syntax.Position) bool {
	if g.depth++; g.depth > maxDepth && g.err == nil {
		g.err = &Error{int(at.Line), "This is nested too deeply, or too long a chain. Split it into several statements."}
	}
	return g.err == nil
}

func (g *guard) block(statements []syntax.Stmt) (guarded []syntax.Stmt) {
	for _, statement := range statements {
		switch s := statement.(type) {
		case *syntax.AssignStmt:
			guarded = append(guarded, g.assignment(s)...)
		case *syntax.DefStmt:
			g.arguments(s.Params, false)
			s.Body = g.nested(s.Body, s.Def)
		case *syntax.ExprStmt:
			s.X = g.expr(s.X)
		case *syntax.ForStmt:
			g.target(s.Vars)
			s.X, s.Body = g.expr(s.X), g.nested(s.Body, s.For)
		case *syntax.WhileStmt:
			s.Cond, s.Body = g.expr(s.Cond), g.nested(s.Body, s.While)
		case *syntax.IfStmt:
			s.Cond, s.True, s.False = g.expr(s.Cond), g.nested(s.True, s.If), g.nested(s.False, s.If)
		case *syntax.ReturnStmt:
			s.Result = g.expr(s.Result)
		case *syntax.LoadStmt:
			g.err = &Error{int(s.Load.Line), "A program cannot load anything. math is already there."}
		}
		guarded = append(guarded, statement)
	}
	return guarded
}

func (g *guard) nested(statements []syntax.Stmt, at syntax.Position) []syntax.Stmt {
	defer func() { g.depth-- }()
	if !g.enter(at) {
		return nil
	}
	return g.block(statements)
}

// assignment guards s, and returns any statements that must come before it.
func (g *guard) assignment(s *syntax.AssignStmt) (before []syntax.Stmt) {
	g.target(s.LHS)
	if s.RHS = g.expr(s.RHS); s.Op == syntax.EQ || g.err != nil || isHarmless(s.Op-syntax.PLUS_EQ+syntax.PLUS, s.LHS, s.RHS) {
		return nil
	}
	// The guard reads the target too, so the target's parts are worked out once, beforehand.
	hold := func(name string, part *syntax.Expr) syntax.Expr {
		before = append(before, &syntax.AssignStmt{OpPos: s.OpPos, Op: syntax.EQ, LHS: ident(name, s.OpPos), RHS: *part})
		*part = ident(name, s.OpPos)
		return ident(name, s.OpPos)
	}
	var present syntax.Expr
	switch target := unwrap(s.LHS).(type) {
	case *syntax.Ident:
		present = ident(target.Name, target.NamePos)
	case *syntax.DotExpr:
		present = &syntax.DotExpr{X: hold("$x", &target.X), Dot: target.Dot, NamePos: target.NamePos, Name: target.Name}
	case *syntax.IndexExpr:
		present = &syntax.IndexExpr{X: hold("$x", &target.X), Lbrack: target.Lbrack, Y: hold("$y", &target.Y), Rbrack: target.Rbrack}
	default:
		return nil // the compiler refuses it
	}
	s.RHS = call(operandName, s.OpPos, token(s.Op, s.OpPos), present, s.RHS)
	return before
}

// target guards the expressions within what is assigned to.
func (g *guard) target(e syntax.Expr) {
	switch e := unwrap(e).(type) {
	case *syntax.DotExpr:
		e.X = g.expr(e.X)
	case *syntax.IndexExpr:
		g.expr(e)
	case *syntax.TupleExpr:
		for _, part := range e.List {
			g.target(part)
		}
	case *syntax.ListExpr:
		for _, part := range e.List {
			g.target(part)
		}
	}
}

// arguments guards those of a call, or a function's parameters with their defaults.
func (g *guard) arguments(list []syntax.Expr, ofCall bool) {
	for i, argument := range list {
		if named, ok := argument.(*syntax.BinaryExpr); ok && named.Op == syntax.EQ {
			named.Y = g.expr(named.Y)
		} else if spread, ok := argument.(*syntax.UnaryExpr); ofCall && ok && (spread.Op == syntax.STAR || spread.Op == syntax.STARSTAR) {
			spread.X = weighed(g.expr(spread.X), spread.OpPos)
		} else if ofCall {
			list[i] = g.expr(argument)
		}
	}
}

func (g *guard) expr(e syntax.Expr) syntax.Expr {
	defer func() { g.depth-- }()
	if !g.enter(positionOf(e)) {
		return e
	}
	switch e := e.(type) {
	case *syntax.Ident:
		if isScalar(e) {
			g.constants = append(g.constants, e)
		}
	case *syntax.BinaryExpr:
		if e.X, e.Y = g.expr(e.X), g.expr(e.Y); g.err == nil && !isHarmless(e.Op, e.X, e.Y) {
			return call(binaryName, e.OpPos, token(e.Op, e.OpPos), e.X, e.Y)
		}
	case *syntax.CallExpr:
		e.Fn = g.expr(e.Fn)
		g.arguments(e.Args, true)
	case *syntax.DotExpr:
		if e.X = g.expr(e.X); !isScalar(e) {
			return call(methodName, e.Dot, e)
		}
	case *syntax.IndexExpr: // a key is hashed
		e.X, e.Y = g.expr(e.X), weighed(g.expr(e.Y), e.Lbrack)
	case *syntax.SliceExpr:
		e.X, e.Lo, e.Hi, e.Step = g.expr(e.X), g.expr(e.Lo), g.expr(e.Hi), g.expr(e.Step)
		return weighed(e, e.Lbrack)
	case *syntax.DictEntry:
		e.Key, e.Value = weighed(g.expr(e.Key), e.Colon), g.expr(e.Value)
	case *syntax.Comprehension:
		e.Body = g.expr(e.Body)
		g.clauses(e.Clauses)
	case *syntax.LambdaExpr:
		g.arguments(e.Params, false)
		e.Body = g.expr(e.Body)
	case *syntax.CondExpr:
		e.Cond, e.True, e.False = g.expr(e.Cond), g.expr(e.True), g.expr(e.False)
	case *syntax.ParenExpr:
		e.X = g.expr(e.X)
	case *syntax.UnaryExpr:
		e.X = g.expr(e.X)
	case *syntax.DictExpr:
		g.arguments(e.List, true)
	case *syntax.ListExpr:
		g.arguments(e.List, true)
	case *syntax.TupleExpr:
		g.arguments(e.List, true)
	}
	return e
}

func (g *guard) clauses(clauses []syntax.Node) {
	for _, clause := range clauses {
		switch c := clause.(type) {
		case *syntax.ForClause:
			g.enter(c.For) // each nests the rest
			g.target(c.Vars)
			c.X = g.expr(c.X)
		case *syntax.IfClause:
			g.enter(c.If)
			c.Cond = g.expr(c.Cond)
		}
	}
	g.depth -= len(clauses)
}

// methods are those of the types that can be large.
var methods = slices.Concat(starlark.String("").AttrNames(), starlark.Bytes("").AttrNames(), starlark.NewList(nil).AttrNames(), starlark.NewDict(0).AttrNames())

// isScalar reports that e can only be a small number, True, False, None, or a function of math.
// Most of a protocol is such, and needs no guard.
func isScalar(e syntax.Expr) bool {
	switch e := unwrap(e).(type) {
	case *syntax.Literal:
		return e.Token != syntax.STRING && e.Token != syntax.BYTES && len(e.Raw) < 20
	case *syntax.Ident:
		return e.Name == "None" || e.Name == "True" || e.Name == "False"
	case *syntax.DotExpr: // a field of me, or a name in math
		return !slices.Contains(methods, e.Name.Name)
	case *syntax.BinaryExpr:
		return isScalar(e.X) && isScalar(e.Y)
	case *syntax.UnaryExpr:
		return e.X != nil && isScalar(e.X)
	}
	return false
}

// isHarmless reports that x op y takes little time, and is little larger than x and y.
func isHarmless(op syntax.Token, x, y syntax.Expr) bool {
	switch {
	case op == syntax.AND || op == syntax.OR:
		return true
	case isComparison(op) || op == syntax.PLUS || op == syntax.MINUS: // with a scalar, the other is a number too or is not looked into
		return isScalar(x) || isScalar(y)
	}
	return isScalar(x) && isScalar(y)
}

func isComparison(op syntax.Token) bool { return op >= syntax.LT && op <= syntax.NEQ }

func unwrap(e syntax.Expr) syntax.Expr {
	for {
		paren, ok := e.(*syntax.ParenExpr)
		if !ok {
			return e
		}
		e = paren.X
	}
}

// positionOf does not use Span, which recurses.
func positionOf(e syntax.Expr) syntax.Position {
	switch e := e.(type) {
	case *syntax.BinaryExpr:
		return e.OpPos
	case *syntax.DotExpr:
		return e.Dot
	case *syntax.CallExpr:
		return e.Lparen
	case *syntax.IndexExpr:
		return e.Lbrack
	}
	return syntax.Position{}
}

func weighed(e syntax.Expr, at syntax.Position) syntax.Expr {
	if isScalar(e) {
		return e
	}
	return call(weighName, at, e)
}

func ident(name string, at syntax.Position) *syntax.Ident {
	return &syntax.Ident{NamePos: at, Name: name}
}

func token(op syntax.Token, at syntax.Position) syntax.Expr {
	return &syntax.Literal{Token: syntax.INT, TokenPos: at, Value: int64(op)}
}

func call(name string, at syntax.Position, args ...syntax.Expr) syntax.Expr {
	return &syntax.CallExpr{Fn: ident(name, at), Lparen: at, Args: args, Rparen: at}
}
