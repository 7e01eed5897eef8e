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
	// ofClassCall has the calls on the way to where a recovery is written.
	ofClassCall map[*ir.Instr][]*sent.Error
	// spellings lists where each short string is written.
	spellings map[string][]spelling
	// later lists, by a literal, the stores that other functions make to its value.
	later map[*ir.Instr][]lateStore
}

type spelling struct {
	*ir.Literal
	pkg *ir.Package
}

func (s spelling) place() ir.Place { return ir.Place{Package: s.pkg, Pos: s.Pos} }

type lateStore struct {
	symex.Slot
	symex.LateStore
}

func findUsers(r *wire.Reading) *users {
	u := &users{
		ofInstr: make(map[*ir.Instr][]*sent.Error), ofLiteral: make(map[*ir.Literal][]*sent.Error), ofConst: make(map[string][]*sent.Error),
		ofClassCall: make(map[*ir.Instr][]*sent.Error), spellings: make(map[string][]spelling), later: make(map[*ir.Instr][]lateStore),
	}
	for _, e := range r.Errors {
		u.add(e)
	}
	for fn, in := range r.Program.Instrs {
		for _, arg := range in.Args {
			if arg.Literal != nil && len(arg.Value.Text) <= 2*spec.MaxCodeLength {
				u.spellings[arg.Value.Text] = append(u.spellings[arg.Value.Text], spelling{arg.Literal, fn.Package()})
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

func use[K comparable](users map[K][]*sent.Error, key K, e *sent.Error) {
	var none K
	if list := users[key]; key != none && (len(list) == 0 || list[len(list)-1] != e) {
		users[key] = append(list, e)
	}
}
