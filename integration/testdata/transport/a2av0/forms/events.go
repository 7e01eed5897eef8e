package main

import (
	"github.com/a2aproject/a2a-go/a2a"
)

func Succeeds() Handler {
	return serve(func(ctx Context, c Call, q Queue) {
		q.Write(ctx, a2a.NewSubmittedTask(c, c.Message))
		q.Write(ctx, a2a.NewArtifactEvent(c, a2a.DataPart{Data: plain(Buy{ID: "1"})}))
		q.Write(ctx, final(a2a.NewStatusUpdateEvent(c, a2a.TaskStateCompleted, nil)))
	})
}

func InArtifact() Handler {
	return serve(func(ctx Context, c Call, q Queue) {
		q.Write(ctx, a2a.NewSubmittedTask(c, c.Message))
		q.Write(ctx, a2a.NewArtifactEvent(c, a2a.TextPart{Text: "no"}, a2a.DataPart{Data: plain(envelope(notFound()))}))
		q.Write(ctx, final(a2a.NewStatusUpdateEvent(c, a2a.TaskStateFailed, nil)))
	})
}

func InStatus() Handler {
	return serve(func(ctx Context, c Call, q Queue) {
		q.Write(ctx, a2a.NewSubmittedTask(c, c.Message))
		q.Write(ctx, final(a2a.NewStatusUpdateEvent(c, a2a.TaskStateRejected, a2a.NewMessage(a2a.MessageRoleAgent, a2a.DataPart{Data: plain(envelope(notFound()))}))))
	})
}

func WholeTask() Handler {
	return serve(func(ctx Context, c Call, q Queue) {
		q.Write(ctx, &a2a.Task{
			ID: c.TaskID, ContextID: c.ContextID, Status: a2a.TaskStatus{State: a2a.TaskStateFailed},
			Artifacts: []*a2a.Artifact{{ID: "a", Parts: a2a.ContentParts{a2a.DataPart{Data: plain(envelope(notFound()))}}}},
		})
	})
}

func Maps() Handler {
	return serve(func(ctx Context, c Call, q Queue) {
		q.Write(ctx, a2a.NewSubmittedTask(c, c.Message))
		q.Write(ctx, a2a.NewArtifactEvent(c, a2a.DataPart{Data: map[string]any{"adcp_error": map[string]any{"code": "PRODUCT_NOT_FOUND", "message": "no", "recovery": "correctable"}}}))
		q.Write(ctx, final(a2a.NewStatusUpdateEvent(c, a2a.TaskStateFailed, nil)))
	})
}

func TypedMap() Handler {
	return serve(func(ctx Context, c Call, q Queue) {
		q.Write(ctx, a2a.NewSubmittedTask(c, c.Message))
		q.Write(ctx, a2a.NewArtifactEvent(c, a2a.DataPart{Data: map[string]any{"adcp_error": map[string]string{"code": "PRODUCT_NOT_FOUND", "message": "no", "recovery": "correctable"}}}))
		q.Write(ctx, final(a2a.NewStatusUpdateEvent(c, a2a.TaskStateFailed, nil)))
	})
}

func Struct() Handler {
	return serve(func(ctx Context, c Call, q Queue) {
		q.Write(ctx, a2a.NewSubmittedTask(c, c.Message))
		q.Write(ctx, a2a.NewArtifactEvent(c, a2a.DataPart{Data: envelope(notFound())}))
		q.Write(ctx, final(a2a.NewStatusUpdateEvent(c, a2a.TaskStateFailed, nil)))
	})
}

func Completes() Handler {
	return serve(func(ctx Context, c Call, q Queue) {
		q.Write(ctx, a2a.NewSubmittedTask(c, c.Message))
		q.Write(ctx, a2a.NewArtifactEvent(c, a2a.DataPart{Data: plain(envelope(notFound()))}))
		q.Write(ctx, final(a2a.NewStatusUpdateEvent(c, a2a.TaskStateCompleted, nil)))
	})
}

func TextAlone() Handler {
	return serve(func(ctx Context, c Call, q Queue) {
		q.Write(ctx, a2a.NewSubmittedTask(c, c.Message))
		q.Write(ctx, final(a2a.NewStatusUpdateEvent(c, a2a.TaskStateFailed, a2a.NewMessage(a2a.MessageRoleAgent, a2a.TextPart{Text: "no"}))))
	})
}

func JSONAsText() Handler {
	return serve(func(ctx Context, c Call, q Queue) {
		q.Write(ctx, a2a.NewSubmittedTask(c, c.Message))
		q.Write(ctx, final(a2a.NewStatusUpdateEvent(c, a2a.TaskStateFailed, a2a.NewMessage(a2a.MessageRoleAgent, a2a.TextPart{Text: string(encode(envelope(notFound())))}))))
	})
}

func NoEnvelope() Handler {
	return serve(func(ctx Context, c Call, q Queue) {
		q.Write(ctx, a2a.NewSubmittedTask(c, c.Message))
		q.Write(ctx, a2a.NewArtifactEvent(c, a2a.DataPart{Data: plain(map[string]any{"error": notFound()})}))
		q.Write(ctx, final(a2a.NewStatusUpdateEvent(c, a2a.TaskStateFailed, nil)))
	})
}

func ArtifactTooLate() Handler {
	return serve(func(ctx Context, c Call, q Queue) {
		q.Write(ctx, a2a.NewSubmittedTask(c, c.Message))
		q.Write(ctx, final(a2a.NewStatusUpdateEvent(c, a2a.TaskStateFailed, nil)))
		q.Write(ctx, a2a.NewArtifactEvent(c, a2a.DataPart{Data: plain(envelope(notFound()))}))
	})
}

func Message() Handler {
	return serve(func(ctx Context, c Call, q Queue) {
		q.Write(ctx, a2a.NewMessage(a2a.MessageRoleAgent, a2a.DataPart{Data: plain(envelope(notFound()))}))
	})
}

func BeforeTask() Handler {
	return serve(func(ctx Context, c Call, q Queue) {
		q.Write(ctx, final(a2a.NewStatusUpdateEvent(c, a2a.TaskStateFailed, a2a.NewMessage(a2a.MessageRoleAgent, a2a.DataPart{Data: plain(envelope(notFound()))}))))
	})
}
