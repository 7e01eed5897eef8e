package symex

import (
	"math"
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/symex/library"
)

// An abstraction is the arguments of a call, without what belongs to one request. It
// keeps what start-up has made, dynamic types, written constants, and what rides on a
// value. All calls with one abstraction share a summary.
type abstraction struct {
	// state has the memory that args refer to. A nil argument is unknown.
	state *State
	args  []*Value
	// key is equal for equal abstractions.
	key feature

	// objects are those of state, and originals the caller's that they stand for.
	objects, originals []*object
	// forgotten lists the caller's references to memory that the callee sees as unknown.
	forgotten []*Value
	// asked lists the unknown errors about which the callee answers a question.
	asked []*Value
	// errorAt lists the arguments that are Go errors, and are left out.
	errorAt []int
	// member is set where the summary is for one error.
	member *Member
	// isExact is set where an argument would lose too much, so that the call is run in place.
	isExact bool
	// hasLiteral is set where the call itself writes one of the constants.
	hasLiteral bool
}

// An abstractor walks the arguments of one call.
type abstractor struct {
	*Machine
	*abstraction
	call Call
	// isRelevant is set within an argument or a field that may flow into an error.
	isRelevant bool
	// isLoose is set where only an error is worth a run in place, and no closure or room for errors.
	isLoose bool
	// isBlind is set where a blank error stands for each that is given: see blind.go.
	isBlind bool
	// isVaried is set where the details within an argument are left out too.
	isVaried bool
}

func (m *Machine) abstract(c Call, fn *ir.Func, inputs []*Value) *abstraction {
	return abstractor{Machine: m, call: c}.arguments(fn, inputs)
}

func (a abstractor) arguments(fn *ir.Func, inputs []*Value) *abstraction {
	m, c := a.Machine, a.call
	a.abstraction = &abstraction{state: &State{owner: m.newOwner()}, args: make([]*Value, len(inputs))}
	a.isVaried = m.isVaried(fn)
	for i, v := range inputs {
		switch v = m.narrowed(c.State, v); {
		case a.isExact:
		case v.Kind == Function:
			a.args[i] = a.closure(fn, v, feature(i))
		case a.isBlind && v.IsError() && !v.IsNil():
			a.args[i] = a.blankError(v, feature(i))
		case v.Kind == Unknown && v.IsError() && !v.sym.isSingular() && m.onlyAsks(fn):
			a.args[i] = a.unknownError(v, feature(i))
		case v.IsError() && (!v.IsNil() || v.IsBoxed()), v.IsErrorSet():
			a.errorAt = append(a.errorAt, i)
		case a.isVaried && v.Kind == Unknown && v.Type.Kind == ir.StringKind && isPredicate(fn) && !m.variants[fn].sends:
			// Where a text has come from shows in no answer about it.
		case i == len(fn.Params)-1 && m.isLogger(fn):
			a.args[i] = a.printed(v, feature(i))
		default:
			// The slice may have missed what a constant decides there.
			a.isRelevant = m.slice.Has(fn, i) || v.Kind == Constant && v.Type.Enum != nil && m.slice.Enters(fn)
			if i >= len(fn.Params) {
				a.args[i] = a.captured(fn, v, feature(i))
			} else {
				a.args[i] = a.value(v, feature(i), 0)
			}
		}
	}
	return a.abstraction
}

// onlyAsks reports whether fn can do no more with an error than answer a question about it.
func (m *Machine) onlyAsks(fn *ir.Func) bool {
	return isPredicate(fn) && !m.host.Touches(fn)
}

func isPredicate(fn *ir.Func) bool { return len(fn.Results) == 1 && fn.Result().Kind == ir.BoolKind }

func (a abstractor) unknownError(v *Value, tag feature) *Value {
	kept := a.Fresh(v.Type).Tainted(v.Taint)
	kept.sym.foreign, kept.Interface, a.asked = v.sym.foreign, v.Interface, append(a.asked, v)
	return a.keep(kept, mix(tag, hashOf(v.Type.ID)), feature(v.Taint)<<1|feature(boolToInt(v.sym.foreign)))
}

// printed keeps only the taint of the list of values that a logger is given.
func (a abstractor) printed(list *Value, tag feature) *Value {
	taint := list.Taint
	for _, item := range a.Elements(a.call.State, list) {
		taint |= a.TaintOf(a.call.State, item)
	}
	if taint == 0 {
		return nil
	}
	return a.keep(a.Fresh(list.Type).Tainted(taint), tag, feature(taint))
}

// isLogger reports whether fn takes a list of any values, and neither returns nor sends anything.
func (m *Machine) isLogger(fn *ir.Func) bool {
	if len(fn.Results) > 0 || len(fn.Params) == 0 || m.host.Touches(fn) {
		return false
	}
	list := fn.Param(len(fn.Params) - 1)
	return list.Kind == ir.SliceKind && holdsAny(list.Elem()) && !m.takesLibraryObject(fn) && !m.raises(fn) &&
		!slices.ContainsFunc(fn.Instrs, func(in ir.Instr) bool { return in.Op == ir.Call && m.raises(m.function(in.Callee())) })
}

// raises reports whether fn, which may be nil, panics with an error of a known type.
func (m *Machine) raises(fn *ir.Func) bool {
	return fn != nil && slices.ContainsFunc(fn.Instrs, func(in ir.Instr) bool {
		return in.Op == ir.Panic && m.Program.IsError(fn.TypeOf(fn.Unbox(in.Args[0])))
	})
}

func isAny(t *ir.Type) bool { return t.Kind == ir.InterfaceKind && len(t.Methods) == 0 }

// holdsAny reports whether t is any, or a struct with a field of that, as those of a log line are.
func holdsAny(t *ir.Type) bool {
	for i := range t.Fields {
		if holdsAny(t.FieldType(i)) {
			return true
		}
	}
	return isAny(t)
}

func (a abstractor) keep(v *Value, tag, what feature) *Value {
	a.key = mix(mix(a.key, tag), what)
	return v
}

// value returns what is kept of v, or nil.
func (a abstractor) value(v *Value, tag feature, depth int) *Value {
	if v == nil || a.isExact {
		return nil
	}
	if v = a.narrowed(a.call.State, v); a.isLoose && a.isDispensable(v, depth) {
		if v.obj != nil {
			a.forgotten = append(a.forgotten, v)
		}
		return nil
	}
	if a.needsExactness(v) {
		a.isExact = true
		return nil
	}
	if v.IsBoxed() {
		tag = mix(tag, hashOf(v.Type.ID))
	}
	kept := a.content(v, tag, depth)
	if kept != nil {
		return kept
	}
	if v.obj != nil || v.Kind == Unknown && v.sym.pointee != nil {
		a.forgotten = append(a.forgotten, v)
	}
	if taint := a.TaintOf(a.call.State, v); taint != 0 || depth == 0 && v.IsBoxed() && a.Program.Package(v.Type.Deref().Pkg) != nil {
		kept = a.Fresh(v.Type)
		kept.Interface, kept.Taint = v.Interface, taint
		return a.keep(kept, tag, feature(taint))
	}
	if depth == 0 && v.Kind == Unknown && mayBeParsed(v.Type) && a.host.IsInput(a.call.At, v) {
		kept = a.Fresh(v.Type)
		kept.sym.name = Input
		return a.keep(kept, tag, hashOf(Input))
	}
	return nil
}

// mayBeParsed reports whether t is a text, or decoded data that holds texts.
func mayBeParsed(t *ir.Type) bool {
	return t.Kind == ir.StringKind || t.Kind == ir.SliceKind || t.Kind == ir.MapKind || t.Deref().Kind == ir.StructKind
}

// needsExactness reports whether v is an error, a part of one, or a closure over the
// caller's variables.
func (a abstractor) needsExactness(v *Value) bool {
	switch {
	case v.Kind == Constant:
		return a.isWord(v.Const.Text) && !v.Soft
	case v.Kind == Function:
		return !isStartUpClosure(v)
	case v.Kind == Unknown && v.IsError() && a.Resolve(a.call.State, v).IsNil():
		return false
	case v.IsError(), v.IsErrorSet(), v.Kind == Encoded && a.isErrorType(v.Parts[0].Type):
		return true
	case v.Kind == Unknown:
		return v.sym.pointee != nil && a.leadsToReply(v)
	case v.IsShared():
		return a.isErrorType(v.Type)
	}
	return a.isErrorType(v.Type) || a.collects(v.Type) && (!a.isLoose || v.Type.Deref().Kind != ir.StructKind) || a.problemTypes()[v.Type.Deref().ID]
}

// leadsToReply reports whether the caller has just put something with room for an error in
// memory behind an unknown pointer, as in a map of a library's controller.
func (a abstractor) leadsToReply(ptr *Value) bool {
	isReply := func(v *Value) bool {
		return v != nil && v.Kind != Unknown && !v.IsNil() && !v.IsError() && a.collects(v.Type)
	}
	for obj := range a.call.dirty.all {
		content := a.read(a.call.State, obj)
		if obj.initial != nil && content.Kind == Table && slices.ContainsFunc(a.Entries(content, false), func(entry *Value) bool { return isReply(entry.last()) }) &&
			slices.ContainsFunc(Ancestors(obj.initial), func(from *Value) bool { return from.sym == ptr.sym }) {
			return true
		}
	}
	return false
}

func (a abstractor) isWord(text string) bool {
	return a.host.IsSign(text) || a.isRelevant && a.host.IsWord(text)
}

func (a abstractor) content(v *Value, tag feature, depth int) *Value {
	switch {
	case v.IsShared():
		for _, st := range v.path {
			tag = mix(tag, feature(st.index))
		}
		return a.keep(v, mix(tag, feature(v.offset)), feature(v.obj.id))
	case a.isVaried && depth > 0 && v.Type.IsScalar():
		return a.detail(v, tag)
	case a.isVaried && depth > 0 && v.Kind == Slice && elemType(v.Type).IsScalar():
		return nil
	case v.Kind == Constant:
		return a.constant(v, tag, depth)
	case v.Kind == Unknown:
		return a.unknown(v, tag)
	case v.Kind == Channel:
		return a.keep(v, tag, hashOf(v.Origin.Instr))
	case v.Kind == Function:
		for _, bound := range v.Parts {
			tag = mix(tag, feature(bound.obj.id))
		}
		return a.keep(v, tag, hashOf(v.Const.Text))
	case depth > maxAbstracted, v.Type.Deref().Pkg == library.Path:
		return nil
	case v.Kind == Struct:
		return a.structure(v, tag, depth)
	case v.Kind == Pointer:
		return a.pointer(v, tag, depth)
	case v.Kind == Slice, v.Kind == Map:
		return a.collection(v, tag, depth)
	case v.Kind == Encoded:
		a.value(v.Parts[0], tag, depth+1)
	}
	return nil
}

// constant keeps one that may flow into an error, and a flag that the call itself gives.
func (a abstractor) constant(v *Value, tag feature, depth int) *Value {
	isSwitch := depth == 0 && v.Type.Kind == ir.BoolKind && v.Written.Frame == a.call.At.Frame
	if !isSwitch && (!a.isRelevant || !isWritten(v) && (depth > 0 || v.Computed)) {
		return nil
	}
	l := leaf{value: v.Const, taint: v.Taint, perSecond: v.PerSecond, known: v.Soft}
	if v.Type.Kind == ir.BoolKind || v.IsNil() {
		v = v.clone()
		v.Written = Site{}
	} else {
		l.source, a.hasLiteral = leafSource{operand: v.operand, written: v.Written.Instr}, a.hasLiteral || v.Written.Frame == a.call.At.Frame
	}
	return a.keep(v, tag, l.hash())
}

// unknown keeps a value of which something is known that may show in an error.
func (a abstractor) unknown(v *Value, tag feature) *Value {
	if v.sym.choices != nil {
		return a.keep(v, tag, feature(v.sym.id))
	}
	if v.Type.Kind == ir.FuncKind || a.host.ProviderOf(v) != "" {
		return a.keep(v, tag, hashOf([2]string{v.sym.name, a.host.ProviderOf(v)}))
	}
	// The callee must not pick every row of a table by it either.
	if a.isRelevant && v.Taint == 0 && v.Type.IsScalar() && a.isOfUnknownError(a.call.State, v) {
		a.state.PickedType = true
		return a.keep(a.compute(v.Type, "part", a.Fresh(errorType)), tag, hashOf(errorType.ID))
	}
	if v.Taint == 0 && a.mayMatter(v.Type) && !v.Type.IsNumber() && a.isUpstreams(v) {
		return a.keep(v, tag, a.keepTests(a.testsWithin(a.call.State, v)))
	}
	if v.Taint == 0 && (!a.isRelevant || !v.Type.IsNumber() && len(v.Pieces()) == 1) {
		return nil
	}
	if v.Taint == 0 && v.PerSecond == 0 && v.Type.IsNumber() && !slices.ContainsFunc(Ancestors(v), a.shapesWait) {
		return nil
	}
	known := a.call.constraint(v.sym)
	a.state.constrain(known)
	l := leaf{source: leafSource{written: v.Written.Instr}, taint: v.Taint, perSecond: v.PerSecond, value: known.is}
	what := mix(l.hash(), hashOf([2]float64{known.lo, known.hi}))
	for _, piece := range v.Pieces() {
		what = mix(what, hashOf(piece.Const.Text))
	}
	what = mix(what, a.keepTests(a.call.testsBehind(v)))
	for i, from := range Ancestors(v) {
		if v.Type.IsNumber() && i < maxComputed {
			what = mix(mix(what, hashOf(from.sym.name)), hashOf(from.Interval()))
		}
	}
	return a.keep(v, tag, what)
}

// mayMatter reports whether a value of type t, or one of its fields, may flow into an error.
func (a abstractor) mayMatter(t *ir.Type) bool {
	if t = t.Deref(); t.Kind == ir.SliceKind {
		t = t.Elem().Deref()
	}
	for i := range t.Fields {
		if a.slice.HasField(t, i) {
			return true
		}
	}
	return a.isRelevant
}

// keepTests has the callee know what the caller has learnt, and returns its key.
func (a abstractor) keepTests(tests []constraint) (key feature) {
	for _, test := range tests {
		a.state.constrain(test)
		key = mix(mix(key, hashOf(test.is)), hashOf([2]float64{test.lo, test.hi}))
	}
	return key
}

// shapesWait reports whether a number that is computed from v can be judged as a wait.
func (a abstractor) shapesWait(v *Value) bool {
	return !math.IsInf(v.Interval().Hi, 1) || a.host.Traits(v.MadeBy()).OfTime || a.isUpstreams(v)
}

func (a abstractor) structure(v *Value, tag feature, depth int) (kept *Value) {
	for i := range v.Type.Fields {
		var part *Value
		if a.isRelevant = a.slice.HasField(v.Type, i); isSet(v, i) || a.isRelevant {
			part = a.Field(v, i, v.Type.FieldType(i))
		}
		// Only the library calls a function that is set in its struct, as in a client.
		if part != nil && part.Kind == Function && v.Type.Pkg != "" && a.Program.Package(v.Type.Pkg) == nil {
			continue
		}
		if part = a.value(part, mix(tag, feature(i)), depth+1); part == nil {
			continue
		}
		if kept == nil {
			kept = v.clone()
			kept.Parts, kept.base = make([]*Value, len(v.Type.Fields)), a.Fresh(v.Type)
		}
		kept.Parts[i] = part
	}
	return kept
}

func (a abstractor) pointer(v *Value, tag feature, depth int) *Value {
	content := a.Load(a.call.State, v)
	if content.Kind != Struct && !content.IsShared() && content.Kind != Pointer && (content.Kind != Constant || !a.isRelevant) {
		a.isExact = a.isExact || a.needsExactness(content)
		return nil
	}
	if content = a.value(content, tag, depth+1); content == nil {
		return nil
	}
	kept := v.clone()
	if kept.obj, kept.path = a.argumentObject(content), nil; len(v.path) > 0 {
		a.forgotten = append(a.forgotten, v)
	} else {
		a.pair(kept, v, tag)
	}
	return kept
}

// variable keeps one that a closure has captured, so that what it assigns gets back to the caller.
func (a abstractor) variable(v *Value, tag feature) *Value {
	content := a.Load(a.call.State, v)
	if content.Kind != Constant || !content.Const.IsZero() || !a.isErrorType(content.Type) && !a.collects(content.Type) {
		content = a.value(content, tag, 1)
	} else {
		a.keep(content, tag, 0)
	}
	if content == nil {
		content = a.Fresh(v.Type.Deref())
	}
	kept := v.clone()
	kept.obj = a.argumentObject(content)
	a.pair(kept, v, tag)
	return kept
}

// closure keeps a function that fn is given, with what is kept of its variables. Code that
// builds errors or registers handlers has to see it as it is.
func (a abstractor) closure(fn *ir.Func, v *Value, tag feature) *Value {
	given := a.FuncOf(v)
	if len(v.Parts) == 0 && given != nil && a.hasProvedCostly(fn) {
		return a.keep(v, tag, hashOf(v.Const.Text))
	}
	if a.isExact = given == nil || a.host.Touches(fn) || a.host.Touches(given) || a.Program.Func(fn.Name) != fn || given.Result() == nil || !canFail(given.Result()); a.isExact {
		return nil
	}
	kept := v.clone()
	kept.Parts = slices.Clone(v.Parts)
	for i, bound := range v.Parts {
		a.isRelevant = a.slice.Has(given, len(given.Params)+i)
		if kept.Parts[i] = a.captured(given, bound, mix(tag, feature(i))); kept.Parts[i] == nil {
			kept.Parts[i] = a.Fresh(bound.Type)
		}
	}
	return a.keep(kept, tag, hashOf(v.Origin.Instr))
}

// captured returns what is kept of a value that fn is bound to, or nil.
func (a abstractor) captured(fn *ir.Func, v *Value, tag feature) *Value {
	if fn.IsLiteral() && v.Kind == Pointer && v.Object() != 0 && !v.IsShared() && !strings.HasSuffix(fn.Name, "$bound") {
		return a.variable(v, tag)
	}
	return a.value(v, tag, 0)
}

// collection keeps a list or a map of which any item is kept.
func (a abstractor) collection(v *Value, tag feature, depth int) *Value {
	content := a.read(a.call.State, v.obj)
	for _, loose := range content.Parts {
		a.isExact = a.isExact || a.holdsConcern(a.call.State, loose)
	}
	if content.IsOpen() || v.Kind == Slice && v.length.Kind != Constant {
		a.isExact = a.isExact || a.holdsConcern(a.call.State, content)
		return nil
	}
	items, n, isKept := content.clone(), 0, false
	for i, item := range content.elems.All() {
		if n++; n > maxLoose {
			return nil
		}
		value, tag := item, mix(tag, feature(i))
		if v.Kind == Map {
			value, a.isExact = item.last(), a.isExact || a.isWord(item.Parts[0].Const.Text)
		}
		kept := a.value(value, tag, depth+1)
		if isKept = isKept || kept != nil; kept == nil {
			kept = a.Fresh(elemType(v.Type))
		}
		if v.Kind == Map {
			kept = item.withLast(kept)
		}
		items.elems.Set(0, i, kept)
	}
	if !isKept {
		return nil
	}
	kept := v.clone()
	kept.obj = a.argumentObject(items)
	a.pair(kept, v, tag)
	if v.Kind == Slice {
		tag = mix(tag, hashOf([2]int{v.offset, int(v.length.Const.Number)}))
	}
	return a.keep(kept, tag, feature(n))
}

// pair notes that the object of kept stands for that of the caller's v. The calls that share
// a summary must have the same pairs, since they are matched by their order.
func (a abstractor) pair(kept, v *Value, tag feature) {
	a.objects, a.originals = append(a.objects, kept.obj), append(a.originals, v.obj)
	a.keep(kept, tag, feature(len(a.objects)))
}

// argumentObject makes an object that is there before the callee starts.
func (a abstractor) argumentObject(content *Value) *object {
	obj := a.newObject(nil)
	obj.isArgument, obj.isRelevant = true, a.isRelevant
	a.state.heap.Set(a.state.owner, obj.id, &cell{obj, content, a.clock, a.clock})
	return obj
}
