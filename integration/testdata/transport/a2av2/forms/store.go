package main

import (
	"context"

	"github.com/a2aproject/a2a-go/v2/a2a"
	"github.com/a2aproject/a2a-go/v2/a2asrv"
	"github.com/a2aproject/a2a-go/v2/a2asrv/taskstore"
)

// A ownStore keeps one task, without encoding/gob.
type ownStore struct {
	taskstore.Store
	task *a2a.Task
}

func (s *ownStore) Create(_ context.Context, task *a2a.Task) (taskstore.TaskVersion, error) {
	s.task = task
	return 1, nil
}

func (s *ownStore) Update(_ context.Context, u *taskstore.UpdateRequest) (taskstore.TaskVersion, error) {
	s.task = u.Task
	return u.PrevVersion + 1, nil
}

func (s *ownStore) Get(context.Context, a2a.TaskID) (*taskstore.StoredTask, error) {
	if s.task == nil {
		return nil, a2a.ErrTaskNotFound
	}
	return &taskstore.StoredTask{Task: s.task}, nil
}

func Struct() Handler {
	return serve(func(c Call, yield Yield) {
		yield(a2a.NewSubmittedTask(c, c.Message), nil)
		yield(a2a.NewArtifactEvent(c, a2a.NewDataPart(envelope(notFound()))), nil)
		yield(a2a.NewStatusUpdateEvent(c, a2a.TaskStateFailed, nil), nil)
	}, a2asrv.WithTaskStore(new(ownStore)))
}

func StructInFirstEvent() Handler {
	return serve(func(c Call, yield Yield) {
		yield(&a2a.Task{
			ID: c.TaskID, ContextID: c.ContextID, Status: a2a.TaskStatus{State: a2a.TaskStateFailed},
			Artifacts: []*a2a.Artifact{{ID: "a", Parts: a2a.ContentParts{a2a.NewDataPart(envelope(notFound()))}}},
		}, nil)
	}, a2asrv.WithTaskStore(new(ownStore)))
}
