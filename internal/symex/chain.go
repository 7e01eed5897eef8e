package symex

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/symex/library"
)

// A ErrorChain is the way that a Go error has come.
type ErrorChain struct {
	// Born is where its innermost error starts, and Wrapped where others were put
	// around that, in order.
	Born    Site
	Wrapped []Site
	// Innermost is where the innermost of the program's own errors starts, if there is one.
	// Own is that too, unless an edge reads the fields of an outer one.
	Innermost, Own Site
	// Lost is where an error was turned into text, if the path has since looked
	// for that very error in vain.
	Lost Site
	// isGuessed is set where the path has taken an unknown part of it for one of the program's sentinels.
	isGuessed bool

	// flattened is the error whose text is all that is left of it, from flattenedAt.
	flattened   *Value
	flattenedAt Site
	isMatched   bool
	// set holds the errors that it may have come from, where nothing has told them apart.
	set *errorSet
	// root is the object of the innermost error, if that is a sentinel.
	root int
	// examinedIn is the frame that has looked into it.
	examinedIn *Frame
}

// examine notes that the path looks into an error.
func (m *Machine) examine(s *State, err *Value) {
	if !err.IsError() || err.IsNil() {
		return
	}
	l := m.ChainOf(s, err)
	if l.examinedIn = m.here.Frame; l.standsInFor(s.Examined) {
		return
	}
	// A part of the error at hand says less than the whole.
	if l.set != nil && !l.Own.IsValid() && l.flattened == nil {
		s.Examined = l
	} else if l.Born.IsValid() && (s.Examined == nil || s.Examined.Born != l.Born && (l.root == 0 || l.root != s.Examined.root) || len(l.Wrapped) > len(s.Examined.Wrapped)) {
		// What the edge puts around a flattened error doesn't bring it back.
		if s.Examined != nil && s.Examined.Lost == l.flattenedAt && s.Examined.Born == l.Born {
			l.Lost = s.Examined.Lost
		}
		s.Examined = l
	} else if !l.Born.IsValid() {
		s.Examined = nil
	}
}

// examineFields notes that code which builds errors for a buyer reads the fields of one that it is
// given under its own type. No assertion or method shows that such an edge looks into it. The
// answer is that error's, whatever others it holds, unless a mapper has made it of one.
func (m *Machine) examineFields(s *State, at Site, holder *Value) {
	fn, from := at.Frame.Func, at.Instr.Args[0]
	isGiven := from.Kind == ir.Register && int(from.Reg) < len(fn.Params) && holder.Kind == Pointer
	if !isGiven || !m.Initialised || !m.host.Touches(fn) || !m.Program.IsError(holder.Type) || m.host.Concerns(holder.Type) {
		return
	}
	origin := m.Load(s, holder).Origin
	if birth := origin.Birth(); birth.IsValid() && !holder.IsShared() && !birth.Frame.Func.TakesError() {
		s.Examined = m.ChainOf(s, holder.As(errorType))
		s.Examined.Own, s.Examined.examinedIn = origin, at.Frame
	} else if s.Examined == nil {
		m.examine(s, holder.As(errorType))
	}
}

// standsInFor reports whether a mapper has made the error after it has looked into one of the
// program's own. That one stays the cause, though the mapper goes on to take the new one apart.
func (l *ErrorChain) standsInFor(given *ErrorChain) bool {
	if given == nil || given.examinedIn != l.examinedIn || !l.examinedIn.Func.TakesError() || !given.Own.IsValid() && given.set == nil {
		return false
	}
	_, isMadeThere := l.Born.In(l.examinedIn)
	_, wasMadeThere := given.Born.In(l.examinedIn)
	return isMadeThere && !wasMadeThere
}

// ChainOf returns the way that an error has come.
func (m *Machine) ChainOf(s *State, err *Value) *ErrorChain {
	l := new(ErrorChain)
	var sites []Site
	for ; err != nil && len(sites) < maxChain; err = m.inner(s, err, l) {
		if err = m.memberOn(s, err); err.IsErrorSet() {
			l.set = err.sym.set
			break
		}
		at := err.Origin
		if err.Kind == Pointer {
			at = m.Load(s, err).Origin
		}
		if fetched := err.Provenance().Fetched; fetched.IsValid() {
			at = fetched
		} else if !at.IsValid() {
			at = err.Written
		}
		if l.root = 0; err.IsShared() {
			l.root = err.Object()
		}
		if !at.IsValid() {
			continue
		}
		if sites = append(sites, at); err.Kind != Unknown && (m.libraryError(s, err) == nil && !m.isPlainError(err) || err.IsShared()) {
			l.Own = at
		} else if given := m.kindGiven(s, err, at); given.IsValid() {
			l.Own = given
		}
	}
	l.Innermost = l.Own
	if slices.Reverse(sites); len(sites) > 0 {
		l.Born, l.Wrapped = sites[0], sites[1:]
	}
	return l
}

// inner returns the first error that err holds, or nil.
func (m *Machine) inner(s *State, err *Value, l *ErrorChain) *Value {
	if content := m.libraryError(s, err); content != nil {
		if inner := m.wrapped(s, err); len(inner) > 0 {
			for _, other := range inner[1:] {
				if theirs := m.ChainOf(s, other); l.flattened == nil {
					l.flattened, l.flattenedAt = theirs.flattened, theirs.flattenedAt
				}
			}
			if beside := content.Parts[0].Provenance().beside; beside != nil && l.flattened == nil {
				l.flattened, l.flattenedAt = beside, content.Origin
			}
			return inner[0]
		}
		shows := content.Parts[0].Provenance().shows
		if shows != nil && (shows.Kind != Unknown || shows.IsErrorSet()) && l.flattened == nil {
			l.flattened, l.flattenedAt = shows, content.Origin
		}
		return shows
	}
	if m.isPlainError(err) {
		return m.innerOfPlain(s, err, l)
	}
	if err.Kind == Pointer {
		err = m.Load(s, err)
	}
	for _, part := range err.Parts {
		if err.Kind == Struct && part != nil && part.IsError() && !part.IsNil() {
			return part
		}
	}
	return nil
}

// noteMissed sees a type assertion fail on an error that is only the text of one for which it would hold.
func (m *Machine) noteMissed(s *State, err *Value, wanted *ir.Type, holds *Value) {
	l := s.Examined
	if l == nil || l.flattened == nil || l.isMatched || !err.IsError() || holds.Kind != Constant || isWayOn(wanted) {
		return
	}
	switch isFound := !holds.Const.IsZero(); {
	case isFound && !m.here.asksForOwn(wanted.Deref().Pkg):
		s.Examined = l.matched()
	case !isFound && wanted.Kind != ir.InterfaceKind && isOrHolds(wanted)(m.memberOn(s, l.flattened)):
		s.Examined = l.lost()
	}
}

// isOrHolds tests for an error of type t, or a set with one.
func isOrHolds(t *ir.Type) linkTest {
	return func(link *Value) bool {
		return link.Type.ID == t.ID || link.IsErrorSet() && slices.ContainsFunc(link.sym.set.members, isOrHolds(t).atTop)
	}
}

func (l *ErrorChain) matched() *ErrorChain {
	if l == nil || l.flattened == nil {
		return l
	}
	c := *l
	c.Lost, c.isMatched = Site{}, true
	return &c
}

func (l *ErrorChain) guessed() *ErrorChain {
	if l == nil {
		return nil
	}
	c := *l
	c.isGuessed = true
	return &c
}

// IsGuessed reports whether it is a guess that the error gets the answer which the path has given it.
func (l *ErrorChain) IsGuessed() bool { return l != nil && l.isGuessed }

func (l *ErrorChain) lost() *ErrorChain {
	c := *l
	c.Lost = l.flattenedAt
	return &c
}

func (l *ErrorChain) same(other *ErrorChain) bool {
	return l == other || l != nil && other != nil && l.Born == other.Born && l.Lost == other.Lost && l.set == other.set && l.isGuessed == other.isGuessed
}

// Alike returns the chains of the program's own errors that are still one set in l.
func (l *ErrorChain) Alike() (chains []*ErrorChain) {
	if l == nil || l.set == nil {
		return nil
	}
	for _, member := range l.set.members {
		if member.Chain.Own.IsValid() {
			chains = append(chains, member.Chain)
		}
	}
	return chains
}

// Births returns where the error is born, or each that it may be.
func (l *ErrorChain) Births() []Site {
	if l.set == nil {
		return []Site{l.Born}
	}
	return mapped(l.set.members, func(member *Member) Site { return member.Chain.Born })
}

func (l *ErrorChain) ownBirth() *ir.Instr { return l.Own.Instr }

// feature tells paths apart that have lost an error.
func (l *ErrorChain) feature() feature {
	if l == nil || !l.Lost.IsValid() {
		return 0
	}
	return hashOf(l.Lost.Instr)
}

// showing returns the text of err, as it was asked for at a site. Text with
// taint counts as written there.
func (v *Value) showing(err *Value, at Site) *Value {
	c := v.withProvenance(func(provenance *Provenance) { provenance.shows = err })
	call, isCalled := v.Written.In(at.Frame)
	// Text that was put in one of the program's own errors as a string stays there.
	isOwnText := err.Kind != Unknown && (err.Type.Deref().Pkg != library.Path || at.isInLibrary()) && !v.Written.isInLibrary()
	if v.Taint != 0 && v.Written.IsValid() && (!isCalled || call != at) && isOwnText {
		return c
	}
	if c.Taint |= err.Taint; c.Taint != 0 {
		c.Written, c.operand = at, nil
	}
	return c
}

// ShowsError reports whether a string has the text of an error.
func (v *Value) ShowsError() bool { return v.Provenance().shows != nil }
