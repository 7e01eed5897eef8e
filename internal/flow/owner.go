package flow

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/model"
	"github.com/adcplint/adcplint/internal/symex"
)

// A state machine, a pool of workers or an event bus takes callbacks in one call, and returns
// their errors from another. The two calls have one owner: the call that has made the object.

// ownerOf returns the call that has made the object of a library's method, through the
// builders and tasks that come of it, or else c itself. It is nil for a server or a client.
func ownerOf(c symex.Call) *ir.Instr {
	path, _ := ir.Split(c.Name)
	library, owner, args := model.LibraryOf(c.Name), c.At.Instr, c.Args
	if !ir.IsThirdParty(path) || c.Result.Deref().Reaches != ir.Nothing {
		return nil
	}
	for link := 0; link < maxLinks && len(args) > 0 && model.LibraryOf(args[0].Type.Deref().Pkg) == library; link++ {
		made := args[0].Whole()
		if args[0].Type.Deref().Reaches != ir.Nothing || model.LibraryOf(made.MadeBy()) != library || !made.Origin.IsValid() {
			return nil
		}
		owner, args = made.Origin.Instr, made.Inputs()
	}
	return owner
}

// noteOwner gives the callbacks that a call has registered their owner.
func (p *process) noteOwner(c symex.Call) {
	if owner := ownerOf(c); owner != nil {
		p.owners[c.At.Instr] = owner
		p.pool(errorsAt(owner))
	}
}

// giveToOwner takes an error that the running callback returns or gives to its library.
func (p *process) giveToOwner(s *symex.State, at symex.Site, library string, err *symex.Value) {
	if e := p.running; len(e.wiring) > 0 && p.owners[e.wiring[0].Instr] != nil && model.LibraryOf(e.to) == library {
		p.put(p.pool(errorsAt(p.owners[e.wiring[0].Instr])), s, at, err, model.Private)
	}
}

// takeFromOwner returns a path for each error of those callbacks that a call may return.
func (p *process) takeFromOwner(c symex.Call, result *symex.Value) (outcomes []symex.Outcome) {
	if !c.Result.Last().IsError() || slices.ContainsFunc(c.Args, (*symex.Value).IsError) {
		return nil
	}
	if owner := ownerOf(c); owner != nil && owner != c.At.Instr && p.pools[errorsAt(owner)] != nil {
		for _, o := range p.draw(p.pool(errorsAt(owner)), c.State, c.At, p.errorOf(c, result)) {
			outcomes = append(outcomes, symex.Outcome{State: o.State, Value: p.withError(c, result, o.Value)})
		}
	}
	return outcomes
}
