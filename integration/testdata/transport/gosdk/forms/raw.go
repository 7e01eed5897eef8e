package main

import (
	"encoding/json"
	"errors"
	"fmt"

	"github.com/modelcontextprotocol/go-sdk/mcp"
)

func Structured(s *mcp.Server) {
	s.AddTool(tool(), func(Context, Request) (*Result, error) {
		return &Result{IsError: true, StructuredContent: envelope(notFound())}, nil
	})
}

func StructuredUnmarked(s *mcp.Server) {
	s.AddTool(tool(), func(Context, Request) (*Result, error) {
		return &Result{StructuredContent: envelope(notFound())}, nil
	})
}

func StructuredMarkedLater(s *mcp.Server) {
	s.AddTool(tool(), func(Context, Request) (*Result, error) {
		result := &Result{StructuredContent: envelope(notFound())}
		result.IsError = true
		return result, nil
	})
}

func StructuredAsStruct(s *mcp.Server) {
	s.AddTool(tool(), func(Context, Request) (*Result, error) {
		return &Result{IsError: true, StructuredContent: Outcome{Fault: notFound()}}, nil
	})
}

func StructuredAsRawMessage(s *mcp.Server) {
	s.AddTool(tool(), func(Context, Request) (*Result, error) {
		return &Result{IsError: true, StructuredContent: json.RawMessage(encode(envelope(notFound())))}, nil
	})
}

func StructuredAsBytes(s *mcp.Server) {
	s.AddTool(tool(), func(Context, Request) (*Result, error) {
		return &Result{IsError: true, StructuredContent: encode(envelope(notFound()))}, nil
	})
}

func StructuredWithoutEnvelope(s *mcp.Server) {
	s.AddTool(tool(), func(Context, Request) (*Result, error) {
		return &Result{IsError: true, StructuredContent: notFound()}, nil
	})
}

func StructuredUnderOtherKey(s *mcp.Server) {
	s.AddTool(tool(), func(Context, Request) (*Result, error) {
		return &Result{IsError: true, StructuredContent: map[string]any{"error": notFound()}}, nil
	})
}

func StructuredTooDeep(s *mcp.Server) {
	s.AddTool(tool(), func(Context, Request) (*Result, error) {
		return &Result{IsError: true, StructuredContent: map[string]any{"result": envelope(notFound())}}, nil
	})
}

func JSONText(s *mcp.Server) {
	s.AddTool(tool(), func(Context, Request) (*Result, error) {
		return &Result{IsError: true, Content: text(string(encode(envelope(notFound()))))}, nil
	})
}

func JSONTextUnmarked(s *mcp.Server) {
	s.AddTool(tool(), func(Context, Request) (*Result, error) {
		return &Result{Content: text(string(encode(envelope(notFound()))))}, nil
	})
}

func JSONTextWithoutEnvelope(s *mcp.Server) {
	s.AddTool(tool(), func(Context, Request) (*Result, error) {
		return &Result{IsError: true, Content: text(string(encode(notFound())))}, nil
	})
}

func Flattened(s *mcp.Server) {
	s.AddTool(tool(), func(Context, Request) (*Result, error) {
		return &Result{IsError: true, Content: text(notFound().Error())}, nil
	})
}

func ProseAlone(s *mcp.Server) {
	s.AddTool(tool(), func(Context, Request) (*Result, error) {
		return &Result{IsError: true, Content: text("no such product")}, nil
	})
}

func ReturnedFault(s *mcp.Server) {
	s.AddTool(tool(), func(Context, Request) (*Result, error) {
		return nil, notFound()
	})
}

func ReturnedWrappedFault(s *mcp.Server) {
	s.AddTool(tool(), func(Context, Request) (*Result, error) {
		return nil, fmt.Errorf("buying: %w", notFound())
	})
}

func ReturnedPlainError(s *mcp.Server) {
	s.AddTool(tool(), func(Context, Request) (*Result, error) {
		return nil, errors.New("no such product")
	})
}

func ReturnedBesideResult(s *mcp.Server) {
	s.AddTool(tool(), func(Context, Request) (*Result, error) {
		return &Result{IsError: true, StructuredContent: envelope(notFound())}, notFound()
	})
}

func Succeeds(s *mcp.Server) {
	s.AddTool(tool(), func(Context, Request) (*Result, error) {
		return &Result{Content: text("bought"), StructuredContent: Buy{ID: "1"}}, nil
	})
}
