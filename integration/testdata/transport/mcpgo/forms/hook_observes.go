package main

import (
	"errors"

	"github.com/mark3labs/mcp-go/mcp"
	"github.com/mark3labs/mcp-go/server"
)

func ReturnedFault() *server.MCPServer {
	hooks := new(server.Hooks)
	hooks.AddOnError(func(_ Context, _ any, _ mcp.MCPMethod, _ any, err error) {
		if f := (*Fault)(nil); errors.As(err, &f) {
			f.Message += " (seen)"
		}
	})
	return serve(func(Context, Request) (*Result, error) {
		return nil, notFound()
	}, server.WithHooks(hooks), server.WithRecovery())
}
