package spec

import (
	"cmp"
	"strings"
)

// A Class tells a buyer how to recover from an error.
type Class string

// The values of recovery.
const (
	Transient   Class = "transient"
	Correctable Class = "correctable"
	Terminal    Class = "terminal"
)

// ClassList names the classes in a sentence.
const ClassList = `"transient", "correctable" or "terminal"`

// IsClass reports whether word is a value of recovery.
func IsClass(word string) bool {
	switch Class(word) {
	case Transient, Correctable, Terminal:
		return true
	}
	return false
}

// The words of older SDK revisions, mapped as the SDK itself now maps them.
var olderClasses = map[string]Class{"retry": Transient, "revise": Correctable, "contact_support": Terminal}

// ClassMeant returns the class that a word outside the enum stands for, where
// that is certain.
func ClassMeant(word string) (Class, bool) {
	word = strings.ToLower(strings.TrimSpace(word))
	if IsClass(word) {
		return Class(word), true
	}
	class, ok := olderClasses[word]
	return class, ok
}

// ClassOf returns the class of a published code or a request-signing code.
func ClassOf(code string) (Class, bool) {
	class := cmp.Or(published()[code], signing()[code])
	return class, class != ""
}

// Meaning says what a buyer does about an error of the class.
func (c Class) Meaning() string {
	return map[Class]string{
		Transient:   "the buyer waits, and sends the same request again",
		Correctable: "the buyer changes the request, and sends it again",
		Terminal:    "the buyer stops, and a person has to act",
	}[c]
}

var secondClasses = map[string]Class{"ACTION_NOT_ALLOWED": Terminal, "SOURCE_ACCESS_FAILED": Transient}

// SecondClass returns the class that the protocol gives code in some cases, if
// there is one.
func SecondClass(code string) (Class, bool) {
	class, ok := secondClasses[code]
	return class, ok
}

// Overrides reports whether sending code with class goes against the protocol.
func Overrides(code string, class Class) bool {
	want, ok := ClassOf(code)
	second, hasSecond := SecondClass(code)
	return ok && class != want && (!hasSecond || class != second)
}
