// Package mcp stands in for the part of the MCP SDK that the manuals use.
package mcp

type CallToolResult struct {
	Content           []any `json:"content"`
	StructuredContent any   `json:"structuredContent,omitempty"`
	IsError           bool  `json:"isError,omitempty"`
}
