package symex

import (
	"github.com/adcplint/adcplint/internal/code/ir"
)

// isLive reports whether a register may still be read from the start of block b on. The
// parameters count as live, since the caller has what they refer to.
func (f *activity) isLive(reg int, b int32) bool {
	if reg < f.fn.FirstInstr() {
		return true
	}
	if def := &f.fn.Instrs[reg-f.fn.FirstInstr()]; def.Block == b {
		return def.Op == ir.Phi && !def.Unused
	}
	if f.log.live == nil {
		f.log.live = liveness(f.fn)
	}
	return f.log.live.has(reg, b)
}

// A liveSet has, for each register that outlives its block, a bit for each block where it is live.
type liveSet [][]uint64

func (l liveSet) has(reg int, b int32) bool { return l[reg] != nil && l[reg][b/64]&(1<<(b%64)) != 0 }

// liveness walks back from each use of a register to its definition.
func liveness(fn *ir.Func) liveSet {
	live := make(liveSet, fn.FirstInstr()+len(fn.Instrs))
	for i := range fn.Instrs {
		use := &fn.Instrs[i]
		for j, arg := range use.Args {
			def := fn.Def(arg)
			if def == nil {
				continue
			}
			work := []int32{use.Block}
			if use.Op == ir.Phi {
				work[0] = fn.Blocks[use.Block].Preds[j]
			}
			for ; len(work) > 0; work = work[1:] {
				if b, reg := work[0], int(arg.Reg); b != def.Block && !live.has(reg, b) {
					if live[reg] == nil {
						live[reg] = make([]uint64, len(fn.Blocks)/64+1)
					}
					live[reg][b/64] |= 1 << (b % 64)
					work = append(work, fn.Blocks[b].Preds...)
				}
			}
		}
	}
	return live
}

// A reach is the objects that the running function has made and can still get to.
type reach struct {
	s     *State
	found map[*object]bool
	// visited counts values. Beyond maxReached, all objects count as found.
	visited int
}

func reachOf(s *State, roots []*Value) *reach {
	r := &reach{s: s, found: make(map[*object]bool)}
	for obj := range s.dirty.all {
		if r.value(s.heap.Get(obj.id).value); r.visited > maxReached {
			return r
		}
	}
	for d := range s.defers.all {
		roots = append(roots, d.args...)
	}
	for _, c := range s.callbacks.since(s.inherited, maxElements) {
		roots = append(append(roots, c.Closure), c.Args...)
	}
	for _, v := range roots {
		r.value(v)
	}
	return r
}

// has reports whether the path can get to an object. The caller may to any older one.
func (r *reach) has(c *cell) bool {
	return c.made < r.s.start || r.found[c.obj] || r.visited > maxReached
}

func (r *reach) value(v *Value) {
	if r.visited++; v == nil || r.visited > maxReached {
		return
	}
	if v.Kind == Unknown {
		r.object(v.sym.binding)
	}
	r.object(v.obj)
	for _, part := range v.Parts {
		r.value(part)
	}
	for _, item := range v.elems.All() {
		r.value(item)
	}
}

func (r *reach) object(obj *object) {
	if obj == nil || r.found[obj] {
		return
	}
	if c := r.s.heap.Get(obj.id); c != nil && c.made >= r.s.start {
		r.found[obj] = true
		r.value(c.value)
	}
}
