package model

import (
	"math"
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/symex"
)

// gin files each error of a request under a type, and an edge that asks for one
// type gets no error of another. One that aborts the request also fixes its status.

const ginPath = "github.com/gin-gonic/gin"

// An ErrorSort is a gin.ErrorType: a set of bits.
type ErrorSort uint64

// privateSort is gin.ErrorTypePrivate, which an error has unless it is given another.
const privateSort ErrorSort = 1

// A Filing is how gin keeps an error. Status is 0 unless the error has aborted the request with it.
type Filing struct {
	Sort   ErrorSort
	Status float64
}

// Private is the filing of an error of which nothing more is said.
var Private = Filing{Sort: privateSort}

// A sortTest tells that an error is of one of these sorts, or of none.
type sortTest struct {
	sorts  ErrorSort
	passed *symex.Value
}

func sortOf(n float64) ErrorSort {
	if n >= math.MaxUint64 {
		return math.MaxUint64
	}
	return ErrorSort(n)
}

// Filed returns what a library keeps of an error that it is given, and how.
func (l *Libraries) Filed(c symex.Call, err *symex.Value) (*symex.Value, Filing) {
	sort, status := privateSort, 0.0
	if c.Name == ginPath+" Context.AbortWithError" {
		status, _ = l.m.Resolve(c.State, c.Args[1]).Number()
	}
	if err.Kind == symex.Pointer && err.Type.Deref().Is(ginPath, "Error") {
		content := l.m.Load(c.State, err)
		if given := l.m.NamedField(content, "Type"); given != nil && given.Kind == symex.Constant {
			err, sort = l.m.NamedField(content, "Err"), sortOf(given.Const.Number)
		}
	}
	return err, Filing{sortGiven(c.At, sort), status}
}

// gin evaluates a read of the reply's status. A middleware reads it once the handlers have
// set it, so one unknown stands for all reads.
func (l *Libraries) gin(c symex.Call) ([]symex.Outcome, bool) {
	if c.Name != ginPath+" ResponseWriter.Status" {
		return nil, false
	}
	return answer(c, l.replyStatus)
}

// sortGiven returns the sort that a chain of calls gives to the error that it begins with,
// or else the one that it has.
func sortGiven(at symex.Site, sort ErrorSort) ErrorSort {
	fn, link := at.Frame.Func, at.Instr
	if !slices.Contains([]string{ginPath + " Context.Error", ginPath + " Context.AbortWithError"}, link.Callee()) {
		return sort
	}
	for i := range fn.Instrs {
		in := &fn.Instrs[i]
		if in.Op != ir.Call || len(in.Args) != 3 || fn.Def(in.Args[1]) != link {
			continue
		}
		if in.Callee() == ginPath+" Error.SetType" && in.Args[2].Value.Kind == ir.NumberScalar {
			return sortOf(in.Args[2].Value.Number)
		}
		link = in
	}
	return sort
}

// NoteResult keeps what a call tells of the sort of an error, or of a list of them.
func (l *Libraries) NoteResult(c symex.Call, result *symex.Value) {
	var subject, passed *symex.Value
	switch c.Name {
	case ginPath + " Error.IsType":
		subject, passed = c.Args[0], result
	case ginPath + " errorMsgs.ByType":
		subject, passed = result, symex.BoolOf(true)
	default:
		return
	}
	n, ok := c.Args[1].Number()
	isKept := func(t sortTest) bool { return t.sorts == sortOf(n) && t.passed.Symbol() == passed.Symbol() }
	if id := subject.Symbol(); ok && subject.Kind == symex.Unknown && !slices.ContainsFunc(l.sortTests[id], isKept) {
		l.sortTests[id] = append(l.sortTests[id], sortTest{sortOf(n), passed})
	}
}

// Admit returns a copy of s on which the unknown error v is filed so, or nil where s rules that out.
func (l *Libraries) Admit(s *symex.State, v *symex.Value, filing Filing) *symex.State {
	var tests []sortTest
	if len(l.sortTests) > 0 {
		for _, source := range symex.Ancestors(v) {
			tests = append(tests, l.sortTests[source.Symbol()]...)
		}
	}
	if slices.ContainsFunc(tests, func(t sortTest) bool {
		passed, isKnown := l.m.Decide(s, t.passed)
		return isKnown && passed != (t.sorts&filing.Sort != 0 || t.sorts == math.MaxUint64)
	}) {
		return nil
	}
	if s = l.m.Fork(s); filing.Status != 0 && !l.m.AssumeEqual(s, l.replyStatus, symex.NumberOf(symex.IntType, filing.Status)) {
		return nil
	}
	return s
}
