package main

import (
	"github.com/mark3labs/mcp-go/server"
)

func Unmarked() *server.MCPServer {
	hooks := new(server.Hooks)
	hooks.AddAfterCallTool(func(_ Context, _ any, _ *Request, result any) {
		if r, ok := result.(*Result); ok {
			r.IsError = true
		}
	})
	return serve(func(Context, Request) (*Result, error) {
		return &Result{StructuredContent: envelope(notFound())}, nil
	}, server.WithHooks(hooks))
}
