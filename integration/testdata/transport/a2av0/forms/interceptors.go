package main

import (
	"context"

	"github.com/a2aproject/a2a-go/a2a"
	"github.com/a2aproject/a2a-go/a2asrv"
)

type sentinel struct {
	a2asrv.PassthroughCallInterceptor
}

func (sentinel) Before(ctx context.Context, _ *a2asrv.CallContext, _ *a2asrv.Request) (context.Context, error) {
	return ctx, a2a.ErrUnauthenticated
}

func Sentinel() Handler {
	return serve(func(ctx Context, c Call, q Queue) {
		q.Write(ctx, a2a.NewSubmittedTask(c, c.Message))
		q.Write(ctx, final(a2a.NewStatusUpdateEvent(c, a2a.TaskStateCompleted, nil)))
	}, a2asrv.WithCallInterceptor(sentinel{}))
}

type details struct {
	a2asrv.PassthroughCallInterceptor
}

func (details) Before(ctx context.Context, _ *a2asrv.CallContext, _ *a2asrv.Request) (context.Context, error) {
	return ctx, a2a.NewError(a2a.ErrInvalidParams, "no").WithDetails(plain(envelope(notFound())))
}

func Details() Handler {
	return serve(func(ctx Context, c Call, q Queue) {
		q.Write(ctx, a2a.NewSubmittedTask(c, c.Message))
		q.Write(ctx, final(a2a.NewStatusUpdateEvent(c, a2a.TaskStateCompleted, nil)))
	}, a2asrv.WithCallInterceptor(details{}))
}
