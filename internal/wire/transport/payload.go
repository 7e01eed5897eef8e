package transport

import (
	"cmp"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/symex"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// judgePayload looks at how the payload of a task, and each record in it, lists errors.
func (x *path) judgePayload(payload *symex.Value) {
	members, _ := x.membersOf(payload)
	if x.s.Label == "" || members == nil {
		return
	}
	x.judgeList(payload)
	for _, list := range x.partsOf(payload) {
		records, _ := x.itemsOf(list)
		for _, record := range records {
			x.judgeList(record)
			// A task that is listed has the envelope of its own outcome.
			if x.carries(record) == enveloped && x.member(record, "task_id") == nil && x.member(record, spec.EnvelopeKey) != nil {
				x.lose(x.originOf(record), sent.Reply{Loss: sent.PerRecord})
			}
		}
	}
}

func (x *path) judgeList(object *symex.Value) {
	list := x.member(object, spec.ListKey)
	if list == nil {
		return
	}
	if items, _ := x.itemsOf(list); len(items) > 0 && items[0].Type.Kind == ir.StringKind && items[0].Type.MarshalJSON == ir.NoMethod {
		x.lose(cmp.Or(list.Set, x.originOf(object)), sent.Reply{Loss: sent.ListedAsText})
	}
}
