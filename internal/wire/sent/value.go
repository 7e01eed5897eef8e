package sent

import (
	"strconv"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/model"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/symex"
)

// A Site is an instruction with the calls that led to it.
type Site = symex.Site

// Kind is the kind of a JSON value.
type Kind uint8

// The kinds. An Unknown value may be anything, or absent.
const (
	Unknown Kind = iota
	Absent
	Null
	Bool
	Number
	String
	Array
	Object
)

func (k Kind) String() string {
	return [...]string{"unknown", "absent", "null", "a boolean", "a number", "a string", "a list", "an object"}[k]
}

// What stands for the unknown parts of a Pattern.
const (
	Hole  = "…"
	Index = "‹n›" // an integer
)

// A Value is what is known of a JSON value on one path through the code.
type Value struct {
	Kind Kind
	// Known is set where Text or Number holds a scalar's value. True is 1.
	Known  bool
	Text   string
	Number float64
	// Computed is set where it isn't written out, and may differ on paths that
	// weren't followed, such as later rounds of a loop.
	Computed bool
	// Pattern is a string of which parts are known, with Hole or Index for the rest.
	Pattern string
	// Certain is set where the value is surely sent, and isn't empty.
	Certain bool

	Members  []Member
	Elements []*Value
	// Open is set where an object or array may hold more than is listed.
	Open bool

	// PerSecond is set for a number that measures time: 1000 for milliseconds.
	PerSecond float64
	// Leak names the internal source that a string was built from.
	Leak Leak
	// Unrounded is set for the seconds left on a clock that aren't rounded up.
	Unrounded Rounding
	// Reach says how a wait that isn't known leaves the protocol's range.
	Reach Reach
	// OmitsZero is set for a number that is left out where it is 0.
	OmitsZero bool
	// NeedsOmitZero is set where omitempty would keep its zero, as in encoding/json/v2 or for a struct.
	NeedsOmitZero bool
	// IsKey is set for what [Value.Key] returns.
	IsKey bool
	// FromCaller is set where the value is only what was assumed of an unknown input.
	FromCaller bool

	// Written is where the value first appears, and Set where it became this
	// member. For an object, Origin is where it was made. An absent member has
	// the Origin of its object.
	Written, Set, Origin Site
	// Literal is where the string that it comes from is spelled.
	Literal *ir.Literal
	// Omitted and Table say why a zero value was never written: see [symex.Value].
	Omitted int16
	Table   Site
	// Instead is the empty value that this one stands in for, as a default does.
	Instead *Value

	// MadeOf is the struct that an object is made of, or the type of a number.
	MadeOf *ir.Type
	// Struct is the type that declares the member, or that has no field for it.
	// Field is that field.
	Struct *ir.Type
	Field  *ir.Field
}

// A Member is an entry of an object.
type Member struct {
	Key   spec.Key
	Value *Value
}

// Rounding says what is wrong with a wait that was taken from a clock.
type Rounding uint8

// The faults of rounding.
const (
	Rounded    Rounding = iota
	Fractional          // it is sent as it is
	CutDown             // its last second gives 0
)

// A Reach is a way in which a wait leaves the protocol's range.
type Reach struct {
	Cause Excess
	// To is a wait outside the range: with Always, the nearest one.
	To float64
}

// Excess says why a wait leaves the range.
type Excess uint8

// The causes.
const (
	NoExcess  Excess = iota
	Always           // it is outside whatever the unknowns are
	Instant          // it is a point in time
	OwnBounds        // the code lets it get that far
	Unchecked        // another server decides it
)

// A Leak is a source of text that buyers shouldn't see.
type Leak = model.Leak

// The leaks.
const (
	NoLeak         = model.NoLeak
	StackTrace     = model.StackTrace
	RecoveredPanic = model.RecoveredPanic
	Environment    = model.Environment
	Credential     = model.Credential
	UpstreamBody   = model.UpstreamBody
	DatabaseError  = model.DatabaseError
	NetworkError   = model.NetworkError
	FileError      = model.FileError
	ProcessError   = model.ProcessError
)

// Get returns a member of an object. It is never nil.
func (v *Value) Get(key spec.Key) *Value {
	for _, m := range v.Members {
		if m.Key == key {
			return m.Value
		}
	}
	if v.Kind != Object || v.Open {
		return &Value{Set: v.Set}
	}
	return &Value{Kind: Absent, Origin: v.Origin, Struct: v.MadeOf}
}

// Lacks reports whether the object surely has no value for key, not even under
// a misspelt one, which is reported as that alone.
func (v *Value) Lacks(key spec.Key) bool {
	for _, m := range v.Members {
		if meant, _ := spec.Misspelling(m.Key); meant == key && !m.Value.IsAbsent() {
			return false
		}
	}
	return v.Get(key).IsEmpty()
}

// IsAbsent reports whether the value is surely not sent.
func (v *Value) IsAbsent() bool { return v.Kind == Absent }

// IsEmpty reports whether the value is surely absent, null, "" or [].
func (v *Value) IsEmpty() bool {
	return v.Kind == Absent || v.Kind == Null || v.Kind == String && v.Known && v.Text == "" ||
		v.Kind == Array && !v.Open && len(v.Elements) == 0
}

// Word returns the value of a known string that isn't empty.
func (v *Value) Word() (string, bool) { return v.Text, v.Kind == String && v.Known && v.Text != "" }

// IsMalformedPointer reports whether the value is surely no RFC 6901 pointer.
func (v *Value) IsMalformedPointer() bool {
	if v.Known {
		return v.Kind != String || !spec.IsPointer(v.Text)
	}
	return v.Pattern != "" && !strings.HasPrefix(v.Pattern, "/") && !strings.HasPrefix(v.Pattern, Hole)
}

// IsZeroOfField reports whether the value is sent only because its field, which
// nothing set, lacks omitempty.
func (v *Value) IsZeroOfField() bool {
	return v.Field != nil && !v.Set.IsValid() && (v.Kind == Null || v.Known && v.Text == "" && v.Number == 0)
}

// HasFixedType reports whether the value is in a field whose type isn't an interface.
func (v *Value) HasFixedType() bool {
	return v.Field != nil && v.Struct.Package().Types[v.Field.Type].Kind != ir.InterfaceKind
}

// HasDeclaredKind reports whether the declaration of the value's field alone decides
// its kind, so that no other value would mend that.
func (v *Value) HasDeclaredKind() bool {
	if v.Kind == Unknown || v.Kind == Null || !v.HasFixedType() {
		return false
	}
	t := v.Struct.Package().Types[v.Field.Type].Deref()
	return t.MarshalJSON == ir.NoMethod && t.MarshalText == ir.NoMethod
}

// LacksField reports whether the value is absent because its struct has no
// field for it.
func (v *Value) LacksField() bool { return v.Kind == Absent && v.Struct != nil && v.Field == nil }

// maxQuoted bounds the characters of a string that a message repeats.
const maxQuoted = 80

// String describes the value for a message. A string is quoted.
func (v *Value) String() string {
	switch {
	case v.Known && v.Kind == String:
		return Quote(v.Text)
	case v.Known && v.Kind == Number:
		return strconv.FormatFloat(v.Number, 'f', -1, 64)
	case v.Known && v.Kind == Bool:
		return strconv.FormatBool(v.Number != 0)
	case v.Pattern != "":
		return Quote(v.Pattern)
	}
	return v.Kind.String()
}

// Quote quotes text from the user's code for a message, shortened if long.
func Quote(text string) string {
	if runes := []rune(text); len(runes) > maxQuoted {
		text = string(runes[:maxQuoted]) + Hole
	}
	return strconv.Quote(text)
}

// Key stands for the place of a member, for a fault that its value has no part in.
func (v *Value) Key() *Value { return &Value{Set: v.Set, Written: v.Set, IsKey: true} }

// Spelled is where the string that the value comes from stands in the source.
func (v *Value) Spelled() ir.Place {
	if v.Literal == nil || !v.Written.IsValid() {
		return ir.Place{}
	}
	return ir.Place{Package: v.Written.Frame.Func.Package(), Pos: v.Literal.Pos}
}
