package main

import (
	"encoding/gob"

	"github.com/a2aproject/a2a-go/a2a"
)

func init() { gob.Register(&Fault{}) }

func Struct() Handler {
	return serve(func(ctx Context, c Call, q Queue) {
		q.Write(ctx, a2a.NewSubmittedTask(c, c.Message))
		q.Write(ctx, a2a.NewArtifactEvent(c, a2a.DataPart{Data: envelope(notFound())}))
		q.Write(ctx, final(a2a.NewStatusUpdateEvent(c, a2a.TaskStateFailed, nil)))
	})
}
