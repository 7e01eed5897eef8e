package main

import (
	"fmt"

	"github.com/mark3labs/mcp-go/mcp"
	"github.com/mark3labs/mcp-go/server"
)

type rpcFault struct{ data any }

func (rpcFault) Error() string { return "failed" }

func (f rpcFault) JSONRPCError() mcp.JSONRPCError {
	return mcp.JSONRPCError{Error: mcp.JSONRPCErrorDetails{Code: -32000, Message: "failed", Data: f.data}}
}

func Exposed() *server.MCPServer {
	return serve(func(Context, Request) (*Result, error) {
		return nil, server.NewHandlerError(rpcFault{envelope(notFound())})
	})
}

func NotExposed() *server.MCPServer {
	return serve(func(Context, Request) (*Result, error) {
		return nil, rpcFault{envelope(notFound())}
	})
}

func ExposedWithoutData() *server.MCPServer {
	return serve(func(Context, Request) (*Result, error) {
		return nil, server.NewHandlerError(rpcFault{})
	})
}

func ExposedAndWrapped() *server.MCPServer {
	return serve(func(Context, Request) (*Result, error) {
		return nil, fmt.Errorf("buying: %w", server.NewHandlerError(rpcFault{envelope(notFound())}))
	})
}
