package main

import (
	"errors"

	"github.com/modelcontextprotocol/go-sdk/mcp"
)

func StructuredWithNilAny(s *mcp.Server) {
	mcp.AddTool(s, &mcp.Tool{Name: task}, func(Context, Request, Input) (*Result, any, error) {
		return &Result{IsError: true, StructuredContent: envelope(notFound())}, nil, nil
	})
}

func StructuredWithZeroStruct(s *mcp.Server) {
	mcp.AddTool(s, &mcp.Tool{Name: task}, func(Context, Request, Input) (*Result, Buy, error) {
		return &Result{IsError: true, StructuredContent: envelope(notFound())}, Buy{}, nil
	})
}

func StructuredWithNilPointer(s *mcp.Server) {
	mcp.AddTool(s, &mcp.Tool{Name: task}, func(Context, Request, Input) (*Result, *Buy, error) {
		return &Result{IsError: true, StructuredContent: envelope(notFound())}, nil, nil
	})
}

func StructuredWithNilMap(s *mcp.Server) {
	mcp.AddTool(s, &mcp.Tool{Name: task}, func(Context, Request, Input) (*Result, map[string]any, error) {
		return &Result{IsError: true, StructuredContent: envelope(notFound())}, nil, nil
	})
}

func StructuredWithEmptyMap(s *mcp.Server) {
	mcp.AddTool(s, &mcp.Tool{Name: task}, func(Context, Request, Input) (*Result, map[string]any, error) {
		return &Result{IsError: true, StructuredContent: envelope(notFound())}, map[string]any{}, nil
	})
}

func StructuredWithStructInAny(s *mcp.Server) {
	mcp.AddTool(s, &mcp.Tool{Name: task}, func(Context, Request, Input) (*Result, any, error) {
		return &Result{IsError: true, StructuredContent: envelope(notFound())}, Buy{}, nil
	})
}

func StructuredWithNilPointerInAny(s *mcp.Server) {
	mcp.AddTool(s, &mcp.Tool{Name: task}, func(Context, Request, Input) (*Result, any, error) {
		return &Result{IsError: true, StructuredContent: envelope(notFound())}, (*Buy)(nil), nil
	})
}

func StructuredUnmarked(s *mcp.Server) {
	mcp.AddTool(s, &mcp.Tool{Name: task}, func(Context, Request, Input) (*Result, any, error) {
		return &Result{StructuredContent: envelope(notFound())}, nil, nil
	})
}

func JSONTextWithZeroStruct(s *mcp.Server) {
	mcp.AddTool(s, &mcp.Tool{Name: task}, func(Context, Request, Input) (*Result, Buy, error) {
		return &Result{IsError: true, Content: text(string(encode(envelope(notFound()))))}, Buy{}, nil
	})
}

func JSONTextWithNilPointer(s *mcp.Server) {
	mcp.AddTool(s, &mcp.Tool{Name: task}, func(Context, Request, Input) (*Result, *Buy, error) {
		return &Result{IsError: true, Content: text(string(encode(envelope(notFound()))))}, nil, nil
	})
}

func BothWithZeroStruct(s *mcp.Server) {
	mcp.AddTool(s, &mcp.Tool{Name: task}, func(Context, Request, Input) (*Result, Buy, error) {
		body := envelope(notFound())
		return &Result{IsError: true, StructuredContent: body, Content: text(string(encode(body)))}, Buy{}, nil
	})
}

func OutputAsStruct(s *mcp.Server) {
	mcp.AddTool(s, &mcp.Tool{Name: task}, func(Context, Request, Input) (*Result, Outcome, error) {
		return &Result{IsError: true}, Outcome{Fault: notFound()}, nil
	})
}

func OutputAsPointer(s *mcp.Server) {
	mcp.AddTool(s, &mcp.Tool{Name: task}, func(Context, Request, Input) (*Result, *Outcome, error) {
		return &Result{IsError: true}, &Outcome{Fault: notFound()}, nil
	})
}

func OutputAsMap(s *mcp.Server) {
	mcp.AddTool(s, &mcp.Tool{Name: task}, func(Context, Request, Input) (*Result, map[string]any, error) {
		return &Result{IsError: true}, envelope(notFound()), nil
	})
}

func OutputAsAny(s *mcp.Server) {
	mcp.AddTool(s, &mcp.Tool{Name: task}, func(Context, Request, Input) (*Result, any, error) {
		return &Result{IsError: true}, envelope(notFound()), nil
	})
}

func OutputAndStructured(s *mcp.Server) {
	mcp.AddTool(s, &mcp.Tool{Name: task}, func(Context, Request, Input) (*Result, Outcome, error) {
		out := Outcome{Fault: notFound()}
		return &Result{IsError: true, StructuredContent: out}, out, nil
	})
}

func OutputWithNilResult(s *mcp.Server) {
	mcp.AddTool(s, &mcp.Tool{Name: task}, func(Context, Request, Input) (*Result, Outcome, error) {
		return nil, Outcome{Fault: notFound()}, nil
	})
}

func OutputUnmarked(s *mcp.Server) {
	mcp.AddTool(s, &mcp.Tool{Name: task}, func(Context, Request, Input) (*Result, any, error) {
		return &Result{}, envelope(notFound()), nil
	})
}

func OutputWithoutEnvelope(s *mcp.Server) {
	mcp.AddTool(s, &mcp.Tool{Name: task}, func(Context, Request, Input) (*Result, *Fault, error) {
		return &Result{IsError: true}, notFound(), nil
	})
}

func ProseAlone(s *mcp.Server) {
	mcp.AddTool(s, &mcp.Tool{Name: task}, func(Context, Request, Input) (*Result, Buy, error) {
		return &Result{IsError: true, Content: text("no such product")}, Buy{}, nil
	})
}

func ReturnedFault(s *mcp.Server) {
	mcp.AddTool(s, &mcp.Tool{Name: task}, func(Context, Request, Input) (*Result, any, error) {
		return nil, nil, notFound()
	})
}

func ReturnedPlainError(s *mcp.Server) {
	mcp.AddTool(s, &mcp.Tool{Name: task}, func(Context, Request, Input) (*Result, Buy, error) {
		return nil, Buy{}, errors.New("no such product")
	})
}

func ReturnedBesideResult(s *mcp.Server) {
	mcp.AddTool(s, &mcp.Tool{Name: task}, func(Context, Request, Input) (*Result, any, error) {
		return &Result{IsError: true, StructuredContent: envelope(notFound())}, nil, notFound()
	})
}

func ReturnedJSONText(s *mcp.Server) {
	mcp.AddTool(s, &mcp.Tool{Name: task}, func(Context, Request, Input) (*Result, any, error) {
		return nil, nil, errors.New(string(encode(envelope(notFound()))))
	})
}

func Succeeds(s *mcp.Server) {
	mcp.AddTool(s, &mcp.Tool{Name: task}, func(Context, Request, Input) (*Result, Buy, error) {
		return nil, Buy{ID: "1"}, nil
	})
}

func SucceedsWithRoomForAnError(s *mcp.Server) {
	mcp.AddTool(s, &mcp.Tool{Name: task}, func(Context, Request, Input) (*Result, Outcome, error) {
		return nil, Outcome{ID: "1"}, nil
	})
}
