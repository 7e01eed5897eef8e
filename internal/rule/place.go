package rule

import (
	"cmp"
	"go/token"
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// A place says where a fault is reported, and where its fix applies. A fault
// with no position isn't reported.
type place struct {
	report, fix token.Pos
	// once is set where all faults of the kind that have it are one finding.
	once token.Pos
	// perCode is set where each code needs an edit of its own there.
	perCode bool
}

func both(pos token.Pos) place { return place{report: pos, fix: pos} }

// A placer finds the places of one rule's faults.
type placer struct {
	*Review
	*users
	faulty map[stateKind]bool
	// tallies saves going through the users of a shared place for each of them.
	tallies map[tallyKey]tally
}

type stateKind struct {
	state *sent.Error
	kind  string
}

func (r *Review) newPlacer(faults []*Fault) *placer {
	p := &placer{r, r.findUsers(), make(map[stateKind]bool), make(map[tallyKey]tally)}
	for _, f := range faults {
		p.faulty[stateKind{f.state, f.kind}] = true
	}
	return p
}

// A tally says how the users of a place fare.
type tally struct {
	// sound is set where one with a known code hasn't the fault, and filled where
	// one has the member that is missing.
	sound, filled bool
	// many is set where the faulty ones write their codes at several places, and
	// mixed where not all have one code and one first issue.
	many, mixed bool
}

type tallyKey struct {
	first **sent.Error
	kind  string
}

func (p *placer) tally(users []*sent.Error, f *Fault) tally {
	if len(users) == 0 {
		return tally{}
	}
	key := tallyKey{&users[0], f.kind}
	t, ok := p.tallies[key]
	if ok {
		return t
	}
	var first *sent.Error
	for _, e := range users {
		t.mixed = t.mixed || e.Code() != users[0].Code() || firstPointer(e) != firstPointer(users[0])
		t.filled = t.filled || f.missing != "" && !e.Get(f.missing).IsEmpty()
		if !p.faulty[stateKind{e, f.kind}] {
			t.sound = t.sound || e.Code() != "" && (f.at != f.state.Get(spec.KeyRecovery) || hasOwnClass(e))
		} else if first = cmp.Or(first, e); e.Get(spec.KeyCode).Literal != first.Get(spec.KeyCode).Literal {
			t.many = true
		}
	}
	p.tallies[key] = t
	return t
}

// hasOwnClass tells an error that is right from one that any class would do for.
func hasOwnClass(e *sent.Error) bool {
	class, published := spec.ClassOf(e.Code())
	return published && e.Get(spec.KeyRecovery).Text == string(class)
}

func firstPointer(e *sent.Error) string {
	if issues := e.Get(spec.KeyIssues); len(issues.Elements) > 0 {
		return issues.Elements[0].Get(spec.KeyPointer).String()
	}
	return ""
}

func (p *placer) place(f *Fault) (at place) {
	e := f.state
	switch {
	case e.IsDependencysOwn() && f.at.Leak == sent.NoLeak:
		return place{}
	case f.onType:
		at = p.ofType(f)
	case f.site.IsValid():
		at = p.ofSite(f)
	case f.at == e.Value:
		at = both(p.Whole(e.Built))
	case f.at.IsEmpty(), e.Default && f.at == e.Get(spec.KeyRecovery):
		at = p.ofMissing(f)
	default:
		at = p.ofValue(f)
	}
	if !at.report.IsValid() {
		at = place{report: p.ofUse(e)}
	}
	return at
}

// ofUse is where the user's code has to do with an error that is made elsewhere.
func (p *placer) ofUse(e *sent.Error) token.Pos {
	sites := []sent.Site{e.Fetched, e.Asked, e.Built}
	if way := cmp.Or(e.Cause, e.Way); way != nil {
		sites = append(sites, way.Born)
		sites = append(sites, way.Wrapped...)
	}
	for _, site := range append(sites, e.Get(spec.KeyCode).Written) {
		if pos := p.Whole(site); pos.IsValid() {
			return pos
		}
	}
	return token.NoPos
}

// ofType is the declaration where that is the user's to edit.
func (p *placer) ofType(f *Fault) place {
	declared := p.Program.Declared(f.at.Struct)
	if declared == nil {
		return place{}
	}
	at := ir.Place{Package: declared.Package(), Pos: declared.Pos}
	if f.at.Field != nil {
		if i := declared.FieldIndex(f.at.Field.Name); i >= 0 {
			at.Pos = declared.Fields[i].Pos
		}
	}
	return both(p.Pos(at))
}

// ofSite places a fault of a reply. A function that fails in the same way at
// several returns gets one finding, and a helper that makes any reply it is asked
// for leaves it to its caller.
func (p *placer) ofSite(f *Fault) place {
	site := f.site.Editable()
	at := place{report: p.Whole(site)}
	if site.IsValid() && f.oncePerFunc {
		fn := site.Frame.Func
		at.once = p.Pos(ir.Place{Package: fn.Package(), Pos: fn.Pos})
	}
	return at
}

// isOutside reports whether at is in a function that has called frame's.
func isOutside(at sent.Site, inner sent.Site) bool {
	return at.IsValid() && slices.ContainsFunc(slices.Collect(inner.Frame.Caller.Stack()), func(call sent.Site) bool { return call.Frame == at.Frame })
}
