package main

import (
	"github.com/mark3labs/mcp-go/mcp"
	"github.com/mark3labs/mcp-go/server"
)

func ToolLiteral() *server.MCPServer {
	s := server.NewMCPServer("seller", "1")
	s.AddTool(mcp.Tool{Name: task}, func(Context, Request) (*Result, error) {
		return &Result{IsError: true, Content: text("no such product")}, nil
	})
	return s
}

func RawSchema() *server.MCPServer {
	s := server.NewMCPServer("seller", "1")
	s.AddTool(mcp.NewToolWithRawSchema(task, "", []byte(`{"type":"object"}`)), func(Context, Request) (*Result, error) {
		return &Result{IsError: true, Content: text("no such product")}, nil
	})
	return s
}

func AddTools() *server.MCPServer {
	s := server.NewMCPServer("seller", "1")
	s.AddTools(server.ServerTool{Tool: mcp.NewTool(task), Handler: func(Context, Request) (*Result, error) {
		return &Result{IsError: true, Content: text("no such product")}, nil
	}})
	return s
}

func SetTools() *server.MCPServer {
	s := server.NewMCPServer("seller", "1")
	tools := []server.ServerTool{{Tool: mcp.NewTool(task, mcp.WithDescription("Buys.")), Handler: func(Context, Request) (*Result, error) {
		return &Result{IsError: true, Content: text("no such product")}, nil
	}}}
	s.SetTools(tools...)
	return s
}
