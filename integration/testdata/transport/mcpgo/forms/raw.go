package main

import (
	"encoding/json"
	"errors"
	"fmt"

	"github.com/mark3labs/mcp-go/server"
)

func Structured() *server.MCPServer {
	return serve(func(Context, Request) (*Result, error) {
		return &Result{IsError: true, StructuredContent: envelope(notFound())}, nil
	})
}

func StructuredUnmarked() *server.MCPServer {
	return serve(func(Context, Request) (*Result, error) {
		return &Result{StructuredContent: envelope(notFound())}, nil
	})
}

func StructuredMarkedLater() *server.MCPServer {
	return serve(func(Context, Request) (*Result, error) {
		result := &Result{StructuredContent: envelope(notFound())}
		result.IsError = true
		return result, nil
	})
}

func StructuredAsStruct() *server.MCPServer {
	return serve(func(Context, Request) (*Result, error) {
		return &Result{IsError: true, StructuredContent: Outcome{Fault: notFound()}}, nil
	})
}

func StructuredAsRawMessage() *server.MCPServer {
	return serve(func(Context, Request) (*Result, error) {
		return &Result{IsError: true, StructuredContent: json.RawMessage(encode(envelope(notFound())))}, nil
	})
}

func StructuredAsBytes() *server.MCPServer {
	return serve(func(Context, Request) (*Result, error) {
		return &Result{IsError: true, StructuredContent: encode(envelope(notFound()))}, nil
	})
}

func StructuredWithoutEnvelope() *server.MCPServer {
	return serve(func(Context, Request) (*Result, error) {
		return &Result{IsError: true, StructuredContent: notFound()}, nil
	})
}

func StructuredUnderOtherKey() *server.MCPServer {
	return serve(func(Context, Request) (*Result, error) {
		return &Result{IsError: true, StructuredContent: map[string]any{"error": notFound()}}, nil
	})
}

func StructuredTooDeep() *server.MCPServer {
	return serve(func(Context, Request) (*Result, error) {
		return &Result{IsError: true, StructuredContent: map[string]any{"result": envelope(notFound())}}, nil
	})
}

func JSONText() *server.MCPServer {
	return serve(func(Context, Request) (*Result, error) {
		return &Result{IsError: true, Content: text(string(encode(envelope(notFound()))))}, nil
	})
}

func JSONTextUnmarked() *server.MCPServer {
	return serve(func(Context, Request) (*Result, error) {
		return &Result{Content: text(string(encode(envelope(notFound()))))}, nil
	})
}

func JSONTextWithoutEnvelope() *server.MCPServer {
	return serve(func(Context, Request) (*Result, error) {
		return &Result{IsError: true, Content: text(string(encode(notFound())))}, nil
	})
}

func Flattened() *server.MCPServer {
	return serve(func(Context, Request) (*Result, error) {
		return &Result{IsError: true, Content: text(notFound().Error())}, nil
	})
}

func ProseAlone() *server.MCPServer {
	return serve(func(Context, Request) (*Result, error) {
		return &Result{IsError: true, Content: text("no such product")}, nil
	})
}

func ReturnedFault() *server.MCPServer {
	return serve(func(Context, Request) (*Result, error) {
		return nil, notFound()
	})
}

func ReturnedWrappedFault() *server.MCPServer {
	return serve(func(Context, Request) (*Result, error) {
		return nil, fmt.Errorf("buying: %w", notFound())
	})
}

func ReturnedPlainError() *server.MCPServer {
	return serve(func(Context, Request) (*Result, error) {
		return nil, errors.New("no such product")
	})
}

func ReturnedBesideResult() *server.MCPServer {
	return serve(func(Context, Request) (*Result, error) {
		return &Result{IsError: true, StructuredContent: envelope(notFound())}, notFound()
	})
}

func Succeeds() *server.MCPServer {
	return serve(func(Context, Request) (*Result, error) {
		return &Result{Content: text("bought"), StructuredContent: Buy{ID: "1"}}, nil
	})
}
