package transport

import (
	"strings"

	"github.com/adcplint/adcplint/internal/flow"
	"github.com/adcplint/adcplint/internal/symex"
)

// HTTPError looks at the text of an http.Error. A route's handler may have to
// turn away what is no request for its task, so only a task picked by name counts.
func (w *Watcher) HTTPError(p *flow.Pass, c symex.Call) {
	if x := w.on(p, c.State, c.At); x.carries(c.Args[1], 1) < perhaps {
		x.failure(c.At, "plain text over HTTP", !strings.Contains(c.Label, "/"), c.Args[1])
	}
}
