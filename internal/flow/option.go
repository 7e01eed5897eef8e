package flow

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/symex"
)

// Errors go from any handler to any callback of one library, with one exception. A callback
// in an option, as in NewServer(handler, OnError(callback)), gets the errors of the handlers
// that it is given beside, and not those of another server.

func errorsAt(server *ir.Instr) symex.Via { return symex.Via{Instr: server, Type: "error"} }

// serversOf returns the calls that take the option which registers e, or nil unless each of
// them is given a handler that can fail.
func (p *process) serversOf(e *entry) []*ir.Instr {
	if len(e.wiring) == 0 {
		return nil
	}
	servers := callsTaking(e.wiring[0].Frame.Func, e.wiring[0].Instr)
	for _, server := range servers {
		if !slices.ContainsFunc(p.entries, func(handler *entry) bool {
			return handler.callback && len(handler.wiring) > 0 && handler.wiring[0].Instr == server && handler.Func.Result() != nil && handler.Func.Result().IsError()
		}) {
			return nil
		}
	}
	return servers
}

// callsTaking returns the calls in fn that are given a value, by itself or in a list.
func callsTaking(fn *ir.Func, value *ir.Instr) (calls []*ir.Instr) {
	for i := range fn.Instrs {
		use := &fn.Instrs[i]
		at := slices.IndexFunc(use.Args, func(arg ir.Operand) bool { return fn.Def(arg) == value })
		switch {
		case at < 0:
		case use.Op == ir.Call:
			calls = append(calls, use)
		case use.Op == ir.Box, use.Op == ir.Retype, use.Op == ir.Reslice:
			calls = append(calls, callsTaking(fn, use)...)
		case use.Op == ir.Store && at == 1:
			if element := fn.Def(use.Args[0]); element != nil && element.Op == ir.IndexAddr && fn.Def(element.Args[0]) != nil {
				calls = append(calls, callsTaking(fn, fn.Def(element.Args[0]))...)
			}
		}
	}
	return calls
}

// noteServers gives each new callback that takes an error its servers, and those a pool.
func (p *process) noteServers(added []*entry) {
	for _, e := range added {
		if p.errorParam(e.Func) >= 0 {
			e.servers = p.serversOf(e)
		}
		for _, server := range e.servers {
			p.pool(errorsAt(server))
		}
	}
}
