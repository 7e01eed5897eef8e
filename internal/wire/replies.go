package wire

import (
	"github.com/adcplint/adcplint/internal/flow"
	"github.com/adcplint/adcplint/internal/symex"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// The rest of transport.Host.

func (w *watcher) Send(p *flow.Pass, s *symex.State, at symex.Site, v *symex.Value) {
	w.send(p, s, at, v, delivery{standing: final, encoded: true})
}

func (w *watcher) Record(p *flow.Pass, s *symex.State, sentAt, built symex.Site) *sent.Error {
	snap := w.newSearch(p, s, sentAt).newSnapshot(built, delivery{standing: final})
	snap.recognised = true
	return snap.Error
}

// Swallows reports whether the library makes text of a handler's error at once.
func (w *watcher) Swallows(p *flow.Pass) bool { return w.transport.Swallows(p) }
