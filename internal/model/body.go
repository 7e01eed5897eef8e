package model

import (
	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/symex"
)

// bodyModels follow the body of another server's reply, and a dump of a message, into
// text. For any other reader they leave the call alone.
func bodyModels() map[string]native {
	models := map[string]native{
		"io Copy": copyBody, "io CopyN": copyBody, "bytes Buffer.ReadFrom": copyBody,
		"io ReadFull": fillWithBody, "io ReadAtLeast": fillWithBody, "io ReadCloser.Read": fillWithBody, "io Reader.Read": fillWithBody,
	}
	for _, name := range []string{
		"io ReadAll", "io/ioutil ReadAll", "io LimitReader", "bufio NewReader", "bufio NewScanner",
		"bufio Reader.ReadString", "bufio Reader.ReadBytes", "bufio Reader.ReadLine", "bufio Scanner.Text", "bufio Scanner.Bytes",
	} {
		models[name] = yields(func(m *symex.Machine, c symex.Call) *symex.Value {
			if !isUpstreamBody(c.Args[0]) {
				return nil
			}
			return resultWith(m, c, UpstreamBody)
		})
	}
	for name, leak := range map[string]Leak{
		"net/http/httputil DumpRequest":                Credential,
		"net/http/httputil DumpRequestOut":             Credential,
		"net/http/httputil DumpResponse":               UpstreamBody,
		"github.com/go-resty/resty/v2 Response.Body":   UpstreamBody,
		"github.com/go-resty/resty/v2 Response.String": UpstreamBody,
	} {
		models[name] = yields(func(m *symex.Machine, c symex.Call) *symex.Value { return resultWith(m, c, leak) })
	}
	return models
}

// isUpstreamBody reports whether a reader is, or reads from, the Body of an http.Response.
func isUpstreamBody(reader *symex.Value) bool {
	return reader.Taint&UpstreamBody.Taint() != 0 || reader.IsField("net/http", "Response", "Body")
}

// LeakIn returns the gravest leak in the JSON of v. A whole may have one that its parts have
// not: all the headers of a request, or all that a body was decoded into.
func LeakIn(v *symex.Value) Leak {
	switch {
	case v.IsField("net/http", "Request", "Header"):
		return Credential
	case v.Taint == 0 && v.Type.Kind == ir.MapKind && isDecodedBody(v):
		return UpstreamBody
	}
	return LeakOf(v.Taint)
}

func isDecodedBody(v *symex.Value) bool {
	if v.MadeBy() != "" || len(v.Inputs()) == 0 {
		return false
	}
	call := v.Inputs()[0]
	input, parses := parsedArgument(call)
	return parses && isUpstreamBody(Stream(call.Inputs()[input]))
}

// resultWith returns the unknown results of a call, of which the first has a leak.
func resultWith(m *symex.Machine, c symex.Call, leak Leak) *symex.Value {
	result := m.UnknownResult(c).Foreign()
	if !c.Result.Last().IsError() {
		return result.Tainted(leak.Taint())
	}
	parts := make([]*symex.Value, len(c.Result.Fields))
	for i := range parts {
		parts[i] = m.Part(result, c.Result, i)
	}
	parts[0] = parts[0].Tainted(leak.Taint())
	return symex.TupleOf(parts...)
}

func copyBody(m *symex.Machine, c symex.Call) ([]symex.Outcome, bool) {
	if !isUpstreamBody(c.Args[1]) || !isBuilder(c.Args[0]) {
		return nil, false
	}
	taint := built(m, c.State, c.Args[0]).Taint | UpstreamBody.Taint()
	return symex.Only(c.State, m.Hold(c, m.Fresh(symex.StringType).Tainted(taint))), true
}

func fillWithBody(m *symex.Machine, c symex.Call) ([]symex.Outcome, bool) {
	if !isUpstreamBody(c.Args[0]) {
		return nil, false
	}
	m.Fill(c.State, c.Args[1], UpstreamBody.Taint())
	return symex.Only(c.State, m.UnknownResult(c).Foreign()), true
}
