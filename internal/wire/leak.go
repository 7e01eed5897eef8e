package wire

import (
	"github.com/adcplint/adcplint/internal/flow"
	"github.com/adcplint/adcplint/internal/model"
	"github.com/adcplint/adcplint/internal/symex"
)

// TaintUnder marks a credential in a map of headers.
func (w *watcher) TaintUnder(key string) symex.Taint { return model.HeaderTaint(key) }

// TaintIn marks an error that a library leaves in a field.
func (w *watcher) TaintIn(library string, err *symex.Value) symex.Taint {
	return model.TaintIn(library, err)
}

// Mark marks the result of a call that isn't followed with what it may leak.
func (w *watcher) Mark(p *flow.Pass, c symex.Call, result *symex.Value) *symex.Value {
	return model.Mark(p.Machine, c, result)
}
