package main

import (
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
