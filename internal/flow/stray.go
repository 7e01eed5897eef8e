package flow

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/symex"
)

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

func birthsOf(errs *symex.Pool) map[*ir.Instr]bool {
	births := make(map[*ir.Instr]bool)
	for member := range errs.Members {
		births[member.Chain.Own.Birth().Instr] = true
	}
	return births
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
	all, isDone, cut := make(map[*ir.Instr]bool), make(map[*entry]bool), birthsOf(p.cut)
	for _, seen := range p.watcher.Sightings() {
		e := seen.Pass.entry
		if seen.Pass.Machine != p.m || !seen.Pass.Drew || seen.Pass.Alone || seen.Places == nil || isDone[e] {
			continue
		}
		isDone[e] = true
		relayed := birthsOf(&e.relayed)
		for birth := range symex.BirthsWithin(e.received) {
			all[birth] = all[birth] || !relayed[birth] && !cut[birth]
		}
	}
	return all
}
