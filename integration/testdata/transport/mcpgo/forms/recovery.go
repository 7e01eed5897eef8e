package main

import "github.com/mark3labs/mcp-go/server"

func LibrarysRecovery() *server.MCPServer {
	return serve(func(Context, Request) (*Result, error) { panic("no database") }, server.WithRecovery())
}

func OwnRecovery() *server.MCPServer {
	own := server.WithToolHandlerMiddleware(func(next server.ToolHandlerFunc) server.ToolHandlerFunc {
		return func(ctx Context, request Request) (result *Result, err error) {
			defer func() {
				if recover() != nil {
					result = &Result{IsError: true, Content: text(string(encode(envelope(notFound()))))}
				}
			}()
			return next(ctx, request)
		}
	})
	return serve(func(Context, Request) (*Result, error) { panic("no database") }, server.WithRecovery(), own)
}
