package main

import (
	"context"

	"github.com/a2aproject/a2a-go/a2a"
	"github.com/a2aproject/a2a-go/a2asrv"
	"github.com/a2aproject/a2a-go/a2asrv/eventqueue"
)

type (
	form    = func() a2asrv.RequestHandler
	Handler = a2asrv.RequestHandler
	Context = context.Context
	Call    = *a2asrv.RequestContext
	Queue   = eventqueue.Queue
)

// An agent has the part of an executor that the forms share.
type agent struct{}

func (agent) Cancel(Context, Call, Queue) error { return a2a.ErrTaskNotCancelable }

func isTask(c Call) bool { return c.Message.Parts[0].(a2a.TextPart).Text == task }

type executor struct {
	agent
	run func(Context, Call, Queue)
}

func (e executor) Execute(ctx Context, c Call, q Queue) error {
	if isTask(c) {
		e.run(ctx, c, q)
	}
	return nil
}

// serve runs a function for the task.
func serve(run func(Context, Call, Queue), options ...a2asrv.RequestHandlerOption) Handler {
	return a2asrv.NewHandler(executor{run: run}, options...)
}

func final(event *a2a.TaskStatusUpdateEvent) a2a.Event {
	event.Final = true
	return event
}

func call(build form) []byte {
	return post(a2asrv.NewJSONRPCHandler(build()), `{"jsonrpc":"2.0","id":1,"method":"message/send","params":{"message":{"kind":"message","messageId":"m","role":"user",
		"parts":[{"kind":"text","text":"`+task+`"}]}}}`)
}
