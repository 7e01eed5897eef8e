package main

import (
	"context"

	"github.com/modelcontextprotocol/go-sdk/jsonrpc"
	"github.com/modelcontextprotocol/go-sdk/mcp"
)

type (
	form    = func(*mcp.Server)
	Context = context.Context
	Request = *mcp.CallToolRequest
	Result  = mcp.CallToolResult
)

func tool() *mcp.Tool { return &mcp.Tool{Name: task, InputSchema: map[string]any{"type": "object"}} }

func text(s string) []mcp.Content { return []mcp.Content{&mcp.TextContent{Text: s}} }

// call speaks JSON-RPC itself, since the library's client would tidy the response.
func call(register form) []byte {
	ctx := context.Background()
	s := mcp.NewServer(&mcp.Implementation{Name: "seller"}, nil)
	register(s)
	sellerEnd, buyerEnd := mcp.NewInMemoryTransports()
	_, err := s.Connect(ctx, sellerEnd, nil)
	must(err)
	buyer, err := buyerEnd.Connect(ctx)
	must(err)

	send := func(line string) {
		request, err := jsonrpc.DecodeMessage([]byte(line))
		must(err)
		must(buyer.Write(ctx, request))
	}
	receive := func() []byte {
		for {
			message, err := buyer.Read(ctx)
			must(err)
			if _, ok := message.(*jsonrpc.Response); ok {
				line, err := jsonrpc.EncodeMessage(message)
				must(err)
				return line
			}
		}
	}
	send(initialize)
	receive()
	send(initialized)
	send(callTask)
	return receive()
}
