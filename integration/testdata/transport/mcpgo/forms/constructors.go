package main

import (
	"errors"

	"github.com/mark3labs/mcp-go/mcp"
	"github.com/mark3labs/mcp-go/server"
)

func Text() *server.MCPServer {
	return serve(func(Context, Request) (*Result, error) {
		return mcp.NewToolResultText(string(encode(envelope(notFound())))), nil
	})
}

func TextMarked() *server.MCPServer {
	return serve(func(Context, Request) (*Result, error) {
		result := mcp.NewToolResultText(string(encode(envelope(notFound()))))
		result.IsError = true
		return result, nil
	})
}

func ErrorWithJSON() *server.MCPServer {
	return serve(func(Context, Request) (*Result, error) {
		return mcp.NewToolResultError(string(encode(envelope(notFound())))), nil
	})
}

func ErrorWithProse() *server.MCPServer {
	return serve(func(Context, Request) (*Result, error) {
		return mcp.NewToolResultError("no such product"), nil
	})
}

func ErrorFlattened() *server.MCPServer {
	return serve(func(Context, Request) (*Result, error) {
		return mcp.NewToolResultError(notFound().Error()), nil
	})
}

func ErrorThenStructured() *server.MCPServer {
	return serve(func(Context, Request) (*Result, error) {
		result := mcp.NewToolResultError("no such product")
		result.StructuredContent = envelope(notFound())
		return result, nil
	})
}

func ErrorfFlattened() *server.MCPServer {
	return serve(func(Context, Request) (*Result, error) {
		return mcp.NewToolResultErrorf("buying: %v", notFound()), nil
	})
}

func ErrorfWithJSON() *server.MCPServer {
	return serve(func(Context, Request) (*Result, error) {
		return mcp.NewToolResultErrorf("%s", encode(envelope(notFound()))), nil
	})
}

func ErrorFromFault() *server.MCPServer {
	return serve(func(Context, Request) (*Result, error) {
		return mcp.NewToolResultErrorFromErr("buying", notFound()), nil
	})
}

func ErrorFromNilAfterJSON() *server.MCPServer {
	return serve(func(Context, Request) (*Result, error) {
		return mcp.NewToolResultErrorFromErr(string(encode(envelope(notFound()))), nil), nil
	})
}

func ErrorFromErrAfterJSON() *server.MCPServer {
	return serve(func(Context, Request) (*Result, error) {
		return mcp.NewToolResultErrorFromErr(string(encode(envelope(notFound()))), errors.New("failed")), nil
	})
}

func Structured() *server.MCPServer {
	return serve(func(Context, Request) (*Result, error) {
		return mcp.NewToolResultStructured(envelope(notFound()), "no such product"), nil
	})
}

func StructuredMarked() *server.MCPServer {
	return serve(func(Context, Request) (*Result, error) {
		result := mcp.NewToolResultStructured(envelope(notFound()), "no such product")
		result.IsError = true
		return result, nil
	})
}

func StructuredOnly() *server.MCPServer {
	return serve(func(Context, Request) (*Result, error) {
		return mcp.NewToolResultStructuredOnly(envelope(notFound())), nil
	})
}

func StructuredOnlyMarked() *server.MCPServer {
	return serve(func(Context, Request) (*Result, error) {
		result := mcp.NewToolResultStructuredOnly(envelope(notFound()))
		result.IsError = true
		return result, nil
	})
}

func StructuredOnlyWithoutEnvelope() *server.MCPServer {
	return serve(func(Context, Request) (*Result, error) {
		result := mcp.NewToolResultStructuredOnly(notFound())
		result.IsError = true
		return result, nil
	})
}

func Succeeds() *server.MCPServer {
	return serve(func(Context, Request) (*Result, error) {
		return mcp.NewToolResultText("bought"), nil
	})
}
