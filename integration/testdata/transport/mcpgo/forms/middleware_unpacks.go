package main

import (
	"errors"
	"fmt"

	"github.com/mark3labs/mcp-go/server"
)

func ReturnedFault() *server.MCPServer {
	middleware := server.WithToolHandlerMiddleware(func(next server.ToolHandlerFunc) server.ToolHandlerFunc {
		return func(ctx Context, request Request) (*Result, error) {
			result, err := next(ctx, request)
			if f := (*Fault)(nil); errors.As(err, &f) {
				return &Result{IsError: true, Content: text(string(encode(envelope(f))))}, nil
			}
			return result, err
		}
	})
	return serve(func(Context, Request) (*Result, error) {
		return nil, notFound()
	}, middleware)
}

func ReturnedWrappedFault() *server.MCPServer {
	middleware := server.WithToolHandlerMiddleware(func(next server.ToolHandlerFunc) server.ToolHandlerFunc {
		return func(ctx Context, request Request) (*Result, error) {
			result, err := next(ctx, request)
			if f := (*Fault)(nil); errors.As(err, &f) {
				return &Result{IsError: true, Content: text(string(encode(envelope(f))))}, nil
			}
			return result, err
		}
	})
	return serve(func(Context, Request) (*Result, error) {
		return nil, fmt.Errorf("buying: %w", notFound())
	}, middleware)
}

func ReturnedFlattenedFault() *server.MCPServer {
	middleware := server.WithToolHandlerMiddleware(func(next server.ToolHandlerFunc) server.ToolHandlerFunc {
		return func(ctx Context, request Request) (*Result, error) {
			result, err := next(ctx, request)
			if f := (*Fault)(nil); errors.As(err, &f) {
				return &Result{IsError: true, Content: text(string(encode(envelope(f))))}, nil
			}
			return result, err
		}
	})
	return serve(func(Context, Request) (*Result, error) {
		return nil, fmt.Errorf("buying: %v", notFound())
	}, middleware)
}

func OfAnotherServer() *server.MCPServer {
	return serve(func(Context, Request) (*Result, error) {
		return nil, notFound()
	})
}
