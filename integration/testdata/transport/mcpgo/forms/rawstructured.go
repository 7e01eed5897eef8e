package main

import (
	"github.com/mark3labs/mcp-go/server"
)

func Marked() *server.MCPServer {
	return serve(func(Context, Request) (*Result, error) {
		return &Result{IsError: true, Content: text(notFound().Error()), RawStructuredContent: encode(envelope(notFound()))}, nil
	})
}

func Unmarked() *server.MCPServer {
	return serve(func(Context, Request) (*Result, error) {
		return &Result{RawStructuredContent: encode(envelope(notFound()))}, nil
	})
}

func WithoutEnvelope() *server.MCPServer {
	return serve(func(Context, Request) (*Result, error) {
		return &Result{IsError: true, RawStructuredContent: encode(notFound())}, nil
	})
}

func OverStructured() *server.MCPServer {
	return serve(func(Context, Request) (*Result, error) {
		return &Result{IsError: true, StructuredContent: Buy{}, RawStructuredContent: encode(envelope(notFound()))}, nil
	})
}

func HidesStructured() *server.MCPServer {
	return serve(func(Context, Request) (*Result, error) {
		return &Result{IsError: true, StructuredContent: envelope(notFound()), RawStructuredContent: encode(Buy{})}, nil
	})
}
