// Package sent describes an AdCP error as a buyer receives it on one path
// through the code. It is all that a rule reads.
package sent

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/spec"
)

// An Error is one state in which an error can be sent.
type Error struct {
	// Value is the error object.
	*Value
	// Built is where the Go value was made. It differs from the object's Origin
	// where MarshalJSON makes another.
	Built Site
	// SentAt is where it was returned, encoded or handed on.
	SentAt Site
	// Fetched is where it was taken out of a package-level variable, if it was.
	Fetched Site
	// Type is the Go type that was built, or nil for JSON text.
	Type *ir.Type

	// Recognised is set where this path shows that it is an AdCP error. A map may
	// show that only in a caller.
	Recognised bool
	// Enveloped is set where it travels under the key adcp_error.
	Enveloped bool
	// Returned is set where the root's caller gets it, and could finish it.
	Returned bool
	// Held is set where it is a private part of what is returned, as in a builder.
	Held bool
	// Queued is set where it is put on a channel, or panicked with.
	Queued bool
	// Borrowed is set where the root only changed an error that came from outside.
	Borrowed bool
	// Dynamic is set where that error is the result of a call that isn't followed.
	Dynamic bool
	// Doubtful is set where the path rests on a guess and may be impossible.
	Doubtful bool

	// CodeAssumed is set where the code is known only because the path tested it.
	CodeAssumed bool
	// Default is set where the recovery is used only because the caller gave none.
	Default bool
	// RecoveryAssumed is set where the recovery is known only because the path
	// took an unknown one to be empty.
	RecoveryAssumed bool
	// Excused lists the members that are empty here only because an input of
	// unknown value was taken to be, and that the input supplies otherwise.
	Excused []spec.Key

	// FieldSource says how an unknown field relates to the issues.
	FieldSource FieldSource
	// CopyOf is the type of the AdCP error that this one was copied from, and
	// Dropped lists the members that the copy never has.
	CopyOf  *ir.Type
	Dropped []spec.Key

	// Result is set, and the object unknown, where this is the MCP tool result
	// around an error.
	Result *ToolResult
}

// FieldSource says where a field that isn't constant comes from.
type FieldSource uint8

// The sources of a field.
const (
	Unrelated    FieldSource = iota
	FirstPointer             // the first issue's pointer, untranslated
	LaterIssue               // another issue than the first
)

// The members of a tool result that Member knows.
const (
	KeyIsError    spec.Key = "isError"
	KeyStructured spec.Key = "structuredContent"
)

// Keys lists all that Member knows.
var Keys = append(slices.Clip(spec.ErrorKeys), KeyIsError, KeyStructured)

// A ToolResult is an MCP CallToolResult.
type ToolResult struct {
	IsError, Structured *Value
	// Enveloped is set where it surely carries adcp_error.
	Enveloped bool
	// Flattened is the text of an AdCP error that it carries, where it surely
	// carries no adcp_error.
	Flattened *Value
}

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

// Member is Get, and also finds those of a tool result.
func (e *Error) Member(key spec.Key) *Value {
	switch {
	case e.Result != nil && key == KeyIsError:
		return e.Result.IsError
	case e.Result != nil && key == KeyStructured:
		return e.Result.Structured
	}
	return e.Get(key)
}

// Excuses reports whether key is in Excused.
func (e *Error) Excuses(key spec.Key) bool { return slices.Contains(e.Excused, key) }

// Group splits errors by where they were built, keeping their order.
func Group(errors []*Error) [][]*Error {
	var groups [][]*Error
	index := make(map[Site]int)
	for _, e := range errors {
		i, ok := index[e.Built]
		if !ok {
			i, index[e.Built] = len(groups), len(groups)
			groups = append(groups, nil)
		}
		groups[i] = append(groups[i], e)
	}
	return groups
}
