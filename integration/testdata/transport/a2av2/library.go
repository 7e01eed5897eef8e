package main

import (
	"context"
	"iter"

	"github.com/a2aproject/a2a-go/v2/a2a"
	"github.com/a2aproject/a2a-go/v2/a2asrv"
)

type (
	form    = func() a2asrv.RequestHandler
	Handler = a2asrv.RequestHandler
	Call    = *a2asrv.ExecutorContext
	Yield   = func(a2a.Event, error) bool
)

// serve runs a function for the task.
func serve(run func(Call, Yield), options ...a2asrv.RequestHandlerOption) Handler {
	return a2asrv.NewHandler(a2asrv.AgentExecutorFunc(func(_ context.Context, c Call) iter.Seq2[a2a.Event, error] {
		return func(yield Yield) {
			if c.Message.Parts[0].Text() == task {
				run(c, yield)
			}
		}
	}), options...)
}

func call(build form) []byte {
	return post(a2asrv.NewJSONRPCHandler(build()), `{"jsonrpc":"2.0","id":1,"method":"SendMessage","params":{"message":{"messageId":"m","role":"ROLE_USER",
		"parts":[{"text":"`+task+`"},{"data":{"skill":"`+task+`","parameters":{}}}]}}}`)
}
