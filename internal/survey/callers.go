package survey

import (
	"iter"
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// A Route is the chain of calls from a function to an instruction. It names the
// same place whether the function is evaluated alone or for a caller.
type Route int

type hop struct {
	instr *ir.Instr
	rest  Route
}

// Routes yields each frame on the stack of a site, from the innermost, with the
// route from there to the site.
func (s *Survey) Routes(to sent.Site) iter.Seq2[*sent.Frame, Route] {
	return func(yield func(*sent.Frame, Route) bool) {
		var route Route
		for at := range to.Stack() {
			key := hop{at.Instr, route}
			if route = s.routes[key]; route == 0 {
				route = Route(len(s.routes) + 1)
				s.routes[key] = route
			}
			if !yield(at.Frame, route) {
				return
			}
		}
	}
}

// Route returns the route to a site from its root.
func (s *Survey) Route(to sent.Site) (route Route) {
	for _, route = range s.Routes(to) {
	}
	return route
}

// A note is what a function's callers in its package do with one of its errors.
type note struct {
	sent, recognised, enveloped bool
	finished                    []spec.Key
}

// noteOn returns the note on an error of the root fn.
func (s *Survey) noteOn(fn *ir.Func, e *sent.Error) note {
	if owner := e.Built.Root(); owner.Package() == fn.Package() && !s.consulted[owner] {
		s.consulted[owner] = true
		for _, user := range s.Users(owner) {
			s.index(user)
		}
	}
	if n := s.notes[s.Route(e.Built)]; n != nil {
		return *n
	}
	return note{}
}

func (s *Survey) index(user *ir.Func) {
	if s.indexed[user] {
		return
	}
	s.indexed[user] = true
	for _, e := range s.result(user).Errors {
		for frame, route := range s.Routes(e.Built) {
			if frame.Func.Package() == user.Package() && (frame.Depth > 0 || frame.Func != user) {
				if s.notes[route] == nil {
					s.notes[route] = new(note)
				}
				s.notes[route].add(e, frame)
			}
		}
	}
}

func (n *note) add(e *sent.Error, helper *sent.Frame) {
	n.sent = true
	n.recognised = n.recognised || e.Recognised
	n.enveloped = n.enveloped || e.Enveloped
	for _, key := range sent.Keys {
		if v := e.Member(key); !v.IsEmpty() && v.Set.IsValid() && !isDoneBy(helper, v.Set) && !slices.Contains(n.finished, key) {
			n.finished = append(n.finished, key)
		}
	}
}

// isDoneBy reports whether at is the helper's own work, rather than that of its
// caller or of a function that it was given.
func isDoneBy(helper *sent.Frame, at sent.Site) bool {
	for call := range at.Stack() {
		if call.Frame != helper {
			continue
		}
		if in := call.Instr; call != at && in.Op == ir.Call && in.Args[0].Kind == ir.Register {
			def := helper.Func.Def(in.Args[0])
			return def != nil && def.Op == ir.MakeClosure
		}
		return true
	}
	return false
}

// LeftToCaller reports whether the root fn leaves a member of e out on purpose.
func (s *Survey) LeftToCaller(fn *ir.Func, e *sent.Error, key spec.Key) bool {
	if key == spec.KeyRecovery && e.Get(key).LacksField() {
		return s.Layout(e.Type).Untagged && s.converted[e.Type.ID]
	}
	if e.Queued {
		return s.HasSetter(fn.Package(), key)
	}
	if !e.Returned {
		return false
	}
	takesCode := fn.Exported && e.Get(spec.KeyCode).FromCaller && e.CopyOf == nil && !e.Borrowed
	if (takesCode || e.Held) && (s.HasSetter(fn.Package(), key) || s.hasSetterBeside(e.Type, key)) {
		return true
	}
	if s.dispatched[member{e.Type.ID, key}] && fn.Package() == s.Own && slices.ContainsFunc(append(s.Users(fn), fn), s.IsDynamic) {
		return true
	}
	return e.Built.Root() == fn && slices.Contains(s.noteOn(fn, e).finished, key)
}

// hasSetterBeside is HasSetter for the package that declares t.
func (s *Survey) hasSetterBeside(t *ir.Type, key spec.Key) bool {
	home := s.Package(t.Pkg)
	return home != nil && s.HasSetter(home, key)
}

// Callers returns the functions that call fn, or nil if there may be others.
func (s *Survey) Callers(fn *ir.Func) []*ir.Func {
	users := s.DirectUsers(fn)
	if fn.Exported || fn.IsInit() || s.IsDynamic(fn) && !s.isLocalLiteral(fn) {
		return nil
	}
	return users
}

// isLocalLiteral reports whether fn is a function literal that doesn't outlive
// the function around it.
func (s *Survey) isLocalLiteral(fn *ir.Func) bool {
	users := s.DirectUsers(fn)
	return len(users) == 1 && fn.IsLiteralIn(users[0]) && !users[0].IsInit() && !s.result(users[0]).Escaped[fn]
}

// SendsErrorOf reports whether caller is seen to send an error of one of its
// helpers: the one that e is a state of, or for a borrowed one, any.
func (s *Survey) SendsErrorOf(caller *ir.Func, e *sent.Error) bool {
	routes, ok := s.sentBy[caller]
	if !ok {
		routes = make(map[Route]bool)
		for _, states := range s.Errors(caller) {
			routes[anyRoute] = true
			sure := !slices.ContainsFunc(states, func(e *sent.Error) bool { return e.Doubtful })
			for _, route := range s.Routes(states[0].Built) {
				routes[route] = sure
			}
		}
		s.sentBy[caller] = routes
	}
	if e.Borrowed && s.isLocalLiteral(e.SentAt.Root()) {
		return true
	}
	result := s.result(caller)
	return result.Unchecked == 0 && !result.Thinned && (routes[s.Route(e.Built)] || e.Borrowed && routes[anyRoute])
}

const anyRoute Route = -1

// IsReused reports whether code in the package gives e another code or other
// issues, so that what follows from its own isn't right for all who send it.
func (s *Survey) IsReused(fn *ir.Func, e *sent.Error) bool {
	finished := s.noteOn(fn, e).finished
	return slices.Contains(finished, spec.KeyCode) || slices.Contains(finished, spec.KeyIssues)
}

// SentByCaller reports whether a caller of fn in its package sends e too.
func (s *Survey) SentByCaller(fn *ir.Func, e *sent.Error) bool { return s.noteOn(fn, e).sent }

// IsEnveloped reports whether e is seen to travel under adcp_error, from fn or
// from a caller in its package.
func (s *Survey) IsEnveloped(fn *ir.Func, e *sent.Error) bool {
	return e.Enveloped || s.noteOn(fn, e).enveloped
}
