package flow

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/symex"
)

// A gateway calls the program's own gRPC server over the network. Its error handler gets what
// the server's handlers return, once each interceptor has had its say. Their order isn't known,
// so each is given the errors of the handlers, and those that the others make.

// A server has the interceptors of a library with a proxy.
type server struct {
	interceptors []*ir.Func
	// makers has the interceptor that has first returned an error, or nil for a handler.
	makers map[identity]*ir.Func
}

// An identity is equal for an error and what an interceptor passes on unchanged.
type identity struct {
	born, own *ir.Instr
	typeID    string
}

func identityOf(err *symex.Member) identity {
	return identity{err.Chain.Born.Instr, err.Chain.Own.Instr, err.Type().ID}
}

// relayedBy has the errors that an interceptor returns.
func relayedBy(interceptor *ir.Func) symex.Via {
	return symex.Via{Instr: &interceptor.Instrs[0], Type: "relayed error"}
}

// resultsOf returns where the errors go that the running entry returns to a library.
func (p *process) resultsOf(library string) *pool {
	if slices.Contains(p.server.interceptors, p.running.Func) {
		return p.pool(relayedBy(p.running.Func))
	}
	return p.pool(returnedTo(library))
}

// intercept returns a path for each error that the other interceptors make, for the running one.
func (p *process) intercept(library string, s *symex.State, at symex.Site, v *symex.Value) []symex.Outcome {
	if !slices.Contains(p.server.interceptors, p.running.Func) {
		p.server.interceptors = append(p.server.interceptors, p.running.Func)
		p.pool(returnedTo(library)).readers.Outdate()
	}
	return p.drawMade(library, s, at, v, func(_ identity, maker *ir.Func) bool { return maker != nil && maker != p.running.Func })
}

// drawThroughProxy returns a path for each error of a server that no interceptor keeps back.
func (p *process) drawThroughProxy(library string, s *symex.State, at symex.Site, v *symex.Value) []symex.Outcome {
	passes := make(map[identity]int)
	for _, interceptor := range p.server.interceptors {
		passed := make(map[identity]bool)
		for err := range p.pool(relayedBy(interceptor)).members {
			passed[identityOf(err)] = true
		}
		for id := range passed {
			passes[id]++
		}
	}
	return p.drawMade(library, s, at, v, func(id identity, _ *ir.Func) bool { return passes[id] == len(p.server.interceptors) })
}

// drawMade draws each wanted error of a server as its maker has returned it.
func (p *process) drawMade(library string, s *symex.State, at symex.Site, v *symex.Value, wanted func(identity, *ir.Func) bool) (outcomes []symex.Outcome) {
	for _, maker := range slices.Concat([]*ir.Func{nil}, p.server.interceptors) {
		from := p.pool(returnedTo(library))
		if maker != nil {
			from = p.pool(relayedBy(maker))
		}
		p.m.Join(&from.readers)
		for _, some := range from.byFiling {
			outcomes = append(outcomes, p.m.Draw(some.Filter(func(err *symex.Member) bool {
				id := identityOf(err)
				if _, isKnown := p.server.makers[id]; !isKnown {
					p.server.makers[id] = maker
				}
				return p.server.makers[id] == maker && wanted(id, maker)
			}), s, at, v.Type)...)
		}
	}
	return outcomes
}
