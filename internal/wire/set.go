package wire

import (
	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/flow"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/symex"
)

// A showing is an error of a set, with how it leaves.
type showing struct {
	member   uint64
	at       *ir.Instr
	standing standing
	alone    bool
}

// set searches each error that v may be, if that is a set. An error that is only handed
// on is searched once, wherever that happens.
func (x *search) set(v *symex.Value, d delivery) {
	if d.unsent || d.standing == dropped {
		return
	}
	ways := x.SplitSet(x.s, v, func(member *symex.Member) bool {
		key := showing{member: member.Key(), standing: d.standing, alone: x.Alone}
		if d.encoded {
			key.at = x.at.Instr
		}
		isWanted := member.Concerned || d.enveloped()
		if isWanted {
			x.NoteModal()
		}
		if by := x.shown[key]; by == nil || by.IsOutdated() {
			x.shown[key] = x.Pass
		}
		isWholeReply := d.encoded && !d.listed && !x.isInMember
		return isWanted && x.shown[key] == x.Pass && (isWholeReply || !x.isSentEnough(member, d))
	})
	for _, way := range ways {
		if member := x.Narrowed(way, v); !member.IsErrorSet() {
			(&search{watcher: x.watcher, Pass: x.Pass, s: way, at: x.at, found: x.found, isInMember: true}).walk(member, d)
		}
	}
}

// A sending is a member of a set as the paths of one pass encode it.
type sending struct {
	member           uint64
	pass             *flow.Pass
	at               *ir.Instr
	key              spec.Key
	label            string
	forced, doubtful bool
}

// maxSendings bounds the paths that show one sending. They differ in what else the reply has.
const maxSendings = 2

func (x *search) isSentEnough(member *symex.Member, d delivery) bool {
	key := sending{member.Key(), x.Pass, x.at.Instr, d.key, x.s.Label, x.s.Forced, x.s.MayBeInfeasible()}
	x.sendings[key]++
	return x.sendings[key] > maxSendings
}
