package main

import (
	"github.com/mark3labs/mcp-go/mcp"
	"github.com/mark3labs/mcp-go/server"
)

func Unmarked() *server.MCPServer {
	return serve(func(Context, Request) (*Result, error) {
		return mcp.NewToolResultJSON(envelope(notFound()))
	})
}

func Marked() *server.MCPServer {
	return serve(func(Context, Request) (*Result, error) {
		result, err := mcp.NewToolResultJSON(envelope(notFound()))
		if err == nil {
			result.IsError = true
		}
		return result, err
	})
}

func Succeeds() *server.MCPServer {
	return serve(func(Context, Request) (*Result, error) {
		return mcp.NewToolResultJSON(Buy{ID: "1"})
	})
}
