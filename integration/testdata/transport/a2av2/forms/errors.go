package main

import (
	"errors"

	"github.com/a2aproject/a2a-go/v2/a2a"
)

func GoError() Handler {
	return serve(func(c Call, yield Yield) {
		yield(nil, notFound())
	})
}

func PlainError() Handler {
	return serve(func(c Call, yield Yield) {
		yield(a2a.NewSubmittedTask(c, c.Message), nil)
		yield(nil, errors.New("no"))
	})
}

func Details() Handler {
	return serve(func(c Call, yield Yield) {
		yield(nil, a2a.NewError(a2a.ErrInvalidParams, "no").WithDetails(plain(envelope(notFound()))))
	})
}
