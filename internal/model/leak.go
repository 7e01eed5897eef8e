package model

import (
	"math/bits"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/lazy"
	"github.com/adcplint/adcplint/internal/symex"
)

// A Leak is a kind of text that is internal to a seller.
type Leak uint8

// The leaks, the gravest last.
const (
	NoLeak Leak = iota
	UpstreamBody
	Environment
	StackTrace
	RecoveredPanic
	Credential
	DatabaseError
	NetworkError
	FileError
	ProcessError
)

// Taint returns the mark of a leak.
func (leak Leak) Taint() symex.Taint { return 1 << leak &^ symex.Recovered }

// LeakOf returns the gravest leak that has a mark.
func LeakOf(taint symex.Taint) Leak {
	if taint&symex.Recovered != 0 {
		taint |= RecoveredPanic.Taint()
	}
	return Leak(max(bits.Len16(uint16(taint))-1, 0))
}

// leakingResults are the functions whose first result is internal.
var leakingResults = map[string]Leak{
	"runtime/debug Stack": StackTrace,
	"os Getenv":           Environment,
	"os LookupEnv":        Environment,
	"os Environ":          Environment,
	"os ExpandEnv":        Environment,
	"syscall Getenv":      Environment,
}

// secretName matches the variables that aren't fit to show even as a setting.
var secretName = lazy.Regexp(`(?i)token|secret|passw|key|credential|dsn|database|(^|_)db_`)

// Mark marks the result of a call that isn't followed with what it may leak.
func Mark(m *symex.Machine, c symex.Call, result *symex.Value) *symex.Value {
	first, failure := leakingResults[c.Name].Taint(), leakOfCall(c).Taint()
	switch {
	case len(c.Args) == 0:
	// What start-up reads is a setting, such as the address of a help page.
	case first == Environment.Taint() && !m.Initialised && !secretName().MatchString(c.Args[0].Const.Text):
		first = 0
	case len(c.Args) == 1 && (strings.HasSuffix(c.Name, ".Error") || strings.HasSuffix(c.Name, ".Unwrap")):
		first = c.Args[0].Taint | leakingTypes[c.Args[0].Type.Deref().ID].Taint()
		if text := m.CarriedText(c.State, c.At, c.Args[0]); text != nil && c.Result.Kind == ir.StringKind {
			return text
		}
	case c.Name == "runtime Callers":
		m.Fill(c.State, c.Args[1], StackTrace.Taint())
	// A library whose source is run may leave its texts to one whose source isn't.
	case c.At.Frame.Func.Package().Library && IsThirdParty(c.Name) && firstResult(c).Kind == ir.StringKind:
		first = taintOfArguments(m, c)
	case c.Name == "bytes TrimSpace":
		first = c.Args[0].Taint
	case c.Name == "runtime Stack":
		m.Fill(c.State, c.Args[0], StackTrace.Taint())
	case c.Result.Kind == ir.StringKind, c.Result.Kind == ir.SliceKind:
		// However a library reads a header, it is told the name.
		first |= HeaderTaint(c.Args[len(c.Args)-1].Const.Text) | HeaderTaint(c.Args[min(1, len(c.Args)-1)].Const.Text)
	}
	if c.Result.IsError() {
		return result.Tainted(first | failure)
	}
	if c.Result.Kind != ir.TupleKind || len(c.Result.Fields) == 0 || first|failure == 0 && c.Name != basicAuth {
		return result.Tainted(first)
	}
	parts := make([]*symex.Value, len(c.Result.Fields))
	for i := range parts {
		if parts[i] = m.Part(result, c.Result, i); parts[i].Type.IsError() {
			parts[i].Taint = failure
		}
	}
	if parts[0].Taint |= first; c.Name == basicAuth {
		parts[1].Taint = Credential.Taint()
	}
	return symex.TupleOf(parts...)
}

func taintOfArguments(m *symex.Machine, c symex.Call) (taint symex.Taint) {
	for _, arg := range c.Args {
		if taint |= arg.Taint; arg.Kind == symex.Slice {
			for _, item := range m.Elements(c.State, arg) {
				taint |= m.Printed(c.State, c.At, item).Taint
			}
		}
	}
	return taint
}

const basicAuth = "net/http Request.BasicAuth"
