package transport

import (
	"cmp"
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/flow"
	"github.com/adcplint/adcplint/internal/symex"
)

// wiring is a graph of how a program puts its servers, routers and handlers together. A
// node is a call of a library, and stands also for the object that the call returns.
type wiring struct {
	calls map[symex.Site]*wiringCall
	// parts has the calls that are made on an object, and users those that it is given to.
	parts, users map[symex.Site][]symex.Site
	// passes has those of the functions that a call has registered, and of all that they have.
	passes map[symex.Site][]*flow.Pass
	// handOffs has the objects to which a pass hands its request.
	handOffs map[*flow.Pass][]*handOff
}

type wiringCall struct {
	// on is the object that it adds to, if it has one, and args are those that it is given.
	on   symex.Site
	args []symex.Site
	// route is the path among its arguments, or "".
	route string
	// isUse is set where it puts a middleware in front of all that its object serves.
	isUse bool
}

// A handOff is an object that serves a request, with the tests that paths to it have passed.
type handOff struct {
	to    symex.Site
	picks []symex.Test
}

func newWiring() *wiring {
	return &wiring{
		calls: make(map[symex.Site]*wiringCall), parts: make(map[symex.Site][]symex.Site), users: make(map[symex.Site][]symex.Site),
		passes: make(map[symex.Site][]*flow.Pass), handOffs: make(map[*flow.Pass][]*handOff),
	}
}

func (w *Watcher) isLibraryCall(c symex.Call) bool {
	pkg, _ := ir.Split(c.Name)
	home := w.prog.Package(pkg)
	return pkg != "" && (home == nil || home.Dependency && w.prog.Func(c.Name) == nil)
}

// noteWiring adds a call to the graph, if it may be part of one.
func (x *path) noteWiring(c symex.Call) {
	pkg, name := ir.Split(c.Name)
	if !x.isLibraryCall(c) || c.Label != "" || pkg != "net/http" && !ir.IsThirdParty(pkg) {
		return
	}
	_, method, isMethod := strings.Cut(name, ".")
	// A method value has its receiver among its bindings.
	isMethod = isMethod && len(c.Args) > 0
	if method == "ServeHTTP" {
		x.handOff(c.Args[0])
		return
	}
	if x.calls[c.At] != nil {
		return
	}
	call, args := &wiringCall{isUse: method == "Use" || method == "Pre" || strings.HasPrefix(method, "Add") && strings.HasSuffix(method, "Middleware")}, c.Args
	// A generic function stands in for a method, as mcp.AddTool does.
	if isMethod || len(args) > 2 && args[0].Kind == symex.Unknown && args[len(args)-1].Kind == symex.Function {
		call.on, args = x.receiverOf(args[0]), args[1:]
		x.parts[call.on] = append(x.parts[call.on], c.At)
	}
	for _, arg := range args {
		call.route, call.args = cmp.Or(call.route, routeIn(arg.Const.Text)), append(call.args, x.objectsIn(arg, 0)...)
	}
	for _, arg := range call.args {
		x.users[arg] = append(x.users[arg], c.At)
	}
	x.calls[c.At] = call
}

// receiverOf returns the node of an object. One that a callback is given, as a group of
// routes is, goes by the call that has registered the callback.
func (x *path) receiverOf(v *symex.Value) symex.Site {
	if objects := x.objectsIn(v, 0); len(objects) > 0 {
		return objects[0]
	}
	if x.IsCallback && len(x.Wiring) > 0 {
		return x.Wiring[0]
	}
	return symex.Site{}
}

// maxWrappers bounds the lists, fields and embedded structs around a library's object.
const maxWrappers = 5

// objectsIn returns the nodes of the library's objects that v is, lists or embeds.
func (x *path) objectsIn(v *symex.Value, depth int) (objects []symex.Site) {
	var parts []*symex.Value
	switch {
	case v == nil, v.Type.IsScalar(), v.IsError(), depth > maxWrappers:
	case v.Kind == symex.Unknown && x.calls[v.Origin] != nil:
		return []symex.Site{v.Origin}
	case v.Kind == symex.Unknown && !v.Origin.IsValid():
		parts = v.Inputs()[:min(1, len(v.Inputs()))]
	case v.Kind == symex.Pointer:
		parts = []*symex.Value{x.Load(x.s, v)}
	case v.Kind == symex.Slice:
		parts, _ = x.itemsOf(v)
	case v.Kind == symex.Struct:
		for i, part := range v.Parts[:min(len(v.Parts), len(v.Type.Fields))] {
			if v.Type.Fields[i].Embedded {
				parts = append(parts, part)
			}
		}
		parts = append(parts, v.Rest())
	}
	for _, part := range parts {
		objects = append(objects, x.objectsIn(part, depth+1)...)
	}
	return objects
}

func (x *path) handOff(v *symex.Value) {
	for _, to := range x.objectsIn(v, 0) {
		for p := x.Pass; p != nil; p = p.Outer {
			i := slices.IndexFunc(x.handOffs[p], func(h *handOff) bool { return h.to == to })
			if i < 0 {
				i, x.handOffs[p] = len(x.handOffs[p]), append(x.handOffs[p], &handOff{to: to})
			}
			h := x.handOffs[p][i]
			h.picks = withPicks(h.picks, x.s)
		}
	}
}

// noteReturned notes the server that a callback returns for its library to run.
func (x *path) noteReturned(v *symex.Value) {
	if x.namesTask && x.IsCallback && v.Type.Deref().Name == "Server" {
		x.handOff(v)
	}
}

func (w *Watcher) notePass(p *flow.Pass) {
	for _, at := range p.Wiring {
		w.passes[at] = append(w.passes[at], p)
	}
	w.noteMiddleware(p)
}

// A way is how a request gets to a pass: by these tests and routes.
type way struct {
	to    *flow.Pass
	picks []symex.Test
}

// A walk collects the passes that requests can get to.
type walk struct {
	*wiring
	seen map[symex.Site]bool
	ways []way
}

func (w *wiring) newWalk() *walk { return &walk{wiring: w, seen: make(map[symex.Site]bool)} }

// into visits all that is behind a node.
func (k *walk) into(node symex.Site, picks []symex.Test) {
	if k.seen[node] || !node.IsValid() {
		return
	}
	k.seen[node] = true
	if call := k.calls[node]; call != nil && call.route != "" {
		picks = append(slices.Clip(picks), symex.Test{Text: call.route, Passed: true})
	}
	for _, p := range k.passes[node] {
		k.ways = append(k.ways, way{p, picks})
		k.onward(p, picks)
	}
	k.beyond(node, picks)
}

// beyond visits the objects that a call is given, and what is added to its result.
func (k *walk) beyond(node symex.Site, picks []symex.Test) {
	next := k.parts[node]
	if call := k.calls[node]; call != nil {
		next = slices.Concat(next, call.args)
	}
	for _, part := range next {
		k.into(part, picks)
	}
}

// onward visits the objects that a pass hands its request to.
func (k *walk) onward(p *flow.Pass, picks []symex.Test) {
	for _, h := range k.handOffs[p] {
		k.into(h.to, slices.Concat(picks, h.picks))
	}
}

// behind visits what a function, or an option, that is given to a call stands in front of.
func (k *walk) behind(node symex.Site, depth int) {
	call := k.calls[node]
	switch {
	case call == nil, depth > maxWrappers:
	case call.isUse:
		k.beyond(call.on, nil)
	case call.route != "":
		k.into(node, nil)
	default:
		if depth > 0 {
			k.into(node, nil)
		} else {
			// The functions of one call, as the methods of an executor, are side by side.
			k.seen[node] = true
			k.beyond(node, nil)
		}
		for _, user := range k.users[node] {
			k.behind(user, depth+1)
		}
	}
}

// registrationOf returns the call of a library that has been given the root of a pass, or
// the function that has returned it.
func (w *wiring) registrationOf(p *flow.Pass) symex.Site {
	for _, at := range p.Wiring {
		if w.calls[at] != nil {
			return at
		}
	}
	return symex.Site{}
}

// waysFrom returns the other passes that the request of a pass can go on to.
func (w *wiring) waysFrom(p *flow.Pass) []way {
	k := w.newWalk()
	k.onward(p, nil)
	if p.Summarises == nil {
		k.behind(w.registrationOf(p), 0)
	}
	return k.ways
}

// mayWrap reports whether a middleware may be around a handler. It isn't where the code
// shows the server of each, and those differ.
func (w *wiring) mayWrap(middleware, handler *flow.Pass) bool {
	call := w.calls[w.registrationOf(handler)]
	if call == nil || w.calls[call.on] == nil {
		return true
	}
	ways := w.waysFrom(middleware)
	isElsewhere := func(way way) bool { return way.to.Root != middleware.Root }
	return !slices.ContainsFunc(ways, isElsewhere) || slices.ContainsFunc(ways, func(way way) bool { return way.to == handler })
}
