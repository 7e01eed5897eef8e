package eval

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/wire/recognise"
)

const (
	officialMCP  = "github.com/modelcontextprotocol/go-sdk/mcp"
	mark3labsMCP = "github.com/mark3labs/mcp-go/mcp"
)

// wireModels are the functions that put a value on the wire.
func wireModels() map[string]model {
	models := map[string]model{
		ir.Qualify(officialMCP, "CallToolResult.SetError"): yields(setError),
		ir.Qualify(mark3labsMCP, "NewTextContent"):         yields(func(r *run, c call) *value { return r.withFields(c, c.result, map[string]*value{"Text": c.args[0]}) }),
	}
	for _, name := range []string{
		"encoding/json Marshal", "encoding/json MarshalIndent", "encoding/json/v2 Marshal",
		"github.com/goccy/go-json Marshal", "github.com/segmentio/encoding/json Marshal", "github.com/bytedance/sonic Marshal",
	} {
		models[name] = yields(marshal)
	}
	for name, result := range map[string]func(*run, call) toolResult{
		"NewToolResultText":  func(_ *run, c call) toolResult { return toolResult{text: c.args[0]} },
		"NewToolResultError": func(_ *run, c call) toolResult { return toolResult{text: c.args[0], failed: true} },
		"NewToolResultErrorFromErr": func(r *run, c call) toolResult {
			return toolResult{text: r.printed(c.state, c.at, c.args[1]), failed: true}
		},
		"NewToolResultErrorf": func(r *run, c call) toolResult {
			return toolResult{text: r.sprintf(c.state, c.at, c.args[0], c.args[1]), failed: true}
		},
		"NewToolResultStructured":     func(_ *run, c call) toolResult { return toolResult{structured: c.args[0], text: c.args[1]} },
		"NewToolResultStructuredOnly": func(r *run, c call) toolResult { return toolResult{structured: c.args[0], text: r.fresh(stringType)} },
	} {
		models[ir.Qualify(mark3labsMCP, name)] = yields(func(r *run, c call) *value {
			content := r.withFields(c, c.result.Deref(), result(r, c).fields(r, c))
			r.noteBuilt(content.origin)
			return &value{kind: pointer, typ: c.result, obj: r.allocate(c.state, content)}
		})
	}
	return models
}

func marshal(r *run, c call) *value {
	r.send(c.state, c.at, c.args[0], delivery{})
	text := r.derive(c.result.FieldType(0), encodedOp, c.args[0], intOf(c.laps))
	return tupleOf(text, r.compute(c.result.FieldType(1), c.name, text))
}

// A toolResult is what a constructor puts in a CallToolResult.
type toolResult struct {
	text, structured *value
	failed           bool
}

func (t toolResult) fields(r *run, c call) map[string]*value {
	return map[string]*value{
		"Content":           r.sliceOf(c.state, anyType, []*value{t.text.stored(c.at)}),
		"StructuredContent": t.structured,
		"IsError":           boolOf(t.failed),
	}
}

// withFields makes a struct of type t.
func (r *run) withFields(c call, t *ir.Type, fields map[string]*value) *value {
	v := &value{kind: structure, typ: t, origin: c.at, parts: make([]*value, len(t.Fields))}
	for i, f := range t.Fields {
		if part := fields[f.Name]; part != nil {
			v.parts[i] = part.stored(c.at)
		}
	}
	return v
}

func setError(r *run, c call) *value {
	result := c.args[0]
	if result.kind != pointer || !recognise.IsToolResult(result.typ.Deref()) {
		return nil
	}
	t := result.typ.Deref()
	fields := toolResult{text: r.printed(c.state, c.at, c.args[1]), failed: true}.fields(r, c)
	for i, f := range t.Fields {
		ptr := result.pointerTo(anyType, step{index: i, typ: t.FieldType(i)})
		if f.Name == "IsError" || f.Name == "Content" && r.isEmpty(c.state, r.load(c.state, ptr)) {
			r.store(c.state, c.at, ptr, fields[f.Name].stored(c.at))
		}
	}
	return tupleOf()
}

// namedField returns the field of a struct that has a Go name, or nil.
func (r *run) namedField(v *value, name string) *value {
	if i := slices.IndexFunc(v.typ.Fields, func(f ir.Field) bool { return f.Name == name }); i >= 0 {
		return r.field(v, i, v.typ.FieldType(i))
	}
	return nil
}
