package main

import (
	"errors"

	"github.com/modelcontextprotocol/go-sdk/mcp"
)

func Alone(s *mcp.Server) {
	s.AddTool(tool(), func(Context, Request) (*Result, error) {
		result := &Result{}
		result.SetError(notFound())
		return result, nil
	})
}

func WithPlainError(s *mcp.Server) {
	s.AddTool(tool(), func(Context, Request) (*Result, error) {
		result := &Result{}
		result.SetError(errors.New("no such product"))
		return result, nil
	})
}

func AfterStructured(s *mcp.Server) {
	s.AddTool(tool(), func(Context, Request) (*Result, error) {
		result := &Result{StructuredContent: envelope(notFound())}
		result.SetError(errors.New("failed"))
		return result, nil
	})
}

func AfterJSONText(s *mcp.Server) {
	s.AddTool(tool(), func(Context, Request) (*Result, error) {
		result := &Result{Content: text(string(encode(envelope(notFound()))))}
		result.SetError(errors.New("failed"))
		return result, nil
	})
}
