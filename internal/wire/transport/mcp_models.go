package transport

import (
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/flow"
	"github.com/adcplint/adcplint/internal/model"
	"github.com/adcplint/adcplint/internal/symex"
)

// modelMCP returns the result of a function that makes or changes a tool result or an
// error of an MCP library, or nil.
func (x *path) modelMCP(c symex.Call, name string) *symex.Value {
	p, str := x.Pass, symex.StringType
	result := func(t *ir.Type, text, structured *symex.Value, failed bool) *symex.Value {
		ptr := p.PointerTo(c.State, t, p.Zero(t.Elem()))
		setText(p, c, ptr, text)
		if structured != nil {
			p.SetField(c.State, c.At, ptr, "StructuredContent", structured)
		}
		if failed {
			p.SetField(c.State, c.At, ptr, "IsError", symex.BoolOf(true))
		}
		return ptr
	}
	switch name {
	case "NewStructuredToolHandler":
		x.giveOutputs[p.FuncOf(c.Args[0])], x.binders[p.FuncOf(c.Args[0])] = true, c.At
		return c.Args[0]
	case "NewTypedToolHandler":
		x.binders[p.FuncOf(c.Args[0])] = c.At
		return c.Args[0]
	case "NewTextContent":
		return c.Args[0]
	case "NewHandlerError":
		return p.NewError(c, symex.Wrapper, p.Printed(c.State, c.At, c.Args[0]), c.Args)
	case "NewJSONRPCErrorDetails":
		return x.newStruct(c.Result, fields{"Code": c.Args[0], "Message": c.Args[1], "Data": c.Args[2]})
	case "NewJSONRPCError":
		details := x.newStruct(fieldType(c.Result, "Error"), fields{"Code": c.Args[1], "Message": c.Args[2], "Data": c.Args[3]})
		return x.newStruct(c.Result, fields{"JSONRPC": symex.StringOf("2.0"), "Error": details})
	case "NewToolResultText":
		return result(c.Result, c.Args[0], nil, false)
	case "NewToolResultError":
		return result(c.Result, c.Args[0], nil, true)
	case "NewToolResultErrorf":
		return result(c.Result, p.Sprintf(c.State, c.At, c.Args[0], c.Args[1]), nil, true)
	case "NewToolResultErrorFromErr":
		if c.Args[1].IsNil() {
			return result(c.Result, c.Args[0], nil, true)
		}
		return result(c.Result, p.Concat(c.Args[0], symex.StringOf(": "), p.Printed(c.State, c.At, c.Args[1])), nil, true)
	case "NewToolResultStructured":
		return result(c.Result, c.Args[1], c.Args[0], false)
	case "NewToolResultStructuredOnly":
		return result(c.Result, symex.EncodingOf(str, c.Args[0]), c.Args[0], false)
	case "NewToolResultJSON":
		return symex.TupleOf(result(c.Result.FieldType(0), symex.EncodingOf(str, c.Args[0]), c.Args[0], false), model.Unlikely(p.Machine, c.Result.FieldType(1)))
	case "CallToolResult.GetError":
		x.middlewareOf(p).unpacks = true
	case "CallToolResult.SetError":
		if ptr := c.Args[0]; ptr.Kind == symex.Pointer {
			if content := p.NamedField(p.Deref(c.State, ptr), "Content"); p.IsEmpty(c.State, content) || !x.hasMarker(setErrorKeepsContent) {
				setText(p, c, ptr, p.Printed(c.State, c.At, c.Args[1]))
			}
			p.SetField(c.State, c.At, ptr, "IsError", symex.BoolOf(true))
			return symex.TupleOf()
		}
	}
	return nil
}

func setText(p *flow.Pass, c symex.Call, result, text *symex.Value) {
	t := result.Type.Deref()
	if i := t.FieldIndex("Content"); i >= 0 {
		p.SetField(c.State, c.At, result, "Content", p.SliceOf(c.State, t.FieldType(i), []*symex.Value{text.Stored(c.At)}))
	}
}

// NamesTool reports whether in gives a tool of an MCP library its name.
func NamesTool(fn *ir.Func, in *ir.Instr) bool {
	if owner, _, ok := fn.StoredField(in); ok {
		return owner.Is(officialMCP, "Tool") || owner.Is(mark3labsMCP, "Tool")
	}
	return strings.HasPrefix(in.Callee(), mark3labsMCP+" NewTool")
}

// fields holds values by the Go names of fields.
type fields map[string]*symex.Value

// newStruct returns a struct that the running call makes, or a pointer to one if t is such.
func (x *path) newStruct(t *ir.Type, values fields) *symex.Value {
	zero := x.Zero(t.Deref())
	zero.Origin = x.at
	ptr := x.PointerTo(x.s, ir.PointerTo(t.Deref()), zero)
	for name, v := range values {
		x.SetField(x.s, x.at, ptr, name, v)
	}
	if t.Kind == ir.PointerKind {
		return ptr
	}
	return x.Load(x.s, ptr)
}

// fieldType returns the type of a field that the struct behind t is known to have.
func fieldType(t *ir.Type, name string) *ir.Type {
	return t.Deref().FieldType(t.Deref().FieldIndex(name))
}
