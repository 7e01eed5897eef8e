package integration

import (
	"encoding/json"
	"strings"
	"testing"
)

// A response is what a buyer gets for a call of a task.
type response struct {
	Result struct {
		// A2A 1.0 has the task under a key, and 0.3 has it as the result.
		a2aTask
		Task *a2aTask

		IsError           bool
		StructuredContent json.RawMessage
		Content           []struct{ Text string }
	}
	Error *struct{ Data json.RawMessage }
}

type a2aTask struct {
	Status struct {
		State   string
		Message a2aParts
	}
	Artifacts []a2aParts
}

type a2aParts struct {
	Parts []struct{ Data json.RawMessage }
}

func parseResponse(t *testing.T, wire []byte) (r response) {
	t.Helper()
	check(t, json.Unmarshal(wire, &r))
	if r.Result.Task != nil {
		r.Result.a2aTask = *r.Result.Task
	}
	return r
}

func (r response) failed() bool {
	state := strings.TrimPrefix(strings.ToLower(r.Result.Status.State), "task_state_")
	return r.Error != nil || r.Result.IsError || state == "failed" || state == "rejected"
}

// arrives reports whether an AdCP error is in a place where buyers look.
func (r response) arrives() bool {
	if r.Error != nil {
		return isEnvelope(r.Error.Data)
	}
	found := isEnvelope(r.Result.StructuredContent)
	for _, content := range r.Result.Content {
		found = found || isEnvelope([]byte(content.Text))
	}
	for _, holder := range append(r.Result.Artifacts, r.Result.Status.Message) {
		for _, part := range holder.Parts {
			found = found || isEnvelope(part.Data)
		}
	}
	return found && r.failed()
}

func isEnvelope(data []byte) bool {
	var envelope struct {
		Error struct{ Code string } `json:"adcp_error"`
	}
	return json.Unmarshal(data, &envelope) == nil && envelope.Error.Code != ""
}

func TestWhereBuyersLook(t *testing.T) {
	for wire, want := range map[string]bool{
		`{"result": {"isError": true, "structuredContent": {"adcp_error": {"code": "C"}}}}`:           true,
		`{"result": {"isError": true, "content": [{"text": "{\"adcp_error\": {\"code\": \"C\"}}"}]}}`: true,
		`{"error": {"data": {"adcp_error": {"code": "C"}}}}`:                                          true,
		`{"result": {"structuredContent": {"adcp_error": {"code": "C"}}}}`:                            false,
		`{"result": {"isError": true, "structuredContent": {"code": "C"}}}`:                           false,
		`{"result": {"isError": true, "content": [{"text": "adcp_error: C"}]}}`:                       false,
		`{"error": {"message": "{\"adcp_error\": {\"code\": \"C\"}}"}}`:                               false,

		`{"result": {"task": {"status": {"state": "TASK_STATE_FAILED"}, "artifacts": [{"parts": [{"data": {"adcp_error": {"code": "C"}}}]}]}}}`: true,
		`{"result": {"status": {"state": "completed"}, "artifacts": [{"parts": [{"data": {"adcp_error": {"code": "C"}}}]}]}}`:                   false,
	} {
		if got := parseResponse(t, []byte(wire)).arrives(); got != want {
			t.Errorf("%s: arrives is %v", wire, got)
		}
	}
}
