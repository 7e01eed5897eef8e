package transport

import (
	"maps"
	"slices"

	"github.com/adcplint/adcplint/internal/flow"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/symex"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// A settlement decides, once all code has run, which tasks each record belongs to.
type settlement struct {
	*Watcher
	served map[string]bool
	// reachable has the services that the requests of each pass can get to.
	reachable map[*flow.Pass][]service
	// called has the answers of servicesOfCallers.
	called map[callee][]service
	// transports has those of each task, by its name.
	transports map[string][]sent.Transport
}

// Settle gives each error and reply its tasks. It returns all that are served, and the
// replies that no buyer gets: a middleware mends them, or they answer no task.
func (w *Watcher) Settle() (tasks []sent.Task, void map[*sent.Error]bool) {
	t := &settlement{w, w.servedLabels(), make(map[*flow.Pass][]service), make(map[callee][]service), make(map[string][]sent.Transport)}
	tasks = t.listTasks()
	records := slices.DeleteFunc(slices.Clone(w.records), func(r *record) bool { return r.pass.Stale })
	for _, r := range records {
		w.noteOutcome(r)
	}
	void, astray := make(map[*sent.Error]bool), make(map[symex.Site]bool)
	for _, r := range records {
		services := t.servicesFor(r)
		if r.Reply != nil {
			// A route of the seller's own needs no JSON-RPC message, but the envelope all the same.
			isLoose := r.Reply.Loss == sent.NoMessage && r.isLoose && len(services) > 0
			services = slices.DeleteFunc(services, func(s service) bool { return !t.isWrongFor(r, s) })
			r.Reply.OverRPC = slices.ContainsFunc(services, t.isOverRPC)
			if void[r.Error] = t.isVoid(r, services); isLoose || !void[r.Error] && r.Reply.Loss != sent.OutsideResult {
				astray[r.carried] = true
			}
		}
		for _, s := range services {
			r.Tasks = append(r.Tasks, spec.TaskName(s.label))
		}
		r.Tasks = slices.Compact(slices.Sorted(slices.Values(r.Tasks)))
	}
	markAstray(records, astray)
	return tasks, void
}

// markAstray marks the errors with some origins, and the replies that carry one of those.
func markAstray(records []*record, origins map[symex.Site]bool) {
	marked := make(map[symex.Site]bool)
	for _, r := range records {
		if r.Reply == nil && origins[r.Built] {
			r.Astray, marked[r.Built] = true, true
		}
	}
	for _, r := range records {
		if r.Reply != nil {
			r.Reply.HasRow = marked[r.carried]
		}
	}
}

func (t *settlement) listTasks() (tasks []sent.Task) {
	for key := range t.services {
		if !t.served[key.label] {
			continue
		}
		name := spec.TaskName(key.label)
		// A middleware is told of the tasks of every endpoint.
		if over := t.transportOf(key); over != "" && !key.pass.Drew {
			t.transports[name] = append(t.transports[name], over)
		} else if t.transports[name] == nil {
			t.transports[name] = []sent.Transport{}
		}
	}
	for _, name := range slices.Sorted(maps.Keys(t.transports)) {
		t.transports[name] = slices.Compact(slices.Sorted(slices.Values(t.transports[name])))
		tasks = append(tasks, sent.Task{Name: name, Transports: t.transports[name]})
	}
	return tasks
}

func (t *settlement) transportOf(key serviceKey) sent.Transport {
	over := t.over[endpointOf(key.pass, key.label)]
	if routeIn(key.label) != "" {
		return sent.HTTP
	}
	// A path may have forgotten the method by the time that it picks a task.
	if over == sent.JSONRPC && len(t.methods) == 1 {
		return slices.Collect(maps.Keys(t.methods))[0]
	}
	return over
}

// servicesFor returns the services that a record is an answer of.
func (t *settlement) servicesFor(r *record) []service {
	switch {
	case t.served == nil:
		return nil
	case r.Reply != nil && r.Reply.Loss == sent.LibrarysOwn && !r.pass.IsCallback:
		k := t.newWalk()
		// Start-up may run twice, and registers its handlers once.
		for at := range t.calls {
			if at.Instr == r.Built.Instr {
				k.behind(at, 0)
			}
		}
		return t.servicesOn(k.ways)
	}
	services := t.servicesAt(caller{pass: r.pass, label: r.label, path: r.Path})
	if r.Reply != nil {
		r.Reply.InFront = !slices.ContainsFunc(services, func(s service) bool { return s.isPicked })
	}
	return services
}

// servicesAt returns the service that a path has picked, or else all that it stands in front of.
func (t *settlement) servicesAt(at caller) []service {
	if t.served[at.label] && t.keepsRoute(at) {
		return []service{{serviceKey: serviceKey{at.pass, at.label}, isPicked: true}}
	}
	if _, ok := t.reachable[at.pass]; !ok {
		t.reachable[at.pass] = t.servicesOn(append(t.waysOf(at.pass), way{to: at.pass}))
	}
	// A route that the path has left is none that it stands in front of.
	services := slices.DeleteFunc(slices.Clone(t.reachable[at.pass]), func(s service) bool { return s.label == at.label })
	if len(services) == 0 && at.pass.Summarises != nil {
		services = t.servicesOfCallers(calleeOf(at.pass))
	}
	if len(services) == 0 {
		return nil
	}
	tests := slices.Collect(at.path.Tests())
	return slices.DeleteFunc(slices.Clone(services), func(s service) bool { return !s.isPicked && goesElsewhere(tests, s.picks) })
}

// servicesOfCallers returns the services that a function is called for, or in front of.
func (t *settlement) servicesOfCallers(fn callee) []service {
	services, ok := t.called[fn]
	if ok {
		return services
	}
	t.called[fn] = nil // it may call itself
	seen := make(map[serviceKey]bool)
	for _, from := range t.callersOf(fn) {
		for _, s := range t.servicesAt(from) {
			if !seen[s.serviceKey] && !from.pass.Stale {
				seen[s.serviceKey], services = true, append(services, s)
			}
		}
	}
	t.called[fn] = services
	return services
}

// keepsRoute reports whether a path is still on the route that its label names, if it names one.
func (t *settlement) keepsRoute(at caller) bool {
	if routeIn(at.label) == "" {
		return true
	}
	for seen := []*flow.Pass(nil); !leavesRoute(at.path, at.label); {
		callers := t.callersOf(calleeOf(at.pass))
		from := slices.IndexFunc(callers, func(c caller) bool { return c.label == at.label && !slices.Contains(seen, c.pass) })
		if from < 0 {
			return true
		}
		seen, at = append(seen, at.pass), callers[from]
	}
	return false
}

// waysOf returns the ways on from a pass. The handler of a tool ends its request.
func (t *settlement) waysOf(p *flow.Pass) []way {
	if t.handlerKindOf(p) != noHandler && !entryOf(p).Drew {
		return nil
	}
	return t.waysFrom(p)
}

func (t *settlement) servicesOn(ways []way) (services []service) {
	for i, way := range ways {
		for _, s := range t.servicesOf[way.to] {
			// Only its own requests go through a middleware that is told of other tasks.
			if t.served[s.label] && !way.to.Stale && (!way.to.Drew || len(ways) == 1 && i == 0) {
				services = append(services, service{serviceKey: s.serviceKey, picks: slices.Concat(way.picks, s.picks)})
			}
		}
	}
	return services
}

// isWrongFor reports whether a reply is wrong as the answer of one service.
func (t *settlement) isWrongFor(r *record, s service) bool {
	switch {
	case spec.TaskName(s.label) == spec.TestController && needsTask(r.Reply.Loss):
		return false
	case r.Reply.Loss == sent.LibrarysOwn:
		return !t.isMended(r, s.pass)
	}
	return r.Reply.Loss != sent.NoMessage || t.isOverRPC(s)
}

// isOverRPC reports whether a service speaks JSON-RPC. One of a middleware, which is told of
// the tasks of every endpoint, does where all of its task's do.
func (t *settlement) isOverRPC(s service) bool {
	transports := t.transports[spec.TaskName(s.label)]
	if !s.pass.Drew || !s.isPicked {
		transports = []sent.Transport{t.transportOf(s.serviceKey)}
	}
	return len(transports) > 0 && !slices.Contains(transports, sent.HTTP) && !slices.Contains(transports, "")
}

// isVoid reports whether a reply, which is wrong for some services, gets to no buyer.
func (t *settlement) isVoid(r *record, services []service) bool {
	loss := r.Reply.Loss
	switch {
	case needsTask(loss) && (len(services) == 0 || t.httpsOwn[r.Built]), loss == sent.TextOnly && t.inResults[r.Built.Instr]:
		return true
	// An edge that has the right form for an error too picks by something that isn't known.
	case loss == sent.NoMessage, loss == sent.OutsideResult:
		return t.arrivals[arrival{entryOf(r.pass), r.carried, loss == sent.OutsideResult}]
	case loss == sent.LibrarysOwn:
		// The value of a panic statement is the seller's own doing.
		if r.Reply.Form == sent.PanicText && slices.ContainsFunc(services, func(s service) bool { return t.panicking[s.pass] }) {
			r.Reply.Loss = sent.TextOnly
		}
		return false
	case a2aRoleOf(r.pass.Root) == interceptor && goesElsewhere(slices.Collect(r.Path.Tests()), nil):
		return true
	}
	return t.isMended(r, r.pass)
}
