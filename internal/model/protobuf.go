package model

import (
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/symex"
)

// Protocol buffers rest on reflection. The statuses of gRPC and connect, which are run
// as source, keep their details in them.

const protobuf = "google.golang.org/protobuf/"

// messageState is the first field of every generated message, which only its runtime reads.
const messageState = "state"

func protobufModels() map[string]native {
	same := yields(func(_ *symex.Machine, c symex.Call) *symex.Value { return c.Args[0].As(c.Result) })
	models := map[string]native{
		protobuf + "proto Clone":                       yields(cloneMessage),
		protobuf + "internal/impl Export.EnumStringOf": yields(enumName),
		protobuf + "protoadapt MessageV1Of":            same,
		protobuf + "protoadapt MessageV2Of":            same,
	}
	for packer, unpacker := range map[string]string{
		"anypb New":          "anypb Any.UnmarshalNew",
		"durationpb New":     "durationpb Duration.AsDuration",
		"structpb NewStruct": "structpb Struct.AsMap",
		"structpb NewValue":  "structpb Value.AsInterface",
		"timestamppb New":    "timestamppb Timestamp.AsTime",
	} {
		models[protobuf+"types/known/"+packer], models[protobuf+"types/known/"+unpacker] = yields(pack), yields(unpack)
	}
	return models
}

// enumName evaluates the call in the String method of a generated enum, by the table of names beside that.
func enumName(m *symex.Machine, c symex.Call) *symex.Value {
	method := c.At.Frame.Func
	if !method.Method || len(c.Args) != 3 {
		return nil
	}
	enum := method.Param(0)
	return m.RowOf(c.State, ir.Qualify(enum.Pkg, enum.Name+"_name"), c.Args[2])
}

func cloneMessage(m *symex.Machine, c symex.Call) *symex.Value {
	if message := c.Args[0]; message.Kind == symex.Pointer {
		return m.PointerTo(c.State, message.Type, m.Load(c.State, message)).As(c.Result)
	}
	return nil
}

// pack returns a message of unknown fields that keeps the value that it stands for.
func pack(m *symex.Machine, c symex.Call) *symex.Value {
	t := firstResult(c)
	message := m.PointerTo(c.State, t, m.Fresh(t.Elem()))
	m.SetField(c.State, c.At, message, messageState, symex.TupleOf(c.Args[0]))
	return succeed(m, c, message)
}

func unpack(m *symex.Machine, c symex.Call) *symex.Value {
	if c.Args[0].Kind != symex.Pointer {
		return nil
	}
	if kept := m.NamedField(m.Load(c.State, c.Args[0]), messageState); kept != nil && kept.Kind == symex.Tuple {
		return succeed(m, c, kept.Parts[0].As(firstResult(c)))
	}
	return nil
}

// getField evaluates a generated getter on a message that is known.
func getField(m *symex.Machine, c symex.Call) *symex.Value {
	_, field, isGetter := strings.Cut(c.Name, ".Get")
	if !isGetter || len(c.Args) != 1 || c.Args[0].Type.Kind != ir.PointerKind {
		return nil
	}
	message, t := c.Args[0], c.Args[0].Type.Elem()
	i := t.FieldIndex(field)
	switch {
	case i < 0 || t.Fields[i].RawTag.Get("protobuf") == "" || t.FieldType(i).ID != c.Result.ID:
		return nil
	case message.IsNil():
		return m.Zero(c.Result)
	case message.Kind == symex.Pointer:
		return m.Field(m.Load(c.State, message), i, c.Result)
	}
	return nil
}
