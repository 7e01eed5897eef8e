package main

import (
	"errors"
	"fmt"

	"github.com/modelcontextprotocol/go-sdk/mcp"
)

func Unpacks(s *mcp.Server) {
	adapt := func(buy func() (Buy, error)) mcp.ToolHandlerFor[Input, any] {
		return func(Context, Request, Input) (*Result, any, error) {
			out, err := buy()
			if f := (*Fault)(nil); errors.As(err, &f) {
				return &Result{IsError: true, StructuredContent: envelope(f)}, nil, nil
			}
			return nil, out, err
		}
	}
	mcp.AddTool(s, tool(), adapt(func() (Buy, error) { return Buy{}, fmt.Errorf("buying: %w", notFound()) }))
}
