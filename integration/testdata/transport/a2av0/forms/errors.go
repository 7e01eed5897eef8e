package main

import (
	"errors"

	"github.com/a2aproject/a2a-go/a2a"
	"github.com/a2aproject/a2a-go/a2asrv"
)

type goError struct{ agent }

func (goError) Execute(ctx Context, c Call, q Queue) error {
	if !isTask(c) {
		return nil
	}
	return notFound()
}

func GoError() Handler { return a2asrv.NewHandler(goError{}) }

type plainError struct{ agent }

func (plainError) Execute(ctx Context, c Call, q Queue) error {
	if !isTask(c) {
		return nil
	}
	return errors.New("no")
}

func PlainError() Handler { return a2asrv.NewHandler(plainError{}) }

type details struct{ agent }

func (details) Execute(ctx Context, c Call, q Queue) error {
	if !isTask(c) {
		return nil
	}
	return a2a.NewError(a2a.ErrInvalidParams, "no").WithDetails(plain(envelope(notFound())))
}

func Details() Handler { return a2asrv.NewHandler(details{}) }

type detailsOfStartedTask struct{ agent }

func (detailsOfStartedTask) Execute(ctx Context, c Call, q Queue) error {
	if !isTask(c) {
		return nil
	}
	q.Write(ctx, a2a.NewSubmittedTask(c, c.Message))
	return a2a.NewError(a2a.ErrInvalidParams, "no").WithDetails(plain(envelope(notFound())))
}

func DetailsOfStartedTask() Handler { return a2asrv.NewHandler(detailsOfStartedTask{}) }
