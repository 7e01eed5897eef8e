package wire

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/flow"
	"github.com/adcplint/adcplint/internal/symex"
	"github.com/adcplint/adcplint/internal/wire/transport"
)

// marshalers return the JSON of their first argument.
var marshalers = []string{
	"encoding/json Marshal", "encoding/json MarshalIndent", "encoding/json/v2 Marshal",
	"github.com/goccy/go-json Marshal", "github.com/segmentio/encoding/json Marshal", "github.com/bytedance/sonic Marshal",
}

// Model evaluates the functions that put a value on the wire.
func (w *watcher) Model(p *flow.Pass, c symex.Call) ([]symex.Outcome, bool) {
	w.transport.Observe(p, c)
	switch {
	case slices.Contains(marshalers, c.Name):
		w.encode(p, c, c.Args[0])
		return symex.Only(c.State, symex.TupleOf(symex.EncodingOf(c.Result.FieldType(0), c.Args[0]), transport.Unlikely(p, c.Result.FieldType(1)))), true
	case c.Name == "encoding/json Encoder.Encode":
		w.encode(p, c, c.Args[1])
		return symex.Only(c.State, p.UnknownResult(c).Foreign()), true
	case c.Name == "encoding/json RawMessage.MarshalJSON":
		return symex.Only(c.State, symex.TupleOf(c.Args[0], p.Zero(c.Result.FieldType(1)))), true
	case c.Name == "net/http Error":
		return symex.Only(c.State, symex.TupleOf()), true
	case isSDKFunc(c.Name, "NewError"):
		w.sendAsErrorf(p, c)
		return nil, false
	}
	v := w.transport.Model(p, c)
	return symex.Only(c.State, v), v != nil
}

func (w *watcher) encode(p *flow.Pass, c symex.Call, v *symex.Value) {
	if !w.encoder.IsAside() {
		w.send(p, c.State, c.At, v, delivery{standing: final, encoded: true})
	}
}

// sendAsErrorf judges an error of the SDK's NewError as the SDK's server would
// send it, for where nothing is seen to get there.
func (w *watcher) sendAsErrorf(p *flow.Pass, c symex.Call) {
	path, _ := ir.Split(c.Name)
	errorf := w.prog.Func(ir.Qualify(path, "Errorf"))
	if errorf == nil || w.encoder.IsAside() {
		return
	}
	c.State, c.Result = p.Fork(c.State), errorf.Result()
	for _, o := range w.encoder.Aside(func() []symex.Outcome { return p.Follow(c, errorf) }) {
		w.send(p, o.State, c.At, o.Value, delivery{standing: handedOn, deferred: true})
	}
}
