package main

import (
	"errors"

	"github.com/modelcontextprotocol/go-sdk/mcp"
)

func TypedFault(s *mcp.Server) {
	s.AddReceivingMiddleware(func(next mcp.MethodHandler) mcp.MethodHandler {
		return func(ctx Context, method string, request mcp.Request) (mcp.Result, error) {
			result, err := next(ctx, method, request)
			if r, ok := result.(*Result); ok && r != nil {
				if f := (*Fault)(nil); errors.As(r.GetError(), &f) {
					r.StructuredContent = envelope(f)
				}
			}
			return result, err
		}
	})
	mcp.AddTool(s, &mcp.Tool{Name: task}, func(Context, Request, Input) (*Result, any, error) {
		return nil, nil, notFound()
	})
}
