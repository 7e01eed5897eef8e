package main

import (
	"fmt"

	"github.com/modelcontextprotocol/go-sdk/jsonrpc"
	"github.com/modelcontextprotocol/go-sdk/mcp"
)

func RawWithData(s *mcp.Server) {
	s.AddTool(tool(), func(Context, Request) (*Result, error) {
		return nil, &jsonrpc.Error{Code: -32000, Message: "failed", Data: encode(envelope(notFound()))}
	})
}

func RawWithDataWithoutEnvelope(s *mcp.Server) {
	s.AddTool(tool(), func(Context, Request) (*Result, error) {
		return nil, &jsonrpc.Error{Code: -32000, Message: "failed", Data: encode(notFound())}
	})
}

func RawFlattened(s *mcp.Server) {
	s.AddTool(tool(), func(Context, Request) (*Result, error) {
		return nil, &jsonrpc.Error{Code: -32000, Message: notFound().Error()}
	})
}

func RawProseAlone(s *mcp.Server) {
	s.AddTool(tool(), func(Context, Request) (*Result, error) {
		return nil, &jsonrpc.Error{Code: -32000, Message: "no such product"}
	})
}

func RawWrapped(s *mcp.Server) {
	s.AddTool(tool(), func(Context, Request) (*Result, error) {
		return nil, fmt.Errorf("buying: %w", &jsonrpc.Error{Code: -32000, Message: "failed", Data: encode(envelope(notFound()))})
	})
}

func TypedWithData(s *mcp.Server) {
	mcp.AddTool(s, &mcp.Tool{Name: task}, func(Context, Request, Input) (*Result, any, error) {
		return nil, nil, &jsonrpc.Error{Code: -32000, Message: "failed", Data: encode(envelope(notFound()))}
	})
}

func TypedWithDataWithoutEnvelope(s *mcp.Server) {
	mcp.AddTool(s, &mcp.Tool{Name: task}, func(Context, Request, Input) (*Result, any, error) {
		return nil, nil, &jsonrpc.Error{Code: -32000, Message: "failed", Data: encode(notFound())}
	})
}

func TypedFlattened(s *mcp.Server) {
	mcp.AddTool(s, &mcp.Tool{Name: task}, func(Context, Request, Input) (*Result, any, error) {
		return nil, nil, &jsonrpc.Error{Code: -32000, Message: notFound().Error()}
	})
}

func TypedProseAlone(s *mcp.Server) {
	mcp.AddTool(s, &mcp.Tool{Name: task}, func(Context, Request, Input) (*Result, any, error) {
		return nil, nil, &jsonrpc.Error{Code: -32000, Message: "no such product"}
	})
}

func TypedWrapped(s *mcp.Server) {
	mcp.AddTool(s, &mcp.Tool{Name: task}, func(Context, Request, Input) (*Result, any, error) {
		return nil, nil, fmt.Errorf("buying: %w", &jsonrpc.Error{Code: -32000, Message: "failed", Data: encode(envelope(notFound()))})
	})
}
