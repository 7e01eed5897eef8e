package wire

import (
	"strings"

	"github.com/adcplint/adcplint/internal/flow"
	"github.com/adcplint/adcplint/internal/model"
	"github.com/adcplint/adcplint/internal/symex"
)

// TaintUnder marks the Authorization header in a map of headers.
func (w *watcher) TaintUnder(key string) symex.Taint {
	if strings.EqualFold(key, "Authorization") {
		return model.Authorization.Taint()
	}
	return 0
}

// TaintIn marks an error that a library leaves in a field.
func (w *watcher) TaintIn(library string) symex.Taint { return model.TaintIn(library) }

// Mark marks the result of a call that isn't followed with what it may leak.
func (w *watcher) Mark(p *flow.Pass, c symex.Call, result *symex.Value) *symex.Value {
	return model.Mark(p.Machine, c, result, w.TaintUnder)
}
