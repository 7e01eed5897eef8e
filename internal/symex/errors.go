package symex

import (
	"go/token"
	"iter"
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/symex/library"
)

// An ErrorShape says by which methods an error gives up those that it wraps.
type ErrorShape uint8

// The shapes.
const (
	// Wrapper has Unwrap, which returns a list only for several errors.
	Wrapper ErrorShape = iota
	// List returns a list even for one error.
	List
)

// NewError makes an error with a text, which wraps others.
func (m *Machine) NewError(c Call, shape ErrorShape, text *Value, wrapped []*Value) *Value {
	content := &Value{Kind: Struct, Type: library.Type("TextError"), Origin: c.At, Parts: []*Value{text}}
	if len(wrapped) == 1 && shape != List {
		content.Type, content.Parts = library.Type("WrapError"), []*Value{text, wrapped[0]}
		content.provenance = &Provenance{core: m.core(c.State, wrapped[0])}
	} else if len(wrapped) > 0 {
		content.Type, content.Parts = library.Type("JoinError"), []*Value{text, m.SliceOf(c.State, library.Type("JoinError").FieldType(1), wrapped)}
	}
	err := m.PointerTo(c.State, ir.PointerTo(content.Type), content)
	err.Interface = errorType
	return err
}

// libraryError returns the struct of an error that NewError made, or nil.
func (m *Machine) libraryError(s *State, err *Value) *Value {
	if err.Kind != Pointer || err.Type.Deref().Pkg != library.Path || !err.IsError() {
		return nil
	}
	if content := m.Load(s, err); content.Kind == Struct && content.Type.Pkg == library.Path && len(content.Parts) > 0 && content.Parts[0] != nil {
		return content
	}
	return nil
}

// core returns err without the wrappers that only add text, in one step however many they are.
func (m *Machine) core(s *State, err *Value) *Value {
	err = m.memberOn(s, err)
	if content := m.libraryError(s, err); content != nil && content.Provenance().core != nil {
		return m.core(s, content.Provenance().core)
	}
	return err
}

// wrapped returns the errors in one that NewError made, or nil.
func (m *Machine) wrapped(s *State, err *Value) []*Value {
	content := m.libraryError(s, err)
	switch {
	case content == nil || len(content.Parts) < 2:
		return nil
	case content.Parts[1].Kind != Slice || content.Parts[1].IsBoxed():
		return content.Parts[1:]
	}
	items, _ := m.Items(s, content.Parts[1])
	return items
}

// splitNil returns the paths on which an error is and isn't there.
func (m *Machine) splitNil(s *State, at Site, err *Value) (failed, fine *State) {
	return m.Split(s, at, m.compare(s, token.NEQ, err, m.Zero(errorType)))
}

// maxUnsureErrors bounds the errors of a Join that are taken both as nil and not.
const maxUnsureErrors = 3

// JoinErrors makes one error of those in a list that aren't nil.
func (m *Machine) JoinErrors(c Call) ([]Outcome, bool) {
	leading, loose, complete := m.KnownItems(c.State, c.Args[0])
	if !complete {
		loose = append(loose, m.rest(m.read(c.State, m.asSlice(c.State, c.Args[0]).obj), elementOp, m.Fresh(intType), errorType))
	}
	type way struct {
		*State
		errs []*Value
	}
	ways, unsure := []way{{State: c.State}}, 0
	for _, err := range slices.Concat(leading, loose) {
		unsure += boolToInt(err.Kind == Unknown)
		for i, w := range ways {
			failed, fine := m.splitNil(w.State, c.At, err)
			if failed != nil {
				ways[i] = way{failed, append(slices.Clip(w.errs), err)}
			}
			if failed != nil && fine != nil && (unsure <= maxUnsureErrors || w.errs == nil) {
				ways = append(ways, way{fine, w.errs})
			}
		}
	}
	return mapped(ways, func(w way) Outcome {
		if c.State = w.State; w.errs == nil {
			return Outcome{State: w.State, Value: m.Zero(c.Result)}
		}
		texts := mapped(w.errs, func(err *Value) *Value { return m.Printed(w.State, c.At, err) })
		return Outcome{State: w.State, Value: m.NewError(c, List, m.JoinTexts(texts, StringOf("\n")), w.errs)}
	}), true
}

// A matcher tests one error of a chain. Each outcome is a condition.
type matcher struct {
	test func(s *State, err *Value) []Outcome
	// mayMatch picks the members of a set that have to be tested.
	mayMatch func(*Member) bool
	// key is equal for matchers that give the same answers, or is 0.
	key feature
	// assigns is set where a match is stored, as by errors.As.
	assigns bool
	// library is the package of the type that it then has.
	library string
}

// maxChain bounds the wrappers around an error.
const maxChain = 128

// search walks the tree of err as errors.Is does. It returns the paths on which
// an error matches, and those on which none does.
func (m *Machine) search(s *State, at Site, err *Value, match matcher, depth int) (found, missed []*State) {
	if err = m.narrowed(s, err); m.Resolve(s, err).IsNil() && !err.IsBoxed() || depth > maxChain {
		return nil, []*State{s}
	}
	if m.spend(1); err.IsErrorSet() {
		return m.searchSet(s, at, err, match, depth)
	}
	for _, o := range match.test(s, err) {
		yes, no := m.Split(o.State, at, o.Value)
		if yes != nil {
			found = append(found, yes)
		}
		if no == nil {
			continue
		}
		if m.endsChain(no, err) {
			missed = append(missed, no)
			continue
		}
		for inner, errs := range m.unwrap(no, at, err) {
			left := []*State{inner}
			for _, next := range errs {
				var still []*State
				for _, s := range left {
					yes, no := m.search(s, at, next, match, depth+1)
					found, still = append(found, yes...), append(still, no...)
				}
				left = still
			}
			missed = append(missed, left...)
		}
	}
	return found, missed
}

// searchSet splits off the members that match. The others stay one set, and so do those
// that may match or not, where they are many. The first few of those show what a match hands out.
func (m *Machine) searchSet(s *State, at Site, set *Value, match matcher, depth int) (found, missed []*State) {
	var rest []*Member
	matching := make(map[answer][]*Member)
	unsure, isStrained, split := 0, m.isStrained(), m.splitterOf(set)
	staysInSet := func(member *Member, a answer) bool {
		if match.assigns {
			return a == neverMatches || a == mayMatch && unsure >= fewErrors && !member.isFrom(match.library)
		}
		return a == neverMatches || a == mayMatch && unsure >= fewErrors || a != needsOwnPath && isStrained
	}
	for _, member := range set.sym.set.members {
		key := trial{member.shape, match.key}
		answer := m.trials[key]
		if !match.mayMatch(member) {
			answer = neverMatches
		}
		if !staysInSet(member, answer) {
			if isTried := answer != needsOwnPath || match.key == 0 || member.flattened != nil; isTried && !split.admits(member) {
				continue
			}
			way := m.bind(s, set, member)
			yes, no := m.search(way, at, m.memberOn(way, set), match, depth+1)
			if answer = answerOf(member, yes, no); match.key != 0 {
				m.trials[key] = answer
			}
			if !staysInSet(member, answer) {
				found, missed, unsure = append(found, yes...), append(missed, no...), unsure+boolToInt(answer == mayMatch)
				continue
			}
		}
		if answer != alwaysMatches {
			rest = append(rest, member)
		}
		if answer != neverMatches && !match.assigns {
			matching[answer] = append(matching[answer], member)
		}
	}
	narrowedTo := func(members []*Member) *State {
		way := m.Fork(s)
		if len(members) < len(set.sym.set.members) {
			m.write(way, set.sym.binding, m.subset(set.sym.binding, members))
		}
		return way
	}
	if matching[alwaysMatches] != nil {
		found = append(found, narrowedTo(matching[alwaysMatches]))
	}
	// Within a set, no constraint says that these were looked into.
	if matching[mayMatch] != nil {
		way, some := m.Fork(s), m.subset(set.sym.binding, matching[mayMatch])
		some.sym.set.root = nil
		m.write(way, set.sym.binding, some)
		found = append(found, way)
	}
	if rest != nil {
		missed = append(missed, narrowedTo(rest))
	}
	return found, missed
}

// A trial is a member of a set and a matcher that it was tested with.
type trial struct{ member, matcher feature }

// An answer is what a trial has shown, if that lets the member stay in its set.
type answer uint8

const (
	needsOwnPath answer = iota
	neverMatches
	mayMatch
	alwaysMatches
)

func answerOf(member *Member, yes, no []*State) answer {
	switch {
	case member.flattened != nil && len(no) > 0:
		return needsOwnPath
	case len(no) == 0:
		return alwaysMatches
	case len(yes) == 0:
		return neverMatches
	}
	return mayMatch
}

func (m *Machine) endsChain(s *State, err *Value) bool {
	if content := m.libraryError(s, err); content != nil {
		return len(content.Parts) < 2
	}
	return m.Program.Method(err.Type, "Unwrap") == nil
}

// unwrap yields the errors that err wraps, for each path through its Unwrap.
func (m *Machine) unwrap(s *State, at Site, err *Value) iter.Seq2[*State, []*Value] {
	return func(yield func(*State, []*Value) bool) {
		method := m.Program.Method(err.Type, "Unwrap")
		if m.libraryError(s, err) != nil || method == nil {
			yield(s, m.wrapped(s, err))
			return
		}
		for _, o := range m.invokeMethod(Call{State: s, At: at, Callee: err, Args: []*Value{err}, Result: errorType}, method) {
			errs := []*Value{o.Value}
			if method.Shape != "0 error" {
				leading, loose, _ := m.KnownItems(o.State, o.Value)
				errs = slices.Concat(leading, loose)
			}
			if !yield(o.State, errs) {
				return
			}
		}
	}
}

// orMethod returns the paths on which cond holds, and on the others asks the
// error's own Is or As, if it has one.
func (m *Machine) orMethod(s *State, at Site, cond, err *Value, name string, target *Value) []Outcome {
	method := m.Program.Method(err.Type, name)
	// A library's wrapper that reflects in such a method only looks for its own kind.
	if method == nil || method.Shape != "1 bool" || m.isPlainError(err) && m.function(method.Func) == nil {
		return Only(s, cond)
	}
	var outcomes []Outcome
	yes, no := m.Split(s, at, cond)
	if yes != nil {
		outcomes = Only(yes, BoolOf(true))
	}
	if no == nil {
		return outcomes
	}
	// The method looks into the target too, which is not the error at hand.
	examined := no.Examined
	for _, o := range m.invokeMethod(Call{State: no, At: at, Callee: err, Args: []*Value{err, target}, Result: boolType}, method) {
		o.Examined, outcomes = examined, append(outcomes, o)
	}
	return outcomes
}

// ask runs a search for a call, and notes what the path has learnt of the error.
func (m *Machine) ask(c Call, match matcher) []Outcome {
	m.examine(c.State, c.Args[0])
	before := m.Fork(c.State)
	found, missed := m.search(c.State, c.At, c.Args[0], match, 0)
	if m.HoldsErrorSet(before, c.Args[0]) {
		for _, s := range slices.Concat(found, missed) {
			m.examine(s, c.Args[0])
		}
	}
	var outcomes []Outcome
	for _, s := range found {
		if !c.At.asksForOwn(match.library) {
			s.Examined = s.Examined.matched()
		}
		if m.pickedSentinelSince(before, s) {
			s.Examined = s.Examined.guessed()
		}
		outcomes = append(outcomes, Outcome{State: s, Value: BoolOf(true)})
	}
	for _, s := range missed {
		if l := s.Examined; l != nil && l.flattened != nil && !l.isMatched {
			if would, others := m.search(m.Fork(s), c.At, l.flattened, match, 0); len(would) > 0 && (len(others) == 0 || m.HoldsErrorSet(s, l.flattened)) {
				s.Examined = l.lost()
			}
		}
		outcomes = append(outcomes, Outcome{State: s, Value: BoolOf(false)})
	}
	return outcomes
}

// ErrorIs searches the tree of the first argument for the second.
func (m *Machine) ErrorIs(c Call) ([]Outcome, bool) {
	target := c.Args[1]
	if target.Kind == Pointer {
		m.noteCompared(m.Load(c.State, target))
	}
	if m.noteCompared(target); m.Resolve(c.State, target).IsNil() && !target.IsBoxed() {
		return Only(c.State, m.compare(c.State, token.EQL, c.Args[0], target)), true
	}
	return m.ask(c, matcher{key: sentinelKey(target), mayMatch: m.inChain(m.mayBe(target), "Is"), test: func(s *State, err *Value) []Outcome {
		if !isComparable(target.Type) {
			return m.orMethod(s, c.At, BoolOf(false), err, "Is", target)
		}
		cond := m.compare(s, token.EQL, err, target)
		if _, decided := m.Decide(s, cond); !decided && !err.hasKnownType() {
			cond = m.derive(boolType, isOp, err, target)
		}
		return m.orMethod(s, c.At, cond, err, "Is", target)
	}}), true
}

func sentinelKey(target *Value) feature {
	switch {
	case target.IsShared():
		return feature(target.obj.id)
	case target.Kind == Unknown && target.sym.op == sentinelOp:
		return hashOf(target.sym)
	}
	return 0
}

// isComparable reports whether == works on values of type t.
func isComparable(t *ir.Type) bool {
	for i := range t.Fields {
		if !isComparable(t.FieldType(i)) {
			return false
		}
	}
	return t.Kind != ir.SliceKind && t.Kind != ir.MapKind && t.Kind != ir.FuncKind && (t.Kind != ir.ArrayKind || isComparable(t.Elem()))
}

// ErrorAs searches the tree of the first argument for what the second points to.
func (m *Machine) ErrorAs(c Call) ([]Outcome, bool) {
	target := c.Args[1].Unboxed()
	if target.Kind != Pointer || target.Type.Kind != ir.PointerKind {
		return nil, false
	}
	m.noteCompared(m.Load(c.State, target))
	return m.ask(c, matcher{key: hashOf(target.Type.ID), assigns: true, library: target.Type.Elem().Deref().Pkg, mayMatch: m.inChain(m.mayHaveType(target.Type.Elem()), "As"), test: func(s *State, err *Value) []Outcome {
		result := m.assert(s, err, target.Type.Elem())
		yes, no := m.Split(s, c.At, result.Parts[1])
		var outcomes []Outcome
		if yes != nil {
			m.store(yes, Site{}, target, result.Parts[0])
			outcomes = Only(yes, BoolOf(true))
		}
		if no != nil {
			outcomes = append(outcomes, m.orMethod(no, c.At, BoolOf(false), err, "As", c.Args[1])...)
		}
		return outcomes
	}}), true
}

// ErrorAsType searches the tree of the argument for the type of the first result.
func (m *Machine) ErrorAsType(c Call) ([]Outcome, bool) {
	t := c.At.Frame.resolve(c.Result.FieldType(0))
	target := m.PointerTo(c.State, ir.PointerTo(t), m.Zero(t))
	target.Interface = anyType
	c.Args = []*Value{c.Args[0], target}
	outcomes, _ := m.ErrorAs(c)
	for i, o := range outcomes {
		outcomes[i].Value = TupleOf(m.Load(o.State, target), o.Value)
	}
	return outcomes, true
}
