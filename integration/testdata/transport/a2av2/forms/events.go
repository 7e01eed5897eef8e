package main

import (
	"github.com/a2aproject/a2a-go/v2/a2a"
)

func Succeeds() Handler {
	return serve(func(c Call, yield Yield) {
		yield(a2a.NewSubmittedTask(c, c.Message), nil)
		yield(a2a.NewArtifactEvent(c, a2a.NewDataPart(plain(Buy{ID: "1"}))), nil)
		yield(a2a.NewStatusUpdateEvent(c, a2a.TaskStateCompleted, nil), nil)
	})
}

func InArtifact() Handler {
	return serve(func(c Call, yield Yield) {
		yield(a2a.NewSubmittedTask(c, c.Message), nil)
		yield(a2a.NewArtifactEvent(c, a2a.NewTextPart("no"), a2a.NewDataPart(plain(envelope(notFound())))), nil)
		yield(a2a.NewStatusUpdateEvent(c, a2a.TaskStateFailed, nil), nil)
	})
}

func InStatus() Handler {
	return serve(func(c Call, yield Yield) {
		yield(a2a.NewSubmittedTask(c, c.Message), nil)
		yield(a2a.NewStatusUpdateEvent(c, a2a.TaskStateRejected, a2a.NewMessage(a2a.MessageRoleAgent, a2a.NewDataPart(plain(envelope(notFound()))))), nil)
	})
}

func WholeTask() Handler {
	return serve(func(c Call, yield Yield) {
		yield(&a2a.Task{
			ID: c.TaskID, ContextID: c.ContextID, Status: a2a.TaskStatus{State: a2a.TaskStateFailed},
			Artifacts: []*a2a.Artifact{{ID: "a", Parts: a2a.ContentParts{a2a.NewDataPart(plain(envelope(notFound())))}}},
		}, nil)
	})
}

func Maps() Handler {
	return serve(func(c Call, yield Yield) {
		yield(a2a.NewSubmittedTask(c, c.Message), nil)
		yield(a2a.NewArtifactEvent(c, a2a.NewDataPart(map[string]any{"adcp_error": map[string]any{"code": "PRODUCT_NOT_FOUND", "message": "no", "recovery": "correctable"}})), nil)
		yield(a2a.NewStatusUpdateEvent(c, a2a.TaskStateFailed, nil), nil)
	})
}

func TypedMap() Handler {
	return serve(func(c Call, yield Yield) {
		yield(a2a.NewSubmittedTask(c, c.Message), nil)
		yield(a2a.NewArtifactEvent(c, a2a.NewDataPart(map[string]any{"adcp_error": map[string]string{"code": "PRODUCT_NOT_FOUND", "message": "no", "recovery": "correctable"}})), nil)
		yield(a2a.NewStatusUpdateEvent(c, a2a.TaskStateFailed, nil), nil)
	})
}

func Struct() Handler {
	return serve(func(c Call, yield Yield) {
		yield(a2a.NewSubmittedTask(c, c.Message), nil)
		yield(a2a.NewArtifactEvent(c, a2a.NewDataPart(envelope(notFound()))), nil)
		yield(a2a.NewStatusUpdateEvent(c, a2a.TaskStateFailed, nil), nil)
	})
}

func Completes() Handler {
	return serve(func(c Call, yield Yield) {
		yield(a2a.NewSubmittedTask(c, c.Message), nil)
		yield(a2a.NewArtifactEvent(c, a2a.NewDataPart(plain(envelope(notFound())))), nil)
		yield(a2a.NewStatusUpdateEvent(c, a2a.TaskStateCompleted, nil), nil)
	})
}

func TextAlone() Handler {
	return serve(func(c Call, yield Yield) {
		yield(a2a.NewSubmittedTask(c, c.Message), nil)
		yield(a2a.NewStatusUpdateEvent(c, a2a.TaskStateFailed, a2a.NewMessage(a2a.MessageRoleAgent, a2a.NewTextPart("no"))), nil)
	})
}

func JSONAsText() Handler {
	return serve(func(c Call, yield Yield) {
		yield(a2a.NewSubmittedTask(c, c.Message), nil)
		yield(a2a.NewStatusUpdateEvent(c, a2a.TaskStateFailed, a2a.NewMessage(a2a.MessageRoleAgent, a2a.NewTextPart(string(encode(envelope(notFound())))))), nil)
	})
}

func NoEnvelope() Handler {
	return serve(func(c Call, yield Yield) {
		yield(a2a.NewSubmittedTask(c, c.Message), nil)
		yield(a2a.NewArtifactEvent(c, a2a.NewDataPart(plain(map[string]any{"error": notFound()}))), nil)
		yield(a2a.NewStatusUpdateEvent(c, a2a.TaskStateFailed, nil), nil)
	})
}

func ArtifactTooLate() Handler {
	return serve(func(c Call, yield Yield) {
		yield(a2a.NewSubmittedTask(c, c.Message), nil)
		yield(a2a.NewStatusUpdateEvent(c, a2a.TaskStateFailed, nil), nil)
		yield(a2a.NewArtifactEvent(c, a2a.NewDataPart(plain(envelope(notFound())))), nil)
	})
}

func Message() Handler {
	return serve(func(c Call, yield Yield) {
		yield(a2a.NewMessage(a2a.MessageRoleAgent, a2a.NewDataPart(plain(envelope(notFound())))), nil)
	})
}

func BeforeTask() Handler {
	return serve(func(c Call, yield Yield) {
		yield(a2a.NewStatusUpdateEvent(c, a2a.TaskStateFailed, a2a.NewMessage(a2a.MessageRoleAgent, a2a.NewDataPart(plain(envelope(notFound()))))), nil)
	})
}
