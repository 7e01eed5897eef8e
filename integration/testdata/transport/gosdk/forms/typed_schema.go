package main

import "github.com/modelcontextprotocol/go-sdk/mcp"

func failed() *Result {
	return &Result{IsError: true, Content: text(string(encode(envelope(notFound()))))}
}

func NilSlice(s *mcp.Server) {
	type output struct{ IDs []string }
	mcp.AddTool(s, &mcp.Tool{Name: task}, func(Context, Request, Input) (*Result, output, error) {
		return failed(), output{}, nil
	})
}

func NilMap(s *mcp.Server) {
	type output struct{ Ext map[string]any }
	mcp.AddTool(s, &mcp.Tool{Name: task}, func(Context, Request, Input) (*Result, output, error) {
		return failed(), output{}, nil
	})
}

func NilMapBehindNil(s *mcp.Server) {
	type output struct{ Ext map[string]any }
	mcp.AddTool(s, &mcp.Tool{Name: task}, func(Context, Request, Input) (*Result, *output, error) {
		return failed(), nil, nil
	})
}

func NestedNilMap(s *mcp.Server) {
	type output struct{ Inner struct{ Ext map[string]any } }
	mcp.AddTool(s, &mcp.Tool{Name: task}, func(Context, Request, Input) (*Result, output, error) {
		return failed(), output{}, nil
	})
}

func OmittedMap(s *mcp.Server) {
	type output struct {
		Ext map[string]any `json:",omitempty"`
	}
	mcp.AddTool(s, &mcp.Tool{Name: task}, func(Context, Request, Input) (*Result, output, error) {
		return failed(), output{}, nil
	})
}

func NilPointer(s *mcp.Server) {
	type output struct{ Buy *Buy }
	mcp.AddTool(s, &mcp.Tool{Name: task}, func(Context, Request, Input) (*Result, output, error) {
		return failed(), output{}, nil
	})
}

type handlers struct{}

func (handlers) create(Context, Request, Input) (*Result, struct{ Ext map[string]any }, error) {
	return failed(), struct{ Ext map[string]any }{}, nil
}

func MethodValue(s *mcp.Server) { mcp.AddTool(s, &mcp.Tool{Name: task}, handlers{}.create) }
