package proptest

import (
	"encoding/json"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// A topic is a rule, except that the three about recovery are one: the JSON
// doesn't show whether a value was written or is a default.
type topic string

func topicOf(rule string) topic {
	if strings.HasPrefix(rule, "recovery") {
		return "recovery"
	}
	return topic(rule)
}

// classes has the published codes that the programs use.
var classes = map[any]string{"BUDGET_TOO_LOW": "correctable", "SERVICE_UNAVAILABLE": "transient"}

// faults returns the topics on which some error in the decoded JSON is wrong.
func faults(sent any) map[topic]bool {
	found := map[topic]bool{}
	switch sent := sent.(type) {
	case []any:
		for _, element := range sent {
			maps.Copy(found, faults(element))
		}
	case map[string]any:
		if e, ok := sent["adcp_error"]; ok {
			return faults(e)
		}
		found = judge(sent)
		maps.DeleteFunc(found, func(_ topic, wrong bool) bool { return !wrong })
	}
	return found
}

var index = regexp.MustCompile(`/(\d+)`)

func judge(e map[string]any) map[topic]bool {
	text := func(key string) string { s, _ := e[key].(string); return s }
	class, published := classes[e["code"]]
	retry, retries := e["retry_after"].(float64)
	issues, _ := e["issues"].([]any)
	mirrors := true
	if len(issues) > 0 {
		pointer := issues[0].(map[string]any)["pointer"].(string)
		mirrors = text("field") == strings.ReplaceAll(index.ReplaceAllString(pointer, "[$1]"), "/", ".")[1:]
	}
	return map[topic]bool{
		"recovery": !slices.Contains([]string{"transient", "correctable", "terminal"}, text("recovery")) ||
			published && text("recovery") != class,
		"fielddualwrite": !mirrors,
		"retryrange":     retries && (retry < 1 || retry > 3600),
		"sdkid":          (text("source") == "sdk") != (text("sdk_id") != ""),
		"errorshape":     text("message") == "" || len(issues) == 0 && strings.HasPrefix(text("field"), "/"),
	}
}

func TestOracle(t *testing.T) {
	const right = `{"code": "BUDGET_TOO_LOW", "message": "m", "recovery": "correctable"`
	for members, want := range map[string][]topic{
		``:                         nil,
		`, "recovery": "terminal"`: {"recovery"},
		`, "retry_after": 0`:       {"retryrange"},
		`, "source": "sdk"`:        {"sdkid"},
		`, "field": "/a"`:          {"errorshape"},
		`, "field": "a[0].b", "issues": [{"pointer": "/a/0/b"}]`: nil,
		`, "field": "a.0.b", "issues": [{"pointer": "/a/0/b"}]`:  {"fielddualwrite"},
	} {
		var sent any
		if err := json.Unmarshal([]byte(`[{"adcp_error": `+right+members+`}}]`), &sent); err != nil {
			t.Fatal(err)
		}
		if got := slices.Sorted(maps.Keys(faults(sent))); !slices.Equal(got, want) {
			t.Errorf("with %s: got %v, want %v", members, got, want)
		}
	}
}
