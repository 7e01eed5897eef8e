package main

import (
	"fmt"

	"github.com/modelcontextprotocol/go-sdk/mcp"
)

func RawFault(s *mcp.Server) {
	s.AddReceivingMiddleware(func(next mcp.MethodHandler) mcp.MethodHandler {
		return func(ctx Context, method string, request mcp.Request) (mcp.Result, error) {
			result, err := next(ctx, method, request)
			if err != nil {
				err = fmt.Errorf("%s: %w", method, err)
			}
			return result, err
		}
	})
	s.AddTool(tool(), func(Context, Request) (*Result, error) {
		return nil, notFound()
	})
}
