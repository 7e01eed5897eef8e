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
var classes = map[string]string{
	"ACCOUNT_SUSPENDED": "terminal", "BUDGET_EXHAUSTED": "terminal",
	"BUDGET_TOO_LOW": "correctable", "INVALID_STATE": "correctable", "MEDIA_BUY_NOT_FOUND": "correctable", "PRODUCT_NOT_FOUND": "correctable",
	"CONFLICT": "transient", "RATE_LIMITED": "transient", "SERVICE_UNAVAILABLE": "transient",
}

// secretFile doesn't exist. A message that names it has a file system's error.
const secretFile = "secret-ledger.db"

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

var (
	index      = regexp.MustCompile(`/(\d+)`)
	vendorCode = regexp.MustCompile(`^X_[A-Z]+_[A-Z_]+$`)
	// goName matches the key of a field that has no tag.
	goName = regexp.MustCompile(`^(Code|Message|Recovery|Field|RetryAfter)$`)
)

// misshapen reports whether a member has the wrong key or JSON type.
func misshapen(e map[string]any) bool {
	for key, value := range e {
		_, isText := value.(string)
		_, isNumber := value.(float64)
		wantsText := slices.Contains([]string{"code", "message", "recovery", "field"}, key)
		// A second spelling beside the right one is for somebody else.
		isMisspelt := goName.MatchString(key) && e[strings.ToLower(strings.Replace(key, "After", "_after", 1))] == nil
		if isMisspelt || value != nil && (wantsText && !isText || key == "retry_after" && !isNumber) {
			return true
		}
	}
	return false
}

func judge(e map[string]any) map[topic]bool {
	text := func(key string) string { s, _ := e[key].(string); return s }
	class, published := classes[text("code")]
	retry, _ := e["retry_after"].(float64)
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
		"retryrange":     e["retry_after"] != nil && (retry < 1 || retry > 3600),
		"sdkid": (text("source") == "sdk") != (text("sdk_id") != "") ||
			text("sdk_id") != "" && !strings.Contains(text("sdk_id"), "@"),
		"errorshape":   misshapen(e) || text("message") == "" || len(issues) == 0 && strings.HasPrefix(text("field"), "/"),
		"errorcode":    !published && !vendorCode.MatchString(text("code")),
		"errordetails": text("code") == "RATE_LIMITED" && e["retry_after"] == nil,
		"errorleak":    strings.Contains(text("message"), secretFile),
	}
}

func TestOracle(t *testing.T) {
	const right = `{"code": "BUDGET_TOO_LOW", "message": "m", "recovery": "correctable"`
	for members, want := range map[string][]topic{
		``:                                    nil,
		`, "recovery": "terminal"`:            {"recovery"},
		`, "retry_after": 0`:                  {"retryrange"},
		`, "source": "sdk"`:                   {"sdkid"},
		`, "source": "sdk", "sdk_id": "acme"`: {"sdkid"},
		`, "retry_after": "30"`:               {"errorshape", "retryrange"},
		`, "RetryAfter": 30`:                  {"errorshape"},
		`, "code": "BUDGET_TO_LOW"`:           {"errorcode"},
		`, "code": "RATE_LIMITED", "recovery": "transient"`:      {"errordetails"},
		`, "message": "open secret-ledger.db"`:                   {"errorleak"},
		`, "field": "/a"`:                                        {"errorshape"},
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
