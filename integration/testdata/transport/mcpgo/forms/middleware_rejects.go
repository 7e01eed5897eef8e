package main

import (
	"fmt"

	"github.com/mark3labs/mcp-go/server"
)

func ReturnedFault() *server.MCPServer {
	middleware := server.WithToolHandlerMiddleware(func(next server.ToolHandlerFunc) server.ToolHandlerFunc {
		return func(ctx Context, request Request) (*Result, error) {
			if request.Params.Name == "" {
				return &Result{IsError: true, Content: text(string(encode(envelope(notFound()))))}, nil
			}
			result, err := next(ctx, request)
			if err != nil {
				err = fmt.Errorf("calling: %w", err)
			}
			return result, err
		}
	})
	return serve(func(Context, Request) (*Result, error) {
		return nil, notFound()
	}, middleware)
}
