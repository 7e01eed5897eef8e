package blame

import (
	"cmp"
	"go/token"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// declarationOfType places the fault of a type at its field, or else at its name.
func (b *Blamer) declarationOfType(f *Fault) (Place, bool) {
	if !f.InType {
		return Place{}, false
	}
	declared := b.Program.Declared(f.Value.Struct)
	if declared == nil {
		return Place{}, true
	}
	at := ir.Place{Package: declared.Package(), Pos: declared.Pos}
	if f.Value.Field != nil {
		if i := declared.FieldIndex(f.Value.Field.Name); i >= 0 {
			at.Pos = declared.Fields[i].Pos
		}
	}
	return both(b.Pos(at)), true
}

// action places a fault that is in no member: in what the code does at a site, or in
// the error as a whole. A function that fails in the same way at several returns
// gets one finding.
func (b *Blamer) action(f *Fault) (Place, bool) {
	if !f.Site.IsValid() {
		if f.Value != f.Error.Value {
			return Place{}, false
		}
		return both(b.Whole(f.Error.Built)), true
	}
	site := f.Site.Editable()
	at := Place{Report: b.Whole(site)}
	if site.IsValid() && f.PerFunction {
		fn := site.Frame.Func
		at.Once = b.Pos(ir.Place{Package: fn.Package(), Pos: fn.Pos})
	}
	return at, true
}

// firstUse is where the user's code has to do with an error that is made elsewhere.
func (b *Blamer) firstUse(e *sent.Error) token.Pos {
	sites := []sent.Site{e.Fetched, e.Asked, e.Built}
	if way := cmp.Or(e.Cause, e.Way); way != nil {
		sites = append(sites, way.Born)
		sites = append(sites, way.Wrapped...)
	}
	for _, site := range append(sites, e.Get(spec.KeyCode).Written) {
		if pos := b.Whole(site); pos.IsValid() {
			return pos
		}
	}
	return token.NoPos
}
