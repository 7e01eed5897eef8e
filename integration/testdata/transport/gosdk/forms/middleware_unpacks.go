package main

import (
	"errors"
	"fmt"

	"github.com/modelcontextprotocol/go-sdk/mcp"
)

func RawFault(s *mcp.Server) {
	s.AddReceivingMiddleware(func(next mcp.MethodHandler) mcp.MethodHandler {
		return func(ctx Context, method string, request mcp.Request) (mcp.Result, error) {
			result, err := next(ctx, method, request)
			if f := (*Fault)(nil); errors.As(err, &f) {
				return &Result{IsError: true, Content: text(string(encode(envelope(f))))}, nil
			}
			return result, err
		}
	})
	s.AddTool(tool(), func(Context, Request) (*Result, error) {
		return nil, notFound()
	})
}

func RawWrappedFault(s *mcp.Server) {
	s.AddReceivingMiddleware(func(next mcp.MethodHandler) mcp.MethodHandler {
		return func(ctx Context, method string, request mcp.Request) (mcp.Result, error) {
			result, err := next(ctx, method, request)
			if f := (*Fault)(nil); errors.As(err, &f) {
				return &Result{IsError: true, Content: text(string(encode(envelope(f))))}, nil
			}
			return result, err
		}
	})
	s.AddTool(tool(), func(Context, Request) (*Result, error) {
		return nil, fmt.Errorf("buying: %w", notFound())
	})
}

func RawFlattenedFault(s *mcp.Server) {
	s.AddReceivingMiddleware(func(next mcp.MethodHandler) mcp.MethodHandler {
		return func(ctx Context, method string, request mcp.Request) (mcp.Result, error) {
			result, err := next(ctx, method, request)
			if f := (*Fault)(nil); errors.As(err, &f) {
				return &Result{IsError: true, Content: text(string(encode(envelope(f))))}, nil
			}
			return result, err
		}
	})
	s.AddTool(tool(), func(Context, Request) (*Result, error) {
		return nil, fmt.Errorf("buying: %v", notFound())
	})
}

func TypedFault(s *mcp.Server) {
	s.AddReceivingMiddleware(func(next mcp.MethodHandler) mcp.MethodHandler {
		return func(ctx Context, method string, request mcp.Request) (mcp.Result, error) {
			result, err := next(ctx, method, request)
			if f := (*Fault)(nil); errors.As(err, &f) {
				return &Result{IsError: true, Content: text(string(encode(envelope(f))))}, nil
			}
			return result, err
		}
	})
	mcp.AddTool(s, &mcp.Tool{Name: task}, func(Context, Request, Input) (*Result, any, error) {
		return nil, nil, notFound()
	})
}
