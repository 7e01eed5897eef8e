package main

import (
	"errors"

	"github.com/mark3labs/mcp-go/mcp"
	"github.com/mark3labs/mcp-go/server"
)

func TypedJSONText() *server.MCPServer {
	return serve(mcp.NewTypedToolHandler(func(Context, Request, Input) (*Result, error) {
		return &Result{IsError: true, Content: text(string(encode(envelope(notFound()))))}, nil
	}))
}

func TypedStructured() *server.MCPServer {
	return serve(mcp.NewTypedToolHandler(func(Context, Request, Input) (*Result, error) {
		return &Result{IsError: true, StructuredContent: envelope(notFound())}, nil
	}))
}

func TypedReturnedFault() *server.MCPServer {
	return serve(mcp.NewTypedToolHandler(func(Context, Request, Input) (*Result, error) {
		return nil, notFound()
	}))
}

func TypedProseAlone() *server.MCPServer {
	return serve(mcp.NewTypedToolHandler(func(Context, Request, Input) (*Result, error) {
		return mcp.NewToolResultError("no such product"), nil
	}))
}

func StructuredOutput() *server.MCPServer {
	return serve(mcp.NewStructuredToolHandler(func(Context, Request, Input) (Outcome, error) {
		return Outcome{Fault: notFound()}, nil
	}))
}

func StructuredOutputIsAResult() *server.MCPServer {
	return serve(mcp.NewStructuredToolHandler(func(Context, Request, Input) (*Result, error) {
		return &Result{IsError: true, StructuredContent: envelope(notFound())}, nil
	}))
}

func StructuredReturnedFault() *server.MCPServer {
	return serve(mcp.NewStructuredToolHandler(func(Context, Request, Input) (Buy, error) {
		return Buy{}, notFound()
	}))
}

func StructuredReturnedPlainError() *server.MCPServer {
	return serve(mcp.NewStructuredToolHandler(func(Context, Request, Input) (Buy, error) {
		return Buy{}, errors.New("no such product")
	}))
}

func Succeeds() *server.MCPServer {
	return serve(mcp.NewStructuredToolHandler(func(Context, Request, Input) (Outcome, error) {
		return Outcome{ID: "1"}, nil
	}))
}
