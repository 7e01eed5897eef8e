package integration

import (
	"encoding/json"
	"testing"
)

// A response is what a buyer gets for a call of a tool.
type response struct {
	Result struct {
		IsError           bool
		StructuredContent json.RawMessage
		Content           []struct{ Text string }
	}
	Error *struct{ Data json.RawMessage }
}

func parseResponse(t *testing.T, wire []byte) (r response) {
	t.Helper()
	check(t, json.Unmarshal(wire, &r))
	return r
}

func (r response) failed() bool { return r.Error != nil || r.Result.IsError }

// arrives reports whether an AdCP error is in a place where buyers look.
func (r response) arrives() bool {
	if r.Error != nil {
		return isEnvelope(r.Error.Data)
	}
	found := isEnvelope(r.Result.StructuredContent)
	for _, content := range r.Result.Content {
		found = found || isEnvelope([]byte(content.Text))
	}
	return found && r.Result.IsError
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
	} {
		if got := parseResponse(t, []byte(wire)).arrives(); got != want {
			t.Errorf("%s: arrives is %v", wire, got)
		}
	}
}
