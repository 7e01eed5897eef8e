package symex

import (
	"hash/maphash"
	"math"
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/symex/library"
)

// A feature is one thing that a path has to show, such as "this error with this
// constant in that field". Paths that bring no new feature are dropped, so their
// number grows with the things to show, not with their combinations.
type feature = uint64

var seed = maphash.MakeSeed()

func hashOf[T comparable](v T) feature { return maphash.Comparable(seed, v) }

func mix(a, b feature) feature {
	h := (a ^ b*0x9E3779B97F4A7C15) * 0xD6E8FEB86659FD93
	return h ^ h>>32
}

// Bounds on the walk of one value.
const (
	maxFeatureNodes = 600
	// maxPlainNodes applies until an error is met. A large payload says little.
	maxPlainNodes   = 64
	maxFeatureDepth = 32
	// originCalls is the number of calls that tell errors of one constructor apart.
	originCalls = 3
)

// A featureWalk lists the features of values on one path.
type featureWalk struct {
	*Machine
	s     *State
	found []feature
	// exact has computed constants count by their value.
	exact bool
	// setsByTaint has a set of errors count by its taint, and not by its identity.
	setsByTaint bool
	// setsBySites has it count by its errors, so that a run which is repeated brings nothing new.
	setsBySites bool
	// listsByLength has a list of errors or of their parts count only as empty or not.
	listsByLength bool
	nodes         int
	// concerns counts the errors and the values of the host's concern, and words its words.
	concerns, words int
	// code counts the functions, and the objects that are in interfaces with methods.
	code int
	// services counts those whenever they were made. The first ends the walk if endsAtService is set.
	services      int
	endsAtService bool
	// links counts the channels, the references to shared memory, the unknown errors, and what has taint.
	links int
	// meets, if not nil, is given the outermost errors, and the walk leaves them out.
	meets func(err *Value)
	// written counts the scalars that a rule could judge, and relevant those of them in a
	// field that may flow into an error.
	written, relevant int
	// symbols, if not nil, collects those of the unknown values.
	symbols map[int]bool
	// hasFindings is set once a list with parts of errors, such as issues, is met outside any error.
	hasFindings bool
	// before is concerns at the start of the value at hand.
	before int
}

// Fingerprint returns a number that is equal for values that look alike in full.
func (m *Machine) Fingerprint(s *State, v *Value) uint64 {
	w := featureWalk{Machine: m, s: s, exact: true}
	w.root(v, 0)
	return w.sum()
}

func (w *featureWalk) sum() (sum feature) {
	for _, f := range w.found {
		sum = mix(sum, f)
	}
	return sum
}

func (w *featureWalk) root(v *Value, tag feature) {
	w.nodes, w.before = 0, w.concerns
	w.walk(v, tag, 0)
}

func (w *featureWalk) emit(tag, what feature) { w.found = append(w.found, mix(tag, what)) }

func (w *featureWalk) walk(v *Value, tag feature, depth int) {
	if w.nodes++; w.isSated() || depth > maxFeatureDepth {
		w.nodes = max(w.nodes, maxFeatureNodes*boolToInt(w.exact))
		return
	}
	if v == nil {
		w.emit(tag, 0)
		return
	}
	if w.meets != nil && w.IsFailure(w.s, v) {
		w.meets(v)
		return
	}
	if v.Kind == Function || v.IsBoxed() && len(v.Interface.Methods) > 0 && !v.IsError() {
		w.services++
	}
	if v = w.memberOn(w.s, v); v.IsErrorSet() {
		w.concerns++
	} else if v.provenance != nil && v.provenance.Root != nil {
		tag = mix(tag, v.provenance.Root.feature())
	}
	if inner := w.wrapped(w.s, v); inner != nil && !w.exact {
		// Errors don't multiply by the layers that add text to them.
		w.emit(mix(tag, w.identity(v, 0)), feature(w.TaintOf(w.s, v)))
		for _, err := range inner {
			w.walk(w.core(w.s, err), tag, depth)
		}
		return
	}
	if v.Kind != Unknown && !v.IsNil() && (v.IsError() || w.isConcern(v)) {
		tag, w.concerns = mix(tag, w.identity(v, 0)), w.concerns+1
	}
	if w.isCode(v) {
		w.code++
	}
	if v.IsBoxed() {
		tag = mix(tag, hashOf(v.Type.ID))
	}
	switch v.Kind {
	case Unknown, Constant:
		w.written += boolToInt(isWritten(v))
		w.links += boolToInt(v.Kind == Unknown && v.IsError() || v.Taint != 0)
		w.emit(tag, w.leaf(v))
	case Pointer, Map:
		w.reference(v, tag, depth)
	case Slice:
		if w.listsByLength && w.collects(v.Type) {
			w.emit(tag, feature(boolToInt(w.IsFilled(w.s, v))))
			return
		}
		n, known := w.Resolve(w.s, v.length).integer()
		w.hasFindings = w.hasFindings || n > 0 && w.concerns == w.before && w.problemTypes()[elemType(v.Type).Deref().ID]
		if !w.exact {
			n = min(n, 2)
		}
		w.emit(tag, feature(2*n+boolToInt(known)))
		w.reference(v, tag, depth)
	case Array, Table:
		w.collection(v, tag, depth)
	case Channel:
		w.links++
		w.emit(tag, hashOf(v.Origin.Instr))
	default:
		w.emit(tag, mix(hashOf(v.Const.Text), feature(len(v.Parts))))
		for i, part := range v.Parts {
			if v.Kind == Struct && part != nil && isWritten(part) && w.slice.HasField(v.Type, i) {
				w.relevant++
			}
			w.walk(part, mix(tag, feature(i)), depth+1)
		}
	}
}

// isCode reports whether v decides which functions are called. Once start-up is over, an
// object that a request has made is data, and its interface leads to every implementation.
func (m *Machine) isCode(v *Value) bool {
	isObject := v.IsBoxed() && len(v.Interface.Methods) > 0 && m.Program.Package(v.Type.Deref().Pkg) != nil
	return v.Kind == Function || isObject && (!m.Initialised || m.isErrorType(v.Type))
}

// isData reports whether nothing that was walked can make a difference to an error.
func (w *featureWalk) isData() bool { return w.concerns+w.words+w.code+w.relevant == 0 }

func (w *featureWalk) isSated() bool {
	return w.nodes > maxFeatureNodes || w.endsAtService && w.services > 0 || w.nodes > maxPlainNodes && !w.exact && w.concerns == w.before
}

func boolToInt(b bool) int {
	if b {
		return 1
	}
	return 0
}

// A leaf is what counts of a value without parts.
type leaf struct {
	source    leafSource
	perSecond float64
	value     ir.Scalar
	taint     Taint
	known     bool
}

// leafSource has pointers alone, so that it is hashed in one go.
type leafSource struct {
	operand *ir.Operand
	written *ir.Instr
	sym     *symbol
}

func (l *leaf) hash() feature {
	h := mix(hashOf(l.source), feature(l.taint)<<16|feature(l.value.Kind)<<8|feature(boolToInt(l.known)))
	h = mix(mix(h, math.Float64bits(l.perSecond)), math.Float64bits(l.value.Number))
	if l.value.Text != "" {
		h = mix(h, maphash.String(seed, l.value.Text))
	}
	return h
}

func (w *featureWalk) leaf(v *Value) feature {
	l := leaf{source: leafSource{operand: v.operand, written: v.Written.Instr}, perSecond: v.PerSecond, taint: v.Taint}
	if v.Kind == Unknown {
		if w.symbols != nil {
			w.symbols[v.sym.id] = true
		}
		f := w.s.constraint(v.sym)
		l.known, l.value = f.exact, f.is
		if !f.exact && !f.allows(ir.Scalar{}) {
			l.value.Number = 1
		}
		if w.setsBySites && v.IsErrorSet() {
			return mix(l.hash(), v.sym.set.sites())
		}
		if v.sym.isSingular() && (!w.setsByTaint || !v.IsErrorSet()) {
			l.source.sym = v.sym
		}
		if w.exact && v.sym.pointee != nil && w.s.heap.Get(v.sym.pointee.id) != nil {
			l.source.sym = v.sym
		}
		return mix(l.hash(), feature(boolToInt(v.sym.foreign)|boolToInt(v.sym.isBlank)<<1))
	}
	l.known, l.value, w.words = true, v.Const, w.words+boolToInt(w.host.IsSign(v.Const.Text))
	if v.Computed && !v.namesRow && !w.exact && !v.Const.IsZero() && !w.host.IsWord(v.Const.Text) {
		l.value = ir.Number(1)
	}
	if v.Type.Kind == ir.BoolKind || v.IsNil() {
		l.source.written = nil
	}
	return l.hash()
}

func (w *featureWalk) reference(v *Value, tag feature, depth int) {
	if v.obj.initial != nil && w.s.heap.Get(v.obj.id) == nil {
		for _, st := range v.path {
			tag = mix(tag, feature(st.index))
		}
		w.links += boolToInt(v.obj.shared)
		w.emit(tag, feature(v.obj.id*boolToInt(v.obj.shared)))
		return
	}
	w.walk(w.Load(w.s, v), tag, depth+1)
}

// collection walks the entries of a map by key. Of a list it tells only the
// first element from the others.
func (w *featureWalk) collection(v *Value, tag feature, depth int) {
	var keys feature
	var items []*Value
	for i, item := range v.elems.All() {
		if items = append(items, item); len(items) > maxFeatureNodes {
			break
		}
		if v.Kind == Table {
			keys = mix(keys, feature(i+1))
		}
	}
	w.emit(tag, mix(keys, feature(boolToInt(v.base != nil))))
	items = append(items, v.Parts...)
	for i, item := range slices.Backward(items) {
		if w.isSated() {
			break
		}
		place := feature(min(i, 1))
		if v.Kind == Table {
			place = hashOf(item.Parts[0].Const)
		}
		w.walk(item, mix(tag, place), depth+1)
	}
}

// isConcern reports whether v is a struct or a map's content that the host cares for.
func (m *Machine) isConcern(v *Value) bool {
	if v.Kind == Table && v.Type.Kind == ir.MapKind && v.Type.Key().Kind == ir.StringKind {
		n := 0
		for _, entry := range v.elems.All() {
			if n++; n > maxLoose || m.host.IsWord(entry.Parts[0].Const.Text) {
				return n <= maxLoose
			}
		}
	}
	return v.Kind == Struct && m.host.Concerns(v.Type)
}

// identity tells one error from another: by where it was made, the host's words
// in it, and the errors that it holds.
func (w *featureWalk) identity(v *Value, depth int) (id feature) {
	v = w.memberOn(w.s, v)
	if inner := w.wrapped(w.s, v); inner != nil {
		for _, err := range inner {
			id ^= w.identity(w.core(w.s, err), depth)
		}
		return id
	}
	if v.Kind == Pointer && v.obj.shared {
		return mix(feature(v.obj.id), hashOf(v.Provenance().Fetched.Instr))
	}
	if v.Kind == Pointer {
		v = w.Load(w.s, v)
	}
	if v.IsErrorSet() && w.setsBySites {
		return v.sym.set.sites()
	}
	if v.IsErrorSet() && !w.setsByTaint {
		return feature(v.sym.id)
	}
	if v.Kind == Unknown {
		return feature(v.Taint)
	}
	// Who calls the function that fails matters only for an error that is sent as it is.
	calls, last := 0, Site{}
	if v.Kind == Struct && !w.host.Concerns(v.Type) && v.Type.Pkg != library.Path && !v.Origin.isInLibrary() {
		last = v.Origin.Birth()
	}
	for at := range v.Origin.Stack() {
		if id, calls = mix(id, hashOf(at.Instr)), calls+boolToInt(!at.isInLibrary()); calls > originCalls || at == last {
			break
		}
	}
	parts := v.Parts
	if v.Kind == Table {
		parts = nil
		for _, entry := range v.elems.All() {
			parts = append(parts, entry.Parts[len(entry.Parts)-1])
		}
	}
	for _, part := range parts {
		switch {
		case part == nil:
		case depth < originCalls && v.Type.Pkg == library.Path && part.Provenance().shows != nil && (part.Provenance().shows.Kind != Unknown || part.Provenance().shows.IsErrorSet()):
			// It matters which error was turned into text.
			id = mix(id, w.identity(part.Provenance().shows, depth+1))
		case part.Kind == Constant && part.operand != nil && w.host.IsWord(part.Const.Text):
			id = mix(id, hashOf(part.operand))
		case depth < originCalls && !part.IsNil() && (part.IsError() || part.Kind == Struct && w.host.Concerns(part.Type)):
			id = mix(id, w.identity(part, depth+1))
		}
	}
	if cause := v.Provenance().Cause; cause != nil && depth == 0 && !v.IsError() {
		id = mix(mix(id, hashOf(cause.set)), hashOf([2]*ir.Instr{cause.ownBirth(), cause.Lost.Instr}))
	}
	return id
}
