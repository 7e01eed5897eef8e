package proptest

import (
	"encoding/json"

	"github.com/adcplint/adcplint/internal/dev/commandtest"
)

// An envelope is one decoded response.
type envelope struct {
	Error map[string]any `json:"adcp_error"`
}

// fits reports whether a row of the inventory claims nothing untrue of e.
func (e envelope) fits(r commandtest.Row) bool {
	return e.memberFits(code, r.Code) && e.memberFits(recovery, r.Recovery) &&
		e.memberFits(retryAfter, r.RetryAfter) && e.memberFits(field, r.Field)
}

func (e envelope) memberFits(m member, c commandtest.Cell) bool {
	switch value := e.Error[m.key]; c.State {
	case "absent":
		return value == nil || value == ""
	case "known":
		encoded, err := json.Marshal(value)
		return value == c.Value || err == nil && string(encoded) == c.Value
	}
	return true
}
