// Package mcpseller fails tool calls in right and wrong ways over the real MCP
// SDK. Each function whose name starts with Wrong gets one errortransport
// finding, and no other gets any.
package mcpseller

import (
	"context"
	"encoding/json"

	"github.com/modelcontextprotocol/go-sdk/mcp"
)

// AdCPError is the seller's error.
type AdCPError struct {
	Code     string `json:"code"`
	Message  string `json:"message"`
	Recovery string `json:"recovery"`
}

func (e *AdCPError) Error() string { return e.Code + ": " + e.Message }

func notFound() *AdCPError {
	return &AdCPError{Code: "PRODUCT_NOT_FOUND", Message: "no such product", Recovery: "correctable"}
}

func text(s string) []mcp.Content { return []mcp.Content{&mcp.TextContent{Text: s}} }

// RightStructured sends the error as structured content, with text beside it.
func RightStructured(context.Context, *mcp.CallToolRequest) (*mcp.CallToolResult, error) {
	e := notFound()
	return &mcp.CallToolResult{
		IsError:           true,
		Content:           text(e.Error()),
		StructuredContent: map[string]any{"adcp_error": e},
	}, nil
}

// RightJSONText sends the error as JSON in the text content.
func RightJSONText(context.Context, *mcp.CallToolRequest) (*mcp.CallToolResult, error) {
	body, err := json.Marshal(map[string]any{"adcp_error": notFound()})
	if err != nil {
		return nil, err
	}
	return &mcp.CallToolResult{IsError: true, Content: text(string(body))}, nil
}

// RightMarkedLater sets IsError after the literal.
func RightMarkedLater(context.Context, *mcp.CallToolRequest) (*mcp.CallToolResult, error) {
	result := &mcp.CallToolResult{StructuredContent: map[string]any{"adcp_error": notFound()}}
	result.IsError = true
	return result, nil
}

// RightSetError leaves IsError to a method of the SDK.
func RightSetError(context.Context, *mcp.CallToolRequest) (*mcp.CallToolResult, error) {
	e := notFound()
	result := &mcp.CallToolResult{StructuredContent: map[string]any{"adcp_error": e}}
	result.SetError(e)
	return result, nil
}

// WrongUnmarked looks like a success to the buyer.
func WrongUnmarked(context.Context, *mcp.CallToolRequest) (*mcp.CallToolResult, error) {
	return &mcp.CallToolResult{
		StructuredContent: map[string]any{"adcp_error": notFound()},
	}, nil
}

// WrongUnmarkedText does too, with the error as JSON in the text content.
func WrongUnmarkedText(context.Context, *mcp.CallToolRequest) (*mcp.CallToolResult, error) {
	body, err := json.Marshal(map[string]any{"adcp_error": notFound()})
	if err != nil {
		return nil, err
	}
	return &mcp.CallToolResult{Content: text(string(body))}, nil
}

// WrongFlattened leaves the buyer only prose.
func WrongFlattened(context.Context, *mcp.CallToolRequest) (*mcp.CallToolResult, error) {
	return &mcp.CallToolResult{
		IsError: true,
		Content: []mcp.Content{&mcp.TextContent{Text: notFound().Error()}},
	}, nil
}
