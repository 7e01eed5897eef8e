package main

import (
	"github.com/mark3labs/mcp-go/mcp"
	"github.com/mark3labs/mcp-go/server"
)

func ReturnedFault() *server.MCPServer {
	middleware := server.WithToolHandlerMiddleware(func(next server.ToolHandlerFunc) server.ToolHandlerFunc {
		return func(ctx Context, request Request) (*Result, error) {
			result, err := next(ctx, request)
			if err != nil {
				return mcp.NewToolResultError(err.Error()), nil
			}
			return result, err
		}
	})
	return serve(func(Context, Request) (*Result, error) {
		return nil, notFound()
	}, middleware)
}
