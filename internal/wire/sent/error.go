// Package sent describes an AdCP error as a buyer receives it on one path
// through the code. It is all that a rule reads.
package sent

import (
	"cmp"
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/symex"
)

// An Error is one state in which an error can be sent.
type Error struct {
	// Value is the error object.
	*Value
	// Built is where the Go value was made. It differs from the object's Origin
	// where MarshalJSON makes another.
	Built Site
	// Asked is where code asks for this error: where its code or its message is
	// written, if that is in no table, and else Built.
	Asked Site
	// Picked is the call of an edge that gives the status by which that picks the code, if there is one.
	Picked Site
	// SentAt is where it was encoded, returned or handed on.
	SentAt Site
	// Fetched is where it was taken out of a package-level variable, if it was.
	Fetched Site
	// Wiring lists where the code that sends it was given to a framework.
	Wiring []Site
	// Cause is the Go error that it was made for, and Way is how it has come
	// itself, as a Go error. Either may be nil.
	Cause, Way *symex.ErrorChain
	// Root is the failure that it is sent for, where the code shows that. Its Kind is a model.Cause.
	Root *symex.RootCause
	// Path has the decisions that led here.
	Path *symex.State
	// Type is the Go type that was built, or nil for JSON text.
	Type *ir.Type

	// Enveloped is set where it travels under the key adcp_error.
	Enveloped bool
	// Astray is set where it is sent in a place where buyers don't look.
	Astray bool
	// Mapped is set where other code is taken to map it to the wire.
	Mapped bool
	// Doubtful is set where the path rests on a guess and may be impossible.
	Doubtful bool
	// Tabled is set where the code comes from a table or a switch, and Row where
	// nothing is seen to pick that row, which is then judged on code and class only.
	Tabled, Row bool
	// CodeAssumed is set where the code is known only because the path tested it.
	CodeAssumed bool
	// Default is set where the recovery is used only because the caller gave none.
	Default bool
	// Suppressed lists the members that may well be there: they are empty only because
	// an unknown input was taken to be, or are left to a caller out of sight.
	Suppressed []spec.Key

	// FieldSource says how an unknown field relates to the issues. Sample is set
	// with Mistranslated: a pointer, and the field that the code makes of it.
	FieldSource FieldSource
	Sample      [2]string
	// Dropped lists the members of another AdCP error that this copy never has.
	// CopiedAt is where the copy is made.
	Dropped  []spec.Key
	CopiedAt Site

	// Tasks names the tasks that can answer with it, sorted.
	Tasks []string
	// Reply is set, and the object unknown, where this is what goes around an
	// error, or in its place.
	Reply *Reply
}

// Start is where the error is born: for one from a constructor, at the call.
func (e *Error) Start() Site {
	if e.Cause == nil || !e.Cause.Own.Editable().IsValid() {
		return cmp.Or(e.Picked, e.Asked)
	}
	at := e.Cause.Own.Editable()
	if call, ok := at.In(e.Picked.Frame); ok && call == e.Picked {
		return call
	}
	if code := e.Get(spec.KeyCode).Written; code.IsValid() && !e.Tabled {
		if call, calls := at.In(code.Frame); calls {
			return call
		}
	}
	return at.Birth()
}

// IsDependencysOwn reports whether a dependency makes and sends the error by
// itself, in one call, whatever the seller passes.
func (e *Error) IsDependencysOwn() bool {
	inDependency := func(at Site) bool { return at.IsValid() && at.Frame.Func.Package().Dependency }
	if code := e.Get(spec.KeyCode).Written; e.Reply != nil || !inDependency(e.Built) || !inDependency(e.SentAt) || !inDependency(code) {
		return false
	}
	entry := func(site Site) Site {
		for at := range site.Stack() {
			if !inDependency(at) {
				return at
			}
		}
		return Site{}
	}
	return entry(e.Get(spec.KeyCode).Written) == entry(e.SentAt)
}

// TextOffset returns the offset of a site within JSON text, if it is in one.
func TextOffset(at Site) (int, bool) {
	if !at.IsValid() || at.Instr.Op != ir.Opaque || at.Instr.Type() != nil {
		return 0, false
	}
	return int(at.Instr.Index) - 1, at.Instr.Index > 0
}

// FieldSource says where a field that isn't constant comes from.
type FieldSource uint8

// The sources of a field.
const (
	Unrelated     FieldSource = iota
	FirstPointer              // the first issue's pointer, untranslated
	Mistranslated             // the first issue's pointer, translated wrongly
	LaterIssue                // another issue than the first
)

// Code returns the error's code, or "" where it isn't known.
func (e *Error) Code() string {
	code, _ := e.Get(spec.KeyCode).Word()
	return code
}

// Name is the subject of a message about the error.
func (e *Error) Name() string {
	code := e.Code()
	switch {
	case code == "":
		return "the error"
	case spec.IsPublished(code), spec.IsVendorCode(code), code == spec.InternalError:
		return code
	}
	return Quote(code)
}

// Suppresses reports whether key is in Suppressed.
func (e *Error) Suppresses(key spec.Key) bool { return slices.Contains(e.Suppressed, key) }
