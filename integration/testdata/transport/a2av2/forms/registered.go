package main

import (
	"encoding/gob"

	"github.com/a2aproject/a2a-go/v2/a2a"
)

func init() { gob.Register(&Fault{}) }

func Struct() Handler {
	return serve(func(c Call, yield Yield) {
		yield(a2a.NewSubmittedTask(c, c.Message), nil)
		yield(a2a.NewArtifactEvent(c, a2a.NewDataPart(envelope(notFound()))), nil)
		yield(a2a.NewStatusUpdateEvent(c, a2a.TaskStateFailed, nil), nil)
	})
}
