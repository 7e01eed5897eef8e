package main

import (
	"context"

	"github.com/a2aproject/a2a-go/v2/a2a"
	"github.com/a2aproject/a2a-go/v2/a2asrv"
)

type sentinel struct {
	a2asrv.PassthroughCallInterceptor
}

func (sentinel) Before(ctx context.Context, _ *a2asrv.CallContext, _ *a2asrv.Request) (context.Context, any, error) {
	return ctx, nil, a2a.ErrUnauthenticated
}

func Sentinel() Handler {
	return serve(func(c Call, yield Yield) {
		yield(a2a.NewSubmittedTask(c, c.Message), nil)
		yield(a2a.NewStatusUpdateEvent(c, a2a.TaskStateCompleted, nil), nil)
	}, a2asrv.WithCallInterceptors(sentinel{}))
}

type details struct {
	a2asrv.PassthroughCallInterceptor
}

func (details) Before(ctx context.Context, _ *a2asrv.CallContext, _ *a2asrv.Request) (context.Context, any, error) {
	return ctx, nil, a2a.NewError(a2a.ErrInvalidParams, "no").WithDetails(plain(envelope(notFound())))
}

func Details() Handler {
	return serve(func(c Call, yield Yield) {
		yield(a2a.NewSubmittedTask(c, c.Message), nil)
		yield(a2a.NewStatusUpdateEvent(c, a2a.TaskStateCompleted, nil), nil)
	}, a2asrv.WithCallInterceptors(details{}))
}
