package blame

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/symex"
	"github.com/adcplint/adcplint/internal/wire"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// users says which errors depend on a place. That tells a place that is wrong for
// everyone from one that is misused, and whether a fix there harms another error.
type users struct {
	ofInstr   map[*ir.Instr][]*sent.Error
	ofLiteral map[*ir.Literal][]*sent.Error
	ofConst   map[string][]*sent.Error
	// ofClassCall has the calls on the way to where a recovery is written, and ofCall
	// those on the way to any part of an error. Calls lists the latter by callee.
	ofClassCall, ofCall map[*ir.Instr][]*sent.Error
	calls               map[string][]*ir.Instr
	// parts has each scalar of each error, however deep, by where it is written.
	parts map[*ir.Instr][]part
	// computedFrom has the computed ones by the variables that the calls on their way
	// read, and defaults counts the constants that are stored in each variable.
	computedFrom map[variable][]part
	defaults     map[variable]int
	// spellings lists where each short string is written.
	spellings map[string][]*ir.Literal
	// later lists, by a literal, the stores that other functions make to its value.
	later map[*ir.Instr][]lateStore
}

// A part is a scalar that is sent. Its key is that of the nearest member around it.
type part struct {
	*sent.Value
	of  *sent.Error
	key spec.Key
}

type lateStore struct {
	symex.Slot
	symex.LateStore
}

func findUsers(r *wire.Reading) *users {
	u := &users{
		ofInstr: make(map[*ir.Instr][]*sent.Error), ofLiteral: make(map[*ir.Literal][]*sent.Error), ofConst: make(map[string][]*sent.Error),
		ofClassCall: make(map[*ir.Instr][]*sent.Error), spellings: make(map[string][]*ir.Literal), later: make(map[*ir.Instr][]lateStore),
		ofCall: make(map[*ir.Instr][]*sent.Error), calls: make(map[string][]*ir.Instr), parts: make(map[*ir.Instr][]part),
		computedFrom: make(map[variable][]part), defaults: make(map[variable]int),
	}
	for _, e := range r.Errors {
		u.add(e)
	}
	for fn, in := range r.Program.Instrs {
		if in.Op == ir.Store && in.Args[1].Kind == ir.Constant {
			if stored, ok := variableOf(fn, in); ok {
				u.defaults[stored]++
			}
		}
		for _, arg := range in.Args {
			if arg.Literal != nil && len(arg.Value.Text) <= 2*spec.MaxCodeLength {
				u.spellings[arg.Value.Text] = append(u.spellings[arg.Value.Text], arg.Literal)
			}
		}
	}
	for slot, stores := range r.Later {
		for _, store := range stores {
			u.later[slot.Origin] = append(u.later[slot.Origin], lateStore{slot, store})
		}
	}
	return u
}

func (u *users) add(e *sent.Error) {
	for _, at := range slices.Concat(slices.Collect(e.Built.Stack()), []sent.Site{e.Origin, e.Asked, e.Fetched}) {
		use(u.ofInstr, at.Instr, e)
	}
	for at := range e.Get(spec.KeyRecovery).Written.Stack() {
		use(u.ofClassCall, at.Instr, e)
	}
	u.addCalls(e, e.Built, e.Start())
	u.addParts(part{Value: e.Value, of: e})
	if e.Reply != nil && e.Reply.Text != nil {
		u.addParts(part{Value: e.Reply.Text, of: e})
	}
	for _, m := range e.Members {
		for v := m.Value; v != nil; v = v.Instead {
			use(u.ofInstr, v.Written.Instr, e)
			use(u.ofInstr, v.Set.Instr, e)
			if use(u.ofLiteral, v.Literal, e); v.Literal != nil {
				use(u.ofConst, v.Literal.Const, e)
			}
		}
	}
}

func (u *users) addParts(p part) {
	u.addCalls(p.of, p.Written, p.Set)
	if p.Written.IsValid() && (p.Kind == sent.String || p.Kind == sent.Number) {
		u.parts[p.Written.Instr] = append(u.parts[p.Written.Instr], p)
	}
	// A number that is clamped becomes its bound, which is written out.
	if p.Computed || p.Kind == sent.Number {
		for at := range p.Set.Stack() {
			for _, read := range readBy(at.Frame.Func, at.Instr, 0) {
				u.computedFrom[read] = append(u.computedFrom[read], p)
			}
		}
	}
	for _, m := range p.Members {
		u.addParts(part{m.Value, p.of, m.Key})
	}
	for _, element := range p.Elements {
		u.addParts(part{element, p.of, p.key})
	}
}

func (u *users) addCalls(e *sent.Error, sites ...sent.Site) {
	for _, site := range sites {
		for at := range site.Stack() {
			if callee := at.Instr.Callee(); callee != "" && u.ofCall[at.Instr] == nil {
				u.calls[callee] = append(u.calls[callee], at.Instr)
			}
			use(u.ofCall, at.Instr, e)
		}
	}
}

func use[K comparable](users map[K][]*sent.Error, key K, e *sent.Error) {
	var none K
	if list := users[key]; key != none && (len(list) == 0 || list[len(list)-1] != e) {
		users[key] = append(list, e)
	}
}
