package main

import (
	"github.com/modelcontextprotocol/go-sdk/mcp"
)

func NameAssigned(s *mcp.Server) {
	t := new(mcp.Tool)
	t.Name, t.InputSchema = task, map[string]any{"type": "object"}
	s.AddTool(t, func(Context, Request) (*Result, error) {
		return &Result{IsError: true, Content: text("no such product")}, nil
	})
}

func FromTable(s *mcp.Server) {
	for name, handler := range map[string]mcp.ToolHandler{task: func(Context, Request) (*Result, error) {
		return &Result{IsError: true, Content: text("no such product")}, nil
	}} {
		s.AddTool(&mcp.Tool{Name: name, InputSchema: map[string]any{"type": "object"}}, handler)
	}
}
