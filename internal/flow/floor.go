package flow

import (
	"maps"
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/symex"
)

// A Sighting is an error that the watcher has seen on its way to a buyer.
type Sighting struct {
	Pass *Pass
	// Births are where it starts, and Places where it is built and sent.
	Births, Places []symex.Site
}

// IsSite reports whether a failure of the program's own starts at in: it makes a value of
// an error type, reads a sentinel, or calls a function that makes an error.
func (f *Flow) IsSite(fn *ir.Func, in *ir.Instr) bool {
	switch in.Op {
	case ir.Box:
		t := fn.TypeOf(in.Args[0])
		return f.Program.IsError(t) && isMadeHere(fn, in.Args[0])
	case ir.Load:
		path, _ := ir.Split(in.Args[0].Value.Text)
		return in.Args[0].Kind == ir.GlobalAddr && f.Program.Package(path) != nil && f.isError(in.Type())
	case ir.Call:
		return f.isError(in.Type()) && f.isConstructor(fn, in) && !in.Unused && !slices.ContainsFunc(fn.Instrs, func(test ir.Instr) bool {
			return test.Op == ir.Binary && fn.Def(test.Args[0]) == in
		})
	}
	return false
}

// isConstructor reports whether a call with a result of type error makes that error.
func (f *Flow) isConstructor(fn *ir.Func, call *ir.Instr) bool {
	if callee := f.Program.Func(call.Callee()); callee != nil && !callee.Package().Library {
		return callee.IsConstructor()
	}
	maker := f.Program.LibraryFunc(call.Callee())
	return f.givesKind(fn, call) || maker != nil && !maker.Method && maker.IsConstructor() && f.Program.Inspects(call.Type())
}

// givesKind reports whether a call makes an error of a value of a defined integer type,
// such as a status, or is a method of a package-level variable.
func (f *Flow) givesKind(fn *ir.Func, in *ir.Instr) bool {
	if in.Callee() == "" || !f.isError(in.Type()) || len(in.Args) < 2 {
		return false
	}
	if load := fn.Def(in.Args[1]); load != nil && load.Op == ir.Load && load.Args[0].Kind == ir.GlobalAddr {
		if method := f.Program.LibraryFunc(in.Callee()); method != nil && method.Method && method.IsConstructor() {
			return true
		}
	}
	kind := fn.TypeOf(in.Args[1])
	return kind.Kind == ir.IntKind && kind.Pkg != ""
}

func isMadeHere(fn *ir.Func, arg ir.Operand) bool {
	def := fn.Def(arg)
	if def != nil && def.Op == ir.Load {
		def = fn.Def(def.Args[0])
	}
	return arg.Kind != ir.Register || def != nil && def.Op == ir.Alloc
}

func (f *Flow) isError(t *ir.Type) bool { return t.IsError() || f.Program.IsError(t) }

// A Stray is an error for which no way to a buyer was found.
type Stray struct {
	Birth symex.Site
	// IsCut is set where a limit has ended its way.
	IsCut bool
}

// stray takes a value whose way ends in external code. An error of the program's own may
// yet reach a buyer from there. It reports whether v is one.
func (p *process) stray(s *symex.State, at symex.Site, v *symex.Value) bool {
	if p.pass.Drew && p.touches[p.pass.Root] {
		return p.strayInto(s, at, v, p.lost, &p.running.relayed)
	}
	return p.strayInto(s, at, v, p.lost)
}

func (p *process) strayInto(s *symex.State, at symex.Site, v *symex.Value, pools ...*symex.Pool) bool {
	if !p.m.Initialised || v.Kind == symex.Constant || !v.IsError() && !p.isError(v.Type) {
		return false
	}
	if added, ok := p.addedErrors(s, v); ok {
		isOwn := false
		for _, err := range added {
			isOwn = p.strayInto(s, at, err, pools...) || isOwn
		}
		return isOwn
	}
	p.m.NoteStray(s, v)
	// A constructor that nothing calls is no site.
	birth := p.m.ChainOf(s, v).Own.Birth()
	isOwn := p.m.HoldsErrorSet(s, v) || birth.IsValid() && (birth.Frame.Func != p.pass.Root || !p.pass.Root.IsConstructor() || !p.pass.Alone)
	for i := 0; isOwn && i < len(pools); i++ {
		p.m.Add(pools[i], s, at, v)
	}
	return isOwn
}

// addedErrors returns, for an unknown list of errors, those that were added to it. An edge would
// take the unknown ones for every error in turn, and might never come to these.
func (p *process) addedErrors(s *symex.State, v *symex.Value) (added []*symex.Value, isUnknownList bool) {
	if v.Kind != symex.Slice || v.Type.Kind != ir.SliceKind || !v.Type.Elem().IsError() {
		return nil, false
	}
	leading, loose, complete := p.m.KnownItems(s, v)
	return slices.Concat(leading, loose), !complete
}

// Stray is stray for the executor.
func (p *process) Stray(s *symex.State, at symex.Site, v *symex.Value) { p.stray(s, at, v) }

// Replace takes an error that a mapper has swapped. It strays if the other one does, since
// that may have been made of its parts.
func (p *process) Replace(s *symex.State, at symex.Site, err *symex.Value, by symex.Site) {
	birth := by.Birth().Instr
	if birth == nil {
		p.stray(s, at, err)
		return
	}
	if p.replaced[birth] == nil {
		p.replaced[birth] = new(symex.Pool)
	}
	p.m.Add(p.replaced[birth], s, at, err)
}

// Lose takes a value whose way a limit has ended.
func (p *process) Lose(s *symex.State, at symex.Site, v *symex.Value) {
	if !p.strayInto(s, at, v, p.lost, p.cut) && v.Kind != symex.Unknown && !v.IsNil() && p.Concerns(v.Type) {
		p.Cut[at.Frame.Func] = true
	}
}

// Abandon takes errors that have had their budget. Those that no edge has had by then go to the floor.
func (p *process) Abandon(errs *symex.Pool) { p.lost.AddAll(errs) }

// Retire keeps a call that is no longer followed. Its function runs once more when the
// pools are full, and the errors that it then returns go to the floor.
func (p *process) Retire(root symex.Root) {
	if !slices.ContainsFunc(p.retired, func(other symex.Root) bool { return other.Func == root.Func }) {
		p.retired = append(p.retired, root)
	}
}

// floor sees to it that every error site is reached, and that the errors for which no
// way was found go through each edge that takes their type.
func (p *process) floor() {
	if p.hasEdge = slices.ContainsFunc(p.watcher.Sightings(), func(seen Sighting) bool { return seen.Pass.Machine == p.m }); !p.hasEdge {
		return
	}
	p.cover(p.failing())
	for i := 0; i < len(p.retired); i++ {
		p.serve(&entry{Root: p.retired[i], alone: true})
	}
	p.isAnswered = p.answered()
	for member := range p.strays().Members {
		if originals := p.replaced[member.Chain.Own.Birth().Instr]; originals != nil {
			p.lost.AddAll(originals)
			delete(p.replaced, member.Chain.Own.Birth().Instr)
		}
	}
	// An edge that has had its budget for one error leaves those within it to a second round.
	isCut, tried := birthsOf(p.cut), make(map[*symex.Member]bool)
	p.cut = new(symex.Pool)
	for range floorRounds {
		strays := p.strays().Filter(func(member *symex.Member) bool { return !tried[member] })
		for member := range strays.Members {
			tried[member] = true
		}
		for birth := range birthsOf(p.throughEdges(strays)) {
			delete(isCut, birth)
		}
		p.fixpoint()
	}
	maps.Copy(isCut, birthsOf(p.cut))
	for member := range p.strays().Members {
		birth := member.Chain.Own.Birth()
		p.Strays = append(p.Strays, Stray{birth, isCut[birth.Instr]})
	}
}

func birthsOf(errs *symex.Pool) map[*ir.Instr]bool {
	births := make(map[*ir.Instr]bool)
	for member := range errs.Members {
		births[member.Chain.Own.Birth().Instr] = true
	}
	return births
}

const floorRounds = 2

// throughEdges adds an entry for each edge that takes any of the strays, and returns those.
func (p *process) throughEdges(strays *symex.Pool) (all *symex.Pool) {
	if all = new(symex.Pool); strays.Len() == 0 {
		return all
	}
	for _, edge := range p.findEdges() {
		t := edge.Func.Param(edge.Param)
		taken := strays.Filter(func(member *symex.Member) bool {
			implements, _ := p.Program.Implements(member.Type(), t)
			return t.IsError() || member.Type().ID == t.ID || t.Kind == ir.InterfaceKind && implements
		})
		if all.AddAll(taken); taken.Len() > 0 {
			p.running = &entry{callback: edge.Func.Result() == nil, floor: true}
			p.entries = append(p.entries, p.edgeEntry(edge, func() *symex.Pool { return taken }))
		}
	}
	for _, e := range p.findMiddleware() {
		p.entries = append(p.entries, &entry{Root: e.Root, to: e.to, callback: e.callback, wiring: e.wiring, parent: e.parent, floor: true, isRepeat: true, strays: strays})
		all = strays
	}
	return all
}

// Unreached returns the error sites that no path has come to, in the programs that send
// any error.
func (f *Flow) Unreached() (sites []symex.Site) {
	for _, pkg := range f.Program.Packages {
		if p := f.homes[pkg]; p == nil || !p.hasEdge {
			continue
		}
		for _, fn := range pkg.Funcs {
			for i := range fn.Instrs {
				if in := &fn.Instrs[i]; !fn.Hidden && !f.Reached(fn, in.Block) && f.IsSite(fn, in) {
					sites = append(sites, symex.Site{Instr: in, Frame: &symex.Frame{Func: fn}})
				}
			}
		}
	}
	return sites
}

// failing returns the functions that have an error site, and those that lead to one.
func (p *process) failing() map[*ir.Func]bool {
	var funcs []*ir.Func
	made := p.typesInUse()
	for _, pkg := range p.owned {
		for _, fn := range pkg.Funcs {
			if p.main != nil && fn.Method && !made[fn.Param(0).Deref().ID] {
				continue
			}
			for i := range fn.Instrs {
				if p.IsSite(fn, &fn.Instrs[i]) {
					funcs = append(funcs, fn)
					break
				}
			}
		}
	}
	found := make(map[*ir.Func]bool)
	for ; len(funcs) > 0; funcs = funcs[1:] {
		if fn := funcs[0]; !found[fn] {
			found[fn], funcs = true, append(funcs, p.Program.Users(fn)...)
		}
	}
	return found
}

// typesInUse returns the IDs of the types that any code makes or names a value of. The
// methods of another, such as a store that nothing wires, can't run.
func (p *process) typesInUse() map[string]bool {
	used := make(map[string]bool)
	for fn, in := range p.Program.Instrs {
		if in.Op == ir.Box {
			used[fn.TypeOf(in.Args[0]).Deref().ID] = true
		} else if in.Type() != nil {
			used[in.Type().Deref().ID] = true
		}
		if callee := p.Program.Func(in.Callee()); callee != nil && callee.Method && len(callee.Params) > 0 {
			used[callee.Param(0).Deref().ID] = true
		}
	}
	return used
}

// strays returns the lost errors of the program's own that no other way has brought to a buyer.
func (p *process) strays() *symex.Pool {
	sent := make(map[*ir.Instr]bool)
	for _, seen := range p.watcher.Sightings() {
		for _, birth := range seen.Births {
			sent[birth.Birth().Instr] = true
		}
	}
	return p.lost.Filter(func(member *symex.Member) bool {
		birth := member.Chain.Own.Birth()
		return birth.IsValid() && !sent[birth.Instr] && !p.isAnswered[birth.Instr]
	})
}

// answered returns the births of the errors that a middleware which sends AdCP errors has taken, and
// has neither passed on nor lost. It has put a fixed answer in their place.
func (p *process) answered() map[*ir.Instr]bool {
	all, isDone := make(map[*ir.Instr]bool), make(map[*entry]bool)
	for _, seen := range p.watcher.Sightings() {
		e := seen.Pass.entry
		if seen.Pass.Machine != p.m || !seen.Pass.Drew || seen.Pass.Alone || seen.Places == nil || isDone[e] {
			continue
		}
		isDone[e] = true
		relayed, cut := birthsOf(&e.relayed), birthsOf(p.cut)
		for birth := range symex.BirthsWithin(e.received) {
			all[birth] = all[birth] || !relayed[birth] && !cut[birth]
		}
	}
	return all
}

// findEdges returns the outermost functions that are given an error and were seen to
// make one for a buyer of it.
func (p *process) findEdges() (edges []symex.Edge) {
	found := make(map[*ir.Func]bool)
	for _, seen := range p.watcher.Sightings() {
		if edge := p.edgeOf(seen); edge.Func != nil && seen.Pass.Machine == p.m && !found[edge.Func] {
			found[edge.Func], edges = true, append(edges, edge)
		}
	}
	return edges
}

// edgeOf finds none behind a middleware that looks into errors itself, and so may keep some from that function.
func (p *process) edgeOf(seen Sighting) (edge symex.Edge) {
	if root := seen.Pass.Root; seen.Pass.Drew && p.errorParam(root) < 0 && looksIntoErrors(root) {
		return edge
	}
	for _, place := range seen.Places {
		for at := range place.Stack() {
			if i := p.errorParam(at.Frame.Func); i >= 0 && at.Place().IsEditable() {
				edge = symex.Edge{Root: symex.Root{Func: at.Frame.Func}, Param: i}
			}
		}
	}
	return edge
}

func looksIntoErrors(fn *ir.Func) bool {
	return slices.ContainsFunc(fn.Instrs, func(in ir.Instr) bool {
		return in.Op == ir.Assert && fn.TypeOf(in.Args[0]).IsError() || slices.Contains([]string{"errors As", "errors AsType", "errors Is"}, in.Callee())
	})
}

// findMiddleware returns an entry of each function that takes errors from its library and
// makes one for a buyer, with no edge in between.
func (p *process) findMiddleware() (entries []*entry) {
	for _, seen := range p.watcher.Sightings() {
		e := seen.Pass.entry
		if seen.Pass.Machine == p.m && seen.Pass.Drew && seen.Places != nil && p.edgeOf(seen).Func == nil &&
			!slices.ContainsFunc(entries, func(other *entry) bool { return other.Func == e.Func }) {
			entries = append(entries, e)
		}
	}
	return entries
}

// errorParam returns the index of the parameter in which fn takes an error, or -1. The
// methods of an error are no edge, since what comes before them may decide what is sent.
func (p *process) errorParam(fn *ir.Func) int {
	for i := range fn.Params {
		if t := fn.Param(i); p.isError(t) && (i > 0 || !fn.Method) {
			return i
		}
	}
	return -1
}
