package main

import (
	"context"
	"encoding/json"

	"github.com/mark3labs/mcp-go/mcp"
	"github.com/mark3labs/mcp-go/server"
)

type (
	form    = func() *server.MCPServer
	Context = context.Context
	Request = mcp.CallToolRequest
	Result  = mcp.CallToolResult
)

func text(s string) []mcp.Content { return []mcp.Content{mcp.NewTextContent(s)} }

func serve(handler server.ToolHandlerFunc, options ...server.ServerOption) *server.MCPServer {
	s := server.NewMCPServer("seller", "1", options...)
	s.AddTool(mcp.NewTool(task), handler)
	return s
}

func call(build form) []byte {
	s := build()
	s.HandleMessage(context.Background(), []byte(initialize))
	s.HandleMessage(context.Background(), []byte(initialized))
	response, err := json.Marshal(s.HandleMessage(context.Background(), []byte(callTask)))
	must(err)
	return response
}
