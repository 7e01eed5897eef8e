package symex

import (
	"cmp"
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/symex/trie"
)

// A loopEntry is how things stood when the first path entered a loop.
type loopEntry struct {
	steps, work, listItems int
	heap                   trie.Map[cell]
}

func (f *activity) enterLoop(s *State, header int32) {
	if f.entries == nil {
		f.entries = make(map[int32]loopEntry)
	}
	f.entries[header] = loopEntry{f.steps, f.work, f.listItems, f.Fork(s).heap}
	s.loops = s.loops.push(loop{header: header})
}

// isTooLong reports whether a loop has had its steps. One that no error depends on has few,
// unless it goes through a known list, as of routes. So has a library's retry.
func (f *activity) isTooLong(header int32, isWalk bool) bool {
	entry, ok := f.entries[header]
	if isOver := f.steps-entry.steps > loopSteps/(1+boolToInt(f.Initialised)); !ok || isOver || f.work-entry.work <= plainLoopSteps {
		return ok && isOver
	}
	if f.fn.Package().Library && !isWalk && !f.countsRounds(header) {
		return true
	}
	isOverList := f.listItems > entry.listItems && (f.isStartingUp() || f.host.Touches(f.fn))
	return !isOverList && !f.decidesInLoop(header)
}

// decidesInLoop reports whether a loop computes a value that may flow into an error, or gathers errors.
func (f *activity) decidesInLoop(header int32) bool {
	decides, ok := f.log.deciding[header]
	if ok {
		return decides
	}
	for i := int(f.fn.Blocks[header].Start); i < len(f.fn.Instrs) && !decides; i++ {
		in := &f.fn.Instrs[i]
		decides = f.inLoop(in.Block, header) && (f.slice.HasValue(f.fn, in) || in.Type() != nil && f.gathers(in))
	}
	if f.log.deciding == nil {
		f.log.deciding = make(map[int32]bool)
	}
	f.log.deciding[header] = decides
	return decides
}

// gathers reports whether the value of an instruction is of the host's concern, or has room
// for errors.
func (f *activity) gathers(in *ir.Instr) bool {
	return f.collects(in.Type()) || f.host.Concerns(in.Type()) || in.Op == ir.Phi && in.Type().IsError()
}

// widen makes unknown all that a loop has changed so far, so that one more round stands
// for the rest of them, and the path can leave.
func (f *activity) widen(s *State, header int32) {
	block := &f.fn.Blocks[header]
	w := widening{f.Machine, Site{&f.fn.Instrs[block.Start], f.frame}}
	for i := block.Start; f.fn.Instrs[i].Op == ir.Phi; i++ {
		reg := f.fn.FirstInstr() + int(i)
		if v := s.regs.Get(reg); !v.IsError() {
			s.regs.Set(s.owner, reg, w.unknown(f.frame.resolve(f.fn.Instrs[i].Type())).Tainted(v.Taint))
		}
	}
	trie.Diff(f.entries[header].heap, f.Fork(s).heap, func(_ int, before, now *cell) bool {
		switch {
		case now == nil:
		case before != nil:
			f.write(s, now.obj, w.changed(before.value, now.value))
		case now.obj.initial != nil:
			f.write(s, now.obj, w.changed(now.obj.initial, now.value))
		}
		return true
	})
}

type widening struct {
	*Machine
	at Site
}

func (w widening) unknown(t *ir.Type) *Value {
	v := w.blurred(t)
	v.sym.limit = w.at
	return v
}

// changed returns a value without the parts in which it differs from what it was.
func (w widening) changed(before, now *Value) *Value {
	switch {
	case before == now, now != nil && now.IsError():
		return now
	// Nothing is lost of what was never known.
	case now.Kind == Unknown && !isWritten(now) && !now.sym.isSingular():
		return w.blurred(cmp.Or(now.Interface, now.Type), now).Tainted(now.Taint)
	case now.Kind == Struct:
		out := now.clone()
		out.Parts = slices.Clone(now.Parts)
		for i, part := range now.Parts {
			if part != nil && i < len(now.Type.Fields) {
				out.Parts[i] = w.changed(w.Field(before, i, now.Type.FieldType(i)), part)
			}
		}
		return out
	case now.Kind == Table:
		// The rows so far are there, and more may follow.
		out := now.clone()
		out.base = w.unknown(now.Type)
		return out
	case now.IsBoxed():
		return w.unknown(now.Interface)
	}
	return w.unknown(now.Type)
}

// Limited returns where a limit has left v unknown, if one has.
func (v *Value) Limited() Site {
	if v.Kind != Unknown {
		return Site{}
	}
	return v.sym.limit
}
